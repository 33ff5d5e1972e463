/* Assembly a piece at a time, for a caller that chooses what comes next. The joins and the checks
 * are those of mg_assemble. */
#ifndef MARIOGEN_GRAMMAR_ASSEMBLE_STEP_H
#define MARIOGEN_GRAMMAR_ASSEMBLE_STEP_H

#include "mariogen/grammar/assemble.h"

/** What the next piece may be. The arrays are by the library's structures. */
typedef struct {
    mg_role role;
    const bool *allowed; /* NULL for any, even a built-in start or finish */
    const bool *banned;  /* from its spare connectors too; or NULL. It must outlive the line */
    int32_t widest;      /* columns, or 0 for any */
    bool may_repeat;     /* three times running */
} mg_piece_filter;

/** An assembler for these calls alone. The caller frees it; `grammar` must outlive it. */
mg_assembler *mg_assembler_new_stepwise(const mg_grammar *grammar, bool air_overlap);

void mg_assembler_begin(mg_assembler *line, mg_draw_options draw_options);

/** Lays the first piece that `key` draws and that fits, and says where; false if none does. A start
 *  comes first, and nothing after a finish. */
bool mg_assembler_add(mg_assembler *line, const mg_piece_filter *filter, uint64_t key,
                      mg_level_piece *laid);

/** Pieces laid by mg_assembler_add. */
size_t mg_assembler_length(const mg_assembler *line);

/** What the order for the last piece banned; NULL if nothing, or if there is no piece. */
const bool *mg_assembler_last_ban(const mg_assembler *line);

int32_t mg_assembler_width(const mg_assembler *line);
bool mg_assembler_is_finished(const mg_assembler *line);

/** Takes pieces back until `length` remain. */
void mg_assembler_rewind(mg_assembler *line, size_t length);

/** Whether a finished assembly has a fair route and no well. */
bool mg_assembler_has_fair_route(mg_assembler *line);

/** Replaces `*out` with the level so far. */
void mg_assembler_paint(const mg_assembler *line, mg_assembly *out);

#endif
