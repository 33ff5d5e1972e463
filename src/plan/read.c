/* Reading a plan's files into one tree. */
#include <math.h>

#include "mariogen/base/line_reader.h"
#include "mariogen/base/paths.h"
#include "mariogen/base/random.h"
#include "tree.h"

enum {
    MAX_FILE_BYTES = 8 << 20, /* bytes */
    MAX_INCLUDE_DEPTH = 16,
    MAX_INCLUDES = 1000,
    MAX_NODES = 100000,
    MAX_KEYS = 1000,
};

const char *const mg_node_names[MG_NODE_KINDS] = {
    "sequence", "selector", "parallel", "repeat", "retry", "invert", "include",
    "chance",   "test",     "place",    "room",   "fill",  "set",    "add"};

typedef struct reader reader;
struct reader {
    mg_plan *plan;
    const mg_source *source;
    const mg_diag *diag;
    size_t *nodes; /* read so far, in all files */
    const reader *includer;
    int32_t depth;
    mg_word game; /* of actions that name none; an include may give it */
    const char *path;
    mg_json *json;
};

static void read_file(mg_plan_node *root, reader r);
static void read_node(mg_plan_node *node, const reader *r, const cJSON *object);

int32_t mg_find_key(const mg_plan *plan, const char *key)
{
    for (size_t i = 0; i < plan->blackboard.count; i++)
        if (strcmp(plan->blackboard.items[i].key, key) == 0)
            return (int32_t)i;
    return MG_NO_KEY;
}

int32_t mg_add_key(mg_plan *plan, const char *key)
{
    if (mg_find_key(plan, key) == MG_NO_KEY)
        MG_PUSH(&plan->blackboard, (mg_variable){.key = mg_strdup(key)});
    return mg_find_key(plan, key);
}

static void read_assignments(mg_plan_node *node, const reader *r, const cJSON *object)
{
    if (!cJSON_IsObject(object) ||
        r->plan->blackboard.count + (size_t)cJSON_GetArraySize(object) > MAX_KEYS) {
        mg_json_reject(r->json, object,
                       "give keys and their values, as in {\"lives\": 3}, and at most %d in all",
                       MAX_KEYS);
        return;
    }
    for (const cJSON *item = object->child; item; item = item->next) {
        mg_value value = {NULL, (double)NAN};
        if (cJSON_IsNumber(item) || node->kind == MG_NODE_ADD)
            mg_json_number(r->json, item, -1e12, 1e12, &value.number);
        else if (cJSON_IsBool(item))
            value.text = cJSON_IsTrue(item) ? "true" : "false";
        else
            mg_json_string(r->json, item, &value.text);
        MG_PUSH(&node->assignments, (mg_assignment){mg_add_key(r->plan, item->string), value});
    }
}

static void read_amount(mg_amount *amount, mg_json *json, const cJSON *value, int32_t low,
                        int32_t high)
{
    int32_t ends[2] = {low, low};
    amount->min = low;
    amount->max = high;
    if (cJSON_IsString(value)) {
        amount->key = (mg_word){value->valuestring, mg_json_location(json, value)};
    } else if (amount->is_chance) {
        mg_json_number(json, value, 0, 1, &amount->low);
        amount->high = amount->low;
    } else if (value) {
        bool range = cJSON_IsArray(value) && cJSON_GetArraySize(value) == 2;
        if (mg_json_integer(json, range ? value->child : value, low, high, &ends[0]))
            mg_json_integer(json, range ? value->child->next : value, ends[0], high, &ends[1]);
        amount->low = ends[0];
        amount->high = ends[1];
    }
}

static void read_test(mg_test *test, mg_json *json, const cJSON *value)
{
    if (!mg_json_string(json, value, &test->typed.text))
        return;
    test->typed.place = mg_json_location(json, value);
    if (mg_requirement_parse(&test->requirement, test->typed.text, NULL) != MG_OK)
        mg_json_reject(json, value,
                       "'%s' is no condition; write a key or a field, one of = != < <= > >=, and a "
                       "value, as in \"pieces<12\"",
                       test->typed.text);
}

static void read_children(mg_plan_node *node, const reader *r, const cJSON *value)
{
    bool listed = node->kind <= MG_NODE_PARALLEL;
    if (listed && mg_json_array(r->json, value) && !value->child)
        mg_json_reject(r->json, value, "this %s is empty; give it a node", value->string);
    if (listed && !cJSON_IsArray(value))
        return;
    for (const cJSON *item = listed ? value->child : value; item;
         item = listed ? item->next : NULL) {
        mg_plan_node child = {0};
        read_node(&child, r, item);
        MG_PUSH(&node->children, child);
    }
}

static const reader *reader_of(const reader *r, const char *path)
{
    while (r && strcmp(r->path, path) != 0)
        r = r->includer;
    return r;
}

/* A manifest records a plan with its folder, so an include must stay within that. */
static bool leads_outside(const char *name)
{
    return !*name || *name == '/' || *name == '.' || strstr(name, "/.") || strstr(name, "//");
}

static void read_include(mg_plan_node *node, const reader *r, const cJSON *value)
{
    const char *name = NULL;
    if (!mg_json_string(r->json, value, &name))
        return;
    name += strncmp(name, "./", 2) == 0 ? 2 : 0;
    char *path = mg_format("%.*s%s", (int)(mg_path_name(r->path) - r->path), r->path, name);
    reader inner = {r->plan,      r->source,         r->diag, r->nodes, r,
                    r->depth + 1, node->choice.game, path,    NULL};
    if (leads_outside(name))
        mg_json_reject(r->json, value,
                       "'%s' is not in this plan's folder or under it; move it there", name);
    else if (reader_of(r, path) || r->depth == MAX_INCLUDE_DEPTH)
        mg_json_reject(r->json, value,
                       "%s is already being included, so this would never end; use \"repeat\"",
                       path);
    else if (r->source->kind(r->source, path) != MG_PATH_FILE)
        mg_json_reject(r->json, value,
                       "there is no file %s; an include is found from this plan's "
                       "folder",
                       path);
    else if (r->plan->files.count > MAX_INCLUDES)
        mg_json_reject(r->json, value, "a plan has at most %d includes; use \"repeat\"",
                       MAX_INCLUDES);
    else {
        MG_PUSH(&node->children, (mg_plan_node){0});
        read_file(node->children.items, inner);
    }
    free(path);
}

static void read_body(mg_plan_node *node, const reader *r, const cJSON *object)
{
    static const char *const choice_keys[] = {MG_CHOICE_KEYS};
    const cJSON *value = mg_json_member(object, mg_node_names[node->kind]);
    const cJSON *times = mg_json_member(object, "times");
    mg_json *json = r->json;
    if (node->kind <= MG_NODE_INVERT)
        read_children(node, r, value);
    node->shuffled = cJSON_IsTrue(mg_json_member(object, "shuffle"));
    switch (node->kind) {
    case MG_NODE_PARALLEL:
        node->amount.low = node->amount.high = (double)node->children.count;
        read_amount(&node->amount, json, mg_json_member(object, "need"), 0,
                    (int32_t)node->children.count);
        break;
    case MG_NODE_REPEAT:
    case MG_NODE_RETRY:
        read_amount(&node->amount, json, times, node->kind == MG_NODE_RETRY, MG_MAX_TIMES);
        read_test(&node->test, json, mg_json_member(object, "until"));
        if (!times == !mg_json_member(object, "until"))
            mg_json_reject(json, object, "this loop has %s; give it %s\"times\"%s",
                           times ? "two ends" : "no end", times ? "only " : "",
                           node->kind == MG_NODE_REPEAT ? " or \"until\"" : "");
        break;
    case MG_NODE_INCLUDE:
        mg_read_choice(&node->choice, json, object);
        read_include(node, r, value);
        break;
    case MG_NODE_CHANCE:
        node->amount.is_chance = true;
        read_amount(&node->amount, json, value, 0, 1);
        break;
    case MG_NODE_TEST:
        read_test(&node->test, json, value);
        break;
    case MG_NODE_FILL:
        read_amount(&node->amount, json, value, 1, MG_MAX_COLUMNS);
        mg_read_choice(&node->choice, json, object);
        break;
    case MG_NODE_PLACE:
    case MG_NODE_ROOM:
        if (cJSON_IsString(value) ||
            mg_json_object(json, value, choice_keys, MG_COUNT_OF(choice_keys)))
            mg_read_choice(&node->choice, json, value);
        break;
    case MG_NODE_SET:
    case MG_NODE_ADD:
        read_assignments(node, r, value);
        break;
    default:
        break;
    }
}

static void check_keys(const mg_plan_node *node, mg_json *json, const cJSON *object)
{
    static const char *const extras[MG_NODE_KINDS][7] = {
        [MG_NODE_SELECTOR] = {"shuffle"},      [MG_NODE_PARALLEL] = {"need"},
        [MG_NODE_REPEAT] = {"times", "until"}, [MG_NODE_RETRY] = {"times"},
        [MG_NODE_INCLUDE] = {"game"},          [MG_NODE_FILL] = {MG_CHOICE_KEYS},
    };
    const char *keys[2 + MG_COUNT_OF(extras[0])] = {mg_node_names[node->kind], "name"};
    size_t count = 2;
    for (const char *const *extra = extras[node->kind]; *extra; extra++)
        keys[count++] = *extra;
    (void)mg_json_object(json, object, keys, count);
}

static void reject_unknown(mg_json *json, const cJSON *object)
{
    const cJSON *member = cJSON_IsObject(object) ? object->child : NULL;
    while (member && strcmp(member->string, "name") == 0)
        member = member->next;
    const char *closest = member ? mg_closest(member->string, mg_node_names, MG_NODE_KINDS) : NULL;
    mg_buffer all = {0};
    for (size_t i = 0; i < MG_NODE_KINDS; i++)
        mg_buffer_printf(&all, "%s%s", i > 0 ? ", " : "", mg_node_names[i]);
    if (closest)
        mg_json_reject(json, object, "'%s' is no kind of node; did you mean '%s'?", member->string,
                       closest);
    else if (member)
        mg_json_reject(json, object, "'%s' is no kind of node; use one of %s", member->string,
                       all.data);
    else
        mg_json_reject(json, object, "this is no node; write one such as {\"place\": \"tag:gap\"}");
    mg_buffer_free(&all);
}

static char *label_of(const mg_plan_node *node, const cJSON *object)
{
    mg_buffer label = {0};
    const cJSON *value = mg_json_member(object, mg_node_names[node->kind]);
    const mg_amount *amount = &node->amount;
    mg_buffer_puts(&label, mg_node_names[node->kind]);
    if (amount->key.text)
        mg_buffer_printf(&label, " %s", amount->key.text);
    else if (amount->high > amount->low)
        mg_buffer_printf(&label, " %g to %g", amount->low, amount->high);
    else if (amount->high > 0)
        mg_buffer_printf(&label, " %g", amount->low);
    if (node->test.typed.text)
        mg_buffer_printf(&label, " %s%s", node->kind == MG_NODE_TEST ? "" : "until ",
                         node->test.typed.text);
    if (node->kind == MG_NODE_INCLUDE && cJSON_IsString(value))
        mg_buffer_printf(&label, " %s", value->valuestring);
    for (const cJSON *item = node->assignments.count > 0 ? value->child : NULL; item;
         item = item->next)
        mg_buffer_printf(&label, " %s", item->string);
    mg_put_choice(&label, &node->choice);
    const char *name = cJSON_GetStringValue(mg_json_member(object, "name"));
    if (name)
        mg_buffer_printf(&label, " \"%s\"", name);
    return label.data;
}

static void read_node(mg_plan_node *node, const reader *r, const cJSON *object)
{
    node->place = mg_json_location(r->json, object);
    while (node->kind < MG_NODE_KINDS &&
           !(cJSON_IsObject(object) && mg_json_member(object, mg_node_names[node->kind])))
        node->kind++;
    if (++*r->nodes == MAX_NODES)
        mg_json_reject(r->json, object, "a plan has fewer than %d nodes; use \"repeat\"",
                       MAX_NODES);
    if (*r->nodes >= MAX_NODES)
        return;
    if (node->kind == MG_NODE_KINDS) {
        reject_unknown(r->json, object);
        return;
    }
    check_keys(node, r->json, object);
    if (node->kind == MG_NODE_INCLUDE || mg_is_action_on_pieces(node))
        node->choice.game = r->game;
    read_body(node, r, object);
    node->label = label_of(node, object);
}

/* What the first file to speak of a key gives it stands, so a plan overrides those it includes. */
static void read_blackboard(const reader *r, const cJSON *object)
{
    mg_plan_node values = {.kind = MG_NODE_SET};
    if (object)
        read_assignments(&values, r, object);
    for (size_t i = 0; i < values.assignments.count; i++) {
        mg_variable *entry = &r->plan->blackboard.items[values.assignments.items[i].slot];
        if (!entry->is_given) {
            entry->value = entry->declared = values.assignments.items[i].value;
            entry->place = mg_json_location(r->json, mg_json_member(object, entry->key));
        }
        entry->is_given = true;
    }
    free(values.assignments.items);
}

/* A loop of ticks is a repeat around the tree. */
static void read_document(mg_plan_node *root, const reader *r)
{
    static const char *const keys[] = {"format", "game", "blackboard", "until", "tree"};
    const cJSON *top = mg_json_root(r->json);
    if (!mg_json_check_format(r->json) || !mg_json_object(r->json, top, keys, MG_COUNT_OF(keys)))
        return;
    const cJSON *tree = mg_json_member(top, "tree");
    const cJSON *until = mg_json_member(top, "until");
    const char *game = NULL;
    if (mg_json_string(r->json, mg_json_member(top, "game"), &game) && !r->includer)
        r->plan->game = game;
    read_blackboard(r, mg_json_member(top, "blackboard"));
    if (until) {
        root->kind = MG_NODE_REPEAT;
        root->place = mg_json_location(r->json, until);
        read_test(&root->test, r->json, until);
        root->label =
            mg_format("tick until %s", root->test.typed.text ? root->test.typed.text : "");
        MG_PUSH(&root->children, (mg_plan_node){0});
        root = root->children.items;
    }
    if (tree)
        read_node(root, r, tree);
    else
        mg_json_reject(r->json, top,
                       "\"tree\" is missing; add it, as in \"tree\": {\"fill\": 100}");
}

static void read_file(mg_plan_node *root, reader r)
{
    mg_buffer text = {0};
    MG_PUSH(&r.plan->files, mg_strdup(r.path));
    r.path = r.plan->files.items[r.plan->files.count - 1];
    bool parsed = mg_read_text(&text, r.source, r.path, MAX_FILE_BYTES, r.diag) == MG_OK &&
                  mg_json_parse_bounded(&r.json, mg_buffer_text(&text), (mg_location){r.path, 1, 1},
                                        r.diag) == MG_OK;
    r.plan->checksum = mg_mix(r.plan->checksum, mg_hash(text.data, text.length));
    mg_buffer_free(&text);
    if (parsed) {
        MG_PUSH(&r.plan->documents, r.json);
        read_document(root, &r);
    }
}

mg_status mg_plan_read(mg_plan **out, const mg_source *source, const char *path,
                       const mg_diag *diag)
{
    mg_plan *plan = *out = MG_NEW(mg_plan, 1);
    size_t nodes = 0;
    read_file(
        &plan->root,
        (reader){.plan = plan, .source = source, .diag = diag, .nodes = &nodes, .path = path});
    mg_status status = plan->documents.count == plan->files.count ? MG_OK : MG_ERROR;
    for (size_t i = 0; i < plan->documents.count; i++)
        status = mg_worst(status, mg_json_status(plan->documents.items[i]));
    return status;
}

static void free_node(mg_plan_node *node)
{
    for (size_t i = 0; i < node->children.count; i++)
        free_node(&node->children.items[i]);
    free(node->children.items);
    free(node->label);
    free(node->test.requirement.field);
    free(node->test.requirement.value);
    free(node->assignments.items);
    mg_choice_free(&node->choice);
}

void mg_plan_free(mg_plan *plan)
{
    if (!plan)
        return;
    free_node(&plan->root);
    for (size_t i = 0; i < plan->documents.count; i++)
        mg_json_free(plan->documents.items[i]);
    for (size_t i = 0; i < plan->blackboard.count; i++)
        free(plan->blackboard.items[i].key);
    for (size_t i = 0; i < plan->fact_count; i++) {
        mg_level_free(&plan->facts[i].tiles);
        mg_strings_free(&plan->facts[i].inferred_tags);
    }
    free(plan->facts);
    free(plan->blackboard.items);
    free(plan->documents.items);
    mg_strings_free(&plan->files);
    free(plan);
}

const char *mg_plan_game(const mg_plan *plan)
{
    return plan->game;
}

const mg_strings *mg_plan_files(const mg_plan *plan)
{
    return &plan->files;
}

uint64_t mg_plan_checksum(const mg_plan *plan)
{
    return plan->checksum;
}
