/* A sprite set, cut into the patches that frames are compared with. */
#ifndef MARIOGEN_VIDEO_SPRITES_H
#define MARIOGEN_VIDEO_SPRITES_H

#include "mariogen/render/sprite_set.h"
#include "mariogen/video/observe.h"
#include "picture.h"

/** One tile wide. A character keeps the columns around its middle, and stands on its last row. */
typedef struct {
    mg_sprite_role role;
    char symbol; /* air for scenery and for the player */
    int32_t rows;
    uint8_t pixels[MG_MAX_SPRITE_HEIGHT * MG_PATCH_LINE];   /* 0 where it is clear */
    uint8_t mask[MG_MAX_SPRITE_HEIGHT * MG_PATCH_LINE];     /* 0 there too, and otherwise 255 */
    uint8_t outline[MG_MAX_SPRITE_HEIGHT * MG_PATCH_WIDTH]; /* the mask of one plane */
    int32_t area;
} mg_template;

typedef MG_LIST(mg_template) mg_templates;

struct mg_sprites {
    char *folder;
    mg_templates tiles;      /* and each tile's worth of scenery */
    mg_templates characters; /* facing each way; and scenery that might be taken for one */
};

#endif
