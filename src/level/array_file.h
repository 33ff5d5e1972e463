/* The levels in a file of NumPy's: .npy, which is one array, or .npz, a ZIP archive of them. */
#ifndef MARIOGEN_LEVEL_ARRAY_FILE_H
#define MARIOGEN_LEVEL_ARRAY_FILE_H

#include "grid.h"
#include "mariogen/base/line_reader.h"

typedef struct mg_array_file mg_array_file;

/** Whether a file that has not been read from yet is one. */
bool mg_is_array_file(mg_line_reader *file);

/** The caller closes the result. Every argument must outlive it. */
mg_array_file *mg_array_file_open(mg_line_reader *bytes, const char *path, const mg_diag *diag);

/** Whether there is another level. */
bool mg_array_file_seek(mg_array_file *file);

/** After that, adds it to an empty grid, leaving any mistake in its status. */
void mg_array_file_take(mg_array_file *file, mg_grid *grid);

/** MG_ERROR if some of the file gave no levels. NULL is allowed. */
mg_status mg_array_file_close(mg_array_file *file);

#endif
