#include "mariogen/base/json.h"

#include <assert.h>
#include <inttypes.h>
#include <math.h>
#include <stdatomic.h>
#include <string.h>

#include "json_scan.h"
#include "mariogen/base/line_reader.h"

enum {
    MAX_QUOTE = 40 /* bytes of a string that a message repeats */
};

/* What a cJSON item does not know about itself. */
typedef struct {
    const cJSON *value;
    const cJSON *parent;
    size_t index; /* among the parent's children */
    mg_json_span span;
} origin;

struct mg_json {
    cJSON *root;
    char *strict;    /* the text that was parsed */
    origin *origins; /* sorted by the address of the value */
    size_t count;
    const char *file;
    const mg_diag *diag;
    int32_t mistakes;
};

static mg_location location_at(const mg_json *json, mg_json_position position)
{
    return (mg_location){json->file, position.line, position.column};
}

/* Visits values in the order in which the scanner met them. */
static void record_origins(mg_json *json, const mg_json_span *spans, const cJSON *value,
                           const cJSON *parent, size_t index)
{
    json->origins[json->count] = (origin){value, parent, index, spans[json->count]};
    json->count++;
    size_t children = 0;
    for (const cJSON *child = value->child; child; child = child->next)
        record_origins(json, spans, child, value, children++);
}

static int compare_unsigned(uintmax_t a, uintmax_t b)
{
    return (a > b) - (a < b);
}

static int by_address(const void *a, const void *b)
{
    return compare_unsigned((uintptr_t)((const origin *)a)->value,
                            (uintptr_t)((const origin *)b)->value);
}

/* NULL for a value from another document. */
static const origin *origin_of(const mg_json *json, const cJSON *value)
{
    return bsearch(&(origin){.value = value}, json->origins, json->count, sizeof(origin),
                   by_address);
}

static mg_location key_location(const mg_json *json, const cJSON *member)
{
    const origin *found = origin_of(json, member);
    return found ? location_at(json, found->span.key) : MG_IN_FILE(json->file);
}

typedef struct {
    const cJSON *value;
    size_t index;
} ranked_member;

static int by_key(const void *a, const void *b)
{
    const ranked_member *x = a;
    const ranked_member *y = b;
    int order = strcmp(x->value->string, y->value->string);
    return order != 0 ? order : compare_unsigned(x->index, y->index);
}

/* Done here and not in the scanner, because "a" and "\u0061" are the same key. */
static mg_status check_keys_differ(const mg_json *json, const cJSON *object)
{
    MG_LIST(ranked_member) members = {0};
    for (const cJSON *child = object->child; child; child = child->next)
        MG_PUSH(&members, (ranked_member){child, members.count});
    if (members.count > 1)
        qsort(members.items, members.count, sizeof *members.items, by_key);

    mg_status status = MG_OK;
    for (size_t i = 1; i < members.count && status == MG_OK; i++) {
        const cJSON *first = members.items[i - 1].value;
        const cJSON *second = members.items[i].value;
        if (strcmp(first->string, second->string) == 0)
            status = mg_fail(json->diag, key_location(json, second),
                             "\"%.*s\" is already given on line %" PRId64 "; keep one of them",
                             MAX_QUOTE, second->string, key_location(json, first).line);
    }
    free(members.items);
    return status;
}

/* Finds the mistakes that only show once strings and numbers are decoded. */
static mg_status check_tree(const mg_json *json, const cJSON *value)
{
    if (cJSON_IsNumber(value) && !isfinite(value->valuedouble))
        return mg_fail(json->diag, mg_json_location(json, value),
                       "this number is too large; keep it under 1e308");
    mg_status status = cJSON_IsObject(value) ? check_keys_differ(json, value) : MG_OK;
    for (const cJSON *child = value->child; child && status == MG_OK; child = child->next)
        status = check_tree(json, child);
    return status;
}

/* Every cJSON parse writes a global. No sanitizer sees into the library, so a build with assertions
 * checks here that only one thread is inside it. */
static cJSON *parse_strict(const mg_buffer *text)
{
#ifndef NDEBUG
    static atomic_int parsers;
    int others = atomic_fetch_add(&parsers, 1);
    assert(others == 0);
#endif
    /* The length must count the terminator. */
    cJSON *root = cJSON_ParseWithLengthOpts(text->data, text->length + 1, NULL, 1);
#ifndef NDEBUG
    atomic_fetch_sub(&parsers, 1);
#endif
    return root;
}

static mg_status parse(mg_json **out, const char *text, size_t most_values, mg_location start,
                       const mg_diag *diag)
{
    mg_json_outline outline = {0};
    mg_json *json = MG_NEW(mg_json, 1);
    json->file = start.file;
    json->diag = diag;
    *out = NULL;

    mg_status status = mg_json_scan(&outline, text, most_values, start, diag);
    if (status != MG_OK)
        goto done;
    json->root = parse_strict(&outline.strict);
    if (!json->root) {
        status = mg_fail(diag, start, "this JSON does not fit in memory; split it");
        goto done;
    }
    json->origins = MG_NEW(origin, outline.spans.count);
    record_origins(json, outline.spans.items, json->root, NULL, 0);
    qsort(json->origins, json->count, sizeof(origin), by_address);
    status = check_tree(json, json->root);
    if (status != MG_OK)
        goto done;

    json->strict = outline.strict.data;
    outline.strict = (mg_buffer){0};
    *out = json;
    json = NULL;
done:
    mg_json_free(json);
    mg_json_outline_free(&outline);
    return status;
}

mg_status mg_json_parse(mg_json **out, const char *text, mg_location start, const mg_diag *diag)
{
    return parse(out, text, SIZE_MAX, start, diag);
}

mg_status mg_json_parse_bounded(mg_json **out, const char *text, mg_location start,
                                const mg_diag *diag)
{
    return parse(out, text, MG_JSON_MAX_VALUES, start, diag);
}

mg_status mg_json_read_file(mg_json **out, const mg_source *source, const char *path,
                            size_t max_bytes, const mg_diag *diag)
{
    mg_buffer text = {0};
    *out = NULL;
    mg_status status = mg_read_text(&text, source, path, max_bytes, diag);
    if (status == MG_OK)
        status = mg_json_parse_bounded(out, mg_buffer_text(&text), (mg_location){path, 1, 1}, diag);
    mg_buffer_free(&text);
    return status;
}

void mg_json_free(mg_json *json)
{
    if (!json)
        return;
    cJSON_Delete(json->root);
    free(json->strict);
    free(json->origins);
    free(json);
}

const cJSON *mg_json_root(const mg_json *json)
{
    return json->root;
}

const cJSON *mg_json_member(const cJSON *object, const char *name)
{
    return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, name) : NULL;
}

mg_location mg_json_location(const mg_json *json, const cJSON *value)
{
    const origin *found = origin_of(json, value);
    return found ? location_at(json, found->span.value) : MG_IN_FILE(json->file);
}

char *mg_json_number_text(const mg_json *json, const cJSON *number)
{
    const origin *found = origin_of(json, number);
    assert(found && cJSON_IsNumber(number));
    const char *text = json->strict + found->span.offset;
    return mg_strndup(text, strcspn(text, ",]}"));
}

static bool said_enough(const mg_json *json)
{
    return json->mistakes == MG_JSON_MAX_MISTAKES;
}

static void report(mg_json *json, mg_location location, const char *message)
{
    mg_fail(json->diag, location, "%s", message);
    json->mistakes++;
    if (said_enough(json))
        mg_fail(json->diag, MG_IN_FILE(json->file),
                "that makes %d mistakes; mend them to see any others", MG_JSON_MAX_MISTAKES);
}

bool mg_json_reject(mg_json *json, const cJSON *value, const char *format, ...)
{
    if (said_enough(json))
        return false;
    mg_buffer message = {0};
    va_list args;
    va_start(args, format);
    mg_buffer_vprintf(&message, format, args);
    va_end(args);
    report(json, mg_json_location(json, value), message.data);
    mg_buffer_free(&message);
    return false;
}

mg_status mg_json_status(const mg_json *json)
{
    return json->mistakes > 0 ? MG_ERROR : MG_OK;
}

static void put_quoted(mg_buffer *out, const char *text)
{
    size_t length = strnlen(text, MAX_QUOTE);
    while (((unsigned char)text[length] & 0xc0) == 0x80)
        length++;
    mg_buffer_printf(out, "\"%.*s%s\"", (int)length, text, text[length] ? "..." : "");
}

/* Such as `item 3 of "tiles"`. */
static void put_name(mg_buffer *out, const mg_json *json, const cJSON *value)
{
    const origin *found = origin_of(json, value);
    if (value->string) {
        put_quoted(out, value->string);
    } else if (found && found->parent) {
        mg_buffer_printf(out, "item %zu of ", found->index + 1);
        put_name(out, json, found->parent);
    } else {
        mg_buffer_puts(out, "the top level");
    }
}

static void put_description(mg_buffer *out, const cJSON *value)
{
    if (cJSON_IsString(value)) {
        mg_buffer_puts(out, "the string ");
        put_quoted(out, value->valuestring);
    } else if (cJSON_IsNumber(value)) {
        mg_json_put_number(out, value->valuedouble);
    } else if (cJSON_IsBool(value)) {
        mg_buffer_puts(out, cJSON_IsTrue(value) ? "true" : "false");
    } else if (cJSON_IsNull(value)) {
        mg_buffer_puts(out, "null");
    } else {
        mg_buffer_puts(out, cJSON_IsArray(value) ? "an array" : "an object");
    }
}

/* Reports what `value` is, followed by the fix, and returns false. */
MG_PRINTF(3, 4)
static bool mismatch(mg_json *json, const cJSON *value, const char *fix, ...)
{
    if (!value || said_enough(json))
        return false;
    mg_buffer message = {0};
    put_name(&message, json, value);
    mg_buffer_puts(&message, " is ");
    put_description(&message, value);
    mg_buffer_puts(&message, "; ");
    va_list args;
    va_start(args, fix);
    mg_buffer_vprintf(&message, fix, args);
    va_end(args);
    mg_json_reject(json, value, "%s", message.data);
    mg_buffer_free(&message);
    return false;
}

static bool is_number_within(const cJSON *value, double low, double high)
{
    return value && cJSON_IsNumber(value) && value->valuedouble >= low &&
           value->valuedouble <= high;
}

static bool is_integer_within(const cJSON *value, double low, double high)
{
    return is_number_within(value, low, high) && value->valuedouble == floor(value->valuedouble);
}

bool mg_json_integer(mg_json *json, const cJSON *value, int32_t low, int32_t high, int32_t *out)
{
    if (!is_integer_within(value, low, high))
        return mismatch(json, value, "give a whole number from %" PRId32 " to %" PRId32, low, high);
    *out = (int32_t)value->valuedouble;
    return true;
}

bool mg_json_large_integer(mg_json *json, const cJSON *value, int64_t low, int64_t high,
                           int64_t *out)
{
    if (!is_integer_within(value, (double)low, (double)high))
        return mismatch(json, value, "give a whole number from %" PRId64 " to %" PRId64, low, high);
    *out = (int64_t)value->valuedouble;
    return true;
}

bool mg_json_bool(mg_json *json, const cJSON *value, bool *out)
{
    if (!cJSON_IsBool(value))
        return mismatch(json, value, "give true or false");
    *out = cJSON_IsTrue(value);
    return true;
}

bool mg_json_number(mg_json *json, const cJSON *value, double low, double high, double *out)
{
    if (!is_number_within(value, low, high))
        return mismatch(json, value, "give a number from %.15g to %.15g", low, high);
    *out = value->valuedouble;
    return true;
}

bool mg_json_string(mg_json *json, const cJSON *value, const char **out)
{
    if (!cJSON_IsString(value))
        return mismatch(json, value, "give a string in double quotes");
    *out = value->valuestring;
    return true;
}

bool mg_json_array(mg_json *json, const cJSON *value)
{
    return cJSON_IsArray(value) || mismatch(json, value, "give an array in [ ]");
}

/* `count` if the word is not there. */
static size_t index_of(const char *word, const char *const *words, size_t count)
{
    size_t i = 0;
    while (i < count && strcmp(word, words[i]) != 0)
        i++;
    return i;
}

/* The word that was probably meant, or else all of them. */
static void put_advice(mg_buffer *out, const char *typed, const char *const *words, size_t count)
{
    const char *closest = typed ? mg_closest(typed, words, count) : NULL;
    if (closest) {
        mg_buffer_printf(out, "did you mean \"%s\"?", closest);
        return;
    }
    mg_buffer_puts(out, count > 0 ? "use " : "remove it");
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            mg_buffer_puts(out, i + 1 < count ? ", " : " or ");
        mg_buffer_printf(out, "\"%s\"", words[i]);
    }
}

bool mg_json_choice(mg_json *json, const cJSON *value, const char *const *choices, size_t count,
                    size_t *out)
{
    const char *typed = cJSON_IsString(value) ? value->valuestring : NULL;
    size_t index = typed ? index_of(typed, choices, count) : count;
    if (index < count) {
        *out = index;
        return true;
    }
    mg_buffer advice = {0};
    put_advice(&advice, typed, choices, count);
    mismatch(json, value, "%s", advice.data);
    mg_buffer_free(&advice);
    return false;
}

bool mg_json_object(mg_json *json, const cJSON *value, const char *const *keys, size_t count)
{
    if (!cJSON_IsObject(value))
        return mismatch(json, value, "give an object in { }");
    for (const cJSON *member = value->child; member && !said_enough(json); member = member->next) {
        if (index_of(member->string, keys, count) < count)
            continue;
        mg_buffer message = {0};
        mg_buffer_puts(&message, "unknown key ");
        put_quoted(&message, member->string);
        mg_buffer_puts(&message, "; ");
        put_advice(&message, member->string, keys, count);
        report(json, key_location(json, member), message.data);
        mg_buffer_free(&message);
    }
    return true;
}

bool mg_json_check_format(mg_json *json)
{
    const cJSON *format = mg_json_member(json->root, "format");
    if (!format || is_integer_within(format, 1, MG_JSON_FORMAT))
        return true;
    if (is_integer_within(format, MG_JSON_FORMAT + 1, HUGE_VAL))
        return mg_json_reject(json, format,
                              "format %.15g is newer than this release, which reads format %d; "
                              "upgrade mariogen",
                              format->valuedouble, MG_JSON_FORMAT);
    return mismatch(json, format, "write \"format\": %d", MG_JSON_FORMAT);
}
