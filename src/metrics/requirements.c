#include "mariogen/metrics/requirements.h"

#include <math.h>

void mg_requirements_free(mg_requirements *requirements)
{
    for (size_t i = 0; i < requirements->count; i++) {
        free(requirements->items[i].field);
        free(requirements->items[i].value);
    }
    free(requirements->items);
    *requirements = (mg_requirements){0};
}

mg_status mg_requirement_parse(mg_requirement *out, const char *typed, const mg_diag *diag)
{
    static const struct {
        const char *sign;
        mg_relation relation;
    } signs[] = {{"!=", MG_NOT_EQUAL}, {"<=", MG_AT_MOST}, {">=", MG_AT_LEAST}, {"==", MG_EQUAL},
                 {"=", MG_EQUAL},      {"<", MG_LESS},     {">", MG_MORE}};
    size_t length = strcspn(typed, "=!<>");
    size_t i = 0;
    while (i < MG_COUNT_OF(signs) &&
           strncmp(typed + length, signs[i].sign, strlen(signs[i].sign)) != 0)
        i++;
    if (i == MG_COUNT_OF(signs) || length == 0)
        return mg_fail(
            diag, MG_NOWHERE,
            "--require '%s' is no condition; write a field, one of = != < <= > >=, and a "
            "value, in quotes so that the shell leaves < and > alone",
            typed);
    const char *value = typed + length + strlen(signs[i].sign);
    const char *dots = strstr(value, "..");
    *out = (mg_requirement){.typed = typed,
                            .field = mg_trimmed(typed, length),
                            .relation = signs[i].relation,
                            .value = mg_trimmed(value, strlen(value))};
    out->low = mg_plain_number(value, dots ? (size_t)(dots - value) : strlen(value));
    out->high = dots ? mg_plain_number(dots + 2, strlen(dots + 2)) : out->low;
    if (isnan(out->high))
        out->low = out->high;
    if (dots && !isnan(out->low) && (out->relation > MG_NOT_EQUAL || out->low > out->high))
        return mg_fail(diag, MG_NOWHERE, "--require '%s': write a range as %s=LOW..HIGH", typed,
                       out->field);
    return MG_OK;
}

mg_status mg_requirements_parse(mg_requirements *out, const mg_strings *expressions,
                                const mg_diag *diag)
{
    mg_status status = MG_OK;
    for (size_t i = 0; i < expressions->count; i++) {
        mg_requirement requirement = {0};
        status = mg_worst(status, mg_requirement_parse(&requirement, expressions->items[i], diag));
        MG_PUSH(out, requirement);
    }
    return status;
}

static bool is_verdict(const char *word)
{
    for (const char *const *name = mg_verdict_names; *name; name++)
        if (strcmp(*name, word) == 0)
            return true;
    return false;
}

mg_status mg_requirement_bind(mg_requirement *requirement, const mg_diag *diag)
{
    const char *field = requirement->field;
    requirement->metric = mg_find_metric(field, "--require", diag);
    if (!requirement->metric)
        return MG_ERROR;
    if (requirement->metric->type != MG_METRIC_TEXT && isnan(requirement->low))
        return mg_fail(diag, MG_NOWHERE,
                       "--require '%s': %s is a number; compare it with one, or with LOW..HIGH",
                       requirement->typed, field);
    if (requirement->metric->type == MG_METRIC_TEXT && requirement->relation > MG_NOT_EQUAL)
        return mg_fail(diag, MG_NOWHERE,
                       "--require '%s': %s is text; compare it with = or !=", requirement->typed,
                       field);
    if (strcmp(field, "verdict") == 0 && !is_verdict(requirement->value) &&
        strcmp(requirement->value, MG_REACHABLE) != 0)
        return mg_fail(diag, MG_NOWHERE,
                       "--require '%s': a verdict is playable, unplayable or unknown, or outside "
                       "Mario reachable",
                       requirement->typed);
    return MG_OK;
}

bool mg_requirement_admits(const mg_requirement *requirement, double value)
{
    /* Records show ten digits, and a value must meet a bound that is copied from its record. */
    double slack = fabs(value) * 1e-9;
    bool below = value < requirement->low - slack;
    bool above = value > requirement->high + slack;
    const bool holds[] = {
        [MG_EQUAL] = !below && !above,
        [MG_NOT_EQUAL] = below || above,
        [MG_LESS] = below,
        [MG_AT_MOST] = !above,
        [MG_MORE] = above,
        [MG_AT_LEAST] = !below,
    };
    return !isnan(value) && holds[requirement->relation];
}

bool mg_requirement_holds(const mg_requirement *requirement, const mg_metric_values *values)
{
    if (requirement->metric->type != MG_METRIC_TEXT)
        return mg_requirement_admits(requirement, mg_metric_number(requirement->metric, values));
    const char *text = mg_metric_text(requirement->metric, values);
    return (strcmp(text ? text : "", requirement->value) == 0) ==
           (requirement->relation == MG_EQUAL);
}
