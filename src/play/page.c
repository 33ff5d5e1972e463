#include "mariogen/play/page.h"

#include <assert.h>

#include "mariogen/base/base64.h"

/* Where page/page.html takes its data. */
#define PLACEHOLDER "{ \"placeholder\": true }"

extern const mg_memory_file mg_page_files[];
extern const size_t mg_page_files_count;

static const mg_memory_file *find_file(const char *name)
{
    for (size_t i = 0; i < mg_page_files_count; i++)
        if (strcmp(mg_page_files[i].name, name) == 0)
            return &mg_page_files[i];
    return NULL;
}

bool mg_has_player(void)
{
    return find_file("player.wasm") != NULL;
}

/* Inside a script element only `<` means anything to HTML, and in JSON it is always in a string. */
static void put_json_in_html(mg_buffer *out, const char *json)
{
    while (*json) {
        size_t length = strcspn(json, "<");
        mg_buffer_add(out, json, length);
        json += length;
        if (*json == '<') {
            mg_buffer_puts(out, "\\u003c");
            json++;
        }
    }
}

void mg_put_page(mg_buffer *out, const mg_buffer *levels, const char *version)
{
    const mg_memory_file *player = find_file("player.wasm");
    const mg_memory_file *page = find_file("page.html");
    assert(player && page);
    const char *placeholder = strstr(page->bytes, PLACEHOLDER);
    assert(placeholder);

    mg_buffer_add(out, page->bytes, (size_t)(placeholder - page->bytes));
    mg_json_writer json = {.out = out};
    mg_json_open_object(&json, NULL, MG_JSON_COMPACT);
    mg_json_write_string(&json, "version", version);
    put_json_in_html(mg_json_begin_value(&json, "levels"), mg_buffer_text(levels));
    mg_buffer_putc(mg_json_begin_value(&json, "player"), '"');
    mg_put_base64(out, player->bytes, player->length);
    mg_buffer_putc(out, '"');
    mg_json_close(&json);
    mg_buffer_puts(out, placeholder + strlen(PLACEHOLDER));
}
