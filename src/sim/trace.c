#include "mariogen/sim/sim.h"

#include <math.h>

const char *const mg_outcome_names[] = {"running", "win", "lose", "timeout", "crash", NULL};
const char *const mg_form_names[] = {"small", "large", "fire", NULL};

/* As `%.5f`, but with no sign on zero. The product is exact: a float has 24 bits, and 100000 has
 * 17. */
static void put_float(mg_buffer *out, char before, float value)
{
    long long units = llrint((double)value * 100000);
    mg_buffer_printf(out, "%c%s%lld.%05lld", before, units < 0 ? "-" : "", llabs(units) / 100000,
                     llabs(units) % 100000);
}

static void put_body(mg_buffer *out, const mg_body *body)
{
    static const char *const names[] = {
        [MG_BODY_PIRANHA] = "piranha",   [MG_BODY_BULLET] = "bullet", [MG_BODY_SHELL] = "shell",
        [MG_BODY_MUSHROOM] = "mushroom", [MG_BODY_LIFE] = "1up",      [MG_BODY_FLOWER] = "flower",
        [MG_BODY_FIREBALL] = "fireball"};
    mg_buffer_putc(out, ' ');
    if (body->kind == MG_BODY_WALKER)
        mg_buffer_putc(out, body->symbol);
    else
        mg_buffer_puts(out, names[body->kind]);
    put_float(out, ':', body->x);
    put_float(out, ',', body->y);
}

void mg_sim_put_trace(mg_buffer *out, const mg_sim *sim, size_t step, uint8_t held)
{
    const mg_sim_state *state = &sim->state;
    mg_buffer_printf(out, "%zu ", step);
    mg_buttons_put_held(out, held);
    mg_buffer_printf(out, " %s", mg_outcome_names[state->outcome]);
    if (state->outcome == MG_RUNNING || state->outcome == MG_WIN) {
        mg_buffer_printf(out, " %s", mg_form_names[state->form]);
        put_float(out, ' ', state->mario.x);
        put_float(out, ' ', state->mario.y);
        put_float(out, ' ', state->mario.vx);
        put_float(out, ' ', state->mario.vy);
        mg_buffer_printf(out, " %d %d %d", state->mario.grounded, state->coins, state->lives);
        for (size_t i = 0; i < sim->bodies.count; i++)
            put_body(out, &sim->bodies.items[i]);
    }
    mg_buffer_putc(out, '\n');
}
