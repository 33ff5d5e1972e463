/* JSON, Python and the maps of editors. */
#include "expect.h"

TEST(python_s_lists_and_printed_arrays_are_read)
{
    static const char *const texts[] = {
        "['-E-', 'XXX']",
        "('-E-', 'XXX')",
        "'-E-\\nXXX\\n'",
        "import os\nlevel: list[str] = [  # don't edit\n  '-E-',\n  \"XXX\",\n]\nprint(level)\n",
        "['-E-\\n', b'XXX\\n']",
        "[['-', 'E', '-'], ['X', 'X', 'X']]",
        "[['-' 'E' '-']\n ['X' 'X' 'X']]",
        "['-', 'E', '-']\n['X', 'X', 'X']\n",
        "array(['-E-', 'XXX'], dtype='<U3')",
        "[[2 5\n  2]\n [0 0\n  0]]",
        "[2 5 2]\n[0 0 0]\n",
        "[[2. 5. 2.]\n [0. 0. 0.]]",
        "Out[3]: tensor([[[2., 5., 2.],\n  [0., 0., 0.]]], device='cuda:0')",
        "[array([[2, 5, 2],\n  [0, 0, 0]], dtype=uint8)]",
        "[[np.int64(2), np.int64(5), np.int64(2)], [0, 0, 0]]",
        "{'done': True, 'level': ['-E-',\n 'XXX']}",
        "Sure:\n```json\n[\"-E-\", \"XXX\"]\n```\nHave fun!\n",
    };
    for (size_t i = 0; i < MG_COUNT_OF(texts); i++)
        expect_numbers(texts[i], MG_OK, "a:-E-\nXXX\n", "");
    expect_numbers("[[[2 5]\n  [0 0]]\n\n [[2 2]\n  [0 0]]]", MG_OK, "a#0:-E\nXX\na#1:--\nXX\n",
                   "");
    expect_numbers("[[2 2 ... 2]\n [0 0 ... 0]]", MG_ERROR, "", "a:1:7: part of this array");
    expect_numbers("[[2 2 2]\n [0 77 0]]", MG_ERROR, "", "a:2:5: 77 stands for no tile");
    expect_numbers("[[[1,0,0,0],[0,0,1,0],[1,0,0,0],[0,1,0,0]]]", MG_ERROR, "", "either one-hot");
}

TEST(a_level_may_be_under_any_key)
{
    static const char *const texts[] = {
        "{\"tags\": [\"easy\", \"short\"], \"sample\": [\"-E-\", \"XXX\"]}",
        "{\"prompt\": \"a pit\\nand a pipe\", \"text\": \"-E-\\nXXX\\n\"}",
        "{\"reply\": \"Here it is:\\n```\\n-E-\\nXXX\\n```\"}",
        "{\"out\": {\"grid\": [[\"-\", \"E\", \"-\"], [\"X\", \"X\", \"X\"]]}}",
        "{\"chat\": [{\"text\": \"Make one\"}, {\"text\": \"-E-\\nXXX\"}]}",
        "{\"ids\": [[2, 5, 2], [0, 0, 0]], \"path\": [[0, 0], [1, 0]]}",
    };
    for (size_t i = 0; i < MG_COUNT_OF(texts); i++)
        expect_numbers(texts[i], MG_OK, "a#0:-E-\nXXX\n", "");
    expect("{\"levels\": [[\"--\", \"XX\"], {\"rows\": [\"-o\", \"XX\"]}]}", MG_OK,
           "a#0:--\nXX\na#1:-o\nXX\n", "");
    expect("{\"old\": [\"--\", \"XX\"], \"new\": [\"-o\", \"XX\"]}", MG_ERROR, "",
           "either \"old\" or \"new\" may be the level");
    expect("{\"level\": \"--\\nXX\\n\\n--\\nXX\"}", MG_ERROR, "", "holds several levels");
}

/* The map is 2 by 2, with 1 for ground and 2 for a goomba. */
static void expect_map(const char *members, mg_status status, const char *expected,
                       const char *said)
{
    char *map = mg_format("{\"width\": 2, \"height\": 2, \"tilewidth\": 16, \"tileheight\": 16, "
                          "\"tilesets\": [{\"firstgid\": 1, \"tiles\": [{\"id\": 0, \"type\": "
                          "\"ground\"}, {\"id\": 1, \"class\": \"g\"}]}], %s}",
                          members);
    expect_numbers(map, status, expected, said);
    free(map);
}

TEST(tiled_s_layers_are_laid_over_each_other)
{
    static const char *const layers[] = {
        "\"layers\": [{\"data\": [0, 2147483650, 1, 1]}]",
        "\"layers\": [{\"data\": [0, 1, 1, 1]}, {\"type\": \"group\", \"layers\": [{\"data\": [0, "
        "2, 0, 0]}]}]",
        "\"layers\": [{\"data\": \"AAAAAAIAAAABAAAAAQAAAA==\"}]",
        "\"layers\": [{\"compression\": \"zlib\", \"data\": \"eJxjYGBgYAJiRigGAAA0AAU=\"}]",
        "\"layers\": [{\"data\": [0, 0, 1, 1]}, {\"type\": \"objectgroup\", \"objects\": "
        "[{\"gid\": 2, \"x\": 16, \"y\": 16, \"width\": 16, \"height\": 16}]}]",
    };
    for (size_t i = 0; i < MG_COUNT_OF(layers); i++)
        expect_map(layers[i], MG_OK, "a:-g\nXX\n", "");
    expect_map("\"layers\": [{\"data\": [0, 0, 1, 1]}, {\"name\": \"b\", \"visible\": false}]",
               MG_OK, "a:--\nXX\n", "the layer \"b\" is hidden");
    expect_map(
        "\"layers\": [{\"data\": [0, 0, 1, 1]}, {\"type\": \"objectgroup\", \"objects\": [{}]}]",
        MG_OK, "a:--\nXX\n", "has 1 object that cannot be read");
}

TEST(what_cannot_be_read_of_an_editor_s_is_refused_with_the_fix)
{
    static const char *const maps[][2] = {
        {"\"layers\": [{\"data\": [0, 3, 1, 1]}]", "tile 3, at column 1 of row 0, stands for none"},
        {"\"layers\": [{\"data\": [0, 1, 1]}]", "does not have the map's 2 by 2 tiles"},
        {"\"layers\": [{\"compression\": \"zstd\", \"data\": \"AA\"}]", "compressed with zstd"},
        {"\"layers\": [{\"compression\": \"zlib\", \"data\": \"AAAA\"}]", "damaged"},
        {"\"infinite\": true, \"layers\": []", "turn off Infinite"},
        {"\"orientation\": \"isometric\", \"layers\": []", "is isometric"},
        {"\"layers\": []", "shows no layer of tiles"},
    };
    for (size_t i = 0; i < MG_COUNT_OF(maps); i++)
        expect_map(maps[i][0], MG_ERROR, "", maps[i][1]);
    expect("<?xml version=\"1.0\"?>\n<map>\n", MG_ERROR, "", "if it is a Tiled map");
    expect("{\"jsonVersion\": \"1.5.3\"}", MG_ERROR, "", "the editor LDtk");
    expect("{\"ogmoVersion\": \"3.4\", \"layers\": []}", MG_ERROR, "", "Ogmo Editor");
    expect("[gd_scene format=3]\n", MG_ERROR, "", "a Godot scene");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(python_s_lists_and_printed_arrays_are_read),
        cmocka_unit_test(a_level_may_be_under_any_key),
        cmocka_unit_test(tiled_s_layers_are_laid_over_each_other),
        cmocka_unit_test(what_cannot_be_read_of_an_editor_s_is_refused_with_the_fix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
