/* The second stage: which structures join, spelt out for every pair. */
#ifndef MARIOGEN_GRAMMAR_MATCH_H
#define MARIOGEN_GRAMMAR_MATCH_H

#include "mariogen/grammar/grammar.h"

typedef struct {
    size_t from; /* index into the nodes, as is `to` */
    size_t to;
    mg_side side;   /* of `from` */
    mg_cell offset; /* of the top left corner of `to` from that of `from` */
} mg_join;

typedef struct {
    const mg_structure *structure;
    bool built_in;  /* a plain start or finish, standing in for one that the library lacks */
    char *unusable; /* why no level can hold it, or NULL */
} mg_match_node;

/** Points into its grammar, which must outlive it. */
typedef struct {
    mg_method method;
    MG_LIST(mg_match_node) nodes;
    MG_LIST(mg_join) joins; /* ordered by `from`, then `side`, then `to` */
} mg_matching;

/** The caller frees the result. */
mg_matching mg_match(const mg_grammar *grammar);
void mg_matching_free(mg_matching *matching);

/** For each of the library's structures and then each plain end that the grammar added, why no
 *  level can hold it, or NULL. If about `tries` pairs do not settle that, only faults within a
 * piece are given. The caller frees the array and its strings. */
char **mg_find_unusable(const mg_grammar *grammar, int64_t tries);

/** Warns of each structure file that no level can hold, without trying every pair. In a huge
 * library it may find only those with a fault of their own. */
void mg_warn_of_unusable(const mg_grammar *grammar, const mg_diag *diag);

void mg_matching_put_text(mg_buffer *out, const mg_matching *matching);
void mg_matching_put_json(mg_buffer *out, const mg_matching *matching);
void mg_matching_put_dot(mg_buffer *out, const mg_matching *matching);

/** Writes MG_GRAMMAR_FILE in a library's folder, unless a file of that name is somebody else's. */
mg_status mg_matching_save(const mg_matching *matching, const char *folder, const mg_diag *diag);

/** Adds an account of every way that structure `b` might follow structure `a`.
 *  MG_ERROR if either name is not in the library. */
mg_status mg_explain_join(mg_buffer *out, const mg_grammar *grammar, const char *a, const char *b,
                          const mg_diag *diag);

#endif
