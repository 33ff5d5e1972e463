#include "gallery.h"

#include <math.h>

#include "mariogen/render/render.h"
#include "mariogen/sim/replay_path.h"
#include "markup.h"
#include "page_parts.h"

enum {
    TYPICAL_LEVELS = 2,
    MAX_FIGURE_ITEMS = TYPICAL_LEVELS + MG_KEPT_FAILURES + 2 * MG_AXES,
    MAX_TILES = 400 * MG_SCREEN_ROWS, /* in a picture; a larger level loses its right end */
};

typedef struct {
    const mg_sampled_level *sampled;
    mg_buffer tags; /* why it is shown, as markup */
} figure_item;

typedef struct {
    figure_item items[MAX_FIGURE_ITEMS];
    size_t count;
} figure_items;

static figure_item *find(figure_items *chosen, const mg_sampled_level *sampled)
{
    for (size_t i = 0; i < chosen->count; i++)
        if (chosen->items[i].sampled->number == sampled->number)
            return &chosen->items[i];
    return NULL;
}

/* A level that is chosen for several reasons is shown once. */
static void choose(figure_items *chosen, const mg_sampled_level *sampled, const char *why,
                   const char *what)
{
    figure_item *e = find(chosen, sampled);
    if (!e) {
        e = &chosen->items[chosen->count++];
        e->sampled = sampled;
    }
    mg_buffer_printf(&e->tags, "<span class=\"tag\">%s%s</span>", why, what);
}

/* Distances from the medians in standard deviations, summed over the fields. */
static double oddness(const mg_sampled_level *sampled, const mg_description *fields, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        if (fields[i].deviation > 0 && isfinite(sampled->values[i]))
            sum += fabs(sampled->values[i] - fields[i].median) / fields[i].deviation;
    return sum;
}

/* A level that lacks values must not look typical for that, so it has to have the verdict of the
 * majority. */
static void choose_typical(figure_items *chosen, const mg_comparison *comparison,
                           const mg_corpus_stats *summary)
{
    mg_description *fields = MG_NEW(mg_description, comparison->fields.count);
    for (size_t i = 0; i < comparison->fields.count; i++)
        fields[i] = mg_describe(&summary->samples[i]);
    bool most_fail = comparison->solved && summary->verdicts[MG_PLAYABLE] * 2 < summary->levels;
    const mg_sampled_level *best = NULL;
    double least = (double)INFINITY;
    for (size_t i = 0; i < summary->sampled.count; i++) {
        const mg_sampled_level *sampled = &summary->sampled.items[i];
        if (find(chosen, sampled) || (sampled->failure != NULL) != most_fail)
            continue;
        double odd = oddness(sampled, fields, comparison->fields.count);
        if (odd < least) {
            best = sampled;
            least = odd;
        }
    }
    if (best)
        choose(chosen, best, "typical", "");
    free(fields);
}

/* In order of importance, since the last may find no room. */
static void choose_all(figure_items *chosen, const mg_comparison *comparison,
                       const mg_corpus_stats *summary)
{
    for (size_t i = 0; i < TYPICAL_LEVELS; i++)
        choose_typical(chosen, comparison, summary);
    for (size_t i = 0; i < summary->failures.count; i++)
        if (!find(chosen, &summary->failures.items[i]))
            chosen->items[chosen->count++].sampled = &summary->failures.items[i];
    for (size_t axis = 0; axis < comparison->axis_count; axis++) {
        size_t field = comparison->axes[axis];
        if (summary->samples[field].tallies.count < 2)
            continue;
        choose(chosen, &summary->lowest[axis], "lowest ", comparison->fields.items[field]->name);
        choose(chosen, &summary->highest[axis], "highest ", comparison->fields.items[field]->name);
    }
}

static void put_caption(mg_buffer *out, const mg_comparison *comparison, const figure_item *e,
                        int32_t columns)
{
    const mg_sampled_level *sampled = e->sampled;
    mg_buffer_printf(out, "<figcaption>%s", mg_buffer_text(&e->tags));
    if (sampled->failure) {
        mg_buffer_puts(out, "<span class=\"tag bad\">");
        mg_markup_put_text(out, sampled->failure);
        mg_buffer_puts(out, "</span>");
    }
    mg_buffer_puts(out, "<code>");
    mg_markup_put_text(out, sampled->name);
    mg_buffer_puts(out, "</code>");
    for (size_t axis = 0; axis < comparison->axis_count; axis++) {
        mg_buffer_printf(out, " &#183; %s ",
                         comparison->fields.items[comparison->axes[axis]]->name);
        mg_markup_put_number(out, sampled->values[comparison->axes[axis]], 4);
    }
    if (columns < sampled->level.width)
        mg_buffer_printf(out, " &#183; the first %d of %d columns", columns, sampled->level.width);
    mg_buffer_puts(out, "</figcaption>");
}

static mg_status put_figure(mg_buffer *out, const mg_comparison *comparison, const figure_item *e,
                            const mg_diag *diag)
{
    const mg_level *level = &e->sampled->level;
    int32_t columns = mg_min(level->width, MAX_TILES / level->height);
    mg_level shown = mg_level_cut(level, (mg_rect){0, 0, columns, level->height});
    mg_image image = {0};
    mg_status status = mg_render_level(&image, &shown, diag);
    if (status != MG_OK)
        goto done;
    /* The buttons are played in the whole level, and their path is clipped to the picture. */
    if (comparison->solved) {
        mg_player_path path = {0};
        bool won = mg_path_of_play(&path, level, e->sampled->form, &e->sampled->buttons);
        mg_draw_overlay(&image, &(mg_overlay){.path = &path, .stops = !won});
        free(path.items);
    }
    mg_buffer_puts(out, "<figure class=\"level\">");
    put_caption(out, comparison, e, columns);
    mg_buffer_puts(out, "<div tabindex=\"0\">");
    status = mg_page_put_image(out, &image, MG_TILE_PIXELS / 2, e->sampled->name, diag);
    mg_buffer_puts(out, "</div></figure>\n");
done:
    mg_image_free(&image);
    mg_level_free(&shown);
    return status;
}

mg_status mg_gallery_put(mg_buffer *out, const mg_comparison *comparison, size_t corpus,
                         size_t room, const mg_diag *diag)
{
    figure_items chosen = {0};
    choose_all(&chosen, comparison, &comparison->corpora.items[corpus]);
    mg_status status = MG_OK;
    int32_t left_out = 0;
    for (size_t i = 0; i < chosen.count; i++) {
        mg_buffer figure = {0};
        status = mg_worst(status, put_figure(&figure, comparison, &chosen.items[i], diag));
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
