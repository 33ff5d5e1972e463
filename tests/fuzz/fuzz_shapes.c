/* A shape model that is accepted can be written and read again, and makes sections or says why not.
 */
#include "fuzz.h"

#include "mariogen/shapes/shapes.h"

static mg_shapes *read_model(const char *text, const mg_diag *diag)
{
    mg_json *json = NULL;
    if (mg_json_parse(&json, text, (mg_location){"model", 1, 1}, diag) != MG_OK)
        return NULL;
    mg_shapes *shapes = mg_shapes_from_json(json, mg_json_root(json));
    mg_json_free(json);
    return shapes;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    int64_t errors = 0;
    mg_diag diag = count_errors(&errors);
    char *text = text_of(data, size);
    mg_shapes *shapes = read_model(text, &diag);
    free(text);
    CHECK((shapes != NULL) == (errors == 0));
    if (!shapes)
        return 0;

    mg_buffer written = {0};
    mg_shapes_write_json(&(mg_json_writer){.out = &written}, NULL, shapes);
    mg_shapes *again = read_model(mg_buffer_text(&written), &diag);
    CHECK(again != NULL);
    mg_library library = {0};
    mg_section_tally tally;
    mg_section_options options = {.style = MG_DEFAULT_STYLE, .coherence = MG_DEFAULT_COHERENCE};
    mg_status status = mg_shapes_sections(&library, &tally, again, options, &diag);
    CHECK((status == MG_OK) == (errors == 0));
    for (size_t i = 0; i < library.count; i++)
        check_level(&library.items[i].tiles);
    mg_library_free(&library);
    mg_buffer_free(&written);
    mg_shapes_free(again);
    mg_shapes_free(shapes);
    return 0;
}
