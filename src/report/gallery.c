#include "gallery.h"

#include <math.h>

#include "mariogen/render/render.h"
#include "mariogen/sim/replay_path.h"
#include "markup.h"

enum {
    TYPICAL_LEVELS = 2,
    MOST_EXHIBITS = TYPICAL_LEVELS + MG_KEPT_FAILURES + 2 * MG_AXES,
    MOST_TILES = 400 * MG_SCREEN_ROWS, /* in a picture; a larger level loses its right end */
};

typedef struct {
    const mg_specimen *specimen;
    mg_buffer tags; /* why it is shown, as markup */
} exhibit;

typedef struct {
    exhibit items[MOST_EXHIBITS];
    size_t count;
} exhibits;

static exhibit *find(exhibits *chosen, const mg_specimen *specimen)
{
    for (size_t i = 0; i < chosen->count; i++)
        if (chosen->items[i].specimen->number == specimen->number)
            return &chosen->items[i];
    return NULL;
}

/* A level that is chosen for several reasons is shown once. */
static void choose(exhibits *chosen, const mg_specimen *specimen, const char *why, const char *what)
{
    exhibit *e = find(chosen, specimen);
    if (!e) {
        e = &chosen->items[chosen->count++];
        e->specimen = specimen;
    }
    mg_buffer_printf(&e->tags, "<span class=\"tag\">%s%s</span>", why, what);
}

/* Distances from the medians in standard deviations, summed over the fields. */
static double oddness(const mg_specimen *specimen, const mg_description *fields, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        if (fields[i].deviation > 0 && isfinite(specimen->values[i]))
            sum += fabs(specimen->values[i] - fields[i].median) / fields[i].deviation;
    return sum;
}

/* A level that lacks values must not look typical for that, so it has to have the verdict of the
 * majority. */
static void choose_typical(exhibits *chosen, const mg_study *study, const mg_summary *summary)
{
    mg_description *fields = MG_NEW(mg_description, study->fields.count);
    for (size_t i = 0; i < study->fields.count; i++)
        fields[i] = mg_describe(&summary->samples[i]);
    bool most_fail = study->solved && summary->verdicts[MG_PLAYABLE] * 2 < summary->levels;
    const mg_specimen *best = NULL;
    double least = (double)INFINITY;
    for (size_t i = 0; i < summary->sampled.count; i++) {
        const mg_specimen *specimen = &summary->sampled.items[i];
        if (find(chosen, specimen) || (specimen->failure != NULL) != most_fail)
            continue;
        double odd = oddness(specimen, fields, study->fields.count);
        if (odd < least) {
            best = specimen;
            least = odd;
        }
    }
    if (best)
        choose(chosen, best, "typical", "");
    free(fields);
}

/* In order of importance, since the last may find no room. */
static void choose_all(exhibits *chosen, const mg_study *study, const mg_summary *summary)
{
    for (size_t i = 0; i < TYPICAL_LEVELS; i++)
        choose_typical(chosen, study, summary);
    for (size_t i = 0; i < summary->failures.count; i++)
        if (!find(chosen, &summary->failures.items[i]))
            chosen->items[chosen->count++].specimen = &summary->failures.items[i];
    for (size_t axis = 0; axis < study->axis_count; axis++) {
        size_t field = study->axes[axis];
        if (summary->samples[field].tallies.count < 2)
            continue;
        choose(chosen, &summary->lowest[axis], "lowest ", study->fields.items[field]->name);
        choose(chosen, &summary->highest[axis], "highest ", study->fields.items[field]->name);
    }
}

static void put_caption(mg_buffer *out, const mg_study *study, const exhibit *e, int32_t columns)
{
    const mg_specimen *specimen = e->specimen;
    mg_buffer_printf(out, "<figcaption>%s", mg_buffer_text(&e->tags));
    if (specimen->failure) {
        mg_buffer_puts(out, "<span class=\"tag bad\">");
        mg_markup_put_text(out, specimen->failure);
        mg_buffer_puts(out, "</span>");
    }
    mg_buffer_puts(out, "<code>");
    mg_markup_put_text(out, specimen->name);
    mg_buffer_puts(out, "</code>");
    for (size_t axis = 0; axis < study->axis_count; axis++) {
        mg_buffer_printf(out, " &#183; %s ", study->fields.items[study->axes[axis]]->name);
        mg_markup_put_number(out, specimen->values[study->axes[axis]], 4);
    }
    if (columns < specimen->level.width)
        mg_buffer_printf(out, " &#183; the first %d of %d columns", columns, specimen->level.width);
    mg_buffer_puts(out, "</figcaption>");
}

static mg_status put_figure(mg_buffer *out, const mg_study *study, const exhibit *e,
                            const mg_diag *diag)
{
    const mg_level *level = &e->specimen->level;
    int32_t columns = mg_min(level->width, MOST_TILES / level->height);
    mg_level shown = mg_level_cut(level, (mg_rect){0, 0, columns, level->height});
    mg_image image = {0};
    mg_buffer png = {0};
    mg_status status = mg_render_level(&image, &shown, diag);
    if (status != MG_OK)
        goto done;
    /* The buttons are played in the whole level, and their path is clipped to the picture. */
    if (study->solved) {
        mg_trace path = {0};
        bool won = mg_trace_buttons(&path, level, &e->specimen->buttons);
        mg_draw_overlay(&image, &(mg_overlay){.path = &path, .stops = !won});
        free(path.items);
    }
    status = mg_image_put_png(&png, &image, diag);
    if (status != MG_OK)
        goto done;

    mg_buffer_puts(out, "<figure class=\"level\">");
    put_caption(out, study, e, columns);
    mg_buffer_printf(out, "<div tabindex=\"0\"><img width=\"%d\" height=\"%d\" alt=\"",
                     image.width / 2, image.height / 2);
    mg_markup_put_text(out, e->specimen->name);
    mg_buffer_puts(out, "\" src=\"data:image/png;base64,");
    mg_markup_put_base64(out, &png);
    mg_buffer_puts(out, "\"></div></figure>\n");
done:
    mg_buffer_free(&png);
    mg_image_free(&image);
    mg_level_free(&shown);
    return status;
}

mg_status mg_gallery_put(mg_buffer *out, const mg_study *study, size_t corpus, size_t room,
                         const mg_diag *diag)
{
    exhibits chosen = {0};
    choose_all(&chosen, study, &study->corpora.items[corpus]);
    mg_status status = MG_OK;
    int32_t left_out = 0;
    for (size_t i = 0; i < chosen.count; i++) {
        mg_buffer figure = {0};
        status = mg_worst(status, put_figure(&figure, study, &chosen.items[i], diag));
        if (figure.length <= room) {
            mg_buffer_puts(out, mg_buffer_text(&figure));
            room -= figure.length;
        } else {
            left_out++;
        }
        mg_buffer_free(&figure);
        mg_buffer_free(&chosen.items[i].tags);
    }
    if (left_out > 0)
        mg_buffer_printf(out, "<p>To keep the page small, it leaves out %d picture%s here.</p>\n",
                         left_out, mg_plural(left_out));
    return status;
}
