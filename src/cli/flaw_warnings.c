#include "flaw_warnings.h"

#include <inttypes.h>

#include "mariogen/metrics/flaw_finder.h"
#include "tile_locator.h"

enum {
    SHOWN_OF_A_KIND = 3
};

typedef struct {
    const mg_diag *diag;
    mg_tile_locator locator;
    mg_flaw_finder finder;
    mg_flaws flaws;
    int64_t counts[MG_FLAW_KINDS];
} warner;

/* `cell` is where the flaw is in the located grid, which may be only a part of `level`. */
static void warn_of(const warner *w, const char *name, mg_cell cell, const mg_level *level,
                    mg_flaw flaw)
{
    mg_buffer text = {0};
    mg_location location = mg_tile_location(&w->locator, cell);
    if (!location.file) {
        location = MG_IN_FILE(name);
        mg_buffer_printf(&text, "column %d, row %d: ", cell.column, cell.row);
    }
    mg_flaw_put(&text, level, flaw);
    mg_warn(w->diag, location, "%s", text.data);
    mg_buffer_free(&text);
}

static void finish(warner *w, const char *advice)
{
    int64_t more = 0;
    for (size_t kind = 0; kind < MG_FLAW_KINDS; kind++)
        more += w->counts[kind] > SHOWN_OF_A_KIND ? w->counts[kind] - SHOWN_OF_A_KIND : 0;
    if (more > 0)
        mg_warn(w->diag, MG_NOWHERE, "%" PRId64 " more flaw%s like these %s not shown; %s", more,
                mg_plural(more), more == 1 ? "is" : "are", advice);
    mg_tile_locator_free(&w->locator);
    mg_flaw_finder_free(&w->finder);
    free(w->flaws.items);
}

/* With no M, an example may be a fragment, whose left edge is no start. */
static unsigned kinds_for_example(const mg_level *level)
{
    mg_cell start;
    return mg_level_find(level, MG_START, &start)
               ? MG_ALL_FLAWS
               : MG_ALL_FLAWS & ~MG_FLAW_BIT(MG_FLAW_THREAT_AT_START);
}

void mg_warn_of_example_flaws(const mg_levels *examples, const mg_invocation *call)
{
    if (call->game && !mg_is_mario(call->game))
        return;
    warner w = {.diag = call->diag,
                .locator = {.source = call->source, .alphabet = call->alphabet}};
    for (size_t i = 0; i < examples->count; i++) {
        const mg_named_level *example = &examples->items[i];
        mg_find_flaws(&w.finder, &w.flaws, &example->level, NULL,
                      kinds_for_example(&example->level));
        mg_locate_tiles(&w.locator, example->name, &example->level);
        for (size_t j = 0; j < w.flaws.count; j++)
            if (w.counts[w.flaws.items[j].kind]++ < SHOWN_OF_A_KIND)
                warn_of(&w, example->name, w.flaws.items[j].cell, &example->level,
                        w.flaws.items[j]);
    }
    finish(&w, "'mariogen analyze --flaws' lists them all");
}

static bool has_connector(const mg_structure *structure, mg_side side)
{
    for (size_t i = 0; i < structure->connectors.count; i++)
        if (structure->connectors.items[i].side == side)
            return true;
    return false;
}

/* The structure with the air that is sure to be above and below it, in its own coordinates. */
static mg_rect known_area(const mg_structure *structure)
{
    mg_rect area = {0, 0, structure->tiles.width, structure->tiles.height};
    if (!has_connector(structure, MG_UP))
        area.top = mg_min(0, -structure->row);
    if (!has_connector(structure, MG_DOWN))
        area.bottom = mg_max(area.bottom, MG_SCREEN_ROWS - structure->row);
    return area;
}

/* Rewards and traps depend on the neighbours, and so does where an enemy lands that falls out of a
 * piece above the ground. */
static unsigned kinds_for_structure(const mg_structure *structure)
{
    unsigned kinds = MG_PIPE_FLAWS | MG_FLAW_BIT(MG_FLAW_HEADLESS_CANNON);
    if (mg_structure_role(structure) == MG_ROLE_START)
        kinds |= MG_FLAW_BIT(MG_FLAW_THREAT_AT_START);
    if (structure->row + structure->tiles.height >= MG_SCREEN_ROWS)
        kinds |= MG_FLAW_BIT(MG_FLAW_ENEMY_INTO_PIT);
    return kinds;
}

static bool neighbour_may_mend(const mg_structure *structure, const mg_level *level, mg_flaw flaw)
{
    mg_cell cell = flaw.cell;
    int32_t last = cell.column;
    while (mg_tile_is(mg_level_at(level, last + 1, cell.row), MG_TILE_PIPE))
        last++;
    if (flaw.kind == MG_FLAW_BROKEN_PIPE)
        return cell.column == 0 || last == level->width - 1;
    if (flaw.kind == MG_FLAW_ENEMY_INTO_PIT) /* the first column stands for a missing start */
        return cell.column == 0;
    return flaw.kind == MG_FLAW_HEADLESS_CANNON && cell.row == 0 && has_connector(structure, MG_UP);
}

static void check_structure(warner *w, const mg_structure *structure)
{
    const char *name = structure->path ? structure->path : structure->name;
    mg_rect area = known_area(structure);
    mg_level level = mg_level_cut(&structure->tiles, area);
    mg_find_flaws(&w->finder, &w->flaws, &level, NULL, kinds_for_structure(structure));
    if (w->flaws.count > 0)
        mg_locate_tiles(&w->locator, name, &structure->tiles);
    for (size_t i = 0; i < w->flaws.count; i++) {
        mg_flaw flaw = w->flaws.items[i];
        mg_cell cell = {flaw.cell.column, flaw.cell.row + area.top};
        if (!neighbour_may_mend(structure, &level, flaw) &&
            w->counts[flaw.kind]++ < SHOWN_OF_A_KIND)
            warn_of(w, name, cell, &level, flaw);
    }
    mg_level_free(&level);
}

void mg_warn_of_structure_flaws(const mg_library *library, const mg_invocation *call)
{
    warner w = {.diag = call->diag, .locator = {.source = call->source}};
    for (size_t i = 0; i < library->count; i++)
        if (mg_structure_is_mario(&library->items[i]) && library->items[i].weight > 0)
            check_structure(&w, &library->items[i]);
    finish(&w, "mend these to see them");
}
