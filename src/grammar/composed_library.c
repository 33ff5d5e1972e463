#include "mariogen/grammar/composed_library.h"

#include "mariogen/base/hash_map.h"
#include "mariogen/base/random.h"

bool mg_library_is_composed(const mg_library *library)
{
    for (size_t i = 0; i < library->count; i++)
        if (library->items[i].compose)
            return true;
    return false;
}

const char *mg_theme_name(int32_t ceiling, bool is_mostly_pits)
{
    if (ceiling != MG_NO_CEILING)
        return "underground";
    return is_mostly_pits ? "treetops" : "overworld";
}

/* A library that was cut without --compose has no themes, so each example's is found again from its
 * pieces. A piece that `extract --compose` wrote has lost its theme only by an edit. */
static void infer_themes(mg_library *library)
{
    mg_hash_map columns[2] = {{0}}; /* by example: with a floor, and without */
    for (size_t i = 0; i < library->count; i++) {
        const mg_structure *structure = &library->items[i];
        bool stands = structure->row + structure->tiles.height == MG_SCREEN_ROWS;
        for (int32_t column = 0;
             stands && structure->origins.count > 0 && column < structure->tiles.width; column++)
            (void)mg_hash_map_add(&columns[mg_level_floor_depth(&structure->tiles, column) == 0],
                                  mg_hash_text(structure->origins.items[0].level), 1);
    }
    for (size_t i = 0; i < library->count; i++) {
        mg_structure *structure = &library->items[i];
        bool is_cut = structure->origins.count > 0;
        if (structure->theme || structure->compose ||
            (!is_cut && structure->ceiling == MG_NO_CEILING))
            continue;
        uint64_t example = is_cut ? mg_hash_text(structure->origins.items[0].level) : 0;
        structure->theme =
            mg_strdup(mg_theme_name(structure->ceiling, mg_hash_map_get(&columns[1], example) >
                                                            mg_hash_map_get(&columns[0], example)));
    }
    mg_hash_map_free(&columns[0]);
    mg_hash_map_free(&columns[1]);
}

void mg_library_compose(mg_library *library)
{
    for (size_t i = 0; i < library->count; i++)
        if (mg_structure_is_mario(&library->items[i]) && library->items[i].tiles.tiles)
            mg_structure_infer_all_tags(&library->items[i]);
    infer_themes(library);
}

mg_status mg_check_theme(const mg_library *library, const char *theme, const mg_diag *diag)
{
    mg_hash_map seen = {0};
    mg_buffer names = {0};
    for (size_t i = 0; i < library->count; i++) {
        const char *own = library->items[i].theme;
        if (own && library->items[i].weight > 0 &&
            mg_hash_map_add(&seen, mg_hash_text(own), 1) == 1)
            mg_buffer_printf(&names, "%s%s", seen.count > 1 ? ", " : "", own);
    }
    mg_status status = MG_OK;
    if (mg_hash_map_get(&seen, mg_hash_text(theme)) == 0)
        status = mg_fail(diag, MG_NOWHERE, "no structure in use has the theme '%s'; %s%s", theme,
                         seen.count > 0 ? "this library has " : "give some a \"theme\"",
                         mg_buffer_text(&names));
    mg_buffer_free(&names);
    mg_hash_map_free(&seen);
    return status;
}
