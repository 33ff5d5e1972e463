/* What pictures and text share in showing an overlay. */
#ifndef MARIOGEN_RENDER_OVERLAY_H
#define MARIOGEN_RENDER_OVERLAY_H

#include "mariogen/render/render.h"

/** As much of a name's end as has `room` bytes: cut pieces' names differ at the end. */
const char *mg_label_within(const char *name, int32_t room);

#endif
