#include "mariogen/generate/redo.h"

#include "mariogen/grammar/seams.h"
#include "mariogen/metrics/graph_metrics.h"

enum {
    CONTEXT = 14, /* columns on either side that the new ones are joined to */
};

/* Bare ground makes up the last few columns, but only where no structure fits. */
#define FILLER_WEIGHT 1e-6

typedef struct {
    mg_redo *redo;
    const mg_graph *graph; /* of the level as it was */
    mg_level screen;       /* its bottom rows, without markers */
    int32_t rows_above;    /* that the screen leaves out; negative if it adds some */
    int32_t ceiling;
} redo_builder;

static mg_structure cut_context(const redo_builder *p, const char *name, int32_t left,
                                int32_t right)
{
    return (mg_structure){
        .name = mg_strdup(name),
        .tiles = mg_level_cut(&p->screen, (mg_rect){left, 0, right, MG_SCREEN_ROWS}),
        .ceiling = p->ceiling,
        .weight = 1,
        .kept = true,
    };
}

/* The furthest place before the seam that the player reaches, or else any that is there. */
static bool find_last_place(const redo_builder *p, mg_cell *place)
{
    int32_t seam = p->redo->left;
    *place = (mg_cell){-1, 0};
    for (size_t i = 0; i < p->graph->vertices.count; i++) {
        mg_cell at = p->graph->vertices.items[i];
        at.row -= p->rows_above;
        bool further =
            at.column > place->column || (at.column == place->column && at.row > place->row);
        if (i != MG_GRAPH_FLAG && at.column < seam && at.row > p->ceiling &&
            at.row < MG_SCREEN_ROWS && further)
            *place = at;
    }
    for (int32_t column = seam - 1; column >= 0 && place->column < seam - CONTEXT; column--) {
        int32_t row = mg_level_lowest_place(&p->screen, column);
        if (row > p->ceiling && row < MG_SCREEN_ROWS)
            *place = (mg_cell){column, row};
        if (column <= place->column)
            break;
    }
    return place->column >= 0;
}

static bool add_start(redo_builder *p)
{
    mg_redo *redo = p->redo;
    mg_cell place;
    if (!find_last_place(p, &place))
        return false;
    redo->offset = mg_max(0, mg_min(place.column, redo->left - CONTEXT));
    mg_structure start = cut_context(p, "(what is kept on the left)", redo->offset, redo->left);
    mg_level_set(&start.tiles, place.column - redo->offset, place.row, MG_START);
    mg_structure_connect(&start, (mg_connector){MG_RIGHT, mg_row_at_seam(&p->screen, redo->left)});
    MG_PUSH(&redo->own, start);
    return true;
}

/* Its flag stands on the first place some way in: getting that far shows that the seam is passed.
 */
static int32_t add_finish(redo_builder *p)
{
    mg_redo *redo = p->redo;
    mg_cell flag = {mg_min(redo->right + CONTEXT / 2, p->screen.width - 1), 0};
    int32_t end = mg_min(redo->right + 2 * CONTEXT, p->screen.width);
    while (flag.column + 1 < end &&
           mg_level_lowest_place(&p->screen, flag.column - 1) >= MG_SCREEN_ROWS)
        flag.column++;
    while (flag.row < MG_SCREEN_ROWS - 1 &&
           mg_level_at(&p->screen, flag.column, flag.row) != MG_AIR)
        flag.row++;
    mg_structure finish =
        cut_context(p, "(what is kept on the right)", redo->right, flag.column + 1);
    mg_level_set(&finish.tiles, flag.column - redo->right, flag.row, MG_FINISH);
    mg_structure_connect(&finish, (mg_connector){MG_LEFT, mg_row_at_seam(&p->screen, redo->right)});
    MG_PUSH(&redo->own, finish);
    return flag.column + 1;
}

static void add_filler(redo_builder *p, int32_t width)
{
    char roof = mg_level_at(&p->screen, p->screen.width / 2, p->ceiling);
    mg_structure plain = mg_plain_structure(MG_ROLE_FINISH, p->ceiling,
                                            (char)(roof == 'X' || roof == '#' ? roof : 'S'));
    mg_structure filler = {
        .name = mg_format("(%d of ground)", width),
        .tiles = mg_level_cut(&plain.tiles, (mg_rect){0, 0, width, plain.tiles.height}),
        .row = plain.row,
        .ceiling = p->ceiling,
        .weight = FILLER_WEIGHT,
        .is_filler = true};
    mg_structure_infer_connectors(&filler);
    mg_structure_free(&plain);
    MG_PUSH(&p->redo->own, filler);
}

static int32_t choose_ceiling(const mg_level *screen, const mg_library *library, const char *name,
                              const mg_diag *diag)
{
    int32_t ceiling = MG_NO_CEILING;
    if (!mg_level_ceiling(screen, &ceiling))
        return MG_NO_CEILING;
    for (size_t i = 0; i < library->count; i++)
        if (library->items[i].ceiling == ceiling)
            return ceiling;
    mg_warn(diag, MG_IN_FILE(name),
            "no structure has a ceiling in row %d, so the new columns have none; add --from with "
            "this level to use its own pieces",
            ceiling);
    return MG_NO_CEILING;
}

/* Narrows the range so that it spares a marker that stays, and cuts nothing that crosses its edges:
 * a pipe or a pit there is completed by keeping the rest of it. */
static void settle_range(redo_builder *p, mg_cell start, mg_cell finish)
{
    mg_redo *redo = p->redo;
    int32_t width = p->screen.width;
    if (redo->left > 0 && start.column >= redo->left && start.column < redo->right)
        redo->left = start.column + 1;
    if (redo->right < width && finish.column >= redo->left && finish.column < redo->right)
        redo->right = finish.column;
    int32_t slack = mg_min(CONTEXT, mg_max(1, (redo->right - redo->left) / 3));
    if (redo->left > 0 && redo->left < redo->right)
        redo->left = mg_nearest_seam(&p->screen, p->ceiling, redo->left, redo->left + slack);
    if (redo->right < width && redo->left < redo->right)
        redo->right = mg_nearest_seam(&p->screen, p->ceiling, redo->right, redo->right - slack);
}

static void erase(mg_level *level, char symbol)
{
    for (mg_cell at; mg_level_find(level, symbol, &at);)
        mg_level_set(level, at.column, at.row, MG_AIR);
}

static mg_status prepare(redo_builder *p, const mg_library *library, const mg_named_level *keep,
                         const mg_diag *diag)
{
    mg_redo *redo = p->redo;
    const mg_level *level = &keep->level;
    settle_range(p, mg_level_start(level), mg_level_finish(level));
    bool new_start = redo->left == 0;
    bool new_finish = redo->right >= level->width;
    if (redo->left >= redo->right || (library && !new_start && !add_start(p)))
        return mg_fail(diag, MG_IN_FILE(keep->name), "there is %s; widen --redo",
                       redo->left >= redo->right
                           ? "nothing in that range but a start, a flag or part of a pipe"
                           : "nowhere to stand before that range");

    redo->level =
        mg_level_cut(level, (mg_rect){0, 0, mg_max(level->width, redo->right), level->height});
    if (new_finish)
        erase(&redo->level, MG_FINISH);
    redo->width = redo->level.width;
    if (!library)
        return MG_OK;

    redo->width = (new_finish ? redo->right : add_finish(p)) - redo->offset;
    add_filler(p, 1);
    add_filler(p, 2);
    for (size_t i = 0; i < library->count; i++) {
        mg_role role = mg_structure_role(&library->items[i]);
        if (library->items[i].ceiling == p->ceiling &&
            (role == MG_ROLE_BODY || (role == MG_ROLE_START ? new_start : new_finish)))
            MG_PUSH(&redo->library, library->items[i]);
    }
    for (size_t i = 0; i < redo->own.count; i++)
        MG_PUSH(&redo->library, redo->own.items[i]);
    return MG_OK;
}

mg_status mg_redo_prepare(mg_redo *out, const mg_library *library, const mg_named_level *keep,
                          int32_t first, int32_t last, const mg_diag *diag)
{
    const mg_level *level = &keep->level;
    *out = (mg_redo){.left = first, .right = last + 1};
    mg_graph graph = {0};
    mg_status status = MG_OK;
    if (first > level->width)
        status = mg_fail(diag, MG_IN_FILE(keep->name),
                         "this level has %d columns; start --redo at %d or before", level->width,
                         level->width);
    else if (!mg_graph_build(&graph, level))
        status =
            mg_fail(diag, MG_IN_FILE(keep->name), "this level is too large to redo; cut it up");
    if (status == MG_OK) {
        redo_builder p = {out, &graph, .rows_above = level->height - MG_SCREEN_ROWS};
        p.screen = mg_level_cut(level, (mg_rect){0, p.rows_above, level->width, level->height});
        erase(&p.screen, MG_START);
        erase(&p.screen, MG_FINISH);
        p.ceiling = library ? choose_ceiling(&p.screen, library, keep->name, diag) : MG_NO_CEILING;
        mg_graph_metrics was = mg_measure_graph(&graph, level);
        out->had_route = was.backtrack >= 0;
        out->traps = was.traps;
        status = prepare(&p, library, keep, diag);
        mg_level_free(&p.screen);
    }
    mg_graph_free(&graph);
    return status;
}

void mg_redo_free(mg_redo *redo)
{
    free(redo->library.items);
    mg_library_free(&redo->own);
    mg_level_free(&redo->level);
    *redo = (mg_redo){0};
}
