#include "mariogen/generate/field.h"

#include <math.h>

enum {
    APPROACH = 6 /* columns of ground on either side of a structure that is measured */
};

mg_status mg_check_field(mg_field field, const char *option, const char *typed,
                         const mg_library *library, const mg_game *game, const mg_diag *diag)
{
    if (field.metric) {
        if (mg_check_metric(field.metric, game, diag) != MG_OK)
            return MG_ERROR;
        if (field.metric->needs & MG_NEEDS_REFERENCE)
            return mg_fail(diag, MG_NOWHERE,
                           "%s '%s': %s compares two levels; check it afterwards with "
                           "'mariogen analyze --reference'",
                           option, typed, field.metric->name);
        if (field.metric->needs & MG_NEEDS_RECORD)
            return mg_fail(diag, MG_NOWHERE,
                           "%s '%s': %s only tells one level from another; choose levels with "
                           "--seed, --first and --count",
                           option, typed, field.metric->name);
        return MG_OK;
    }
    if (library->count == 0)
        return mg_fail(diag, MG_NOWHERE,
                       "%s '%s': these levels are not made of structures; ask for a metric, "
                       "such as gaps",
                       option, typed);
    bool is_tag = strncmp(field.selector, MG_TAG_PREFIX, strlen(MG_TAG_PREFIX)) == 0;
    mg_buffer advice = {0};
    mg_status status = MG_OK;
    /* A tag that nothing has may be no slip: `tag:cannon=0` suits any library. */
    if (!mg_library_has(library, field.selector, &advice) && !is_tag)
        status = mg_fail(diag, MG_NOWHERE, "%s '%s': %s", option, typed, advice.data);
    else if (advice.length > 0)
        mg_warn(diag, MG_NOWHERE, "%s '%s': %s", option, typed, advice.data);
    mg_buffer_free(&advice);
    return status;
}

double mg_field_value(mg_field field, const mg_assembly *assembly, const mg_metric_values *values)
{
    if (field.metric)
        return mg_metric_number(field.metric, values);
    double uses = 0;
    for (size_t i = 0; i < assembly->pieces.count; i++)
        uses += mg_structure_is(assembly->pieces.items[i].structure, field.selector);
    return uses;
}

double mg_field_effect(mg_field field, const mg_structure *structure, const mg_metric_values *with,
                       const mg_metric_values *without)
{
    if (field.selector)
        return mg_structure_is(structure, field.selector);
    /* Ground would make these two grow as well. */
    if (strcmp(field.metric->name, "width") == 0 || strcmp(field.metric->name, "seconds") == 0)
        return structure->tiles.width;
    double effect = mg_metric_number(field.metric, with) - mg_metric_number(field.metric, without);
    return isnan(effect) ? 0 : effect;
}

void mg_put_on_flat_ground(mg_level *level, const mg_structure *structure, int32_t width)
{
    mg_level_reset(level, width, MG_SCREEN_ROWS);
    memset(mg_level_row(level, MG_SCREEN_ROWS - 2), MG_GROUND, 2 * (size_t)width);
    if (structure && mg_structure_is_mario(structure)) {
        const mg_level *tiles = &structure->tiles;
        int32_t left = (width - tiles->width) / 2;
        for (int32_t i = 0; i < tiles->width * tiles->height; i++) {
            char symbol = tiles->tiles[i];
            mg_level_set(level, left + i % tiles->width, structure->row + i / tiles->width,
                         (char)(symbol == MG_START || symbol == MG_FINISH ? MG_AIR : symbol));
        }
    }
    mg_level_set(level, 1, MG_SCREEN_ROWS - 3, MG_START);
    mg_level_set(level, width - 2, MG_SCREEN_ROWS - 3, MG_FINISH);
}

int32_t mg_width_with_approach(const mg_structure *structure)
{
    return structure->tiles.width + 2 * APPROACH;
}
