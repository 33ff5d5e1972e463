#include "piece.h"

#include "trial.h"

/* With a theme, a structure that names none is used if it has the ceiling of one that does. */
static bool is_used(const mg_grammar *grammar, const mg_structure *structure)
{
    const char *theme = grammar->asked.theme;
    if (structure->weight == 0 || !theme || structure->kept)
        return structure->weight > 0;
    return structure->theme ? strcmp(structure->theme, theme) == 0
                            : grammar->theme_ceilings >> (structure->ceiling + 1) & 1;
}

static void add_piece(mg_grammar *grammar, const mg_structure *structure, bool built_in)
{
    mg_piece piece = mg_piece_of(structure, grammar->method);
    piece.index = grammar->pieces.count;
    piece.built_in = built_in;
    piece.is_off = !is_used(grammar, structure);
    MG_PUSH(&grammar->pieces, piece);
}

static void add_plain(mg_grammar *grammar, mg_role role, int32_t ceiling, char roof)
{
    mg_structure plain = mg_plain_structure(role, ceiling, roof);
    const char *name = role == MG_ROLE_START ? "start" : "finish";
    plain.name = ceiling == MG_NO_CEILING ? mg_format("(%s)", name)
                                          : mg_format("(%s under row %d)", name, ceiling);
    if (grammar->method == MG_METHOD_PAPER) {
        mg_level three = mg_level_cut(&plain.tiles, (mg_rect){0, 0, 3, plain.tiles.height});
        mg_level_free(&plain.tiles);
        plain.tiles = three;
        plain.connectors.items[0].at = plain.tiles.height - 1;
    }
    MG_PUSH(&grammar->plain, plain);
}

/* A level stays under one ceiling or none, so each that can begin needs a way to end. */
static void add_missing_ends(mg_grammar *grammar, const mg_library *library)
{
    struct {
        char roof; /* '\0' if no structure has this ceiling */
        bool has_start;
        bool has_finish;
    } settings[MG_SCREEN_ROWS + 1] = {{0}};
    bool any_start = false;
    for (size_t i = 0; i < library->count; i++) {
        const mg_structure *structure = &library->items[i];
        if (!is_used(grammar, structure))
            continue;
        mg_role role = mg_structure_role(structure);
        char roof = mg_level_at(&structure->tiles, 0, structure->ceiling - structure->row);
        size_t setting = (size_t)structure->ceiling + 1;
        if (!settings[setting].roof)
            settings[setting].roof = (char)(roof == 'X' || roof == '#' ? roof : 'S');
        settings[setting].has_start |= role == MG_ROLE_START;
        settings[setting].has_finish |= role == MG_ROLE_FINISH;
        any_start |= role == MG_ROLE_START;
    }
    for (int32_t ceiling = MG_NO_CEILING; ceiling < MG_SCREEN_ROWS; ceiling++) {
        char roof = settings[ceiling + 1].roof;
        if (roof && !any_start)
            add_plain(grammar, MG_ROLE_START, ceiling, roof);
        if (roof && !settings[ceiling + 1].has_finish &&
            (settings[ceiling + 1].has_start || !any_start))
            add_plain(grammar, MG_ROLE_FINISH, ceiling, roof);
    }
}

static void index_piece(mg_grammar *grammar, const mg_piece *piece)
{
    if (piece->is_off)
        return;
    grammar->is_sampled |= grammar->composed || piece->varies;
    if (piece->role == MG_ROLE_START) {
        if (grammar->method == MG_METHOD_FAIR || piece->built_in)
            MG_PUSH(&grammar->starts, piece);
    } else if (piece->role == MG_ROLE_FINISH) {
        MG_PUSH(&grammar->finishes, piece);
        grammar->narrowest_finish = mg_min(grammar->narrowest_finish, piece->widths.low);
        grammar->widest_finish = mg_max(grammar->widest_finish, piece->widths.high);
    } else {
        grammar->widest_body = mg_max(grammar->widest_body, piece->width);
        bool floats = grammar->composed && mg_floats(piece);
        for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
            if (mg_has_connector(piece, side) && !(floats && side == MG_LEFT))
                MG_PUSH(&grammar->bodies[side], piece);
        if (floats && mg_has_connector(piece, MG_LEFT) && mg_has_connector(piece, MG_RIGHT))
            MG_PUSH(&grammar->platforms, piece);
        else if (piece->structure->where.kind != MG_WHERE_ANY)
            MG_PUSH(&grammar->with_where, piece);
    }
}

static mg_grammar *fill_grammar(mg_grammar *grammar, const mg_library *library)
{
    grammar->library = library;
    grammar->narrowest_finish = MG_MAX_COLUMNS;
    if (grammar->method == MG_METHOD_PAPER)
        add_plain(grammar, MG_ROLE_START, MG_NO_CEILING, MG_AIR);
    else
        add_missing_ends(grammar, library);
    for (size_t i = 0; i < library->count; i++)
        add_piece(grammar, &library->items[i], false);
    for (size_t i = 0; i < grammar->plain.count; i++)
        add_piece(grammar, &grammar->plain.items[i], true);
    for (size_t i = 0; i < grammar->pieces.count; i++)
        index_piece(grammar, &grammar->pieces.items[i]);
    return grammar;
}

mg_grammar *mg_grammar_new(const mg_library *library, mg_method method)
{
    mg_grammar *grammar = MG_NEW(mg_grammar, 1);
    grammar->method = method;
    return fill_grammar(grammar, library);
}

mg_grammar *mg_grammar_new_composed(const mg_library *library, const mg_composition *asked)
{
    mg_grammar *grammar = MG_NEW(mg_grammar, 1);
    grammar->method = MG_METHOD_FAIR;
    grammar->composed = true;
    grammar->asked = *asked;
    for (size_t i = 0; asked->theme && i < library->count; i++)
        if (library->items[i].theme && strcmp(library->items[i].theme, asked->theme) == 0)
            grammar->theme_ceilings |= 1U << (library->items[i].ceiling + 1);
    fill_grammar(grammar, library);
    mg_trial trial = {0};
    for (size_t i = 0; asked->curve.count > 0 && i < grammar->pieces.count; i++)
        grammar->pieces.items[i].difficulty =
            mg_trial_difficulty(&trial, grammar->pieces.items[i].structure);
    mg_trial_free(&trial);
    return grammar;
}

void mg_grammar_free(mg_grammar *grammar)
{
    if (!grammar)
        return;
    for (size_t i = 0; i < grammar->pieces.count; i++)
        mg_piece_free(&grammar->pieces.items[i]);
    free(grammar->pieces.items);
    free(grammar->starts.items);
    free(grammar->finishes.items);
    free(grammar->platforms.items);
    free(grammar->with_where.items);
    for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
        free(grammar->bodies[side].items);
    mg_library_free(&grammar->plain);
    free(grammar);
}
