#include "alphabet_lookup.h"

const char *const mg_dialect_names[] = {"marioai", "mariogan", "gamegan", "mariodiffusion", NULL};

static const struct {
    const char *tiles;   /* for the integers from 0 */
    const char *symbols; /* for the same tiles, where its text is not the framework's */
    bool has_stubs;
} dialects[] = {
    [MG_DIALECT_MARIOAI] = {"", NULL, false},
    [MG_DIALECT_MARIOGAN] = {"XS-?QE<>[]oBb", NULL, false},
    [MG_DIALECT_GAMEGAN] = {"XS-Q?otTBgkry", "Xx-qQotpbgkrs", true},
    [MG_DIALECT_MARIODIFFUSION] = {"-<>?BEQSX[]bo", NULL, false},
};

static const mg_source *inner_of(const mg_source *source)
{
    return ((const mg_reading *)source)->inner;
}

static mg_path_kind reading_kind(const mg_source *source, const char *path)
{
    return inner_of(source)->kind(inner_of(source), path);
}

static mg_status reading_open(const mg_source *source, mg_stream **out, const char *path,
                              const mg_diag *diag)
{
    return inner_of(source)->open(inner_of(source), out, path, diag);
}

static mg_status reading_list(const mg_source *source, mg_strings *names, const char *path,
                              const mg_diag *diag)
{
    return inner_of(source)->list(inner_of(source), names, path, diag);
}

mg_status mg_reading_init(mg_reading *out, const mg_source *inner, mg_dialect dialect,
                          const char *legend, const mg_diag *diag)
{
    *out = (mg_reading){.source = {reading_kind, reading_open, reading_list}, .inner = inner};
    mg_alphabet *alphabet = &out->alphabet;
    const char *tiles = dialects[dialect].tiles;
    const char *symbols = dialects[dialect].symbols;
    for (size_t i = 0; tiles[i]; i++) {
        alphabet->numbers[i] = tiles[i];
        if (symbols)
            alphabet->ascii[(unsigned char)symbols[i]] = tiles[i];
    }
    for (const char *own = mg_tile_symbols; !symbols && *own; own++)
        alphabet->ascii[(unsigned char)*own] = *own;
    alphabet->has_numbers = *tiles != '\0';
    alphabet->has_stubs = dialects[dialect].has_stubs;
    return legend ? mg_legend_read(alphabet, inner, legend, diag) : MG_OK;
}

void mg_reading_of_game(mg_reading *out, const mg_source *inner, const mg_game *game)
{
    (void)mg_reading_init(out, inner, MG_DIALECT_MARIOAI, NULL, NULL);
    if (mg_is_mario(game))
        return;
    out->alphabet = (mg_alphabet){.game = game};
    for (const char *symbol = game->order; *symbol; symbol++)
        out->alphabet.ascii[(unsigned char)*symbol] = *symbol;
}

const mg_alphabet *mg_alphabet_of(const mg_source *source)
{
    return source->open == reading_open ? &((const mg_reading *)source)->alphabet : NULL;
}

const mg_game *mg_game_of(const mg_source *source)
{
    return mg_alphabet_of(source) ? mg_alphabet_of(source)->game : NULL;
}

char mg_alphabet_tile(const mg_alphabet *alphabet, const char *text, size_t length)
{
    if (!alphabet)
        return (char)(mg_tile_is(*text, MG_TILE_KNOWN) ? *text : 0);
    if ((unsigned char)*text < sizeof alphabet->ascii)
        return alphabet->ascii[(unsigned char)*text];
    uint32_t bytes = mg_pack_character(text, length);
    for (size_t i = 0; i < alphabet->other_count; i++)
        if (alphabet->others[i].bytes == bytes)
            return alphabet->others[i].tile;
    return 0;
}

static bool is_open(const mg_level *level, int32_t column, int32_t row)
{
    return mg_level_holds(level, column, row) &&
           !mg_tile_is(mg_level_at(level, column, row), MG_TILE_SOLID);
}

static void grow_stub(mg_level *level, int32_t column, int32_t row, char mark)
{
    bool cannon = mark == 'B';
    for (;;) {
        if (!cannon && is_open(level, column + 1, row))
            mg_level_set(level, column + 1, row, mark);
        if (!is_open(level, column, ++row))
            return;
        mg_level_set(level, column, row, (char)(cannon ? 'b' : mark));
    }
}

/* Backwards, so that what has grown is never taken for a mark. */
void mg_grow_stubs(mg_level *level)
{
    for (int32_t row = level->height - 1; row >= 0; row--) {
        for (int32_t column = level->width - 1; column >= 0; column--) {
            char mark = mg_level_at(level, column, row);
            if (mark == 't' || mark == 'T' || mark == 'B')
                grow_stub(level, column, row, mark);
        }
    }
}
