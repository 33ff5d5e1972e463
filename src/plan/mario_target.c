/* A Mario level under a plan: the grammar's own line of pieces. */
#include "mariogen/base/random.h"
#include "mariogen/grammar/assemble_step.h"
#include "mariogen/metrics/patterns.h"
#include "target.h"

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
    MG_LIST(promise) promises;
    mg_occurrences found;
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

/* Neighbours can turn one pattern into another, as two gaps make a series. */
static bool keeps_promises(mario *m, const mg_level *level)
{
    if (m->promises.count > 0)
        mg_find_patterns(&m->found, level);
    for (size_t i = 0; i < m->promises.count; i++) {
        promise own = m->promises.items[i];
        bool kept = false;
        for (size_t j = 0; j < m->found.count && !kept; j++) {
            mg_occurrence seen = m->found.items[j];
            kept = (own.patterns >> seen.pattern & 1) &&
                   mg_rects_overlap(own.area, (mg_rect){seen.left, 0, seen.right, 1});
        }
        if (!kept)
            return false;
    }
    return true;
}

static const char *finish(mg_plan_target *target, mg_assembly *out, uint64_t key)
{
    mario *m = (mario *)target;
    if (!mg_assembler_is_finished(m->line) &&
        !draw_end(m, MG_ROLE_FINISH, mg_assembler_last_ban(m->line), key))
        return "no finish joins its last piece";
    if (!mg_assembler_has_fair_route(m->line))
        return "its pieces together leave no fair route, or make a trap";
    mg_assembler_paint(m->line, out);
    return keeps_promises(m, &out->level)
               ? NULL
               : "a pattern that it asks for is lost among its neighbours";
}

static void close_line(mg_plan_target *target)
{
    mario *m = (mario *)target;
    mg_assembler_free(m->line);
    free(m->promises.items);
    free(m->found.items);
    free(m);
}

mg_plan_target *mg_open_mario_target(const mg_plan *plan)
{
    mario *m = MG_NEW(mario, 1);
    m->target = (mg_plan_target){begin, add, mark, rewind_to, columns, show, finish, close_line};
    m->plan = plan;
    m->line = mg_assembler_new_stepwise(plan->bound.grammar, plan->bound.air_overlap);
    return &m->target;
}
