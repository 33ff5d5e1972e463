#include "grow.h"

#include "mariogen/base/random.h"

enum {
    SLACK = 2,         /* tiles, across and down, by which a connection may miss its shape */
    WIDTH_SLACK = 2,   /* columns by which an N node's section may differ from the new one */
    MIN_FULLNESS = 75, /* per cent: its tiles, to those of the first shape's section */
    STEPS = 12000,     /* for one section; to look at a pair is one */
    PLACING_STEPS = 4, /* more to place it, and one for every so many comparisons */
    COMPARISONS_A_STEP = 24,
};

typedef struct {
    mg_shape_source pair;
    int32_t left; /* its row is its own */
} placed;

typedef struct {
    const mg_l_node *node;
    const mg_section *frame; /* gives the width and the ceiling */
    mg_section_options options;
    placed shapes[MG_MAX_SHAPES];
    int32_t count;
    mg_cell_mask filled;
    mg_cell_mask footing;
    mg_cell_mask cells[MG_SHAPE_TYPES];
    int32_t counts[MG_SHAPE_TYPES];
    int32_t steps_left;
} growth;

typedef enum {
    WANT_NOTHING,
    WANT_CONTACT, /* a tile in `cell` */
    WANT_COUNT,   /* more tiles, anywhere */
    WANT_EDGE,    /* a shape with its corner near `cell` */
} want_kind;

typedef struct {
    want_kind kind;
    int32_t type;
    mg_cell cell;
} want;

mg_l_node mg_l_node_of(const mg_cluster *cluster, int32_t number)
{
    mg_l_node node = {0};
    bool drawn_on[MG_MAX_S_NODES] = {false};
    for (size_t i = 0; i < cluster->sections.count; i++) {
        const mg_section *section = &cluster->sections.items[i];
        bool own = false;
        for (size_t j = 0; j < section->shapes.count; j++)
            own |= cluster->s_nodes.items[section->shapes.items[j].s_node].l_node == number;
        if (!own)
            continue;
        MG_PUSH(&node.n_nodes, section);
        for (size_t j = 0; j < section->shapes.count; j++)
            drawn_on[section->shapes.items[j].s_node] = true;
    }
    for (size_t i = 0; i < cluster->sections.count; i++) {
        const mg_section *section = &cluster->sections.items[i];
        for (size_t j = 0; j < section->shapes.count; j++) {
            const mg_shape *shape = &section->shapes.items[j];
            if (drawn_on[shape->s_node])
                MG_PUSH(&node.pairs[shape->type], (mg_shape_source){shape, section});
        }
    }
    return node;
}

void mg_l_node_free(mg_l_node *node)
{
    free(node->n_nodes.items);
    for (int32_t type = 0; type < MG_SHAPE_TYPES; type++)
        free(node->pairs[type].items);
    *node = (mg_l_node){0};
}

static bool is_footing(int32_t type)
{
    return mg_tile_is(mg_tile_symbols[type], MG_TILE_FOOTING);
}

/* Lays a shape if `sign` is 1, and lifts it again if it is -1. */
static void stamp(growth *g, placed at, int32_t sign)
{
    const mg_shape *shape = at.pair.shape;
    for (int32_t row = shape->area.top; row < shape->area.bottom; row++) {
        uint32_t cells = shape->cells.rows[row] << at.left;
        g->filled.rows[row] ^= cells;
        g->footing.rows[row] ^= is_footing(shape->type) ? cells : 0;
        g->cells[shape->type].rows[row] ^= cells;
        g->counts[shape->type] += sign * __builtin_popcount(cells);
    }
    if (sign > 0)
        g->shapes[g->count] = at;
    g->count += sign;
}

static bool holds(const mg_cell_mask *stencil, mg_cell cell)
{
    return stencil->rows[cell.row] >> cell.column & 1;
}

static mg_cell cell_from(placed at, mg_cell step)
{
    return (mg_cell){at.left + step.column, at.pair.shape->area.top + step.row};
}

static bool are_near(mg_cell a, mg_cell b)
{
    return abs(a.column - b.column) <= SLACK && abs(a.row - b.row) <= SLACK;
}

static want next_contact(const growth *g)
{
    for (int32_t i = 0; i < g->count; i++) {
        const mg_shape *shape = g->shapes[i].pair.shape;
        for (size_t j = 0; j < shape->contacts.count; j++) {
            mg_contact contact = shape->contacts.items[j];
            mg_cell cell = cell_from(g->shapes[i], contact.cell);
            /* An enemy stands as well on one thing as on another. */
            bool any = mg_tile_is(mg_tile_symbols[shape->type], MG_TILE_ENEMY);
            if (!holds(any ? &g->footing : &g->cells[contact.type], cell))
                return (want){WANT_CONTACT, contact.type, cell};
        }
    }
    return (want){0};
}

/* The new section is roofed wherever that of its first shape was. */
static want next_roof(const growth *g)
{
    for (mg_cell cell = {0, g->frame->ceiling}; cell.column < g->frame->tiles.width;
         cell.column++) {
        char symbol = mg_level_at(&g->frame->tiles, cell.column, cell.row);
        if (mg_tile_is(symbol, MG_TILE_SOLID) && !holds(&g->footing, cell))
            return (want){WANT_CONTACT, mg_shape_type(symbol), cell};
    }
    return (want){0};
}

/* A section starts empty, so unless sparse N nodes are ruled out, the nearest is always one. */
static bool suits(const mg_section *section, const mg_section *frame)
{
    return section->ceiling == frame->ceiling &&
           abs(section->tiles.width - frame->tiles.width) <= WIDTH_SLACK &&
           section->filled * 100 >= frame->filled * MIN_FULLNESS;
}

/* The type that is furthest short of the nearest N node. */
static want next_for_nearest_n(const growth *g)
{
    const mg_section *nearest = g->frame;
    int32_t least = INT32_MAX;
    for (size_t i = 0; i < g->node->n_nodes.count; i++) {
        const mg_section *section = g->node->n_nodes.items[i];
        if (!suits(section, g->frame))
            continue;
        int32_t distance = 0;
        for (int32_t type = 0; type < MG_SHAPE_TYPES; type++) {
            int32_t difference = section->counts[type] - g->counts[type];
            distance += difference * difference;
        }
        if (distance < least) {
            least = distance;
            nearest = section;
        }
    }
    want next = {0};
    int32_t most = 0;
    for (int32_t type = 0; type < MG_SHAPE_TYPES; type++) {
        if (nearest->counts[type] - g->counts[type] > most) {
            most = nearest->counts[type] - g->counts[type];
            next = (want){.kind = WANT_COUNT, .type = type};
        }
    }
    return next;
}

static bool has_shape_near(const growth *g, int32_t type, mg_cell corner)
{
    for (int32_t i = 0; i < g->count; i++)
        if (g->shapes[i].pair.shape->type == type &&
            are_near(cell_from(g->shapes[i], (mg_cell){0, 0}), corner))
            return true;
    return false;
}

/* The likeliest connection of at least pE that leads to no shape yet. One to a shape that would not
 * lie within the section is left to the neighbours. */
static want next_required_edge(const growth *g)
{
    want next = {0};
    double likeliest = 0;
    for (int32_t i = 0; i < g->count; i++) {
        const mg_shape *shape = g->shapes[i].pair.shape;
        for (size_t j = 0; j < shape->connections.count; j++) {
            const mg_connection *edge = &shape->connections.items[j];
            mg_cell corner = cell_from(g->shapes[i], edge->to_corner);
            int32_t right = g->shapes[i].left + edge->to_centre.column - edge->to_corner.column;
            if (edge->probability < g->options.style || edge->probability <= likeliest ||
                corner.column < 0 || right > g->frame->tiles.width ||
                has_shape_near(g, edge->type, corner))
                continue;
            likeliest = edge->probability;
            next = (want){WANT_EDGE, edge->type, corner};
        }
    }
    return next;
}

static want next_want(const growth *g)
{
    want next = next_contact(g);
    if (next.kind == WANT_NOTHING)
        next = next_roof(g);
    if (next.kind == WANT_NOTHING)
        next = next_for_nearest_n(g);
    return next.kind == WANT_NOTHING ? next_required_edge(g) : next;
}

/* A bit for each column from `first` to `last` that a section can have. */
static uint32_t span(int32_t first, int32_t last)
{
    first = mg_max(first, 0);
    last = mg_min(last, MG_MAX_SECTION_WIDTH - 1);
    return first > last ? 0 : (uint32_t)((UINT64_C(2) << last) - (UINT64_C(1) << first));
}

/* A floor, a ceiling or a tree that the edge of its section cuts would look cut anywhere else. */
static bool keeps_to_edges(mg_shape_source pair)
{
    const mg_shape *shape = pair.shape;
    char symbol = mg_tile_symbols[shape->type];
    bool roof =
        shape->area.top <= pair.section->ceiling && shape->area.bottom > pair.section->ceiling;
    return roof || symbol == MG_GROUND || symbol == MG_TRUNK ||
           (mg_tile_is(symbol, MG_TILE_SHELF) && shape->contacts.count == 0);
}

/* The columns where the pair's corner would be in the frame and give what is wanted. */
static uint32_t useful_columns(const growth *g, mg_shape_source pair, want next)
{
    mg_rect area = pair.shape->area;
    int32_t last = g->frame->tiles.width - (area.right - area.left);
    uint32_t columns = pair.section->ceiling == g->frame->ceiling ? span(0, last) : 0;
    if (keeps_to_edges(pair)) {
        if (area.left == 0)
            columns &= 1;
        if (area.right == pair.section->tiles.width)
            columns &= span(last, last);
    }
    if (next.kind == WANT_EDGE)
        columns &= abs(area.top - next.cell.row) <= SLACK
                       ? span(next.cell.column - SLACK, next.cell.column + SLACK)
                       : 0;
    if (next.kind == WANT_CONTACT) {
        uint32_t covering = 0;
        for (uint32_t left = pair.shape->cells.rows[next.cell.row]; left; left &= left - 1) {
            int32_t column = next.cell.column - __builtin_ctz(left);
            covering |= span(column, column);
        }
        columns &= covering;
    }
    return columns;
}

/* Shapes do not overlap, and two of a type that touched would be another shape. */
static bool has_room(const growth *g, placed at)
{
    const mg_shape *shape = at.pair.shape;
    const uint32_t *alike = g->cells[shape->type].rows;
    for (int32_t row = shape->area.top; row < shape->area.bottom; row++) {
        uint32_t taken = g->filled.rows[row] | alike[row] << 1 | alike[row] >> 1 |
                         alike[mg_max(row - 1, 0)] | alike[mg_min(row + 1, MG_SCREEN_ROWS - 1)];
        if (shape->cells.rows[row] << at.left & taken)
            return false;
    }
    return true;
}

/* Puts the pair where its closest connection to a shape in the section says, among `columns`.
 * Returns the share of the section's shapes that it then has a connection to, or -1 for nowhere. */
static double place(const growth *g, placed *at, uint32_t columns)
{
    const mg_shape *shape = at->pair.shape;
    uint32_t linked[MG_MAX_SHAPES]; /* for each shape, the columns that connect to it */
    int32_t closest = INT32_MAX;
    for (int32_t i = 0; i < g->count; i++) {
        const mg_shape *other = g->shapes[i].pair.shape;
        linked[i] = 0;
        for (size_t j = 0; j < shape->connections.count; j++) {
            const mg_connection *edge = &shape->connections.items[j];
            mg_cell step = edge->to_corner;
            if (edge->type != other->type ||
                abs(shape->area.top + step.row - other->area.top) > SLACK)
                continue;
            int32_t left = g->shapes[i].left - step.column;
            int32_t length = step.column * step.column + step.row * step.row;
            linked[i] |= span(left - SLACK, left + SLACK);
            if (length < closest && (columns & span(left, left)) &&
                has_room(g, (placed){at->pair, left})) {
                closest = length;
                at->left = left;
            }
        }
    }
    if (closest == INT32_MAX)
        return -1;
    int32_t matched = 0;
    for (int32_t i = 0; i < g->count; i++)
        matched += (linked[i] >> at->left & 1) != 0;
    return (double)matched / g->count;
}

/* Odd, so that it steps through every number below a power of two. */
static size_t stride_of(uint64_t key)
{
    return (size_t)(key >> 40) | 1;
}

static bool generate(growth *g, placed at, uint64_t key)
{
    stamp(g, at, 1);
    want next = next_want(g);
    if (next.kind == WANT_NOTHING)
        return true;
    const mg_shape_sources *pairs = &g->node->pairs[next.type];
    bool hopeless =
        g->count == MG_MAX_SHAPES || (next.kind == WANT_CONTACT && holds(&g->filled, next.cell));
    size_t cycle = 1;
    while (cycle < pairs->count)
        cycle *= 2;
    for (size_t i = 0; !hopeless && i < cycle && g->steps_left > 0; i++) {
        size_t index = ((size_t)(key & UINT32_MAX) + i * stride_of(key)) & (cycle - 1);
        if (index >= pairs->count)
            continue;
        placed candidate = {pairs->items[index], 0};
        uint32_t columns = useful_columns(g, candidate.pair, next);
        int32_t comparisons = g->count * (int32_t)candidate.pair.shape->connections.count;
        g->steps_left -= 1 + (columns ? PLACING_STEPS + comparisons / COMPARISONS_A_STEP : 0);
        if (columns && place(g, &candidate, columns) >= g->options.coherence &&
            generate(g, candidate, mg_mix(key, index)))
            return true;
    }
    stamp(g, at, -1);
    return false;
}

static void paint(mg_level *out, placed at)
{
    const mg_shape *shape = at.pair.shape;
    for (int32_t row = shape->area.top; row < shape->area.bottom; row++) {
        for (uint32_t left = shape->cells.rows[row]; left; left &= left - 1) {
            int32_t across = __builtin_ctz(left);
            mg_level_set(out, at.left + across, row,
                         mg_level_at(&at.pair.section->tiles, shape->area.left + across, row));
        }
    }
}

bool mg_grow_section(mg_level *out, const mg_l_node *node, mg_shape_source first,
                     mg_section_options options, uint64_t key)
{
    growth g = {.node = node, .frame = first.section, .options = options, .steps_left = STEPS};
    if (!generate(&g, (placed){first, first.shape->area.left}, key))
        return false;
    mg_level_reset(out, g.frame->tiles.width, MG_SCREEN_ROWS);
    for (int32_t i = 0; i < g.count; i++)
        paint(out, g.shapes[i]);
    return true;
}
