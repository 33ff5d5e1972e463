/* Levels as tables, with a number or a character in each cell: CSV, np.savetxt, a printed data
 * frame, or a table in Markdown. */
#ifndef MARIOGEN_LEVEL_CELLS_H
#define MARIOGEN_LEVEL_CELLS_H

#include "grid.h"
#include "text_line.h"

/** Whether a line is three or more such cells. If so, sets its separator, width and gaps. */
bool mg_find_cells(mg_text_line *line, const char *text, const mg_alphabet *alphabet);

/** Adds the rows of a table to an empty grid, without any header and index. `text` is what the
 *  lines' offsets count from. A mistake is left in the grid's status. */
void mg_add_table(mg_grid *grid, const mg_text_line *lines, size_t count, const char *text);

#endif
