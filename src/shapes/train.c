/* The three clusterings: of sections, of shapes into S nodes, and of those into L nodes. */
#include "nodes.h"

#include <math.h>

#include "clustering.h"
#include "mariogen/base/random.h"

static void cluster_sections(mg_shapes *shapes, const mg_sections *sections, uint64_t seed)
{
    double *counts = MG_NEW(double, sections->count *MG_SHAPE_TYPES);
    int32_t *labels = MG_NEW(int32_t, sections->count);
    for (size_t i = 0; i < sections->count; i++)
        for (size_t type = 0; type < MG_SHAPE_TYPES; type++)
            counts[i * MG_SHAPE_TYPES + type] = sections->items[i].counts[type];
    mg_point_set points = {counts, (int32_t)sections->count, MG_SHAPE_TYPES, mg_euclidean, NULL};
    size_t k = (size_t)mg_k_means(labels, &points, seed);
    MG_ZERO_FILL(&shapes->clusters, k);
    for (size_t i = 0; i < sections->count; i++)
        MG_PUSH(&shapes->clusters.items[labels[i]].sections, sections->items[i]);
    free(labels);
    free(counts);
}

typedef MG_LIST(mg_shape *) shape_list;

/* A (G, D) pair as a point, so that pairs have a mean: a number for each cell from its corner, then
 * two for each connection, with zeros for those that it lacks. */
typedef struct {
    int32_t width;
    int32_t cells;
    int32_t connections;
    double cell_weight;
    double connection_weight;
} pair_space;

static double pair_distance(const mg_point_set *points, const double *a, const double *b)
{
    const pair_space *space = points->context;
    double edits = 0;
    for (int32_t i = 0; i < space->cells; i++)
        edits += a[i] > b[i] ? a[i] - b[i] : b[i] - a[i];
    double moves = 0;
    for (int32_t i = space->cells; i < points->dimensions; i += 2) {
        double across = a[i] - b[i];
        double down = a[i + 1] - b[i + 1];
        moves += sqrt(across * across + down * down);
    }
    return edits * space->cell_weight + moves * space->connection_weight;
}

static pair_space space_of(const shape_list *pairs)
{
    pair_space space = {0};
    int32_t height = 0;
    for (size_t i = 0; i < pairs->count; i++) {
        const mg_shape *shape = pairs->items[i];
        space.width = mg_max(space.width, shape->area.right - shape->area.left);
        height = mg_max(height, shape->area.bottom - shape->area.top);
        space.connections = mg_max(space.connections, (int32_t)shape->connections.count);
    }
    space.cells = space.width * height;
    return space;
}

static void embed(double *point, const mg_shape *shape, const pair_space *space)
{
    for (int32_t row = shape->area.top; row < shape->area.bottom; row++)
        for (int32_t column = 0; column < space->width; column++)
            point[(row - shape->area.top) * space->width + column] =
                shape->cells.rows[row] >> column & 1;
    double *vector = point + space->cells;
    for (size_t i = 0; i < shape->connections.count; i++) {
        *vector++ = shape->connections.items[i].to_corner.column;
        *vector++ = shape->connections.items[i].to_corner.row;
    }
}

/* 1 over the mean distance from the points to their mean, by the parts that `space` weighs. */
static double weight_for(mg_point_set points, pair_space space)
{
    size_t size = (size_t)points.dimensions;
    double *mean = MG_NEW(double, size);
    for (size_t i = 0; i < (size_t)points.count * size; i++)
        mean[i % size] += points.values[i];
    for (size_t i = 0; i < size; i++)
        mean[i] /= points.count;
    points.context = &space;
    double sum = 0;
    for (size_t i = 0; i < (size_t)points.count; i++)
        sum += pair_distance(&points, points.values + i * size, mean);
    free(mean);
    return sum > 0 ? points.count / sum : 0;
}

static void add_s_nodes(mg_cluster *cluster, const shape_list *pairs, uint64_t seed)
{
    pair_space space = space_of(pairs);
    int32_t dimensions = space.cells + 2 * space.connections;
    double *values = MG_NEW(double, pairs->count *(size_t)dimensions);
    int32_t *labels = MG_NEW(int32_t, pairs->count);
    for (size_t i = 0; i < pairs->count; i++)
        embed(values + i * (size_t)dimensions, pairs->items[i], &space);
    mg_point_set points = {values, (int32_t)pairs->count, dimensions, pair_distance, &space};
    space.cell_weight = weight_for(points, (pair_space){.cells = space.cells, .cell_weight = 1});
    space.connection_weight =
        weight_for(points, (pair_space){.cells = space.cells, .connection_weight = 1});
    int32_t k = mg_k_means(labels, &points, seed);
    for (size_t i = 0; i < pairs->count; i++)
        pairs->items[i]->s_node = (int32_t)cluster->s_nodes.count + labels[i];
    for (int32_t i = 0; i < k; i++)
        MG_PUSH(&cluster->s_nodes, (mg_s_node){.type = pairs->items[0]->type});
    free(labels);
    free(values);
}

static void find_s_nodes(mg_cluster *cluster, uint64_t seed)
{
    shape_list pairs = {0};
    for (int32_t type = 0; type < MG_SHAPE_TYPES; type++) {
        pairs.count = 0;
        for (size_t i = 0; i < cluster->sections.count; i++) {
            const mg_section *section = &cluster->sections.items[i];
            for (size_t j = 0; j < section->shapes.count; j++)
                if (section->shapes.items[j].type == type)
                    MG_PUSH(&pairs, &section->shapes.items[j]);
        }
        if (pairs.count > 0)
            add_s_nodes(cluster, &pairs, mg_mix(seed, (uint64_t)type));
    }
    free(pairs.items);
}

/* S nodes are as far apart as the number of entries that only one of their tables has. */
static void find_l_nodes(mg_cluster *cluster, uint64_t seed)
{
    size_t count = cluster->s_nodes.count;
    bool *entries = MG_NEW(bool, count *MG_TABLE_SIZE);
    double *distances = MG_NEW(double, count *count);
    int32_t *labels = MG_NEW(int32_t, count);
    double table[MG_TABLE_SIZE];
    bool used[MG_TABLE_SIZE] = {false};
    int32_t dimensions = 0;
    for (size_t i = 0; i < count; i++) {
        bool *own = entries + i * MG_TABLE_SIZE;
        mg_fill_s_node_table(table, cluster, (int32_t)i);
        for (size_t entry = 0; entry < MG_TABLE_SIZE; entry++) {
            own[entry] = table[entry] > 0;
            dimensions += own[entry] && !used[entry];
            used[entry] |= own[entry];
        }
        for (size_t j = 0; j < i; j++) {
            int32_t differing = 0;
            for (size_t entry = 0; entry < MG_TABLE_SIZE; entry++)
                differing += own[entry] != entries[j * MG_TABLE_SIZE + entry];
            distances[i * count + j] = distances[j * count + i] = differing;
        }
    }
    (void)mg_k_medoids(labels, distances, (int32_t)count, dimensions, seed);
    for (size_t i = 0; i < count; i++)
        cluster->s_nodes.items[i].l_node = labels[i];
    free(labels);
    free(distances);
    free(entries);
}

mg_status mg_shapes_train(mg_shapes **out, const mg_training_set *training_set, uint64_t seed,
                          const mg_diag *diag)
{
    *out = NULL;
    mg_random random = {.seed = seed};
    mg_sections sections = mg_choose_sections(training_set, mg_random_next(&random));
    if (sections.count == 0)
        return mg_fail(
            diag, training_set->count == 1 ? MG_IN_FILE(training_set->items[0].name) : MG_NOWHERE,
            "there is no section to learn from; give a level with 1 to %d shapes on a "
            "screen, which must be high-interaction if the level is timed",
            MG_MAX_SHAPES);
    mg_shapes *shapes = MG_NEW(mg_shapes, 1);
    cluster_sections(shapes, &sections, mg_random_next(&random));
    free(sections.items);
    for (size_t i = 0; i < shapes->clusters.count; i++) {
        mg_cluster *cluster = &shapes->clusters.items[i];
        find_s_nodes(cluster, mg_random_next(&random));
        find_l_nodes(cluster, mg_random_next(&random));
        mg_weigh_connections(cluster);
    }
    *out = shapes;
    return MG_OK;
}

void mg_shapes_free(mg_shapes *shapes)
{
    if (!shapes)
        return;
    for (size_t i = 0; i < shapes->clusters.count; i++) {
        mg_cluster *cluster = &shapes->clusters.items[i];
        for (size_t j = 0; j < cluster->sections.count; j++)
            mg_section_free(&cluster->sections.items[j]);
        free(cluster->sections.items);
        free(cluster->s_nodes.items);
    }
    free(shapes->clusters.items);
    free(shapes);
}

void mg_shapes_put_summary(mg_buffer *out, const mg_shapes *shapes)
{
    int32_t clusters = (int32_t)shapes->clusters.count;
    int32_t sections = 0;
    int32_t s_nodes = 0;
    int32_t l_nodes = 0;
    for (int32_t i = 0; i < clusters; i++) {
        const mg_cluster *cluster = &shapes->clusters.items[i];
        sections += (int32_t)cluster->sections.count;
        s_nodes += (int32_t)cluster->s_nodes.count;
        l_nodes += mg_count_l_nodes(cluster);
    }
    mg_buffer_printf(out, "%d section%s in %d cluster%s, with %d S node%s and %d L node%s",
                     sections, mg_plural(sections), clusters, mg_plural(clusters), s_nodes,
                     mg_plural(s_nodes), l_nodes, mg_plural(l_nodes));
}
