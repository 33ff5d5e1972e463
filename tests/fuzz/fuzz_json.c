/* What our scanner accepts cJSON accepts too, with a place for every value; and any string that
 * we write can be read. */
#include "fuzz.h"

#include <string.h>

#include "base/json_scan.h"
#include "mariogen/base/json.h"
#include "mariogen/base/json_peek.h"

static void check_places(const mg_json *json, const cJSON *value)
{
    mg_location place = mg_json_location(json, value);
    CHECK(place.line > 0 && place.column > 0);
    for (const cJSON *child = value->child; child; child = child->next)
        check_places(json, child);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const mg_location start = {"a", 1, 1};
    char *text = text_of(data, size);
    mg_json_outline outline = {0};
    if (mg_json_scan(&outline, text, SIZE_MAX, start, NULL) == MG_OK) {
        cJSON *tree = cJSON_Parse(outline.strict.data);
        CHECK(tree);
        cJSON_Delete(tree);
    }
    mg_json_outline_free(&outline);

    int64_t errors = 0;
    mg_diag diag = count_errors(&errors);
    mg_json *json = NULL;
    mg_status status = mg_json_parse(&json, text, start, &diag);
    check_status(status, errors);
    if (json)
        check_places(json, mg_json_root(json));
    mg_json_free(json);

    size_t length = 0;
    const char *member = mg_json_peek(text, "name", &length);
    CHECK(!member || length <= strlen(member));

    mg_buffer quoted = {0};
    mg_json_put_string(&quoted, text);
    CHECK(mg_json_parse(&json, quoted.data, start, NULL) == MG_OK);
    mg_json_free(json);
    mg_buffer_free(&quoted);
    free(text);
    return 0;
}
