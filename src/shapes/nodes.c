/* What can be read straight off the sections: shapes, connections, counts and tables. */
#include "nodes.h"

#include <math.h>

int32_t mg_shape_type(char symbol)
{
    if (mg_tile_is(symbol, MG_TILE_PIPE))
        symbol = 't';
    if (mg_tile_is(symbol, MG_TILE_CANNON))
        symbol = '*';
    return (int32_t)(strchr(mg_tile_symbols, symbol) - mg_tile_symbols);
}

/* Moves the tiles that are joined to `cell` out of `rest` and into the shape. */
static void flood(mg_shape *shape, mg_level *rest, mg_cell cell)
{
    char symbol = mg_level_at(rest, cell.column, cell.row);
    if (cell.column < 0 || symbol == MG_AIR || mg_shape_type(symbol) != shape->type)
        return;
    mg_level_set(rest, cell.column, cell.row, MG_AIR);
    shape->cells.rows[cell.row] |= 1U << cell.column;
    shape->area = mg_rect_union(shape->area, mg_rect_of(cell));
    for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
        flood(shape, rest, mg_next_cell(cell, side));
}

static bool depends_on(char own, mg_side side, char other)
{
    if (other == MG_AIR || mg_shape_type(own) == mg_shape_type(other))
        return false;
    if (side == MG_UP)
        return own == MG_TRUNK && mg_tile_is(other, MG_TILE_FOOTING);
    if (other == MG_TRUNK)
        return mg_tile_is(own, MG_TILE_FOOTING);
    return mg_tile_is(own, MG_TILE_MATTER) && mg_tile_is(other, MG_TILE_FOOTING);
}

static void find_contacts(mg_shape *shape, const mg_level *tiles)
{
    static const mg_side sides[] = {MG_DOWN, MG_UP};
    mg_rect area = shape->area;
    for (int32_t row = area.top; row < area.bottom; row++) {
        for (uint32_t left = shape->cells.rows[row]; left; left &= left - 1) {
            mg_cell cell = {area.left + __builtin_ctz(left), row};
            for (size_t i = 0; i < MG_COUNT_OF(sides); i++) {
                mg_cell next = mg_next_cell(cell, sides[i]);
                char other = mg_level_at(tiles, next.column, next.row);
                if (depends_on(mg_level_at(tiles, cell.column, row), sides[i], other))
                    MG_PUSH(&shape->contacts,
                            (mg_contact){{next.column - area.left, next.row - area.top},
                                         mg_shape_type(other)});
            }
        }
    }
}

static int compare_connections(const void *a, const void *b)
{
    const mg_connection *x = a;
    const mg_connection *y = b;
    const int32_t differences[] = {
        x->to_corner.column - y->to_corner.column, x->to_corner.row - y->to_corner.row,
        x->to_centre.column - y->to_centre.column, x->to_centre.row - y->to_centre.row};
    for (size_t i = 0; i < MG_COUNT_OF(differences); i++)
        if (differences[i] != 0)
            return differences[i];
    return x->type - y->type;
}

static int32_t bucket_of(mg_cell step)
{
    const double longest =
        MG_MAX_SECTION_WIDTH * MG_MAX_SECTION_WIDTH + MG_SCREEN_ROWS * MG_SCREEN_ROWS;
    return (int32_t)(MG_BUCKETS *
                     sqrt((step.column * step.column + step.row * step.row) / longest));
}

static void find_connections(mg_shape *shape, const mg_section *section)
{
    mg_rect from = shape->area;
    for (size_t i = 0; i < section->shapes.count; i++) {
        const mg_shape *other = &section->shapes.items[i];
        mg_rect to = other->area;
        mg_connection connection = {
            .type = other->type,
            .to_corner = {to.left - from.left, to.top - from.top},
            .to_centre = {to.left + to.right - 2 * from.left, to.top + to.bottom - 2 * from.top}};
        connection.entry = other->type * MG_BUCKETS + bucket_of(connection.to_corner);
        if (other != shape)
            MG_PUSH(&shape->connections, connection);
    }
    if (shape->connections.count > 1)
        qsort(shape->connections.items, shape->connections.count, sizeof(mg_connection),
              compare_connections);
}

bool mg_find_shapes(mg_section *section)
{
    const mg_level *tiles = &section->tiles;
    mg_level rest = mg_level_cut(tiles, (mg_rect){0, 0, tiles->width, tiles->height});
    for (int32_t i = 0; i < tiles->width * tiles->height; i++) {
        if (tiles->tiles[i] == MG_AIR)
            continue;
        section->counts[mg_shape_type(tiles->tiles[i])]++;
        section->filled++;
        if (rest.tiles[i] == MG_AIR)
            continue;
        mg_cell first = {i % tiles->width, i / tiles->width};
        mg_shape shape = {.type = mg_shape_type(rest.tiles[i]), .area = mg_rect_of(first)};
        flood(&shape, &rest, first);
        for (int32_t row = 0; row < MG_SCREEN_ROWS; row++)
            shape.cells.rows[row] >>= shape.area.left;
        MG_PUSH(&section->shapes, shape);
    }
    mg_level_free(&rest);
    if (section->shapes.count > MG_MAX_SHAPES)
        return false;
    for (size_t i = 0; i < section->shapes.count; i++) {
        find_connections(&section->shapes.items[i], section);
        find_contacts(&section->shapes.items[i], tiles);
    }
    return section->shapes.count > 0;
}

void mg_section_free(mg_section *section)
{
    for (size_t i = 0; i < section->shapes.count; i++) {
        free(section->shapes.items[i].connections.items);
        free(section->shapes.items[i].contacts.items);
    }
    free(section->shapes.items);
    free(section->level);
    mg_level_free(&section->tiles);
    *section = (mg_section){0};
}

static void count_connections(double table[MG_TABLE_SIZE], const mg_shape *shape)
{
    bool counted[MG_TABLE_SIZE] = {false};
    for (size_t i = 0; i < shape->connections.count; i++) {
        int32_t entry = shape->connections.items[i].entry;
        table[entry] += !counted[entry];
        counted[entry] = true;
    }
}

void mg_fill_s_node_table(double table[MG_TABLE_SIZE], const mg_cluster *cluster, int32_t s_node)
{
    int32_t members = 0;
    memset(table, 0, MG_TABLE_SIZE * sizeof *table);
    for (size_t i = 0; i < cluster->sections.count; i++) {
        const mg_section *section = &cluster->sections.items[i];
        for (size_t j = 0; j < section->shapes.count; j++) {
            if (section->shapes.items[j].s_node == s_node) {
                count_connections(table, &section->shapes.items[j]);
                members++;
            }
        }
    }
    for (int32_t entry = 0; members > 0 && entry < MG_TABLE_SIZE; entry++)
        table[entry] /= members;
}

void mg_weigh_connections(mg_cluster *cluster)
{
    double table[MG_TABLE_SIZE];
    for (int32_t s_node = 0; s_node < (int32_t)cluster->s_nodes.count; s_node++) {
        mg_fill_s_node_table(table, cluster, s_node);
        for (size_t i = 0; i < cluster->sections.count; i++) {
            const mg_section *section = &cluster->sections.items[i];
            for (size_t j = 0; j < section->shapes.count; j++) {
                const mg_shape *shape = &section->shapes.items[j];
                for (size_t k = 0; shape->s_node == s_node && k < shape->connections.count; k++)
                    shape->connections.items[k].probability =
                        table[shape->connections.items[k].entry];
            }
        }
    }
}

int32_t mg_count_l_nodes(const mg_cluster *cluster)
{
    int32_t count = 0;
    for (size_t i = 0; i < cluster->s_nodes.count; i++)
        count = mg_max(count, cluster->s_nodes.items[i].l_node + 1);
    return count;
}
