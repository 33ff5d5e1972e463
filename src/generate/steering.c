#include "mariogen/generate/steering.h"

#include <math.h>

enum {
    MAX_PULL = 24, /* doublings of a structure's weight */
};

typedef struct {
    mg_field field;
    double *effects; /* by structure: what it adds to the field, the typical one adding 1 */
} target;

struct mg_steering {
    const mg_library *library;
    mg_requirements requirements;
    target *items;
    unsigned needs;
};

struct mg_pull {
    double pull; /* doublings of weight for each unit of effect */
    double step;
    int32_t last_way;
};

static mg_status bind(mg_steering *steering, size_t index, const mg_game *game, const mg_diag *diag)
{
    mg_requirement *requirement = &steering->requirements.items[index];
    mg_field *field = &steering->items[index].field;
    field->selector = mg_selector_of_field(requirement->field);
    if (!field->selector) {
        if (mg_requirement_bind(requirement, diag) != MG_OK)
            return MG_ERROR;
        field->metric = requirement->metric;
        steering->needs |= field->metric->needs;
    } else if (steering->library->count > 0 && isnan(requirement->low)) {
        return mg_fail(diag, MG_NOWHERE, "--require '%s': compare a count of uses with a number",
                       requirement->typed);
    }
    return mg_check_field(*field, "--require", requirement->typed, steering->library, game, diag);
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

static void measure_structures(mg_steering *steering)
{
    const mg_library *library = steering->library;
    mg_analyze_options analysis = {.needs = steering->needs & ~(unsigned)MG_NEEDS_SOLVER};
    mg_analyzer analyzer = {0};
    mg_metric_values values[2] = {{0}};
    mg_level level = {0};
    for (size_t i = 0; i < library->count; i++) {
        for (size_t shown = 0; shown < 2; shown++) {
            mg_put_on_flat_ground(&level, shown ? &library->items[i] : NULL,
                                  mg_width_with_approach(&library->items[i]));
            mg_analyze(&analyzer, &values[shown], "", &level, &analysis);
        }
        for (size_t j = 0; j < steering->requirements.count; j++)
            steering->items[j].effects[i] = mg_field_effect(
                steering->items[j].field, &library->items[i], &values[1], &values[0]);
    }
    for (size_t j = 0; j < steering->requirements.count; j++)
        normalise(steering->items[j].effects, library->count);
    mg_level_free(&level);
    mg_metric_values_free(&values[0]);
    mg_metric_values_free(&values[1]);
    mg_analyzer_free(&analyzer);
}

mg_status mg_steering_new(mg_steering **out, const mg_strings *expressions,
                          const mg_library *library, const mg_game *game, const mg_diag *diag)
{
    mg_steering *steering = MG_NEW(mg_steering, 1);
    steering->library = library;
    steering->items = MG_NEW(target, expressions->count);
    mg_status parsed = mg_requirements_parse(&steering->requirements, expressions, diag);
    mg_status status = parsed;
    for (size_t i = 0; i < expressions->count && parsed == MG_OK; i++) {
        steering->items[i].effects = MG_NEW(double, library->count);
        status = mg_worst(status, bind(steering, i, game, diag));
    }
    if (status == MG_OK)
        measure_structures(steering);
    else
        mg_steering_free(steering);
    *out = status == MG_OK ? steering : NULL;
    return status;
}

void mg_steering_free(mg_steering *steering)
{
    if (!steering)
        return;
    for (size_t i = 0; i < steering->requirements.count; i++)
        free(steering->items[i].effects);
    free(steering->items);
    mg_requirements_free(&steering->requirements);
    free(steering);
}

unsigned mg_steering_needs(const mg_steering *steering)
{
    return steering->needs;
}

const mg_requirements *mg_steering_requirements(const mg_steering *steering)
{
    return &steering->requirements;
}

mg_field mg_steering_field(const mg_steering *steering, size_t index)
{
    return steering->items[index].field;
}

/* Straight between the powers of 2, which is exact on every machine as exp2 is not. */
double mg_factor_of_doublings(double doublings)
{
    return ldexp(1 + doublings - floor(doublings), (int)floor(doublings));
}

static void set_weight_factors(mg_steering_state *state)
{
    const mg_steering *steering = state->steering;
    for (size_t i = 0; i < state->weight_factors.count; i++) {
        double doublings = 0;
        for (size_t j = 0; j < state->pulls.count; j++)
            doublings += state->pulls.items[j].pull * steering->items[j].effects[i];
        doublings = fmax(-4.0 * MAX_PULL, fmin(doublings, 4.0 * MAX_PULL));
        state->weight_factors.items[i] = mg_factor_of_doublings(doublings);
    }
}

void mg_steering_start(mg_steering_state *state, const mg_steering *steering)
{
    state->steering = steering;
    state->nearest = HUGE_VAL;
    MG_ZERO_FILL(&state->pulls, steering->requirements.count);
    MG_ZERO_FILL(&state->ways, steering->requirements.count);
    MG_ZERO_FILL(&state->weight_factors, steering->library->count);
    mg_buffer_clear(&state->missed);
    set_weight_factors(state);
}

void mg_steering_state_free(mg_steering_state *state)
{
    free(state->pulls.items);
    free(state->ways.items);
    free(state->weight_factors.items);
    mg_buffer_free(&state->missed);
    mg_buffer_free(&state->latest);
}

/* Steps grow while the misses are all one way, and shrink when they change sides, so that a level
 * is pulled no further from the library's own mix than it must be. */
static void adjust(struct mg_pull *pull_state, int32_t way)
{
    if (pull_state->last_way == 0)
        pull_state->step = 0.5;
    else
        pull_state->step = way == pull_state->last_way ? fmin(pull_state->step * 1.25, 3)
                                                       : fmax(pull_state->step / 2, 0.1);
    pull_state->last_way = way;
    pull_state->pull = fmax(-MAX_PULL, fmin(pull_state->pull + way * pull_state->step, MAX_PULL));
}

void mg_steering_adjust(mg_steering_state *state)
{
    for (size_t i = 0; i < state->pulls.count; i++)
        if (state->ways.items[i] != 0)
            adjust(&state->pulls.items[i], state->ways.items[i]);
    set_weight_factors(state);
}

/* Returns how far one requirement is missed, relative to its size; 0 if it holds. */
static double judge(mg_steering_state *state, size_t index, const mg_assembly *assembly,
                    const mg_metric_values *values)
{
    const mg_requirement *requirement = &state->steering->requirements.items[index];
    mg_field field = state->steering->items[index].field;
    const char *selector = field.selector;
    double value = mg_field_value(field, assembly, values);
    state->ways.items[index] = 0;
    mg_buffer_printf(&state->latest, "%s%s ", index > 0 ? ", " : "", requirement->field);
    if (selector)
        mg_buffer_put_integer(&state->latest, (int64_t)value);
    else
        mg_metric_put(&state->latest, requirement->metric, values);
    if (selector ? mg_requirement_admits(requirement, value)
                 : mg_requirement_holds(requirement, values))
        return 0;
    if (isnan(value))
        return 1;
    mg_relation relation = requirement->relation;
    bool wants_more = relation == MG_MORE || relation == MG_AT_LEAST ||
                      (relation <= MG_NOT_EQUAL && value <= requirement->low);
    double bound = wants_more ? requirement->low : requirement->high;
    state->ways.items[index] = wants_more ? 1 : -1;
    return (fabs(value - bound) + 1e-6) / (fabs(bound) + 1);
}

bool mg_steering_judge(mg_steering_state *state, const mg_assembly *assembly,
                       const mg_metric_values *values)
{
    double miss = 0;
    mg_buffer_clear(&state->latest);
    for (size_t i = 0; i < state->pulls.count; i++)
        miss += judge(state, i, assembly, values);
    state->miss = miss;
    if (miss == 0)
        return true;
    if (miss < state->nearest) {
        state->nearest = miss;
        mg_buffer_clear(&state->missed);
        mg_buffer_puts(&state->missed, mg_buffer_text(&state->latest));
    }
    return false;
}
