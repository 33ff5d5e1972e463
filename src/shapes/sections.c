/* Grows the new sections, judges them, and makes a library of them. */
#include "grow.h"
#include "similarity.h"

#include <inttypes.h>

#include "mariogen/base/random.h"
#include "mariogen/grammar/match.h"
#include "mariogen/reach/route_search.h"

enum {
    MAX_WALKS = 4000,    /* searches for a section, each with its own budget */
    WALKS_A_PAIR = 16,   /* at most, which keeps a small model quick */
    PAIR_TRIES = 200000, /* to find which sections the grammar can use */
    MAX_MARGIN = 4,      /* columns of pit at the edge of a playable section */
};

typedef struct {
    const mg_l_node *node;
    mg_shape_source pair;
} start;

typedef MG_LIST(start) starts;

/* The name comes from the tiles, so that a section keeps it under any options. */
static mg_structure structure_of(const mg_level *tiles, const mg_section *frame)
{
    size_t size = (size_t)tiles->width * MG_SCREEN_ROWS;
    size_t first = 0;
    while (first + 1 < size && tiles->tiles[first] == MG_AIR)
        first++;
    /* With no sky of its own, it can shift up to meet its neighbour. */
    int32_t top = mg_min((int32_t)first / tiles->width, MG_SCREEN_ROWS - 2);
    top = frame->ceiling == MG_NO_CEILING ? mg_max(0, top - 1) : mg_min(top, frame->ceiling);
    mg_structure structure = {
        .name = mg_format("section-%012" PRIx64, mg_hash(tiles->tiles, size) >> 16),
        .tiles = mg_level_cut(tiles, (mg_rect){0, top, tiles->width, MG_SCREEN_ROWS}),
        .row = top,
        .ceiling = frame->ceiling,
        .weight = 1};
    MG_PUSH(&structure.origins, (mg_origin){mg_strdup(frame->level), {frame->column, top}, 0});
    mg_structure_infer_connectors(&structure);
    mg_structure_infer_tags(&structure);
    return structure;
}

static void add_starts(starts *all, const mg_l_node *node, const mg_cluster *cluster,
                       int32_t number)
{
    for (int32_t type = 0; type < MG_SHAPE_TYPES; type++)
        for (size_t i = 0; i < node->pairs[type].count; i++)
            if (cluster->s_nodes.items[node->pairs[type].items[i].shape->s_node].l_node == number)
                MG_PUSH(all, (start){node, node->pairs[type].items[i]});
}

/* The walks are spread evenly over the starting pairs. */
static void walk(mg_library *out, mg_seen_sections *seen, const starts *all,
                 mg_section_options options)
{
    size_t walks = all->count * WALKS_A_PAIR < MAX_WALKS ? all->count * WALKS_A_PAIR : MAX_WALKS;
    mg_level tiles = {0};
    for (size_t i = 0; i < walks; i++) {
        start from = all->items[i * all->count / walks];
        if (mg_grow_section(&tiles, from.node, from.pair, options, mg_mix(0, i)) &&
            mg_add_if_new(seen, &tiles))
            MG_PUSH(out, structure_of(&tiles, from.pair.section));
    }
    mg_level_free(&tiles);
}

static void grow_all(mg_library *out, const mg_shapes *shapes, mg_section_options options)
{
    size_t room = shapes->clusters.count * MG_MAX_L_NODES;
    mg_l_node *nodes = MG_NEW(mg_l_node, room);
    size_t count = 0;
    starts all = {0};
    mg_seen_sections seen = {0};
    for (size_t i = 0; i < shapes->clusters.count; i++) {
        const mg_cluster *cluster = &shapes->clusters.items[i];
        for (size_t j = 0; j < cluster->sections.count; j++)
            mg_add_seen_section(&seen, &cluster->sections.items[j].tiles);
        for (int32_t number = 0; number < mg_count_l_nodes(cluster); number++, count++) {
            nodes[count] = mg_l_node_of(cluster, number);
            add_starts(&all, &nodes[count], cluster, number);
        }
    }
    walk(out, &seen, &all, options);
    for (size_t i = 0; i < count; i++)
        mg_l_node_free(&nodes[i]);
    free(nodes);
    free(all.items);
    free(seen.items);
}

/* The paper's test: a place near each edge, and a way from one to the other. */
static bool is_playable(const mg_structure *section, mg_route_search *route_search)
{
    int32_t width = section->tiles.width;
    mg_level screen = mg_level_cut(
        &section->tiles, (mg_rect){0, -section->row, width, MG_SCREEN_ROWS - section->row});
    mg_terrain terrain = {0};
    mg_terrain_of_tiles(&terrain, &screen);
    mg_search_area whole = {&terrain, 0, width, section->ceiling + 1};
    mg_cells entries = {0};
    mg_find_entries(whole, &entries);
    mg_rect far_side = {mg_max(0, width - 1 - MAX_MARGIN), 0, width, MG_SCREEN_ROWS};
    bool playable = entries.count > 0 && entries.items[0].column <= MAX_MARGIN &&
                    mg_route_into(route_search, whole, entries.items, entries.count, far_side);
    free(entries.items);
    mg_terrain_free(&terrain);
    mg_level_free(&screen);
    return playable;
}

/* A start and a finish for each ceiling, as likely as the sections under it are many. */
static void add_ends(mg_library *library)
{
    size_t sections = library->count;
    for (int32_t ceiling = MG_NO_CEILING; ceiling < MG_SCREEN_ROWS; ceiling++) {
        int32_t count = 0;
        char roof = 'S';
        for (size_t i = 0; i < sections; i++) {
            const mg_structure *section = &library->items[i];
            char symbol = mg_level_at(&section->tiles, 0, ceiling - section->row);
            if (section->ceiling == ceiling && count++ == 0 && (symbol == 'X' || symbol == '#'))
                roof = symbol;
        }
        for (mg_role role = MG_ROLE_START; count > 0 && role <= MG_ROLE_FINISH; role++) {
            mg_structure end = mg_plain_structure(role, ceiling, roof);
            const char *name = role == MG_ROLE_START ? "start" : "finish";
            end.name = ceiling == MG_NO_CEILING ? mg_strdup(name)
                                                : mg_format("%s-under-%d", name, ceiling);
            end.weight = count;
            MG_PUSH(library, end);
        }
    }
}

static void truncate_library(mg_library *library, size_t count)
{
    while (library->count > count)
        mg_structure_free(&library->items[--library->count]);
}

/* For each section, whether some level can hold it. The caller frees the array. */
static bool *find_usable(mg_library *library)
{
    size_t sections = library->count;
    bool *usable = MG_NEW(bool, sections);
    add_ends(library);
    mg_grammar *grammar = mg_grammar_new(library, MG_METHOD_FAIR);
    char **reasons = mg_find_unusable(grammar, PAIR_TRIES);
    for (size_t i = 0; i < library->count; i++) {
        if (i < sections)
            usable[i] = !reasons[i];
        free(reasons[i]);
    }
    free(reasons);
    mg_grammar_free(grammar);
    truncate_library(library, sections);
    return usable;
}

static void judge(mg_library *library, mg_section_tally *tally, bool raw)
{
    bool *usable = find_usable(library);
    mg_route_search route_search = {0};
    size_t kept = 0;
    for (size_t i = 0; i < library->count; i++) {
        bool playable = is_playable(&library->items[i], &route_search);
        bool sound = playable && usable[i];
        tally->playable += playable;
        tally->sound += sound;
        if (sound || raw)
            library->items[kept++] = library->items[i];
        else
            mg_structure_free(&library->items[i]);
    }
    library->count = kept;
    mg_route_search_free(&route_search);
    free(usable);
}

mg_status mg_shapes_sections(mg_library *out, mg_section_tally *tally, const mg_shapes *shapes,
                             mg_section_options options, const mg_diag *diag)
{
    *out = (mg_library){0};
    grow_all(out, shapes, options);
    *tally = (mg_section_tally){.distinct = (int32_t)out->count};
    if (out->count == 0)
        return mg_unmet(diag, MG_NOWHERE,
                        "the model makes no section unlike those it learnt; lower --coherence, "
                        "raise --style, or train it on more levels");
    tally->style_distance = mg_style_distance(shapes, out->items, out->count);
    judge(out, tally, options.raw);
    if (out->count == 0)
        return mg_unmet(diag, MG_NOWHERE,
                        "no level can hold any of the model's %d new section%s; change "
                        "--coherence, or train it on more levels",
                        tally->distinct, mg_plural(tally->distinct));
    add_ends(out);
    mg_library_sort(out);
    return options.compose ? mg_compose_sections(out, shapes, diag) : MG_OK;
}

void mg_put_section_tally(mg_buffer *out, const mg_section_tally *tally)
{
    int32_t all = mg_max(tally->distinct, 1);
    mg_buffer_printf(out,
                     "of %d new section%s, %d (%d%%) %s playable and %d (%d%%) sound, at a median "
                     "style distance of %.2f tiles",
                     tally->distinct, mg_plural(tally->distinct), tally->playable,
                     (100 * tally->playable + all / 2) / all, tally->playable == 1 ? "is" : "are",
                     tally->sound, (100 * tally->sound + all / 2) / all, tally->style_distance);
}
