#include "obstacle.h"

void mg_obstacle_put_text(mg_buffer *out, mg_obstacle obstacle)
{
    static const struct {
        const char *text;
        bool located;
    } clauses[] = {
        [MG_FITS] = {"they join", false},
        [MG_NOT_FACING] = {"no connector of one meets a connector of the other", false},
        [MG_WRONG_END] = {"nothing comes before a start or after a finish", false},
        [MG_BANNED] = {"the first one's \"joins\" bans it", false},
        [MG_NOT_NEXT] = {"the first one's \"next\" does not name it", false},
        [MG_OTHER_SETTING] = {"their ceilings differ, and a level keeps one ceiling or none",
                              false},
        [MG_CEILING_ENDS] = {"the ceiling would break off at the seam", false},
        [MG_OFF_SCREEN] = {"it would leave the screen", false},
        [MG_SPLITS_PIPE] = {"half a pipe would be left at the seam", false},
        [MG_TOO_WIDE] = {"it does not suit the width that is left", false},
        [MG_OVERLAPS] = {"it would overlap another piece at", true},
        [MG_UNSUPPORTED] = {"nothing would hold up its tile at", true},
        [MG_UNSAFE_START] = {"the start would not be safe ground, because of", true},
        [MG_REPEATS] = {"it would repeat earlier columns exactly", false},
        [MG_OUT_OF_REACH] = {"the player cannot get onto it", false},
        [MG_CUTS_ROUTE] = {"the player cannot get across: no fair move leads on from", true},
        [MG_MAKES_TRAP] = {"the player could be trapped at", true},
        [MG_STRANDS_REWARD] = {"a reward would be out of reach at", true},
        [MG_DROPS_ENEMY] = {"an enemy would walk straight into a pit from", true},
    };
    mg_buffer_puts(out, clauses[obstacle.kind].text);
    if (clauses[obstacle.kind].located)
        mg_buffer_printf(out, " column %d, row %d", obstacle.where.column, obstacle.where.row);
}
