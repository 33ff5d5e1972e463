#include "commands.h"

#include <inttypes.h>

#include "art_files.h"
#include "convert_array.h"
#include "guard.h"
#include "mariogen/base/hash_map.h"
#include "mariogen/base/random.h"
#include "mariogen/generate/shared_options.h"
#include "mariogen/level/corpus_layout.h"
#include "mariogen/level/reader.h"
#include "mariogen/level/record.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/files.h"
#include "mariogen/render/tiled_export.h"

typedef enum {
    FORMAT_TEXT,
    FORMAT_VGLC,
    FORMAT_JSONL,
    FORMAT_NPY,
    FORMAT_TILED,
} output_format;

typedef struct {
    mg_reading_args reading;
    const char *output;
    size_t format;
    size_t to_dialect;
    const char *to_legend;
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

static mg_status convert_to_maps(converter *c, mg_reader *reader)
{
    mg_tiled_exporter *exporter = mg_tiled_exporter_new();
    mg_named_level named = {0};
    mg_status status = MG_OK;
    while (status == MG_OK && mg_reader_next(reader, &named)) {
        mg_art_files files = {0};
        char *name = mg_output_file_name(&c->taken, named.name, "tmj");
        status = mg_export_tiled(&files, exporter, &named.level, name, c->call->diag);
        if (status == MG_OK)
            status = mg_write_art_files(&files, c->args->output, &c->output);
        mg_art_files_free(&files);
        free(name);
    }
    mg_named_level_free(&named);
    mg_tiled_exporter_free(exporter);
    return status;
}

static bool has_own_numbering(const arguments *args, const mg_invocation *call)
{
    return args->to_legend || mg_given(call, "to-dialect");
}

static mg_status check_output(const arguments *args, const mg_invocation *call)
{
    bool is_array = args->format == FORMAT_NPY;
    if (!is_array && has_own_numbering(args, call))
        return mg_fail(call->diag, MG_NOWHERE,
                       "--to-dialect and --to-legend number an array; add --format npy");
    if (is_array && !args->output)
        return mg_fail(call->diag, MG_NOWHERE,
                       "an array and its legend are two files; add -o FILE.npy or -o DIR");
    if (args->format == FORMAT_TILED && !args->output)
        return mg_fail(call->diag, MG_NOWHERE, "a map needs its pictures beside it; add -o DIR");
    const char *advice = "for one file, leave out -o and redirect the output";
    if (is_array)
        advice = "an array's name ends in .npy";
    else if (args->format == FORMAT_TILED)
        advice = "it will hold the maps and their pictures";
    if (!is_array || !mg_ends_with(args->output, ".npy"))
        mg_warn_if_named_like_a_file(args->output, advice, call->diag);
    return MG_OK;
}

/* An array is numbered as the levels that are read, unless an option says otherwise. */
static mg_status choose_numbering(mg_alphabet *numbering, mg_alphabet *reading,
                                  const arguments *args, const mg_invocation *call)
{
    if (has_own_numbering(args, call)) {
        *numbering = mg_alphabet_of_dialect((mg_dialect)args->to_dialect);
        if (!args->to_legend)
            return MG_OK;
        if (mg_legend_read(numbering, call->source, args->to_legend, call->diag) != MG_OK)
            return MG_ERROR;
        return numbering->has_numbers
                   ? MG_OK
                   : mg_fail(call->diag, MG_IN_FILE(args->to_legend),
                             "this legend has no integers; number the tiles, as in "
                             "{\"0\": \"air\", \"1\": \"ground\"}");
    }
    *numbering = *reading;
    if (reading->has_legend && reading->has_numbers)
        mg_alphabet_keep_hidden_blocks(reading);
    if (reading->has_stubs)
        mg_warn(call->diag, MG_NOWHERE,
                "the levels are read as GameGAN's too; if they are in the framework's symbols, "
                "give --to-dialect or --to-legend instead");
    return MG_OK;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    arguments args = *(const arguments *)parsed;
    if (args.output && strcmp(args.output, "-") == 0)
        args.output = NULL;
    mg_alphabet reading = *call->alphabet;
    mg_alphabet numbering;
    if (check_output(&args, call) != MG_OK ||
        (args.format == FORMAT_NPY && choose_numbering(&numbering, &reading, &args, call) != MG_OK))
        return MG_ERROR;
    converter c = {.args = &args, .call = call, .output = mg_guard_inputs(call, &args)};
    c.output.advice = "one of the files to convert; give -o another folder";
    mg_reader *reader =
        mg_reader_open(call->source, &reading, call->operands, call->operand_count, call->diag);
    mg_status status = MG_OK;
    if (args.format == FORMAT_NPY)
        status = mg_convert_to_array(reader, &numbering, args.output, &c.output, call);
    else if (args.format == FORMAT_TILED)
        status = convert_to_maps(&c, reader);
    else
        status = convert_all(&c, reader);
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
     .summary = "a folder for a file each, or for `levels.jsonl` or `levels.npy`; or an array's "
                "own `.npy` file. Without it, text is printed"},
    {.name = "format",
     .kind = MG_ARG_CHOICE,
     .offset = FIELD(format),
     .default_value = "text",
     .choices = MG_WORDS("text", "vglc", "jsonl", "npy", "tiled"),
     .summary = "what to write"},
    {.name = "to-dialect",
     .kind = MG_ARG_CHOICE,
     .offset = FIELD(to_dialect),
     .placeholder = "NAME",
     .choices = mg_dialect_names,
     .summary = "for `npy`: whose integers to write, if not those of `--dialect`; `marioai` has "
                "one for every tile"},
    {.name = "to-legend",
     .kind = MG_ARG_FILE,
     .offset = FIELD(to_legend),
     .summary = "for `npy`: a legend of the integers to write, if not those of `--legend`"},
    {MG_DIALECT_OPTION(FIELD(reading))},
    {MG_LEGEND_OPTION(FIELD(reading))},
    {MG_TRANSPOSE_OPTION(FIELD(reading))},
    {0},
};

static const mg_example examples[] = {
    {"mariogen convert levels --format vglc -o vglc",
     "Write a folder of levels in VGLC's symbols."},
    {"mariogen convert levels --format jsonl", "Print them as JSON Lines."},
    {"mariogen convert levels --format npy -o levels.npy",
     "Make one array for NumPy, and its legend."},
    {"mariogen convert levels --format tiled -o maps", "Make maps to edit in Tiled."},
    {0},
};

const mg_command mg_convert_command = {
    .name = "convert",
    .summary = "rewrite levels as text, JSON Lines, a NumPy array or Tiled maps",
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
