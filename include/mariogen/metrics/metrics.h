/* Everything that can be said of one level, as named fields. docs/metrics.md has the definitions.
 */
#ifndef MARIOGEN_METRICS_METRICS_H
#define MARIOGEN_METRICS_METRICS_H

#include "mariogen/level/record.h"
#include "mariogen/metrics/flaw_finder.h"
#include "mariogen/metrics/graph_metrics.h"
#include "mariogen/metrics/reference.h"
#include "mariogen/metrics/tile_metrics.h"
#include "mariogen/routes/difficulty.h"
#include "mariogen/sim/play_result.h"
#include "mariogen/solve/solve.h"

/** The best verdict outside Mario, where there is no simulator. */
#define MG_REACHABLE "reachable"

/** The work that a field needs, as bits, so that no more is done than was asked for. */
typedef enum {
    MG_NEEDS_TILES = 1 << 0,
    MG_NEEDS_SOLVER = 1 << 1,
    MG_NEEDS_REFERENCE = 1 << 2,
    MG_NEEDS_GRAPH_METRICS = 1 << 3,
    MG_NEEDS_SPACE = 1 << 4,
    MG_NEEDS_PATTERNS = 1 << 5,
    MG_NEEDS_CHEAPEST_ROUTE = 1 << 6,
    MG_NEEDS_FLAW_LIST = 1 << 7,
    MG_NEEDS_PLAY = 1 << 8,   /* never without MG_NEEDS_SOLVER */
    MG_NEEDS_RECORD = 1 << 9, /* which the caller of mg_analyze fills in */
} mg_needs;

/** A member that was not asked for is stale. All zeros is an empty one. */
typedef struct {
    const char *name;
    int32_t width;
    int32_t height;
    mg_tile_metrics tiles;
    double pattern_density;
    double pattern_variation;
    mg_graph_metrics movement;
    double negative_space;
    double difficulty;
    double leniency_per_100;
    double difficulty_per_100;
    mg_flaws flaws;
    int32_t flaw_count;
    mg_solution solution;
    const char *verdict;
    const char *buttons; /* NULL unless playable */
    const char *reason;  /* NULL if playable */
    double seconds;
    mg_play_result play; /* of the proof, or of the play that got furthest */
    int32_t clock;       /* the time limit that the verdict is for, in seconds; 0 for none */
    const char *form;    /* and how Mario starts */
    double kl;
    int32_t copied;
    mg_identifier corpus; /* the values do not own this or the next */
    mg_identifiers identifiers;
    mg_buffer runs; /* what `buttons` points into */
} mg_metric_values;

void mg_metric_values_free(mg_metric_values *values);

typedef struct {
    unsigned needs; /* mg_needs bits */
    mg_solve_options solving;
    bool decides; /* with mg_decide in place of mg_solve, which is all that a generator may use */
    mg_form form; /* for mg_decide */
    const mg_reference *reference;
    const mg_difficulty_model
        *difficulty_model; /* with the game; NULL for Mario and the default coefficients */
    bool hard_moves;       /* they count toward the verdict, outside Mario */
} mg_analyze_options;

/** Working memory. One to a thread; all zeros is a new one. */
typedef struct {
    mg_solver *solver;
    mg_world world;
    mg_sim sim;
    mg_graph graph;
    mg_cheapest_route cheapest_route;
    mg_flaw_finder flaw_finder;
} mg_analyzer;

void mg_analyzer_free(mg_analyzer *analyzer);

/** Fills in what `analysis` needs. `out` keeps the pointer `name`. */
void mg_analyze(mg_analyzer *analyzer, mg_metric_values *out, const char *name,
                const mg_level *level, const mg_analyze_options *analysis);

typedef enum {
    MG_METRIC_TEXT,    /* const char *, NULL for none; with MG_NEEDS_RECORD, mg_identifier */
    MG_METRIC_INTEGER, /* int32_t; negative for none */
    MG_METRIC_REAL,    /* double; NaN for none */
} mg_metric_type;

typedef struct {
    const char *name;
    mg_metric_type type;
    unsigned needs;
    size_t offset; /* in mg_metric_values */
} mg_metric;

typedef MG_LIST(const mg_metric *) mg_metric_list;

/** In the order of a whole record. */
extern const mg_metric mg_metrics[];
extern const size_t mg_metric_count;

/** NULL, with a report that suggests a name, if there is no such field. `where` is the option. */
const mg_metric *mg_find_metric(const char *name, const char *where, const mg_diag *diag);

/** Whether a level of any game has the field, and not only one of Mario. */
bool mg_metric_suits_any_game(const mg_metric *metric);

/** Reports that the field is Mario's, unless the game has it. */
mg_status mg_check_metric(const mg_metric *metric, const mg_game *game, const mg_diag *diag);

/** Fills in the members of a record that say how its level is won. The record then points into
 *  `solution` and `buttons`. Outside Mario, the level must be known to be reachable. */
void mg_record_set_verdict(mg_record *record, const mg_solution *solution, mg_buffer *buttons);

/** NaN if the level has no such value, or the field is text. */
double mg_metric_number(const mg_metric *metric, const mg_metric_values *values);

/** NULL if the level has no such value, or the field is a number. */
const char *mg_metric_text(const mg_metric *metric, const mg_metric_values *values);

/** Whether the field is text that the level's record had as a number. */
bool mg_metric_is_digits(const mg_metric *metric, const mg_metric_values *values);

/** Adds the value for a message: "none" if the level has none. */
void mg_metric_put(mg_buffer *out, const mg_metric *metric, const mg_metric_values *values);

#endif
