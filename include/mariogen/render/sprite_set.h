/* A sprite set: a folder of PNG files, and a list of what each shows. docs/video.md has the format.
 */
#ifndef MARIOGEN_RENDER_SPRITE_SET_H
#define MARIOGEN_RENDER_SPRITE_SET_H

#include "mariogen/base/source.h"

#define MG_SPRITE_LIST "sprites.json"

enum {
    MG_RGBA = 4 /* bytes in a pixel */
};

typedef enum {
    MG_AS_TILE,
    MG_AS_SCENERY,
    MG_AS_ENEMY,
    MG_AS_PLAYER,
    MG_SPRITE_ROLES,
} mg_sprite_role;

/** As the list spells them. */
extern const char *const mg_sprite_role_names[MG_SPRITE_ROLES];

typedef struct {
    int32_t width;
    int32_t height;
    uint8_t *rgba;
} mg_rgba_picture;

typedef struct {
    char *path;
    mg_sprite_role role;
    char symbol;             /* air for scenery and for the player */
    mg_rgba_picture picture; /* scaled as if its tiles were MG_TILE_PIXELS */
} mg_listed_sprite;

/** Owns everything it points to. */
typedef struct {
    char *path;           /* of the list */
    mg_location location; /* where that starts */
    MG_LIST(mg_listed_sprite) sprites;
} mg_sprite_set;

/** Reports every mistake. The caller frees `*out` whatever the status. */
mg_status mg_sprite_set_read(mg_sprite_set *out, const mg_source *source, const char *folder,
                             const mg_diag *diag);

void mg_sprite_set_free(mg_sprite_set *set);

#endif
