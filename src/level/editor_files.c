#include "editor_files.h"

#define AS_TABLE "write its tiles' numbers as CSV, and map them with --legend FILE"

static const struct {
    const char *endings[3];
    const char *starts[2];
    const char *keys[2]; /* at the top of its JSON */
    const char *advice;
} editors[] = {
    {{".tmx"},
     {"<map "},
     {NULL},
     "this is a Tiled map in XML; in Tiled, use File > Export As to write a JSON map (.tmj)"},
    {{".tsx", ".tsj", ".tiled-project"},
     {"<tileset "},
     {"tilecount"},
     "this is a Tiled tileset or project, which holds no level; give a JSON map (.tmj)"},
    {{".ldtk", ".ldtkl"},
     {NULL},
     {"jsonVersion", "layerInstances"},
     "this is from the editor LDtk; turn on 'Super simple export' in its project settings, and "
     "give the CSV of an IntGrid layer with --legend FILE"},
    {{".ogmo", ".oel", ".oep"}, {NULL}, {"ogmoVersion"}, "this is from Ogmo Editor; " AS_TABLE},
    {{".tscn", ".escn"}, {"[gd_scene "}, {NULL}, "this is a Godot scene; " AS_TABLE},
    {{".unity", ".prefab"}, {NULL}, {NULL}, "this is a Unity scene; " AS_TABLE},
    {{".yy", ".gmx"}, {NULL}, {NULL}, "this is a GameMaker room; " AS_TABLE},
    {{".lvlx"}, {NULL}, {NULL}, "this is a level of Super Mario Bros. X; " AS_TABLE},
    {{".mwl"}, {NULL}, {NULL}, "this is a level from Lunar Magic; " AS_TABLE},
    {{".stl"}, {"(supertux-level"}, {NULL}, "this is a SuperTux level; " AS_TABLE},
    {{".xlsx", ".xls", ".ods"}, {NULL}, {NULL}, "this is a spreadsheet; save the sheet as CSV"},
    {{".pkl", ".pickle", ".pt"},
     {"\x80\x04\x95", "\x80\x05\x95"},
     {NULL},
     "this is a Python pickle, which is never read since it can run code; save the levels with "
     "np.save"},
    {{NULL},
     {"<?xml "},
     {NULL},
     "this is XML; if it is a Tiled map, use File > Export As to write a JSON map (.tmj)"},
};

const char *mg_editor_advice_by_name(const char *path)
{
    if (mg_ends_with(path, ".txt"))
        return NULL; /* as most names do */
    for (size_t i = 0; i < MG_COUNT_OF(editors); i++)
        for (size_t j = 0; j < MG_COUNT_OF(editors[i].endings) && editors[i].endings[j]; j++)
            if (mg_ends_with(path, editors[i].endings[j]))
                return editors[i].advice;
    return NULL;
}

const char *mg_editor_advice_by_start(mg_line_reader *unread)
{
    for (size_t i = 0; i < MG_COUNT_OF(editors); i++)
        for (size_t j = 0; j < MG_COUNT_OF(editors[i].starts) && editors[i].starts[j]; j++)
            if (mg_line_reader_starts_with(unread, editors[i].starts[j]))
                return editors[i].advice;
    return NULL;
}

const char *mg_editor_advice_by_keys(const cJSON *root)
{
    for (size_t i = 0; i < MG_COUNT_OF(editors); i++)
        for (size_t j = 0; j < MG_COUNT_OF(editors[i].keys) && editors[i].keys[j]; j++)
            if (mg_json_member(root, editors[i].keys[j]))
                return editors[i].advice;
    return NULL;
}
