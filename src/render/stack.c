#include "scene.h"

/* In pixels. */
enum {
    MARGIN = 8,
    CAPTION_SCALE = 2,
    CAPTION_HEIGHT = MG_FONT_HEIGHT * CAPTION_SCALE + 2,
};

static const char *name_at(const char *const *names, size_t index)
{
    return names ? names[index] : NULL;
}

static mg_status new_page(mg_image *out, const mg_level *levels, const char *const *names,
                          size_t count, const mg_diag *diag)
{
    int64_t width = 0;
    int64_t height = 0;
    for (size_t i = 0; i < count; i++) {
        const char *name = name_at(names, i);
        int64_t caption = name ? mg_image_text_width(name, CAPTION_SCALE) : 0;
        width = mg_max64(width, mg_max64(caption, mg_in_pixels(levels[i].width)));
        height += (name ? CAPTION_HEIGHT : 0) + mg_in_pixels(levels[i].height) + MARGIN;
    }
    return mg_image_new(out, MARGIN + width + MARGIN, count > 0 ? MARGIN + height : 0, MG_WHITE,
                        diag);
}

mg_status mg_render_stack(mg_image *out, const mg_level *levels, const mg_game *game,
                          mg_own_art *art, const char *const *names, const mg_overlay *overlays,
                          size_t count, const mg_diag *diag)
{
    mg_status status = new_page(out, levels, names, count, diag);
    mg_point at = {MARGIN, MARGIN};
    for (size_t i = 0; i < count && status == MG_OK; i++) {
        const char *name = name_at(names, i);
        if (name) {
            mg_image_text(out, at, name, CAPTION_SCALE, MG_INK);
            at.y += CAPTION_HEIGHT;
        }
        mg_image picture;
        status = mg_render_in_art(&picture, &levels[i], game, art, diag);
        if (status == MG_OK && overlays)
            mg_draw_overlay(&picture, &overlays[i]);
        mg_image_paste(out, at, &picture);
        mg_image_free(&picture);
        at.y += levels[i].height * MG_TILE_PIXELS + MARGIN;
    }
    if (status != MG_OK)
        mg_image_free(out);
    return status;
}
