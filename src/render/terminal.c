/* A level as coloured characters. The symbols stay, so it reads the same without the colour. */
#include "overlay.h"

/* In the 256-colour palette of terminals. */
typedef struct {
    uint8_t ink;
    uint8_t ground; /* 0 for the backdrop's */
} look;

enum {
    SKY = 153,
    CAVE = 235,
};

static look look_of_kind(mg_tile_kind kind)
{
    static const look looks[MG_KINDS] = {
        [MG_KIND_SOLID] = {250, 243},     [MG_KIND_PLATFORM] = {157, 28},
        [MG_KIND_BREAKABLE] = {223, 131}, [MG_KIND_LADDER] = {180, 0},
        [MG_KIND_HAZARD] = {231, 160},    [MG_KIND_ENEMY] = {231, 127},
        [MG_KIND_ITEM] = {220, 0},        [MG_KIND_DOOR] = {231, 26},
        [MG_KIND_START] = {16, 231},      [MG_KIND_GOAL] = {16, 231},
        [MG_KIND_SWITCH] = {208, 0},      [MG_KIND_GATE] = {16, 208},
        [MG_KIND_EMPTY] = {240, 0},       [MG_KIND_OUTSIDE] = {16, 16},
    };
    return looks[kind];
}

static look look_of(char symbol)
{
    static const struct {
        const char *symbols;
        look look;
    } looks[] = {
        {"X", {137, 94}},   {"#D", {250, 243}},        {"SCUL", {223, 131}}, {"Q!", {220, 26}},
        {"?@", {231, 160}}, {"t<>[]", {121, 30}},      {"T", {219, 91}},     {"%", {157, 28}},
        {"|", {137, 180}},  {"*Bb", {250, 238}},       {"o", {166, 0}},      {"12x", {244, 0}},
        {"MF", {16, 231}},  {"gEGkKrRyY", {231, 127}},
    };
    for (size_t i = 0; i < MG_COUNT_OF(looks); i++)
        if (strchr(looks[i].symbols, symbol))
            return looks[i].look;
    return (look){0, 0};
}

static void put_row(mg_buffer *out, const char *tiles, int32_t count, uint8_t backdrop,
                    const mg_game *game)
{
    for (int32_t i = 0; i < count; i++) {
        if (i == 0 || tiles[i] != tiles[i - 1]) {
            look own = game ? look_of_kind(mg_symbol_of(game, tiles[i])->kind) : look_of(tiles[i]);
            mg_buffer_printf(out, "\033[38;5;%d;48;5;%dm", own.ink,
                             own.ground ? own.ground : backdrop);
        }
        mg_buffer_putc(out, (char)(tiles[i] == MG_AIR ? ' ' : tiles[i]));
    }
    mg_buffer_puts(out, "\033[0m");
}

/* Each piece is `[name----]` under its columns, on the first line that has room. */
static void put_labels(mg_buffer *out, const mg_overlay *overlay, int32_t left, int32_t right)
{
    bool *done = MG_NEW(bool, overlay->piece_count);
    for (bool any = true; any;) {
        int32_t column = left;
        any = false;
        for (size_t i = 0; i < overlay->piece_count; i++) {
            int32_t from = mg_max(overlay->areas[i].left, left);
            int32_t to = mg_min(overlay->areas[i].right, right);
            if (done[i] || from < column || from >= to)
                continue;
            const char *name = mg_label_within(overlay->names[i], to - from - 1);
            mg_buffer_printf(out, "%*s[", from - column, "");
            for (column = from + 1; column < to; column++) {
                bool plain = *name > ' ' && *name < 0x7f;
                mg_buffer_putc(out, (char)(plain ? *name : *name ? '?' : '.'));
                name += *name != '\0';
            }
            done[i] = any = true;
        }
        mg_buffer_puts(out, any ? "\n" : "");
    }
    free(done);
}

void mg_render_text(mg_buffer *out, const mg_level *level, const mg_game *game,
                    const mg_overlay *overlay, int32_t width, bool colour)
{
    int32_t ceiling = 0;
    const mg_game *described = mg_is_mario(game) ? NULL : game;
    uint8_t backdrop = described || mg_level_ceiling(level, &ceiling) ? CAVE : SKY;
    mg_level shown = mg_level_cut(level, (mg_rect){0, 0, level->width, level->height});
    if (overlay->path)
        mg_mark_player_path(&shown, overlay->path);
    for (int32_t left = 0; left < level->width; left += width) {
        int32_t count = mg_min(width, level->width - left);
        mg_buffer_printf(out, "columns %d to %d\n", left, left + count - 1);
        for (int32_t row = 0; row < level->height; row++) {
            if (colour)
                put_row(out, mg_level_row(&shown, row) + left, count, backdrop, described);
            else
                mg_buffer_add(out, mg_level_row(&shown, row) + left, (size_t)count);
            mg_buffer_putc(out, '\n');
        }
        put_labels(out, overlay, left, left + count);
    }
    mg_level_free(&shown);
}
