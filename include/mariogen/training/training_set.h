/* What a model is trained on: levels, with how they were played where that is known. */
#ifndef MARIOGEN_TRAINING_TRAINING_SET_H
#define MARIOGEN_TRAINING_TRAINING_SET_H

#include "mariogen/base/source.h"
#include "mariogen/level/alphabet.h"
#include "mariogen/level/level.h"

typedef struct {
    char *name;
    mg_level level;        /* MG_SCREEN_ROWS high, with `x` on any path that is known */
    bool timed;            /* it has the sections that `observe` writes */
    MG_LIST(mg_rect) busy; /* those of them that are high-interaction, each within the level */
} mg_training_level;

/** All zeros is an empty one. */
typedef MG_LIST(mg_training_level) mg_training_set;

/** Appends every level at `paths`. The caller frees `training_set` whatever the status. */
mg_status mg_training_set_read(mg_training_set *training_set, const mg_source *source,
                               const mg_alphabet *alphabet, const char *const *paths, size_t count,
                               const mg_diag *diag);

void mg_training_set_free(mg_training_set *training_set);

/** Gives a training level with no path the solver's. False if it still has none. */
bool mg_training_level_find_path(mg_training_level *example);

/** Of all that a model may learn from it. */
uint64_t mg_training_level_checksum(const mg_training_level *example);

#endif
