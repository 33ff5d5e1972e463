#include "mariogen/play/watched_page.h"

#include <inttypes.h>
#include <stdio.h>

#include "mariogen/base/paths.h"
#include "mariogen/base/random.h"
#include "mariogen/os/files.h"
#include "mariogen/os/output.h"

/* page/watch.js has the last two names as well. */
#define PAGE "play.html"
#define STATUS_SCRIPT ".play-status.js"
#define LEVELS_SCRIPT ".play-levels.js"

/* The script hands over the page's version, and one more member, in an event of its own name. */
static mg_status write_script(const mg_watched_page *page, const char *name, const char *key,
                              const mg_buffer *value, const mg_diag *diag)
{
    char *path = mg_path_join(page->folder, name);
    char *script =
        mg_format("dispatchEvent(new CustomEvent('%s', { detail: { version: '%s', %s: %s } }));\n",
                  name, page->version, key, value->data);
    mg_status status = mg_write_file(path, script, strlen(script), diag);
    free(script);
    free(path);
    return status;
}

void mg_watched_page_show_errors(const mg_watched_page *page, const mg_strings *errors,
                                 const mg_diag *diag)
{
    if (!page->is_written)
        return;
    mg_buffer list = {0};
    mg_json_write_strings(&(mg_json_writer){.out = &list}, NULL, errors, MG_JSON_ONE_LINE);
    (void)write_script(page, STATUS_SCRIPT, "errors", &list, diag);
    mg_buffer_free(&list);
}

/* Where files keep no attributes, the guard would make a backup of the page at every change. */
static void remove_if_unedited(const mg_watched_page *page, const char *path)
{
    mg_buffer found = {0};
    if (page->is_written && mg_read_bytes(&found, &mg_disk, path, SIZE_MAX / 2, NULL) == MG_OK &&
        mg_hash(found.data, found.length) == page->checksum)
        (void)mg_remove_file(path, NULL);
    mg_buffer_free(&found);
}

static mg_status write_page(mg_watched_page *page, const mg_buffer *levels, const mg_diag *diag)
{
    char *path = mg_path_join(page->folder, PAGE);
    mg_output guard = {.diag = diag};
    mg_buffer text = {0};
    mg_put_page(&text, levels, page->version);
    remove_if_unedited(page, path);
    mg_status status = mg_output_write(&guard, path, text.data, text.length);
    if (status == MG_OK && !page->is_written) {
        mg_note(diag, "to play %s as you edit, open %s in a browser",
                page->level_count > MG_MAX_WATCHED_LEVELS ? "the first thousand" : "them", path);
        page->is_written = true;
    }
    page->checksum = mg_hash(text.data, text.length);
    mg_buffer_free(&text);
    mg_output_close(&guard);
    free(path);
    return status;
}

void mg_watched_page_update(mg_watched_page *page, const mg_strings *records, int32_t threads,
                            const mg_diag *diag)
{
    mg_levels levels = {0};
    mg_buffer json = {0};
    mg_status status = mg_levels_of_records(&levels, records, diag);
    if (status == MG_OK)
        status = mg_put_page_levels(&json, &levels, &mg_disk, threads, diag);
    if (status == MG_OK) {
        (void)snprintf(page->version, sizeof page->version, "%016" PRIx64,
                       mg_hash(json.data, json.length));
        status = write_script(page, LEVELS_SCRIPT, "levels", &json, diag);
    }
    /* The status goes last, so that the levels of its version are there when a page asks. */
    if (status == MG_OK && write_page(page, &json, diag) == MG_OK)
        mg_watched_page_show_errors(page, &(mg_strings){0}, diag);
    mg_buffer_free(&json);
    mg_levels_free(&levels);
}
