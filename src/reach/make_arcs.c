/* A build step: flies small Mario from rest under many controls, and writes as C source the least
 * demanding sets of cells that take him to each landing. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "arcs.h"
#include "mariogen/base/random.h"
#include "mariogen/os/atomic_file.h"

enum {
    HALF_WIDTH = 4,        /* pixels */
    HEIGHT = 12,           /* pixels */
    FEET = 15,             /* pixels */
    MAX_HOLD = 8,          /* steps */
    MAX_WAIT = 12,         /* steps */
    MAX_PUSH = 26,         /* steps */
    MAX_BRAKE = 9,         /* steps */
    MAX_CANDIDATES = 1024, /* arcs to one landing */
    MAX_KEPT = 24,         /* arcs to one landing */
    MAX_FALLS = 4,         /* arcs to one landing */
    TILE_MOVERS = 512,
};

typedef struct {
    uint16_t rising[MG_ARC_COLUMNS];  /* cells that must hold nothing solid or hidden */
    uint16_t falling[MG_ARC_COLUMNS]; /* cells that must hold no footing */
    int32_t roof_column;
    int32_t roof_bit;
    mg_arc_controls controls;
} trail;

typedef struct {
    trail trails[MAX_CANDIDATES];
    int32_t count;
} landing;

typedef struct {
    landing landings[MG_ARC_COLUMNS][MG_ARC_ROWS];
} table;

typedef struct {
    float x;
    float y;
    float vx;
    float vy;
    int32_t boost;
    int32_t roof; /* rows above the take-off of the ceiling that the player will hit, or 0 */
    int32_t widest;
    trail trail;
} flight;

static int32_t tile(float pixels)
{
    return (int32_t)floorf(pixels / MG_TILE_PIXELS);
}

/* A quarter pixel of margin, so that rounding far into a level and the mirror image both hold. */
static int32_t left_column(const flight *mario)
{
    return tile(mario->x - HALF_WIDTH - 0.25F);
}

static int32_t right_column(const flight *mario)
{
    return tile(mario->x + HALF_WIDTH + 0.25F);
}

static uint16_t row_bit(int32_t row)
{
    return (uint16_t)(1U << (row + MG_MAX_CLIMB));
}

/* Adds the cells that the player is in; false if he has left the table. */
static bool touch(flight *mario, bool rising)
{
    if (left_column(mario) < 0 || right_column(mario) >= MG_ARC_COLUMNS)
        return false;
    mario->widest = mg_max(mario->widest, right_column(mario));
    uint16_t head = row_bit(tile(mario->y - HEIGHT));
    uint16_t feet = row_bit(tile(mario->y));
    for (int32_t column = left_column(mario); column <= right_column(mario); column++) {
        /* Falling, even a shelf that the player rose into can catch his feet. */
        if (rising)
            mario->trail.rising[column] |= head | feet;
        else
            mario->trail.falling[column] |=
                (uint16_t)(feet | (head & ~mario->trail.rising[column]));
    }
    return true;
}

/* Whether `a` can be flown wherever `b` can, and is no more work. */
static bool covers(const trail *a, const trail *b)
{
    bool same_roof = a->roof_column == b->roof_column && a->roof_bit == b->roof_bit;
    if ((a->roof_column != MG_ARC_NO_ROOF && !same_roof) ||
        (a->controls.hold > 0 && b->controls.hold == 0))
        return false;
    for (int32_t column = 0; column < MG_ARC_COLUMNS; column++) {
        /* Hidden blocks are too rare to keep an arc for, so `b` may avoid those in either way. */
        uint16_t touched = b->rising[column] | b->falling[column];
        if ((a->rising[column] & ~touched) || (a->falling[column] & ~b->falling[column]))
            return false;
    }
    return true;
}

static void keep(landing *at, const trail *found)
{
    for (int32_t i = 0; i < at->count; i++)
        if (covers(&at->trails[i], found))
            return;
    int32_t kept = 0;
    for (int32_t i = 0; i < at->count; i++)
        if (!covers(found, &at->trails[i]))
            at->trails[kept++] = at->trails[i];
    if (kept == MAX_CANDIDATES)
        abort();
    at->trails[kept] = *found;
    at->count = kept + 1;
}

/* The player's feet are about to leave `row`: footing under either foot would stop him there. */
static void note_landings(table *all, const flight *mario, int32_t row, bool steering)
{
    int32_t first = tile(mario->x - HALF_WIDTH + 0.25F);
    int32_t last = tile(mario->x + HALF_WIDTH - 0.25F);
    bool at_rest = !steering && mario->vx == 0 && left_column(mario) == right_column(mario);
    if (row == MG_ARC_MAX_DROP && !at_rest)
        return;
    for (int32_t column = first; column <= last; column++)
        if (mario->widest < mg_arc_width(column) && column - 1 <= mg_fair_pit(-row))
            keep(&all->landings[column][row + MG_MAX_CLIMB], &mario->trail);
}

static bool rise(flight *mario)
{
    mario->y += mario->vy;
    if (mario->roof > 0 && tile(mario->y - HEIGHT) <= -mario->roof) {
        mario->y = (float)((1 - mario->roof) * MG_TILE_PIXELS + HEIGHT);
        mario->vy = 0;
        mario->boost = 0;
        mario->trail.roof_column = tile(mario->x);
        mario->trail.roof_bit = MG_MAX_CLIMB - mario->roof;
        mario->roof = 0;
    }
    return touch(mario, true);
}

/* The game looks for footing a pixel below the feet. */
static bool fall(table *all, flight *mario, bool steering)
{
    float target = mario->y + mario->vy;
    for (int32_t row = tile(mario->y); row < tile(target + 1); row++) {
        mario->y = (float)(row * MG_TILE_PIXELS + FEET);
        if (!touch(mario, false))
            return false;
        note_landings(all, mario, row, steering);
        if (row == MG_ARC_MAX_DROP)
            return false;
        for (int32_t column = left_column(mario); column <= right_column(mario); column++)
            mario->trail.falling[column] |= row_bit(row + 1);
    }
    mario->y = target;
    return touch(mario, false);
}

static void fly(table *all, mg_arc_controls controls, int32_t roof)
{
    flight mario = {.x = (float)controls.start + MG_ARC_START_FRACTION, .y = FEET, .roof = roof};
    mario.trail = (trail){.roof_column = MG_ARC_NO_ROOF, .controls = controls};
    int32_t push_end = controls.wait + controls.push;
    int32_t brake_end = push_end + controls.brake;
    for (int32_t step = 0; step < controls.lead; step++) {
        mario.vx += 1.2F;
        mario.x += mario.vx;
        mario.vx *= 0.89F;
    }
    bool flying = touch(&mario, true);
    for (int32_t step = 0; flying; step++) {
        if (step == 0 && controls.hold > 0) {
            mario.boost = 7;
            mario.vy = 7 * -1.9F;
        } else if (step < controls.hold && mario.boost > 0) {
            mario.vy = (float)mario.boost-- * -1.9F;
        }
        if (step >= controls.wait && step < brake_end)
            mario.vx += step < push_end ? 1.2F : -1.2F;
        if (fabsf(mario.vx) < 0.5F)
            mario.vx = 0;
        mario.x += mario.vx;
        flying = touch(&mario, mario.vy <= 0);
        bool on_ledge = controls.hold == 0 && mario.y == FEET && tile(mario.x - HALF_WIDTH) == 0;
        if (on_ledge) {
            /* Standing, the player's fall speed is just above 0; he drops a step after the ledge
             * ends. */
            flying = flying && step < brake_end;
        } else {
            if (flying && mario.vy != 0)
                flying = mario.vy < 0 ? rise(&mario) : fall(all, &mario, step + 1 < brake_end);
            mario.vy = mario.vy * 0.85F + 3;
        }
        mario.vx *= 0.89F;
    }
}

static void fly_every_steering(table *all, mg_arc_controls controls, int32_t roof)
{
    int32_t longest_wait = controls.hold > 0 && controls.lead == 0 ? MAX_WAIT : 0;
    for (controls.wait = 0; controls.wait <= longest_wait; controls.wait++)
        for (controls.push = 0; controls.push <= MAX_PUSH; controls.push++)
            for (controls.brake = 0; controls.brake <= MAX_BRAKE; controls.brake++)
                fly(all, controls, roof);
}

static void fly_everything(table *all)
{
    /* Against a wall behind the player, against one ahead, at the brink, and stepping up to it. */
    static const mg_arc_controls starts[] = {
        {.start = 4}, {.start = 11}, {.start = 19}, {.start = 15, .lead = 2}};
    for (size_t i = 0; i < MG_COUNT_OF(starts); i++) {
        mg_arc_controls controls = starts[i];
        for (controls.hold = controls.lead > 0; controls.hold <= MAX_HOLD; controls.hold++)
            fly_every_steering(all, controls, 0);
        controls.hold = MAX_HOLD;
        for (int32_t roof = 2; roof <= MG_MAX_CLIMB; roof++)
            fly_every_steering(all, controls, roof);
    }
}

/* Pillars, overhangs and blocks at random, with a way cleared for `arc`. */
static void scatter_obstacles(uint16_t *solid, const trail *arc, mg_random *random)
{
    int32_t percent = 5 + mg_random_below(random, 45);
    for (int32_t column = 0; column < MG_ARC_COLUMNS; column++) {
        uint32_t rows = 0;
        if (mg_random_below(random, 100) < 2 * percent)
            rows |= 0xffffU << mg_random_below(random, MG_ARC_ROWS);
        if (mg_random_below(random, 200) < percent)
            rows |= (2U << mg_random_below(random, MG_MAX_CLIMB)) - 1;
        if (mg_random_below(random, 100) < percent)
            rows |= 1U << mg_random_below(random, MG_ARC_ROWS);
        if (column == arc->roof_column)
            rows |= 1U << arc->roof_bit;
        solid[column] = (uint16_t)(rows & ~(uint32_t)(arc->rising[column] | arc->falling[column]));
    }
}

static bool gets_past(const trail *arc, const uint16_t *solid)
{
    for (int32_t column = 0; column < MG_ARC_COLUMNS; column++)
        if ((arc->rising[column] | arc->falling[column]) & solid[column])
            return false;
    return arc->roof_column == MG_ARC_NO_ROOF || (solid[arc->roof_column] >> arc->roof_bit & 1);
}

/* A far landing has hundreds of arcs, and a move that is blocked would try them all. This keeps
 * the few that between them get past the most random obstacles, most useful first, after the
 * falls. */
static void keep_most_useful(landing *at)
{
    uint16_t tile_movers[TILE_MOVERS][MG_ARC_COLUMNS];
    int32_t unpassed = at->count > 0 ? TILE_MOVERS : 0;
    mg_random random = {0};
    for (int32_t i = 0; i < unpassed; i++)
        scatter_obstacles(tile_movers[i], &at->trails[mg_random_below(&random, at->count)],
                          &random);
    int32_t kept = 0;
    for (; kept < mg_min(at->count, MAX_KEPT); kept++) {
        int32_t best = kept;
        int32_t best_score = -1;
        for (int32_t i = kept; i < at->count; i++) {
            int32_t score = at->trails[i].controls.hold == 0 && kept < MAX_FALLS ? TILE_MOVERS : 0;
            for (int32_t tile_mover = 0; tile_mover < unpassed; tile_mover++)
                score += gets_past(&at->trails[i], tile_movers[tile_mover]);
            if (score > best_score) {
                best_score = score;
                best = i;
            }
        }
        trail chosen = at->trails[best];
        at->trails[best] = at->trails[kept];
        at->trails[kept] = chosen;
        for (int32_t tile_mover = unpassed - 1; tile_mover >= 0; tile_mover--)
            if (gets_past(&chosen, tile_movers[tile_mover]))
                memmove(tile_movers[tile_mover], tile_movers[--unpassed], sizeof tile_movers[0]);
    }
    at->count = kept;
}

static void put_cells(mg_buffer *out, const uint32_t *arcs)
{
    mg_buffer_putc(out, '{');
    for (int32_t cell = 0; cell < 64; cell++)
        mg_buffer_printf(out, "%u,", arcs[cell]);
    mg_buffer_puts(out, "},");
}

static void put_block(mg_buffer *out, const landing *at, int32_t first, int32_t width)
{
    mg_arc_block block = {0};
    for (int32_t cell = 0; cell < 64 && first + cell / MG_ARC_ROWS < width; cell++) {
        int32_t column = first + cell / MG_ARC_ROWS;
        for (int32_t i = 0; i < at->count; i++) {
            const trail *arc = &at->trails[i];
            uint32_t rising = arc->rising[column];
            /* A hidden block that the player stands in is not in his way, but taking off knocks one
             * over his head, which then is. */
            if (column == 0)
                rising = (rising & ~(uint32_t)row_bit(0)) | (arc->falling[0] & row_bit(-1));
            block.by_hidden[cell] |= (rising >> cell % MG_ARC_ROWS & 1) << i;
            block.by_shelf[cell] |= ((uint32_t)arc->falling[column] >> cell % MG_ARC_ROWS & 1) << i;
        }
        block.by_solid[cell] = block.by_shelf[cell] | block.by_hidden[cell];
        block.cells |= (uint64_t)(block.by_solid[cell] != 0) << cell;
    }
    mg_buffer_printf(out, "{%" PRIu64 "U,", block.cells);
    put_cells(out, block.by_solid);
    put_cells(out, block.by_shelf);
    put_cells(out, block.by_hidden);
    mg_buffer_puts(out, "},\n");
}

static void write_table(mg_buffer *out, table *all)
{
    mg_buffer blocks = {0};
    mg_buffer arcs = {0};
    mg_buffer ranges = {0};
    int32_t block_count = 0;
    int32_t arc_count = 0;
    for (int32_t across = 0; across < MG_ARC_COLUMNS; across++) {
        mg_buffer_putc(&ranges, '{');
        for (int32_t row = 0; row < MG_ARC_ROWS; row++) {
            landing *at = &all->landings[across][row];
            keep_most_useful(at);
            mg_buffer_printf(&ranges, "{%d,%d,%d},", arc_count, at->count, block_count);
            for (int32_t i = 0; at->count > 0 && i < mg_arc_width(across);
                 i += MG_BLOCK_COLUMNS, block_count++)
                put_block(&blocks, at, i, mg_arc_width(across));
            for (const trail *arc = at->trails; arc < at->trails + at->count; arc++, arc_count++) {
                mg_arc_controls c = arc->controls;
                mg_buffer_printf(&arcs, "{%d,%d,{%d,%d,%d,%d,%d,%d}},\n", arc->roof_column,
                                 arc->roof_bit, c.start, c.lead, c.hold, c.wait, c.push, c.brake);
            }
        }
        mg_buffer_puts(&ranges, "},\n");
    }
    mg_buffer_printf(out,
                     "/* Written by make_arcs. */\n#include \"arcs.h\"\n"
                     "const mg_arc mg_arcs[] = {\n%s};\n"
                     "const mg_arc_block mg_arc_blocks[] = {\n%s};\n"
                     "const mg_arc_range mg_arc_ranges[MG_ARC_COLUMNS][MG_ARC_ROWS] = {\n%s};\n",
                     arcs.data, blocks.data, ranges.data);
    mg_buffer_free(&blocks);
    mg_buffer_free(&arcs);
    mg_buffer_free(&ranges);
}

int main(int argc, char **argv)
{
    if (argc != 2)
        return MG_ERROR;
    table *all = MG_NEW(table, 1);
    mg_buffer source = {0};
    fly_everything(all);
    write_table(&source, all);
    mg_status status = mg_write_file(argv[1], source.data, source.length, NULL);
    mg_buffer_free(&source);
    free(all);
    return (int)status;
}
