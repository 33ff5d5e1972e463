/* What a page is told of each level. The type Level in page/level.js describes the JSON. */
#include "mariogen/level/corpus_layout.h"
#include "mariogen/level/reader.h"
#include "mariogen/metrics/metrics.h"
#include "mariogen/os/pipeline.h"
#include "mariogen/play/page.h"
#include "mariogen/sim/clock.h"
#include "mariogen/sim/recorded_run.h"

enum {
    MIN_REPEAT = 5, /* equal tiles that are shorter when written with a count */
};

typedef struct {
    const mg_levels *levels;
    const mg_recorded_run *runs; /* one for each level; empty if its record has no buttons */
    size_t folder_length;
    size_t next;
    mg_json_writer json;
} page_writer;

typedef struct {
    size_t index;
    mg_buffer text;
} level_job;

typedef struct {
    mg_analyzer analyzer;
    mg_metric_values values;
} level_worker;

/* A tile that repeats is written as in `-{57}`. */
static void write_rows(mg_json_writer *json, const mg_level *level)
{
    mg_buffer text = {0};
    mg_json_open_array(json, "rows", MG_JSON_COMPACT);
    for (int32_t row = 0; row < level->height; row++) {
        const char *tiles = mg_level_row(level, row);
        mg_buffer_clear(&text);
        for (int32_t first = 0, end = 0; first < level->width; first = end) {
            while (end < level->width && tiles[end] == tiles[first])
                end++;
            if (end - first < MIN_REPEAT)
                mg_buffer_add(&text, tiles + first, (size_t)(end - first));
            else
                mg_buffer_printf(&text, "%c{%d}", tiles[first], end - first);
        }
        mg_json_write_string(json, NULL, text.data);
    }
    mg_json_close(json);
    mg_buffer_free(&text);
}

static void write_pieces(mg_json_writer *json, const mg_named_level *named)
{
    mg_json_open_array(json, "pieces", MG_JSON_COMPACT);
    for (size_t i = 0; i < named->pieces.count; i++) {
        mg_rect area = named->areas.items[i];
        mg_json_open_array(json, NULL, MG_JSON_COMPACT);
        mg_json_write_string(json, NULL, named->pieces.items[i]);
        mg_json_write_integer(json, NULL, area.left);
        mg_json_write_integer(json, NULL, area.top);
        mg_json_write_integer(json, NULL, area.right - area.left);
        mg_json_write_integer(json, NULL, area.bottom - area.top);
        mg_json_close(json);
    }
    mg_json_close(json);
}

static void write_flaws(mg_json_writer *json, const mg_level *level, const mg_flaws *flaws)
{
    mg_buffer text = {0};
    mg_json_open_array(json, "flaws", MG_JSON_COMPACT);
    for (size_t i = 0; i < flaws->count; i++) {
        mg_flaw flaw = flaws->items[i];
        mg_buffer_clear(&text);
        mg_flaw_put(&text, level, flaw);
        mg_json_open_object(json, NULL, MG_JSON_COMPACT);
        mg_json_write_string(json, "name", mg_flaw_name(flaw.kind));
        mg_json_write_integer(json, "column", flaw.cell.column);
        mg_json_write_integer(json, "row", flaw.cell.row);
        mg_json_write_string(json, "advice", text.data);
        mg_json_close(json);
    }
    mg_json_close(json);
    mg_buffer_free(&text);
}

static void write_demo(mg_json_writer *json, const char *kind, const mg_recorded_run *run)
{
    mg_buffer buttons = {0};
    mg_buttons_put(&buttons, &run->buttons);
    mg_json_open_object(json, "demo", MG_JSON_COMPACT);
    mg_json_write_string(json, "kind", kind);
    mg_json_write_string(json, "buttons", mg_buffer_text(&buttons));
    mg_json_write_string(json, "form", mg_form_names[run->form]);
    mg_json_write_integer(json, "column", run->start.column);
    mg_json_write_integer(json, "row", run->start.row);
    mg_json_close(json);
    mg_buffer_free(&buttons);
}

/* A record's own proof may have taken a larger budget than ours. Its level may since have been
 * edited, so it is checked. */
static bool is_proof(const mg_recorded_run *run, const mg_named_level *named)
{
    return named->buttons && !named->run.is_set &&
           mg_recorded_run_play(run, named, NULL).outcome == MG_WIN;
}

static void write_level(const void *context, void *worker_memory, void *job_memory)
{
    const page_writer *page = context;
    level_worker *worker = worker_memory;
    level_job *job = job_memory;
    const mg_named_level *named = &page->levels->items[job->index];
    const mg_recorded_run *run = &page->runs[job->index];
    const mg_metric_values *values = &worker->values;
    bool is_proved = is_proof(run, named);
    mg_analyze_options analysis = {.needs = MG_NEEDS_CHEAPEST_ROUTE | MG_NEEDS_FLAW_LIST |
                                            (is_proved ? 0U : MG_NEEDS_SOLVER),
                                   .solving = {.clock = named->clock}};
    mg_analyze(&worker->analyzer, &worker->values, named->name, &named->level, &analysis);

    mg_json_writer json = {.out = &job->text};
    mg_buffer_clear(&job->text);
    mg_json_open_object(&json, NULL, MG_JSON_COMPACT);
    mg_json_write_string(&json, "name", named->name + page->folder_length);
    write_rows(&json, &named->level);
    mg_json_write_integer(&json, "clock", named->clock);
    mg_json_write_string(&json, "verdict",
                         is_proved ? mg_verdict_names[MG_PLAYABLE] : values->verdict);
    mg_json_write_string(&json, "reason", is_proved ? NULL : values->reason);
    mg_json_write_number(&json, "difficulty", values->difficulty);
    if (is_proved || named->run.is_set)
        write_demo(&json, is_proved ? "proof" : "run", run);
    else
        write_demo(&json, values->solution.verdict == MG_PLAYABLE ? "proof" : "attempt",
                   &(mg_recorded_run){.buttons = values->solution.buttons,
                                      .start = mg_level_start(&named->level)});
    write_pieces(&json, named);
    write_flaws(&json, &named->level, &values->flaws);
    mg_json_close(&json);
}

static bool fetch_level(void *context, void *job)
{
    page_writer *page = context;
    ((level_job *)job)->index = page->next;
    return page->next++ < page->levels->count;
}

static mg_status deliver_level(void *context, void *job)
{
    page_writer *page = context;
    const mg_buffer *text = &((level_job *)job)->text;
    mg_buffer_add(mg_json_begin_value(&page->json, NULL), text->data, text->length);
    return MG_OK;
}

static void free_job(void *job)
{
    mg_buffer_free(&((level_job *)job)->text);
}

static void free_worker(void *memory)
{
    level_worker *worker = memory;
    mg_analyzer_free(&worker->analyzer);
    mg_metric_values_free(&worker->values);
}

/* Another program's record may mean anything by "buttons", so only a run's must be sound. */
static mg_status read_record(mg_recorded_run *run, mg_record_finder *records, mg_named_level *named,
                             const mg_diag *diag)
{
    mg_find_record(records, named);
    named->clock = mg_clock_of(records, named);
    if (named->run.is_set)
        return mg_recorded_run_read(run, named, diag);
    if (named->buttons && mg_recorded_run_read(run, named, NULL) != MG_OK)
        run->buttons.count = 0;
    return MG_OK;
}

mg_status mg_put_page_levels(mg_buffer *out, mg_levels *levels, const mg_source *source,
                             int32_t threads, const mg_diag *diag)
{
    mg_recorded_run *runs = MG_NEW(mg_recorded_run, levels->count);
    mg_record_finder records = {.source = source, .with_pieces = true};
    mg_status status = MG_OK;
    for (size_t i = 0; i < levels->count; i++)
        status = mg_worst(status, read_record(&runs[i], &records, &levels->items[i], diag));
    mg_record_finder_free(&records);
    if (status == MG_OK) {
        page_writer page = {levels, runs, mg_shared_folder_length(levels), .json = {.out = out}};
        mg_json_open_array(&page.json, NULL, MG_JSON_LINES);
        status = mg_pipeline_run(&(mg_pipeline){.context = &page,
                                                .job_size = sizeof(level_job),
                                                .worker_size = sizeof(level_worker),
                                                .fetch = fetch_level,
                                                .work = write_level,
                                                .deliver = deliver_level,
                                                .free_job = free_job,
                                                .free_worker = free_worker},
                                 threads);
        mg_json_close(&page.json);
    }
    for (size_t i = 0; i < levels->count; i++)
        mg_recorded_run_free(&runs[i]);
    free(runs);
    return status;
}

mg_status mg_levels_of_records(mg_levels *levels, const mg_strings *records, const mg_diag *diag)
{
    mg_alphabet alphabet = mg_alphabet_of_dialect(MG_DIALECT_MARIOAI);
    mg_status status = MG_OK;
    for (size_t i = 0; i < records->count && status == MG_OK; i++) {
        const char *record = records->items[i];
        mg_memory_file file = {MG_RECORDS, record, strlen(record)};
        mg_memory_folder folder = mg_memory_folder_of("generated", &file, 1);
        mg_named_level named;
        status = mg_read_level(&named, &folder.source, &alphabet, "generated/" MG_RECORDS, diag);
        free(named.name);
        named.name = mg_record_name(record);
        MG_PUSH(levels, named);
    }
    return status;
}
