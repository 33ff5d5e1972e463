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

mg_alphabet mg_alphabet_of_dialect(mg_dialect dialect)
{
    mg_alphabet alphabet = {.game = &mg_mario};
    const char *tiles = dialects[dialect].tiles;
    const char *symbols = dialects[dialect].symbols;
    for (size_t i = 0; tiles[i]; i++) {
        alphabet.numbers[i] = tiles[i];
        if (symbols)
            alphabet.ascii[(unsigned char)symbols[i]] = tiles[i];
    }
    for (const char *own = mg_tile_symbols; !symbols && *own; own++)
        alphabet.ascii[(unsigned char)*own] = *own;
    alphabet.has_numbers = *tiles != '\0';
    alphabet.has_stubs = dialects[dialect].has_stubs;
    return alphabet;
}

mg_alphabet mg_alphabet_of_game(const mg_game *game)
{
    if (mg_is_mario(game))
        return mg_alphabet_of_dialect(MG_DIALECT_MARIOAI);
    mg_alphabet alphabet = {.game = game};
    for (const char *symbol = game->order; *symbol; symbol++)
        alphabet.ascii[(unsigned char)*symbol] = *symbol;
    return alphabet;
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

size_t mg_alphabet_plain_length(const mg_alphabet *alphabet, const char *text)
{
    const char *at = text;
    if (!alphabet)
        at += strspn(at, mg_tile_symbols);
    else
        while (*at && alphabet->ascii[*at & 0x7f] == *at)
            at++;
    return (size_t)(at - text);
}

char mg_alphabet_tile_of_number(const mg_alphabet *alphabet, double number)
{
    if (!alphabet)
        return 0;
    if (number >= 0 && number < MG_TILE_NUMBERS && number == (int32_t)number)
        return alphabet->numbers[(int32_t)number];
    for (size_t i = 0; i < alphabet->other_number_count; i++)
        if (alphabet->other_numbers[i].number == number)
            return alphabet->other_numbers[i].tile;
    return 0;
}

int32_t mg_alphabet_padding(const mg_alphabet *alphabet)
{
    int32_t number = -1;
    while (mg_alphabet_tile_of_number(alphabet, number))
        number--;
    return number;
}

void mg_alphabet_keep_hidden_blocks(mg_alphabet *alphabet)
{
    alphabet->ascii['1'] = '1';
    alphabet->ascii['2'] = '2';
    alphabet->has_digits_as_numbers = true;
}

char mg_tile_called(const char *text)
{
    if (mg_tile_is(text[0], MG_TILE_KNOWN) && text[1] == '\0')
        return text[0];
    for (const char *symbol = mg_tile_symbols; *symbol; symbol++)
        if (strcmp(mg_tile_name(*symbol), text) == 0)
            return *symbol;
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
