/* A Mario level under a plan: the grammar's own line of pieces. */
#include "mariogen/base/random.h"
#include "mariogen/grammar/assemble_step.h"
#include "mariogen/metrics/patterns.h"
#include "target.h"

enum {
    PATTERN_REACH = 32 /* columns, beyond which a piece seldom changes a pattern */
};

static const char lost_pattern[] = "a pattern that it asks for is lost among its neighbours";
static const char lost_route[] = "its pieces together leave no fair route, or make a trap";

/* Patterns that a piece was placed for, of which its columns must show one in the end. */
typedef struct {
    size_t length; /* of the line with it */
    mg_rect area;
    uint32_t patterns;
} promise;

typedef struct {
    mg_plan_target target;
    const mg_plan *plan;
    mg_assembler *line;
    int32_t width_before; /* the latest piece was added */
    MG_LIST(promise) promises;
    mg_occurrences found;
    mg_assembly painted;
} mario;

static void begin(mg_plan_target *target, mg_draw_options draw_options)
{
    mario *m = (mario *)target;
    mg_assembler_begin(m->line, draw_options);
    m->promises.count = 0;
}

static size_t mark(const mg_plan_target *target)
{
    return mg_assembler_length(((const mario *)target)->line);
}

static void rewind_to(mg_plan_target *target, size_t length)
{
    mario *m = (mario *)target;
    mg_assembler_rewind(m->line, length);
    while (m->promises.count > 0 && m->promises.items[m->promises.count - 1].length > length)
        m->promises.count--;
}

static uint32_t patterns_called(const char *tag)
{
    uint32_t patterns = 0;
    for (uint32_t i = 0; i < MG_PATTERNS; i++)
        patterns |= (uint32_t)(strcmp(tag, mg_pattern_infos[i].tag) == 0 ||
                               strcmp(tag, mg_pattern_infos[i].family) == 0)
                    << i;
    return patterns;
}

/* A tag that was written by hand promises nothing, since the detector may not agree. */
static void note_promise(mario *m, mg_level_piece use, uint32_t patterns)
{
    size_t index = (size_t)(use.structure - m->plan->bound.library->items);
    mg_rect area = {use.corner.column, 0, mg_level_piece_area(use).right, 1};
    if (patterns & m->plan->facts[index].patterns)
        MG_PUSH(&m->promises, (promise){mg_assembler_length(m->line), area, patterns});
}

static void note_promises(mario *m, const mg_choice *choice, mg_level_piece use)
{
    uint32_t any = 0;
    for (size_t i = 0; i < choice->tags.count; i++)
        any |= patterns_called(choice->tags.items[i].text);
    note_promise(m, use, any);
    for (size_t i = 0; i < choice->all.count; i++)
        note_promise(m, use, patterns_called(choice->all.items[i].text));
}

/* A level needs both ends, so one that is banned is better than none. */
static bool draw_end(mario *m, mg_role role, const bool *banned, uint64_t key)
{
    mg_level_piece end;
    return mg_assembler_add(m->line, &(mg_piece_filter){.role = role, .banned = banned}, key,
                            &end) ||
           mg_assembler_add(m->line, &(mg_piece_filter){.role = role}, key, &end);
}

/* A start or a finish is placed only by name; otherwise the grammar draws them. */
static bool add(mg_plan_target *target, const mg_plan_node *node, int32_t widest, uint64_t key,
                mg_level_piece *added)
{
    mario *m = (mario *)target;
    const mg_choice *choice = &node->choice;
    bool named = choice->names.count > 0;
    size_t length = mg_assembler_length(m->line);
    mg_piece_filter filter = {MG_ROLE_START, choice->allowed, choice->banned, widest, named};
    m->width_before = mg_assembler_width(m->line);
    if (named && mg_assembler_add(m->line, &filter, key, added))
        return true;
    if (length == 0)
        (void)draw_end(m, MG_ROLE_START, choice->banned, ~key);
    filter.role = MG_ROLE_BODY;
    bool laid = mg_assembler_add(m->line, &filter, key, added);
    filter.may_repeat = true;
    if (!laid && node->kind == MG_NODE_PLACE) {
        filter.role = named ? MG_ROLE_FINISH : MG_ROLE_BODY;
        laid = mg_assembler_add(m->line, &filter, key, added);
    }
    if (laid)
        note_promises(m, choice, *added);
    else
        mg_assembler_rewind(m->line, length);
    return laid;
}

static int32_t columns(const mg_plan_target *target)
{
    return mg_assembler_width(((const mario *)target)->line);
}

static void show(const mg_plan_target *target, mg_assembly *out)
{
    mg_assembler_paint(((const mario *)target)->line, out);
}

/* Neighbours can turn one pattern into another, as two gaps make a series. Checks the promises
 * from `first` on, in a part of the level that begins at column `left`. */
static bool keeps_promises(mario *m, size_t first, const mg_level *part, int32_t left)
{
    if (first < m->promises.count)
        mg_find_patterns(&m->found, part);
    const mg_occurrence *seen = m->found.items;
    size_t passed = 0; /* occurrences that end before the piece in hand */
    for (size_t i = first; i < m->promises.count; i++) {
        promise own = m->promises.items[i];
        if (i > first && own.area.left < m->promises.items[i - 1].area.left)
            passed = 0;
        while (passed < m->found.count && left + seen[passed].right <= own.area.left)
            passed++;
        bool kept = false;
        for (size_t j = passed; j < m->found.count && left + seen[j].left < own.area.right; j++)
            kept |= (own.patterns >> seen[j].pattern & 1) && left + seen[j].right > own.area.left;
        if (!kept)
            return false;
    }
    return true;
}

/* Checks the promises of the pieces that end after `column`. */
static bool keeps_promises_after(mario *m, int32_t column)
{
    size_t first = m->promises.count;
    while (first > 0 && m->promises.items[first - 1].area.right > column)
        first--;
    if (first == m->promises.count)
        return true;
    mg_assembler_paint(m->line, &m->painted);
    const mg_level *level = &m->painted.level;
    int32_t left = mg_max(0, m->promises.items[first].area.left - PATTERN_REACH);
    mg_level part = mg_level_cut(level, (mg_rect){left, 0, level->width, level->height});
    bool kept = keeps_promises(m, first, &part, left);
    mg_level_free(&part);
    return kept;
}

static bool add_finish(mario *m, uint64_t key)
{
    return mg_assembler_is_finished(m->line) ||
           draw_end(m, MG_ROLE_FINISH, mg_assembler_last_ban(m->line), key);
}

/* Only a finished level has a route. A piece that no finish joins is checked with a later one. */
static bool keeps_route(mario *m, uint64_t key)
{
    size_t length = mg_assembler_length(m->line);
    bool kept = !add_finish(m, key) || mg_assembler_has_fair_route(m->line);
    mg_assembler_rewind(m->line, length);
    return kept;
}

static const char *find_flaw(mg_plan_target *target, mg_piece_check check, uint64_t key)
{
    mario *m = (mario *)target;
    if (!keeps_promises_after(m, check == MG_CHECK_WHOLE ? 0 : m->width_before - PATTERN_REACH))
        return lost_pattern;
    return check == MG_CHECK_WHOLE && !keeps_route(m, key) ? lost_route : NULL;
}

static const char *paint_if_sound(mario *m, mg_assembly *out)
{
    if (!mg_assembler_has_fair_route(m->line))
        return lost_route;
    mg_assembler_paint(m->line, out);
    return keeps_promises(m, 0, &out->level, 0) ? NULL : lost_pattern;
}

static const char *finish(mg_plan_target *target, mg_assembly *out, uint64_t key)
{
    mario *m = (mario *)target;
    size_t length = mg_assembler_length(m->line);
    const char *flaw =
        add_finish(m, key) ? paint_if_sound(m, out) : "no finish joins its last piece";
    if (flaw)
        mg_assembler_rewind(m->line, length);
    return flaw;
}

static void close_line(mg_plan_target *target)
{
    mario *m = (mario *)target;
    mg_assembler_free(m->line);
    free(m->promises.items);
    free(m->found.items);
    mg_assembly_free(&m->painted);
    free(m);
}

mg_plan_target *mg_open_mario_target(const mg_plan *plan)
{
    mario *m = MG_NEW(mario, 1);
    m->target =
        (mg_plan_target){begin, add, find_flaw, mark, rewind_to, columns, show, finish, close_line};
    m->plan = plan;
    m->line = mg_assembler_new_stepwise(plan->bound.grammar, plan->bound.air_overlap);
    return &m->target;
}
