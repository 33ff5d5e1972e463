/* A plan as it is held. Strings point into the documents that it was read from. */
#ifndef MARIOGEN_PLAN_TREE_H
#define MARIOGEN_PLAN_TREE_H

#include "mariogen/base/json.h"
#include "mariogen/metrics/requirements.h"
#include "mariogen/plan/plan.h"
#include "mariogen/reach/screen_openings.h"

enum {
    MG_MAX_TIMES = 100000,
    MG_NO_KEY = -1,
};

typedef enum {
    MG_NODE_SEQUENCE,
    MG_NODE_SELECTOR,
    MG_NODE_PARALLEL,
    MG_NODE_REPEAT,
    MG_NODE_RETRY,
    MG_NODE_INVERT,
    MG_NODE_INCLUDE,
    MG_NODE_CHANCE,
    MG_NODE_TEST,
    MG_NODE_PLACE,
    MG_NODE_ROOM,
    MG_NODE_FILL,
    MG_NODE_SET,
    MG_NODE_ADD,
    MG_NODE_KINDS,
} mg_node_kind;

/** As a plan spells them. */
extern const char *const mg_node_names[MG_NODE_KINDS];

/** A string of the plan's, and where it stands. */
typedef struct {
    const char *text;
    mg_location place;
} mg_word;

typedef MG_LIST(mg_word) mg_words;

/** Which pieces will do. */
typedef struct {
    mg_words names;   /* any of these, as with the next */
    mg_words tags;    /* any */
    mg_words all;     /* tags */
    mg_words without; /* tags */
    mg_word game;
    unsigned open; /* a bit for each side */

    bool *allowed; /* by structure, once it is bound */
    bool *banned;  /* those that have a tag of `without`, or whose tiles would earn one */
} mg_choice;

/** A whole number drawn from a range, or a chance; or else what the blackboard has for a key. */
typedef struct {
    double low;
    double high;
    int32_t min; /* that it may be, as is `max` */
    int32_t max;
    bool is_chance;
    mg_word key;
    int32_t slot; /* on the blackboard, once it is bound; or MG_NO_KEY */
} mg_amount;

typedef struct {
    const char *text; /* NULL for a number */
    double number;    /* NaN for other text */
} mg_value;

typedef enum {
    MG_OF_BLACKBOARD,
    MG_OF_PIECES,
    MG_OF_COLUMNS,
    MG_OF_USES,   /* of a tag or a structure */
    MG_OF_METRIC, /* of Mario's tiles */
} mg_subject;

typedef struct {
    mg_word typed; /* its text is NULL if there is no test */
    mg_requirement requirement;
    mg_subject subject;
    int32_t slot;
    const char *selector; /* as mg_structure_is takes it */
} mg_test;

typedef struct {
    int32_t slot;
    mg_value value;
} mg_assignment;

typedef struct mg_plan_node mg_plan_node;
struct mg_plan_node {
    mg_node_kind kind;
    mg_location place;
    char *label; /* for people */
    MG_LIST(mg_plan_node) children;
    bool shuffled;    /* a selector's children */
    mg_amount amount; /* times, columns, a chance, or how many children must succeed */
    mg_test test;     /* also a repeat's `until` */
    mg_choice choice;
    MG_LIST(mg_assignment) assignments;
};

static inline bool mg_is_action_on_pieces(const mg_plan_node *node)
{
    return node->kind >= MG_NODE_PLACE && node->kind <= MG_NODE_FILL;
}

typedef struct {
    char *key;
    mg_value value;    /* at the start; 0 unless it is given */
    mg_location place; /* of that value, unless --set gave it */
    bool is_given;
    bool is_set;       /* by --set */
    mg_value declared; /* the plan's own first value, which --set may have overridden */
    bool is_read;
} mg_variable;

/** What is known of a structure for plans. */
typedef struct {
    mg_level tiles; /* in the symbols of the plan's game, with no start or goal */
    int32_t game;   /* index among that game's; -1 if it is none of them */
    mg_screen_openings sides;
    uint64_t key;
    uint32_t patterns;        /* a bit for each that the detector finds in it alone */
    mg_strings inferred_tags; /* the tags that its tiles would get from extract */
} mg_structure_facts;

struct mg_plan {
    mg_plan_node root;
    const char *game;
    mg_strings files;
    MG_LIST(mg_json *) documents;
    MG_LIST(mg_variable) blackboard;
    uint64_t checksum;

    mg_plan_context bound;
    mg_structure_facts *facts; /* by structure */
    size_t fact_count;
};

/** The slot of a key, or MG_NO_KEY. */
int32_t mg_find_key(const mg_plan *plan, const char *key);

/** The same, adding it if it is new. */
int32_t mg_add_key(mg_plan *plan, const char *key);

/** Checks each key's values against its uses. The tree must be bound. */
mg_status mg_check_blackboard(const mg_plan *plan, const mg_diag *diag);

/** Whether a value of the blackboard is one that could have been written in the amount's place. */
bool mg_amount_admits(const mg_amount *amount, double value);

/** Reports, as an error, that the amount's key has a value that it does not admit. */
void mg_reject_amount(const mg_amount *amount, double value, const mg_diag *diag);

/** Reads which pieces will do from the members of `object`, or from a string. */
void mg_read_choice(mg_choice *choice, mg_json *json, const cJSON *object);

/** Adds it in a few words, such as "gap or stair, open LR". */
void mg_put_choice(mg_buffer *out, const mg_choice *choice);

void mg_choice_free(mg_choice *choice);

/** The keys that mg_read_choice reads. */
#define MG_CHOICE_KEYS "names", "tags", "all", "without", "open", "game"

#endif
