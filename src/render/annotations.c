#include "mariogen/render/annotations.h"

enum {
    ARC_STROKES = 8,
    ARC_LIFT = 10, /* pixels over the straight line, for the shortest level jump */
    DOT_RADIUS = 4,
    KEY_MARGIN = 4,
};

void mg_annotations_free(mg_annotations *annotations)
{
    free(annotations->strokes.items);
    free(annotations->dots.items);
    free(annotations->keys.items);
    *annotations = (mg_annotations){0};
}

/* Low in the cell, so that lines leave what stands there in sight. */
static mg_point foot_of(mg_cell cell)
{
    return (mg_point){cell.column * MG_TILE_PIXELS + MG_TILE_PIXELS / 2,
                      cell.row * MG_TILE_PIXELS + MG_TILE_PIXELS - 1};
}

void mg_annotations_move(mg_annotations *annotations, mg_cell from, mg_cell to, bool jumps,
                         mg_pen pen)
{
    mg_point a = foot_of(from);
    mg_point b = foot_of(to);
    int32_t count = jumps ? ARC_STROKES : 1;
    int32_t lift = ARC_LIFT + abs(b.x - a.x) / 6 + abs(b.y - a.y) / 3;
    mg_point last = a;
    for (int32_t i = 1; i <= count; i++) {
        mg_point next = {a.x + (b.x - a.x) * i / count,
                         a.y + (b.y - a.y) * i / count -
                             4 * lift * i * (count - i) / (count * count)};
        MG_PUSH(&annotations->strokes, (mg_stroke){last, next, pen});
        last = next;
    }
}

static void draw_dot(mg_image *image, mg_point at, mg_colour colour)
{
    mg_image_dot(image, at, DOT_RADIUS + 1, MG_WHITE);
    mg_image_dot(image, at, DOT_RADIUS, MG_INK);
    mg_image_dot(image, at, DOT_RADIUS - 1, colour);
}

static void draw_keys(mg_image *image, const mg_annotations *annotations)
{
    const int32_t height = MG_FONT_HEIGHT + KEY_MARGIN;
    int32_t x = 0;
    for (size_t i = 0; i < annotations->keys.count; i++) {
        const mg_colour_key *key = &annotations->keys.items[i];
        int32_t right = x + height + (int32_t)mg_image_text_width(key->meaning, 1) + KEY_MARGIN;
        mg_image_fill(image, (mg_rect){x, 0, right, height}, MG_WHITE);
        draw_dot(image, (mg_point){x + height / 2, height / 2}, key->colour);
        mg_image_text(image, (mg_point){x + height, KEY_MARGIN / 2 + 1}, key->meaning, 1, MG_INK);
        x = right;
    }
}

/* A bold line has a pale edge, to set it off from any background. */
void mg_draw_annotations(mg_image *image, const mg_annotations *annotations)
{
    static const struct {
        mg_pen pen;
        int32_t thickness;
        mg_colour colour;
    } passes[] = {{MG_PEN_FAINT, 1, MG_GREY}, {MG_PEN_BOLD, 4, MG_WHITE}, {MG_PEN_BOLD, 2, MG_RED}};
    for (size_t pass = 0; pass < MG_COUNT_OF(passes); pass++) {
        for (size_t i = 0; i < annotations->strokes.count; i++) {
            mg_stroke stroke = annotations->strokes.items[i];
            if (stroke.pen == passes[pass].pen)
                mg_image_line(image, stroke.from, stroke.to, passes[pass].thickness,
                              passes[pass].colour);
        }
    }
    for (size_t i = 0; i < annotations->dots.count; i++)
        draw_dot(image, foot_of(annotations->dots.items[i].cell),
                 annotations->dots.items[i].colour);
    draw_keys(image, annotations);
}
