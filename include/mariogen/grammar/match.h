/* The second stage: which structures join, spelt out for every pair. */
#ifndef MARIOGEN_GRAMMAR_MATCH_H
#define MARIOGEN_GRAMMAR_MATCH_H

#include "mariogen/grammar/grammar.h"

/** The pairs of more structures than this are not all tried unless they are to be printed. Their
 *  MG_GRAMMAR_FILE could be over a gigabyte. */
#define MG_MAX_MATCHED 4000

typedef struct {
    size_t from; /* index into the nodes, as is `to` */
    size_t to;
    mg_side side;   /* of `from` */
    mg_cell offset; /* of the top left corner of `to` from that of `from` */
} mg_join;

typedef MG_LIST(mg_join) mg_joins_found;

typedef struct {
    const mg_structure *structure;
    bool built_in;  /* a plain start or finish, standing in for one that the library lacks */
    char *unusable; /* why no level can hold it, or NULL */
} mg_match_node;

/** Points into its grammar, which must outlive it. The joins grow as the square of the structures,
 *  so they are counted and not kept. */
typedef struct {
    const mg_grammar *grammar;
    mg_method method;
    MG_LIST(mg_match_node) nodes;
    int64_t joins;
    int64_t vertical_joins;
    bool is_estimate; /* of both counts */
} mg_matching;

/** Finds the nodes, which takes far fewer tries than there are pairs. The caller frees it. */
mg_matching mg_match(const mg_grammar *grammar);
void mg_matching_free(mg_matching *matching);

/** Receives the joins from one node, ordered by `side` and then `to`. */
typedef mg_status (*mg_join_visitor)(void *context, const mg_joins_found *joins);

/** Tries every pair and sets the counts. `visit`, which may be NULL, is called for each node in
 *  order, and any status but MG_OK from it ends the search. */
mg_status mg_find_joins(mg_matching *matching, int32_t threads, mg_join_visitor visit,
                        void *context, const mg_diag *diag);

/** Sets the counts from a sample of about a million pairs, which is the same on every run. */
void mg_estimate_joins(mg_matching *matching, int32_t threads, const mg_diag *diag);

/** For each of the library's structures and then each plain end that the grammar added, why no
 *  level can hold it, or NULL. If about `tries` pairs do not settle that, only faults within a
 * piece are given. The caller frees the array and its strings. */
char **mg_find_unusable(const mg_grammar *grammar, int64_t tries);

/** Warns of each structure file that no level can hold, without trying every pair. In a huge
 * library it may find only those with a fault of their own. */
void mg_warn_of_unusable(const mg_grammar *grammar, const mg_diag *diag);

/** Adds the counts, and each structure that can never be used. */
void mg_matching_put_summary(mg_buffer *out, const mg_matching *matching);

typedef enum {
    MG_GRAMMAR_AS_JSON,
    MG_GRAMMAR_AS_DOT,
} mg_grammar_format;

/** Takes the next part of a text. */
typedef mg_status (*mg_text_sink)(void *context, const mg_buffer *part);

/** Writes out the whole grammar while mg_find_joins runs. */
mg_status mg_matching_write(mg_matching *matching, mg_grammar_format format, int32_t threads,
                            mg_text_sink sink, void *context, const mg_diag *diag);

/** Does that to MG_GRAMMAR_FILE in a library's folder, unless a file of that name is somebody
 *  else's. */
mg_status mg_matching_save(mg_matching *matching, const char *folder, int32_t threads,
                           const mg_diag *diag);

/** Adds an account of every way that structure `b` might follow structure `a`.
 *  MG_ERROR if either name is not in the library. */
mg_status mg_explain_join(mg_buffer *out, const mg_grammar *grammar, const char *a, const char *b,
                          const mg_diag *diag);

#endif
