/* A structure: a rectangle of tiles with connectors, kept in a file that people edit. */
#ifndef MARIOGEN_GRAMMAR_STRUCTURE_H
#define MARIOGEN_GRAMMAR_STRUCTURE_H

#include "mariogen/grammar/variation.h"
#include "mariogen/level/alphabet.h"

enum {
    MG_NO_CEILING = -1,
    MG_MAX_CONNECTORS = 64,
};

/** Where in an example a structure was found. */
typedef struct {
    char *level; /* the example's file name */
    mg_cell corner;
    size_t example; /* its position among the examples of an extraction; not saved */
} mg_origin;

/** How much likelier some pieces are to follow a structure. */
typedef struct {
    char *to;      /* a structure's name, or `tag:` and a tag */
    double weight; /* 0 bans them */
    int32_t line;  /* where its file says so, as is `column`; or 0 */
    int32_t column;
} mg_join_weight;

#define MG_TAG_PREFIX "tag:"

typedef enum {
    MG_ROLE_BODY,
    MG_ROLE_START,  /* holds the M */
    MG_ROLE_FINISH, /* holds the F */
} mg_role;

typedef enum {
    MG_WHERE_ANY,
    MG_WHERE_FIRST,  /* straight after the start */
    MG_WHERE_LAST,   /* straight before the finish */
    MG_WHERE_WITHIN, /* a part of the level */
} mg_where_kind;

/** Where in a level a structure belongs. */
typedef struct {
    mg_where_kind kind;
    mg_range percent; /* of the way along, in which its middle lies; for MG_WHERE_WITHIN */
} mg_where;

/** The things that a composed level spreads out at its example's rates. */
typedef enum {
    MG_RATE_ENEMIES,
    MG_RATE_POWERUPS,
    MG_RATE_GAPS,
    MG_RATE_RESTS, /* columns of bare floor */
    MG_RATES,
} mg_rate;

extern const char *const mg_rate_names[MG_RATES];

enum {
    MG_RATE_COLUMNS = 100 /* that a rate is counted over */
};

/** What a start asks of the composed level that it begins. All zeros is nothing. */
typedef struct {
    bool has_rate[MG_RATES];
    double rates[MG_RATES];
    int32_t calm; /* columns after the M that hold no threat and no pit */
} mg_pace;

/** Owns everything it points to. All zeros is an empty one. */
typedef struct {
    char *name;
    char *path;               /* of the file that it was read from, or NULL */
    char game[MG_NAME_BYTES]; /* empty for Mario. A segment of another has no row or connectors */
    mg_level tiles;
    int32_t row;     /* the level row of its first line, unless a join shifts it */
    int32_t ceiling; /* the level row of its underground ceiling, or MG_NO_CEILING */
    double weight;   /* 0 turns it off */
    int32_t limit;   /* uses in a level, or 0 for any number */
    bool kept;       /* part of an existing level, to be joined as it is */
    bool is_map;     /* its file is a Tiled map */
    bool is_filler;  /* bare ground that makes up a width, where nothing else will */
    MG_LIST(mg_connector) connectors;
    MG_LIST(mg_join_weight) joins;
    mg_strings tags;
    MG_LIST(mg_origin) origins; /* as many as its frequency */

    mg_variation variation;
    mg_where where;
    MG_LIST(mg_join_weight) next; /* unless it is empty, only these may follow */
    bool running_jump;            /* it need not be crossed by fair moves */
    bool compose;                 /* its library is composed without being asked */
    char *theme;                  /* NULL if it suits any */
    mg_pace pace;
} mg_structure;

void mg_structure_free(mg_structure *structure);

static inline bool mg_structure_is_mario(const mg_structure *structure)
{
    return structure->game[0] == '\0';
}

static inline const char *mg_structure_game(const mg_structure *structure)
{
    return mg_structure_is_mario(structure) ? MG_MARIO_NAME : structure->game;
}

mg_role mg_structure_role(const mg_structure *structure);

/** Adds a connector, unless it is there already or there is no room for more. */
void mg_structure_connect(mg_structure *structure, mg_connector connector);

/** Adds the connectors that a file without any gets. */
void mg_structure_infer_connectors(mg_structure *structure);

/** A bit for each mg_pattern in it. */
uint32_t mg_structure_patterns(const mg_structure *structure);

/** Adds a tag for each design pattern in it and for its family, and `pipe`, `piranha` and `cannon`.
 */
void mg_structure_infer_tags(mg_structure *structure);

/** Those tags, and `powerup`, `coin` and `underground`. */
void mg_structure_infer_all_tags(mg_structure *structure);

/** Adds a tag, unless it is there already. */
void mg_structure_add_tag(mg_structure *structure, const char *tag);

/** Counts the things of each mg_rate in it. */
void mg_count_contents(int32_t counts[MG_RATES], const mg_structure *structure);

bool mg_structure_has_tag(const mg_structure *structure, const char *tag);

/** Whether `selector`, a name or `tag:` and a tag, picks out the structure. */
bool mg_structure_is(const mg_structure *structure, const char *selector);

/** The selector that a field such as `tag:gap` or `structure:NAME` counts the uses of, or NULL. */
const char *mg_selector_of_field(const char *field);

/** The factor on the weight of `b` after `a`. A weight for its name beats those for its tags, which
 *  multiply. */
double mg_join_weight_of(const mg_structure *a, const mg_structure *b);

/** Whether `b` is among what must follow `a`, if `a` names any. */
bool mg_may_be_next(const mg_structure *a, const mg_structure *b);

/** The ceiling that a file gets if it names none. */
int32_t mg_structure_infer_ceiling(const mg_structure *structure);

/** A few columns of flat ground with an M or an F, under `roof` tiles in row `ceiling` if there is
 *  one. The caller names and frees it. */
mg_structure mg_plain_structure(mg_role role, int32_t ceiling, char roof);

/** Reads a `.json` structure, a `.txt` grid or a Tiled map, reporting every mistake in it. A grid
 * is in the symbols of `given`, and a `.json` file may name that game or a built-in one. The caller
 * frees
 *  `*out` whatever the status. */
mg_status mg_structure_read(mg_structure *out, const mg_source *source, const mg_game *given,
                            const char *path, const mg_diag *diag);

/** The same, with a legend for the numbers of a map. It may be NULL. */
mg_status mg_structure_read_as(mg_structure *out, const mg_source *source, const mg_game *given,
                               const mg_alphabet *legend, const char *path, const mg_diag *diag);

/** Adds the text of the structure's file. */
void mg_structure_put_json(mg_buffer *out, const mg_structure *structure);

#endif
