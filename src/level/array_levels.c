#include "array_levels.h"

#include "inflate.h"

enum {
    /* An array of three axes that is larger than this is a batch, and no single one-hot level. */
    MAX_ONE_HOT_ITEMS = 1 << 25
};

static const mg_array_axis no_axis = {1, 0};

/* The axes that count, since a model's output often has some of size 1. */
typedef struct {
    mg_array_axis items[MG_NPY_MAX_AXES];
    size_t count;
} axes;

static axes axes_of(const mg_npy_header *header)
{
    size_t strides[MG_NPY_MAX_AXES];
    size_t stride = header->item_bytes;
    for (size_t i = 0; i < header->axes; i++) {
        size_t axis = header->is_fortran ? i : header->axes - 1 - i;
        strides[axis] = stride;
        stride *= header->shape[axis];
    }
    axes found = {0};
    for (size_t axis = 0; axis < header->axes; axis++)
        if (header->shape[axis] != 1)
            found.items[found.count++] = (mg_array_axis){header->shape[axis], strides[axis]};
    return found;
}

/* Whether each item is a whole row. */
static bool has_rows_as_strings(const mg_npy_header *header)
{
    return mg_npy_has_strings(header) &&
           header->item_bytes > (header->type == MG_NPY_UNICODE ? sizeof(uint32_t) : 1);
}

bool mg_may_hold_levels(const mg_npy_header *header)
{
    return axes_of(header).count + has_rows_as_strings(header) >= 2;
}

static void refuse(const mg_array_levels *a, mg_grid *grid, const char *why)
{
    mg_buffer shape = {0};
    for (size_t axis = 0; axis < a->header.axes; axis++)
        mg_buffer_printf(&shape, "%s%zu", axis > 0 ? ", " : "", a->header.shape[axis]);
    grid->status = mg_fail(grid->diag, MG_IN_FILE(a->name), "this array of shape (%s) %s",
                           mg_buffer_text(&shape), why);
    grid->fatal = true;
    mg_buffer_free(&shape);
}

/* Replaces the items in hand with the next `bytes` of them. */
static bool load(mg_array_levels *a, mg_grid *grid, size_t bytes)
{
    mg_buffer_clear(&a->items);
    if (bytes > MG_MAX_ARRAY_BYTES) {
        refuse(a, grid,
               "needs over 1 GiB at once; cut it into parts, or save a batch in C's order with "
               "np.ascontiguousarray");
    } else if (!mg_read_up_to(&a->items, a->stream, bytes) || a->items.length < bytes) {
        grid->status = mg_fail(grid->diag, MG_IN_FILE(a->name), "%s", mg_npy_damaged);
        grid->fatal = true;
    }
    return grid->status == MG_OK;
}

/* Where the 1 is among zeros; -1 if the items are anything else. */
static int64_t hot_index(const mg_array_levels *a, const char *item, mg_array_axis tiles)
{
    int64_t hot = -1;
    for (size_t i = 0; i < tiles.size; i++) {
        double value = mg_npy_number(&a->header, item + i * tiles.stride);
        if (value != 0 && (value != 1 || hot >= 0))
            return -1;
        hot = value == 1 ? (int64_t)i : hot;
    }
    return hot;
}

static bool is_one_hot(const mg_array_levels *a, mg_array_axis tiles, const mg_array_axis *plane)
{
    for (size_t row = 0; row < plane[0].size; row++)
        for (size_t column = 0; column < plane[1].size; column++)
            if (hot_index(a, a->items.data + row * plane[0].stride + column * plane[1].stride,
                          tiles) < 0)
                return false;
    return true;
}

/* Looks at the first level, whose three axes these are. False if it is not one-hot. */
static bool find_tile_axis(mg_array_levels *a, mg_grid *grid, const mg_array_axis *three)
{
    bool is_first = is_one_hot(a, three[0], three + 1);
    bool is_last = is_one_hot(a, three[2], three);
    if (is_first && is_last)
        refuse(a, grid,
               "is one-hot with its tiles either before or after its rows and columns; take the "
               "argmax along the right axis");
    if (is_first || is_last) {
        a->tiles = three[is_first ? 0 : 2];
        a->rows = three[is_first ? 1 : 0];
        a->columns = three[is_first ? 2 : 1];
    }
    return is_first || is_last;
}

/* Also loads the first level. */
static void find_layout(mg_array_levels *a, mg_grid *grid)
{
    const mg_npy_header *header = &a->header;
    axes all = axes_of(header);
    if (has_rows_as_strings(header) && all.count < MG_NPY_MAX_AXES)
        all.items[all.count++] = no_axis;
    bool has_numbers = !mg_npy_has_strings(header);
    if (header->count == 0 || all.count < 2 || all.count > (has_numbers ? 4 : 3)) {
        refuse(a, grid,
               "is no level; give (rows, columns), with levels before those for a batch, and "
               "tiles before or after them if it is one-hot");
        return;
    }
    bool may_be_one_level = all.count == 3 && has_numbers && header->count <= MAX_ONE_HOT_ITEMS;
    a->tiles = no_axis;
    a->levels = all.count > 2 ? all.items[0] : no_axis;
    a->rows = all.items[all.count - 2];
    a->columns = all.items[all.count - 1];
    a->is_streamed = all.count > 2 && !header->is_fortran && !may_be_one_level;
    if (!load(a, grid, a->is_streamed ? a->levels.stride : header->count * header->item_bytes))
        return;
    if (may_be_one_level && find_tile_axis(a, grid, all.items))
        a->levels = no_axis;
    else if (all.count == 4 && !find_tile_axis(a, grid, all.items + 1))
        refuse(a, grid,
               "is not one-hot, with a single 1 among zeros for each tile; if it holds a model's "
               "scores, take their argmax");
}

static size_t padding_at_end(const mg_array_levels *a, const char *row, int32_t padding)
{
    size_t end = a->columns.size;
    while (end > 0 && mg_npy_number(&a->header, row + (end - 1) * a->columns.stride) == padding)
        end--;
    return a->columns.size - end;
}

/* The part of a level's rows and columns that is not padding, which lies above, below or after it.
 */
typedef struct {
    size_t top;
    size_t bottom;
    size_t columns;
} extent;

static extent find_extent(const mg_array_levels *a, const mg_grid *grid, const char *level)
{
    extent whole = {0, a->rows.size, a->columns.size};
    if (grid->status != MG_OK || a->tiles.size > 1 || mg_npy_has_strings(&a->header))
        return whole;
    int32_t padding = mg_alphabet_padding(grid->alphabet);
    extent found = {0};
    for (size_t row = 0; row < a->rows.size; row++) {
        size_t columns = a->columns.size - padding_at_end(a, level + row * a->rows.stride, padding);
        if (columns == 0)
            continue;
        found.top = found.columns == 0 ? row : found.top;
        found.bottom = row + 1;
        found.columns = columns > found.columns ? columns : found.columns;
    }
    return found.columns > 0 ? found : whole;
}

static void add_numbers(const mg_array_levels *a, mg_grid *grid, const char *row, size_t columns)
{
    mg_location location = MG_IN_FILE(a->name);
    mg_grid_add_numeric_row(grid, location);
    grid->is_not_one_hot = true; /* that has been settled for the whole array */
    for (size_t column = 0; column < columns && grid->status == MG_OK; column++) {
        const char *item = row + column * a->columns.stride;
        double number = a->tiles.size > 1 ? (double)hot_index(a, item, a->tiles)
                                          : mg_npy_number(&a->header, item);
        if (a->tiles.size > 1 && number < 0)
            grid->status = mg_fail(grid->diag, location,
                                   "level %zu is not one-hot at row %zu, column %zu; give each "
                                   "tile a single 1 among zeros, or take the argmax",
                                   a->next, grid->rows.count - 1, column);
        else
            mg_grid_add_number(grid, number, location);
    }
}

static void add_characters(const mg_array_levels *a, mg_grid *grid, const char *row)
{
    mg_buffer text = {0};
    for (size_t column = 0; column < a->columns.size; column++)
        mg_npy_put_string(&text, &a->header, row + column * a->columns.stride);
    while (text.length > 0 && strchr("\r\n", text.data[text.length - 1]))
        text.data[--text.length] = '\0';
    mg_grid_add_cells(grid, &text, MG_IN_FILE(a->name));
    mg_buffer_free(&text);
}

bool mg_add_array_level(mg_array_levels *a, mg_grid *grid)
{
    grid->kind = MG_ROWS_LISTED;
    if (a->next == 0)
        find_layout(a, grid);
    else if (a->is_streamed)
        (void)load(a, grid, a->levels.stride);
    const char *level =
        mg_buffer_text(&a->items) + (a->is_streamed ? 0 : a->next * a->levels.stride);
    extent part = find_extent(a, grid, level);
    for (size_t row = part.top; row < part.bottom && grid->status == MG_OK; row++) {
        if (mg_npy_has_strings(&a->header))
            add_characters(a, grid, level + row * a->rows.stride);
        else
            add_numbers(a, grid, level + row * a->rows.stride, part.columns);
    }
    return ++a->next < a->levels.size && !grid->fatal;
}
