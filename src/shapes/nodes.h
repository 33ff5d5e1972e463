/* The model's nodes. Only the sections and the outcome of clustering are saved; the rest is worked
 * out from them, so a model cannot disagree with itself. */
#ifndef MARIOGEN_SHAPES_NODES_H
#define MARIOGEN_SHAPES_NODES_H

#include "mariogen/shapes/shapes.h"

enum {
    MG_MAX_SECTION_WIDTH = 32, /* columns, so that a row is one word */
    MG_MAX_SECTIONS = 512,
    MG_MAX_SHAPES = 64,   /* in a section */
    MG_MAX_S_NODES = 512, /* in a cluster */
    MG_MAX_L_NODES = 16,  /* in a cluster */
    MG_SHAPE_TYPES = 40,  /* room for every tile symbol */
    MG_BUCKETS = 100,     /* of distance, in an S node's table */
    MG_TABLE_SIZE = MG_SHAPE_TYPES * MG_BUCKETS,
};

/** Some cells of a section, with bit 0 for its first column. */
typedef struct {
    uint32_t rows[MG_SCREEN_ROWS];
} mg_cell_mask;

/** One connection of a D node. */
typedef struct {
    int32_t type;       /* of the shape that it leads to */
    mg_cell to_corner;  /* tiles from this shape's corner to that one's */
    mg_cell to_centre;  /* half tiles to its centre */
    int32_t entry;      /* in an S node's table, for that type and distance */
    double probability; /* that entry, in the table of this shape's S node */
} mg_connection;

/** A cell above or below a shape that it looks wrong without, such as a treetop's trunk. */
typedef struct {
    mg_cell cell; /* from the shape's corner */
    int32_t type; /* what was there */
} mg_contact;

/** A G node with its D node. */
typedef struct {
    int32_t type;
    mg_rect area;                       /* in its section */
    mg_cell_mask cells;                 /* in their own rows, moved to column 0 */
    MG_LIST(mg_connection) connections; /* by column, then row */
    MG_LIST(mg_contact) contacts;
    int32_t s_node; /* in its cluster */
} mg_shape;

/** A section that was learnt. */
typedef struct {
    char *level; /* the training level's file name */
    int32_t column;
    int32_t ceiling;
    mg_level tiles;
    MG_LIST(mg_shape) shapes;       /* by their first tiles, in reading order */
    int32_t counts[MG_SHAPE_TYPES]; /* its N node */
    int32_t filled;                 /* their sum */
} mg_section;

typedef MG_LIST(mg_section) mg_sections;

/** Shapes of one type that can stand in for each other. */
typedef struct {
    int32_t type;
    int32_t l_node;
} mg_s_node;

typedef struct {
    mg_sections sections;
    MG_LIST(mg_s_node) s_nodes;
} mg_cluster;

struct mg_shapes {
    MG_LIST(mg_cluster) clusters;
};

/** The type of a tile that is not air. All parts of a pipe have one type, as do a cannon's. */
int32_t mg_shape_type(char symbol);

/** Works out the G, D and N nodes from the tiles. False if there are no shapes or too many. */
bool mg_find_shapes(mg_section *section);

void mg_section_free(mg_section *section);

/** Fills in an S node's table: for each type and distance, the share of its shapes with such a
 *  connection. */
void mg_fill_s_node_table(double table[MG_TABLE_SIZE], const mg_cluster *cluster, int32_t s_node);

/** Gives each connection its probability, once every shape has an S node. */
void mg_weigh_connections(mg_cluster *cluster);

int32_t mg_count_l_nodes(const mg_cluster *cluster);

/** The distinct sections of the training levels, with their shapes found. The caller frees them. */
mg_sections mg_choose_sections(const mg_training_set *training_set, uint64_t seed);

/** Makes a library of new sections into one for composed levels. */
mg_status mg_compose_sections(mg_library *sections, const mg_shapes *shapes, const mg_diag *diag);

#endif
