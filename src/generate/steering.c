#include "mariogen/generate/steering.h"

#include <math.h>

enum {
    APPROACH = 6,        /* columns of ground on either side of a structure that is measured */
    STRONGEST_PULL = 24, /* doublings of a structure's weight */
};

typedef struct {
    const char *selector; /* as mg_structure_is takes it, for a count of uses; or NULL */
    double *effects;      /* by structure: what it adds to the field, the typical one adding 1 */
} target;

struct mg_targets {
    const mg_library *library;
    mg_requirements requirements;
    target *items;
    unsigned needs;
};

struct mg_aim {
    double pull; /* doublings of weight for each unit of effect */
    double step;
    int32_t last_way;
};

static mg_status bind(mg_targets *targets, size_t index, const mg_rulebook *game,
                      const mg_diag *diag)
{
    mg_requirement *requirement = &targets->requirements.items[index];
    const char *field = requirement->field;
    const char *selector = targets->items[index].selector = mg_selector_of_field(field);
    bool named = selector != field;
    if (!selector) {
        if (mg_requirement_bind(requirement, diag) != MG_OK ||
            mg_check_metric(requirement->metric, game, diag) != MG_OK)
            return MG_ERROR;
        targets->needs |= requirement->metric->needs;
        if (requirement->metric->needs & MG_NEEDS_REFERENCE)
            return mg_fail(diag, MG_NOWHERE,
                           "--require '%s': %s compares two levels; check it afterwards with "
                           "'mariogen analyze --reference'",
                           requirement->typed, field);
        return MG_OK;
    }
    if (targets->library->count == 0)
        return mg_fail(diag, MG_NOWHERE,
                       "--require '%s': these levels are not made of structures; ask for a metric, "
                       "such as gaps",
                       requirement->typed);
    if (isnan(requirement->low))
        return mg_fail(diag, MG_NOWHERE, "--require '%s': compare a count of uses with a number",
                       requirement->typed);
    mg_buffer advice = {0};
    mg_status status = MG_OK;
    /* A tag that nothing has may be no slip: `tag:cannon=0` suits any library. */
    if (!mg_library_has(targets->library, selector, &advice) && named)
        status = mg_fail(diag, MG_NOWHERE, "--require '%s': %s", requirement->typed, advice.data);
    else if (advice.length > 0)
        mg_warn(diag, MG_NOWHERE, "--require '%s': %s", requirement->typed, advice.data);
    mg_buffer_free(&advice);
    return status;
}

/* The structure in a little level of flat ground; or, without `shown`, that ground alone. */
static void stage(mg_level *level, const mg_structure *structure, bool shown)
{
    const mg_level *tiles = &structure->tiles;
    mg_level_reset(level, tiles->width + 2 * APPROACH, MG_SCREEN_ROWS);
    memset(mg_level_row(level, MG_SCREEN_ROWS - 2), MG_GROUND, 2 * (size_t)level->width);
    for (int32_t i = 0; shown && i < tiles->width * tiles->height; i++) {
        char symbol = tiles->tiles[i];
        mg_level_set(level, APPROACH + i % tiles->width, structure->row + i / tiles->width,
                     (char)(symbol == MG_START || symbol == MG_FINISH ? MG_AIR : symbol));
    }
    mg_level_set(level, 1, MG_SCREEN_ROWS - 3, MG_START);
    mg_level_set(level, level->width - 2, MG_SCREEN_ROWS - 3, MG_FINISH);
}

static double effect_of(const mg_targets *targets, size_t index, const mg_structure *structure,
                        const mg_findings *with, const mg_findings *without)
{
    if (targets->items[index].selector)
        return mg_structure_is(structure, targets->items[index].selector);
    const mg_metric *metric = targets->requirements.items[index].metric;
    /* Ground would make these two grow as well. */
    if (strcmp(metric->name, "width") == 0 || strcmp(metric->name, "seconds") == 0)
        return structure->tiles.width;
    double effect = mg_metric_number(metric, with) - mg_metric_number(metric, without);
    return isnan(effect) ? 0 : effect;
}

static void normalise(double *effects, size_t count)
{
    double total = 0;
    double active = 0;
    for (size_t i = 0; i < count; i++) {
        total += fabs(effects[i]);
        active += effects[i] != 0;
    }
    for (size_t i = 0; i < count && total > 0; i++)
        effects[i] *= active / total;
}

static void measure_structures(mg_targets *targets)
{
    const mg_library *library = targets->library;
    mg_analysis analysis = {.needs = targets->needs & ~(unsigned)MG_NEEDS_SOLVER};
    mg_analyst analyst = {0};
    mg_findings findings[2] = {{0}};
    mg_level level = {0};
    for (size_t i = 0; i < library->count; i++) {
        for (size_t shown = 0; shown < 2; shown++) {
            stage(&level, &library->items[i], shown && !library->items[i].game[0]);
            mg_analyse(&analyst, &findings[shown], "", &level, &analysis);
        }
        for (size_t j = 0; j < targets->requirements.count; j++)
            targets->items[j].effects[i] =
                effect_of(targets, j, &library->items[i], &findings[1], &findings[0]);
    }
    for (size_t j = 0; j < targets->requirements.count; j++)
        normalise(targets->items[j].effects, library->count);
    mg_level_free(&level);
    mg_analyst_free(&analyst);
}

mg_status mg_targets_new(mg_targets **out, const mg_strings *expressions, const mg_library *library,
                         const mg_rulebook *game, const mg_diag *diag)
{
    mg_targets *targets = MG_NEW(mg_targets, 1);
    targets->library = library;
    targets->items = MG_NEW(target, expressions->count);
    mg_status parsed = mg_requirements_parse(&targets->requirements, expressions, diag);
    mg_status status = parsed;
    for (size_t i = 0; i < expressions->count && parsed == MG_OK; i++) {
        targets->items[i].effects = MG_NEW(double, library->count);
        status = mg_worst(status, bind(targets, i, game, diag));
    }
    if (status == MG_OK)
        measure_structures(targets);
    else
        mg_targets_free(targets);
    *out = status == MG_OK ? targets : NULL;
    return status;
}

void mg_targets_free(mg_targets *targets)
{
    if (!targets)
        return;
    for (size_t i = 0; i < targets->requirements.count; i++)
        free(targets->items[i].effects);
    free(targets->items);
    mg_requirements_free(&targets->requirements);
    free(targets);
}

unsigned mg_targets_needs(const mg_targets *targets)
{
    return targets->needs;
}

static void set_favour(mg_pursuit *pursuit)
{
    const mg_targets *targets = pursuit->targets;
    for (size_t i = 0; i < pursuit->favour.count; i++) {
        double doublings = 0;
        for (size_t j = 0; j < pursuit->aims.count; j++)
            doublings += pursuit->aims.items[j].pull * targets->items[j].effects[i];
        doublings = fmax(-4.0 * STRONGEST_PULL, fmin(doublings, 4.0 * STRONGEST_PULL));
        /* Straight between the powers of 2, which is exact on every machine as exp2 is not. */
        pursuit->favour.items[i] = ldexp(1 + doublings - floor(doublings), (int)floor(doublings));
    }
}

void mg_pursuit_start(mg_pursuit *pursuit, const mg_targets *targets)
{
    pursuit->targets = targets;
    pursuit->nearest = HUGE_VAL;
    MG_ZERO_FILL(&pursuit->aims, targets->requirements.count);
    MG_ZERO_FILL(&pursuit->favour, targets->library->count);
    mg_buffer_clear(&pursuit->missed);
    set_favour(pursuit);
}

void mg_pursuit_free(mg_pursuit *pursuit)
{
    free(pursuit->aims.items);
    free(pursuit->favour.items);
    mg_buffer_free(&pursuit->missed);
    mg_buffer_free(&pursuit->latest);
}

/* Steps grow while the misses are all one way, and shrink when they change sides, so that a level
 * is pulled no further from the library's own mix than it must be. */
static void adjust(struct mg_aim *aim, int32_t way)
{
    if (aim->last_way == 0)
        aim->step = 0.5;
    else
        aim->step = way == aim->last_way ? fmin(aim->step * 1.25, 3) : fmax(aim->step / 2, 0.1);
    aim->last_way = way;
    aim->pull = fmax(-STRONGEST_PULL, fmin(aim->pull + way * aim->step, STRONGEST_PULL));
}

static double count_uses(const mg_assembly *assembly, const char *selector)
{
    double uses = 0;
    for (size_t i = 0; i < assembly->uses.count; i++)
        uses += mg_structure_is(assembly->uses.items[i].structure, selector);
    return uses;
}

/* Returns how far one requirement is missed, relative to its size; 0 if it holds. */
static double judge(mg_pursuit *pursuit, size_t index, const mg_assembly *assembly,
                    const mg_findings *findings)
{
    const mg_requirement *requirement = &pursuit->targets->requirements.items[index];
    const char *selector = pursuit->targets->items[index].selector;
    double value =
        selector ? count_uses(assembly, selector) : mg_metric_number(requirement->metric, findings);
    mg_buffer_printf(&pursuit->latest, "%s%s ", index > 0 ? ", " : "", requirement->field);
    if (selector)
        mg_buffer_put_integer(&pursuit->latest, (int64_t)value);
    else
        mg_metric_put(&pursuit->latest, requirement->metric, findings);
    if (selector ? mg_requirement_admits(requirement, value)
                 : mg_requirement_holds(requirement, findings))
        return 0;
    if (isnan(value))
        return 1;
    mg_comparison comparison = requirement->comparison;
    bool wants_more = comparison == MG_MORE || comparison == MG_AT_LEAST ||
                      (comparison <= MG_NOT_EQUAL && value <= requirement->low);
    double bound = wants_more ? requirement->low : requirement->high;
    adjust(&pursuit->aims.items[index], wants_more ? 1 : -1);
    return (fabs(value - bound) + 1e-6) / (fabs(bound) + 1);
}

bool mg_pursuit_judge(mg_pursuit *pursuit, const mg_assembly *assembly, const mg_findings *findings)
{
    double miss = 0;
    mg_buffer_clear(&pursuit->latest);
    for (size_t i = 0; i < pursuit->aims.count; i++)
        miss += judge(pursuit, i, assembly, findings);
    if (miss == 0)
        return true;
    if (miss < pursuit->nearest) {
        pursuit->nearest = miss;
        mg_buffer_clear(&pursuit->missed);
        mg_buffer_puts(&pursuit->missed, mg_buffer_text(&pursuit->latest));
    }
    set_favour(pursuit);
    return false;
}
