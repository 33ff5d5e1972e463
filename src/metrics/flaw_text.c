/* What is said of a flaw. */
#include "mariogen/metrics/flaw_finder.h"

#include "mariogen/metrics/tile_metrics.h"

const char *mg_flaw_name(mg_flaw_kind kind)
{
    static const char *const names[MG_FLAW_KINDS] = {
        [MG_FLAW_REWARD_OUT_OF_REACH] = "reward out of reach",
        [MG_FLAW_THREAT_AT_START] = "threat at the start",
        [MG_FLAW_ENEMY_INTO_PIT] = "enemy walks into a pit",
        [MG_FLAW_BROKEN_PIPE] = "broken pipe",
        [MG_FLAW_FLOATING_PIPE] = "floating pipe",
        [MG_FLAW_PIPE_WITHOUT_BODY] = "pipe top with no body",
        [MG_FLAW_HEADLESS_CANNON] = "headless cannon",
        [MG_FLAW_TRAP] = "trap",
    };
    return names[kind];
}

static void put_reward(mg_buffer *out, const mg_level *level, mg_cell cell)
{
    char symbol = mg_level_at(level, cell.column, cell.row);
    const char *tile = mg_tile_name(symbol);
    if (cell.column > mg_level_finish(level).column)
        mg_buffer_printf(out, "this %s is past the flag; move it before the flag", tile);
    else if (symbol == 'o')
        mg_buffer_puts(out, "no jump gets to this coin; move it, or add a way there");
    else if (mg_tile_is(mg_level_at(level, cell.column, cell.row + 1), MG_TILE_SOLID) ||
             cell.row == level->height - 1)
        mg_buffer_printf(out, "this %s has no room under it to be knocked from; raise it", tile);
    else
        mg_buffer_printf(out, "no jump knocks this %s from below; move it, or add a way there",
                         tile);
}

static void put_threat(mg_buffer *out, const mg_level *level, mg_cell cell)
{
    int32_t ahead = cell.column - mg_level_start(level).column;
    mg_buffer_printf(out, "this %s is ", mg_tile_name(mg_level_at(level, cell.column, cell.row)));
    if (ahead == 0)
        mg_buffer_puts(out, "in the start's column");
    else
        mg_buffer_printf(out, "%d column%s %s the start", abs(ahead), mg_plural(abs(ahead)),
                         ahead > 0 ? "after" : "before");
    mg_buffer_printf(out, "; move it more than %d columns after the start", MG_CALM_COLUMNS_AHEAD);
}

void mg_flaw_put(mg_buffer *out, const mg_level *level, mg_flaw flaw)
{
    mg_cell cell = flaw.cell;
    mg_buffer_printf(out, "%s: ", mg_flaw_name(flaw.kind));
    switch (flaw.kind) {
    case MG_FLAW_REWARD_OUT_OF_REACH:
        put_reward(out, level, cell);
        break;
    case MG_FLAW_THREAT_AT_START:
        put_threat(out, level, cell);
        break;
    case MG_FLAW_ENEMY_INTO_PIT:
        mg_buffer_printf(out,
                         "this %s falls within %d columns; move it, put a block in its way, or "
                         "make it a red koopa",
                         mg_tile_name(mg_level_at(level, cell.column, cell.row)),
                         MG_PIT_WALK_COLUMNS);
        break;
    case MG_FLAW_BROKEN_PIPE:
        mg_buffer_puts(out, mg_starts_broken_pipe(level, cell.column, cell.row)
                                ? "one half is missing; make the pipe two tiles wide"
                                : "it has no top; put <> above it");
        break;
    case MG_FLAW_FLOATING_PIPE:
        mg_buffer_puts(out, "nothing holds it; extend it down to footing");
        break;
    case MG_FLAW_PIPE_WITHOUT_BODY:
        mg_buffer_puts(out, "there is nothing under it; add [] down to footing");
        break;
    case MG_FLAW_HEADLESS_CANNON:
        mg_buffer_puts(out, "this stand has no barrel; put B on top");
        break;
    case MG_FLAW_TRAP:
    case MG_FLAW_KINDS:
        mg_buffer_puts(out, "from here the player can neither finish nor fall; add a way out");
        break;
    }
}
