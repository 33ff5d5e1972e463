/* What is drawn on top of a level. */
#include "overlay.h"

static mg_point middle_of(mg_path_point step)
{
    return (mg_point){step.x, step.y - 6};
}

static void draw_path(mg_image *image, const mg_player_path *path)
{
    mg_annotations annotations = {0};
    for (size_t i = 1; i < path->count; i++)
        if (path->items[i].joined)
            MG_PUSH(&annotations.strokes, (mg_stroke){middle_of(path->items[i - 1]),
                                                      middle_of(path->items[i]), MG_PEN_BOLD});
    mg_draw_annotations(image, &annotations);
    mg_annotations_free(&annotations);
}

static void draw_stop(mg_image *image, mg_point at)
{
    at.y = mg_max(10, mg_min(at.y, image->height - 11));
    mg_image_dot(image, at, 10, MG_WHITE);
    mg_image_dot(image, at, 8, MG_RED);
    for (int32_t slope = -4; slope <= 4; slope += 8)
        mg_image_line(image, (mg_point){at.x - 4, at.y - slope}, (mg_point){at.x + 4, at.y + slope},
                      2, MG_WHITE);
}

const char *mg_label_within(const char *name, int32_t room)
{
    size_t length = strlen(name);
    return length > (size_t)mg_max(room, 0) ? name + length - (size_t)mg_max(room, 0) : name;
}

/* A name stands over its piece, or at the top of the picture, and may take several lines. */
static void draw_piece(mg_image *image, const char *name, mg_rect tiles, mg_colour colour)
{
    mg_rect area = {tiles.left * MG_TILE_PIXELS, tiles.top * MG_TILE_PIXELS,
                    tiles.right * MG_TILE_PIXELS, tiles.bottom * MG_TILE_PIXELS};
    int32_t room = (area.right - area.left - 2) / MG_FONT_WIDTH;
    mg_image_outline(image, area, 1, colour);
    const char *rest = mg_label_within(name, 3 * room);
    int32_t lines = room > 0 ? ((int32_t)strlen(rest) + room - 1) / room : 0;
    bool on_bottom = area.bottom >= image->height;
    int32_t y = on_bottom ? area.bottom - 1 - lines * MG_FONT_HEIGHT
                          : mg_max(0, area.top - lines * MG_FONT_HEIGHT);
    for (; lines-- > 0; y += MG_FONT_HEIGHT) {
        char *line = mg_format("%.*s", room, rest);
        int32_t right = area.left + 2 + (int32_t)mg_image_text_width(line, 1);
        mg_image_fill(image, (mg_rect){area.left, y - 1, right, y + MG_FONT_HEIGHT}, colour);
        mg_image_text(image, (mg_point){area.left + 2, y}, line, 1, MG_WHITE);
        rest += strlen(line);
        free(line);
    }
}

void mg_draw_overlay(mg_image *image, const mg_overlay *overlay)
{
    for (size_t i = 0; i < overlay->piece_count; i++)
        draw_piece(image, overlay->names[i], overlay->areas[i], i % 2 ? MG_DARK_VIOLET : MG_BLUE);
    if (overlay->annotations)
        mg_draw_annotations(image, overlay->annotations);
    if (!overlay->path || overlay->path->count == 0)
        return;
    draw_path(image, overlay->path);
    if (overlay->stops)
        draw_stop(image, middle_of(overlay->path->items[overlay->path->count - 1]));
}
