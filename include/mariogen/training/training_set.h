/* What a model is trained on: levels, with how they were played where that is known. */
#ifndef MARIOGEN_TRAINING_TRAINING_SET_H
#define MARIOGEN_TRAINING_TRAINING_SET_H

#include "mariogen/base/source.h"
#include "mariogen/level/level.h"

typedef struct {
    char *name;
    mg_level level;        /* MG_SCREEN_ROWS high, with `x` on any path that is known */
    bool timed;            /* it has the sections that `observe` writes */
    MG_LIST(mg_rect) busy; /* those of them that are high-interaction, each within the level */
} mg_lesson;

/** All zeros is an empty one. */
typedef MG_LIST(mg_lesson) mg_lessons;

/** Appends every level at `paths`. The caller frees `lessons` whatever the status. */
mg_status mg_lessons_read(mg_lessons *lessons, const mg_source *source, const char *const *paths,
                          size_t count, const mg_diag *diag);

void mg_lessons_free(mg_lessons *lessons);

/** Gives a lesson with no path the solver's. False if it still has none. */
bool mg_lesson_find_path(mg_lesson *lesson);

/** Of all that a model may learn from it. */
uint64_t mg_lesson_checksum(const mg_lesson *lesson);

#endif
