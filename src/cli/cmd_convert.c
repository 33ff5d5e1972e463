#include "commands.h"

#include <inttypes.h>

#include "guard.h"
#include "mariogen/base/hash_map.h"
#include "mariogen/base/random.h"
#include "mariogen/generate/shared_options.h"
#include "mariogen/level/corpus_layout.h"
#include "mariogen/level/reader.h"
#include "mariogen/level/record.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/files.h"

typedef enum {
    FORMAT_TEXT,
    FORMAT_VGLC,
    FORMAT_JSONL,
} output_format;

typedef struct {
    mg_reading_args reading;
    const char *output;
    size_t format;
} arguments;

typedef struct {
    const arguments *args;
    const mg_invocation *call;
    mg_output output;
    mg_unique_names taken;
    mg_atomic_file records;
    mg_buffer text; /* of the level in hand */
    int64_t count;
    bool warned_of_loss;
} converter;

static mg_status prepare_path(const converter *c, const char *path)
{
    if (mg_output_check(&c->output, path) != MG_OK)
        return MG_ERROR;
    return c->count == 0 ? mg_make_folder(c->args->output, c->call->diag) : MG_OK;
}

static void put_level(converter *c, const mg_named_level *named)
{
    int32_t changed = 0;
    mg_buffer_clear(&c->text);
    if (c->args->format == FORMAT_JSONL)
        mg_record_put(&c->text, &(mg_record){.name = named->name,
                                             .level = &named->level,
                                             .game = c->call->game,
                                             .clock = named->clock});
    else if (c->args->format == FORMAT_VGLC)
        changed = mg_level_put_vglc(&c->text, &named->level);
    else
        mg_level_put_text(&c->text, &named->level);
    if (changed == 0 || c->warned_of_loss)
        return;
    c->warned_of_loss = true;
    mg_warn(c->call->diag, MG_IN_FILE(named->name),
            "VGLC has no symbol for %d tile%s here, so the nearest is written, in this level and "
            "any others; use --format text to lose nothing",
            changed, mg_plural(changed));
}

static mg_status print_level(const converter *c)
{
    if (c->args->format != FORMAT_JSONL && c->count > 0) {
        if (c->count == 1)
            mg_warn(c->call->diag, MG_NOWHERE,
                    "the Mario AI Framework loads one level from a file, and here are several; "
                    "add -o DIR for a file each");
        mg_console_write(c->call->console, "\n", 1);
    }
    return mg_console_put(c->call->console, &c->text);
}

static mg_status save_record(converter *c)
{
    if (c->count == 0) {
        char *path = mg_path_join(c->args->output, MG_RECORDS);
        mg_status status = prepare_path(c, path);
        if (status == MG_OK)
            mg_atomic_file_open(&c->records, path, NULL);
        free(path);
        if (status != MG_OK)
            return status;
    }
    return mg_atomic_file_add(&c->records, c->text.data, c->text.length) ? MG_OK : MG_ERROR;
}

static mg_status save_level(converter *c, const char *level_name)
{
    char *name = mg_output_file_name(&c->taken, level_name, "txt");
    char *path = mg_path_join(c->args->output, name);
    mg_status status = prepare_path(c, path);
    if (status == MG_OK)
        status = mg_output_write(&c->output, path, c->text.data, c->text.length);
    free(path);
    free(name);
    return status;
}

static mg_status convert_all(converter *c, mg_reader *reader)
{
    mg_named_level named = {0};
    mg_status status = MG_OK;
    for (; status == MG_OK && mg_reader_next(reader, &named); c->count++) {
        put_level(c, &named);
        if (!c->args->output)
            status = print_level(c);
        else if (c->args->format == FORMAT_JSONL)
            status = save_record(c);
        else
            status = save_level(c, named.name);
        if (mg_reader_is_live(reader))
            status = mg_worst(status, mg_console_flush(c->call->console));
    }
    mg_named_level_free(&named);
    return c->records.path ? mg_output_commit(&c->output, &c->records) : status;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    arguments args = *(const arguments *)parsed;
    if (args.output && strcmp(args.output, "-") == 0)
        args.output = NULL;
    converter c = {.args = &args, .call = call, .output = mg_guard_inputs(call, &args)};
    c.output.advice = "one of the files to convert; give -o another folder";
    mg_warn_if_named_like_a_file(args.output, "for one file, leave out -o and redirect the output",
                                 call->diag);
    mg_reader *reader = mg_reader_open(call->source, call->alphabet, call->operands,
                                       call->operand_count, call->diag);
    mg_status status = convert_all(&c, reader);
    mg_buffer_free(&c.text);
    mg_hash_map_free(&c.taken);
    mg_output_close(&c.output);
    return mg_worst(status, mg_reader_close(reader));
}

#define FIELD(member) offsetof(arguments, member)
static const mg_option options[] = {
    {.name = "output",
     .is_output = true,
     .letter = 'o',
     .kind = MG_ARG_FOLDER,
     .offset = FIELD(output),
     .summary = "a folder for a `.txt` file each, or for `levels.jsonl`; without it, levels are "
                "printed"},
    {.name = "format",
     .kind = MG_ARG_CHOICE,
     .offset = FIELD(format),
     .default_value = "text",
     .choices = MG_WORDS("text", "vglc", "jsonl"),
     .summary = "what to write"},
    {MG_DIALECT_OPTION(FIELD(reading))},
    {MG_LEGEND_OPTION(FIELD(reading))},
    {MG_TRANSPOSE_OPTION(FIELD(reading))},
    {0},
};

static const mg_example examples[] = {
    {"mariogen convert levels --format vglc -o vglc",
     "Write a folder of levels in VGLC's symbols."},
    {"mariogen convert levels --format jsonl", "Print them as JSON Lines."},
    {0},
};

const mg_command mg_convert_command = {
    .name = "convert",
    .summary = "rewrite levels as Mario AI text, VGLC text or JSON Lines",
    .operands = {"LEVELS...", MG_OPERAND_LEVELS, 1, MG_NO_LIMIT, NULL},
    .description = MG_WORDS(
        "Reads levels as other projects and editors write them: text, tables, JSON, Python lists, "
        "NumPy arrays and Tiled's JSON maps. Each file of text that it writes "
        "loads in the Mario AI Framework: rows of equal length, known symbols and no title.",
        "Grids of integers need `--dialect`, and other alphabets need `--legend`, a file such as "
        "`{\"a\": \"-\", \"b\": \"ground\"}`. What cannot be read is reported and passed over."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(arguments),
    .reads_levels = true,
    .run = run,
};
