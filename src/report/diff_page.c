#include "mariogen/report/diff_page.h"

#include <inttypes.h>

#include "mariogen/render/change_picture.h"
#include "markup.h"
#include "page_parts.h"

enum {
    /* Of one part of the page. Its levels have pictures up to the first size, and only words up to
     * the second. */
    PICTURED_BYTES = 2000000,
    PART_BYTES = 2500000,
    CONTEXT = 5,          /* columns shown on either side of a change */
    PICTURE_COLUMNS = 88, /* which fit across the page */
    MAX_PICTURES = 12,    /* of a level */
    MAX_LINES = 40,       /* about a level */
    SHOWN_TILE = 12,      /* pixels */
};

static const char style[] =
    "<style>\n"
    "section { margin: 26px 0; content-visibility: auto; contain-intrinsic-size: auto 500px }\n"
    "section h3 { margin: 0 0 4px }\n"
    "section h3 code { font-size: 15px }\n"
    "ul { margin: 0 0 8px; padding-left: 20px; font-size: 14px }\n"
    "img { max-width: 100%; height: auto }\n"
    "</style>\n";

void mg_diff_page_free(mg_diff_page *page)
{
    mg_buffer_free(&page->verdicts.markup);
    mg_buffer_free(&page->others.markup);
    *page = (mg_diff_page){0};
}

static void put_code(mg_buffer *out, const char *text)
{
    mg_buffer_puts(out, "<code>");
    mg_markup_put_text(out, text);
    mg_buffer_puts(out, "</code>");
}

static void put_lines(mg_buffer *out, const mg_level_diff *diff, const mg_game *game)
{
    mg_strings lines = mg_level_diff_lines(diff, game);
    mg_buffer_puts(out, "<ul>\n");
    for (size_t i = 0; i < lines.count && i < MAX_LINES; i++) {
        mg_buffer_puts(out, "<li>");
        mg_markup_put_text(out, lines.items[i]);
        mg_buffer_putc(out, '\n');
    }
    if (lines.count > MAX_LINES)
        mg_buffer_printf(out, "<li>and %zu more, which <code>mariogen diff</code> prints\n",
                         lines.count - MAX_LINES);
    mg_buffer_puts(out, "</ul>\n");
    mg_strings_free(&lines);
}

/* A level with no counterpart is shown whole, and has no marks. */
static mg_lined_columns line_up(const mg_level *const levels[MG_VERSIONS],
                                const mg_column_changes *changes, bool *is_whole)
{
    int32_t widths[MG_VERSIONS] = {levels[MG_BEFORE]->width, levels[MG_AFTER]->width};
    *is_whole = widths[MG_BEFORE] == 0 || widths[MG_AFTER] == 0;
    if (!*is_whole)
        return mg_line_up_columns(levels, changes);
    mg_lined_columns lined = {0};
    for (int32_t column = 0; column < widths[MG_BEFORE] + widths[MG_AFTER]; column++)
        MG_PUSH(&lined, (mg_lined_column){{column, column}, MG_MARK_NOTHING});
    return lined;
}

/* Moves `*left` on to the next columns to show together, and returns how many they are. */
static int32_t next_excerpt(const mg_lined_columns *lined, bool is_whole, int32_t *left)
{
    int32_t count = (int32_t)lined->count;
    if (is_whole)
        return mg_min(PICTURE_COLUMNS, count - *left);
    int32_t last = *left; /* the latest marked column */
    while (last < count && lined->items[last].mark == MG_MARK_NOTHING)
        last++;
    if (last == count)
        return 0;
    *left = mg_max(*left, last - CONTEXT);
    int32_t limit = mg_min(count, *left + PICTURE_COLUMNS);
    for (int32_t i = last; i < limit && i <= last + 2 * CONTEXT + 1; i++)
        if (lined->items[i].mark != MG_MARK_NOTHING)
            last = i;
    return mg_min(limit, last + 1 + CONTEXT) - *left;
}

static mg_status put_picture(mg_buffer *out, const mg_level *const levels[MG_VERSIONS],
                             const mg_game *game, const mg_lined_column *columns, int32_t count,
                             const mg_diag *diag)
{
    mg_image image;
    mg_status status = mg_render_change(&image, levels, game, columns, count, diag);
    if (status == MG_OK)
        status = mg_page_put_image(out, &image, SHOWN_TILE, "a part of the level", diag);
    mg_buffer_putc(out, '\n');
    mg_image_free(&image);
    return status;
}

static mg_status put_pictures(mg_buffer *out, const mg_level_diff *diff, const mg_game *game,
                              const mg_diag *diag)
{
    const mg_level *levels[] = {&diff->named[MG_BEFORE].level, &diff->named[MG_AFTER].level};
    bool is_whole = false;
    mg_lined_columns lined = line_up(levels, &diff->changes, &is_whole);
    mg_status status = MG_OK;
    int32_t left = 0;
    int32_t count = next_excerpt(&lined, is_whole, &left);
    mg_buffer_puts(out, "<div class=\"grid\">\n");
    for (int32_t shown = 0;
         count > 0 && shown < MAX_PICTURES && out->length < PICTURED_BYTES && status == MG_OK;
         shown++) {
        status = put_picture(out, levels, game, lined.items + left, count, diag);
        left += count;
        count = next_excerpt(&lined, is_whole, &left);
    }
    mg_buffer_puts(out, "</div>\n");
    if (count > 0)
        mg_buffer_puts(out,
                       "<p>To keep the page small, the rest of this level is not drawn.</p>\n");
    free(lined.items);
    return status;
}

mg_status mg_diff_page_add(mg_diff_page *page, const mg_level_diff *diff, const mg_game *game,
                           const mg_diag *diag)
{
    bool is_news = mg_level_diff_has_verdict_news(diff);
    mg_diff_page_part *part = is_news ? &page->verdicts : &page->others;
    mg_buffer *out = &part->markup;
    if (out->length >= PART_BYTES) {
        part->left_out++;
        return MG_OK;
    }
    mg_buffer_printf(out, "<section>\n<h3><span class=\"tag%s\">%s</span>",
                     is_news && diff->values[MG_AFTER].reason ? " bad" : "",
                     mg_diff_kind_name(mg_level_diff_kind(diff)));
    put_code(out, mg_level_diff_name(diff));
    mg_buffer_puts(out, "</h3>\n");
    put_lines(out, diff, game);
    mg_status status = MG_OK;
    if (out->length < PICTURED_BYTES)
        status = put_pictures(out, diff, game, diag);
    else
        part->without_pictures++;
    mg_buffer_puts(out, "</section>\n");
    return status;
}

static void put_part(mg_buffer *out, const mg_diff_page_part *part, const char *title)
{
    if (part->markup.length == 0)
        return;
    mg_buffer_printf(out, "<h2>%s</h2>\n", title);
    if (part->without_pictures > 0)
        mg_buffer_printf(out, "<p>To keep the page small, the last %" PRId64 " here %s no pictures",
                         part->without_pictures, part->without_pictures == 1 ? "has" : "have");
    if (part->left_out > 0)
        mg_buffer_printf(out, "%s %" PRId64 " more %s left out",
                         part->without_pictures > 0 ? ", and" : "<p>To keep the page small,",
                         part->left_out, part->left_out == 1 ? "is" : "are");
    if (part->without_pictures + part->left_out > 0)
        mg_buffer_puts(out, ".</p>\n");
    mg_buffer_add(out, part->markup.data, part->markup.length);
}

void mg_diff_page_put(mg_buffer *out, const mg_diff_page *page,
                      const char *const paths[MG_VERSIONS], const int64_t totals[MG_DIFF_KINDS],
                      bool is_complete)
{
    mg_page_begin(out, "Changed levels", style);
    mg_buffer_puts(out, "<p>From ");
    put_code(out, paths[MG_BEFORE]);
    mg_buffer_puts(out, " to ");
    put_code(out, paths[MG_AFTER]);
    mg_buffer_puts(out, ", ");
    mg_put_diff_totals(out, totals);
    mg_buffer_puts(out, ".</p>\n");
    if (!is_complete)
        mg_buffer_puts(out, "<p><span class=\"tag bad\">incomplete</span>Some levels could not be "
                            "read. The messages of <code>mariogen diff</code> name them.</p>\n");
    if (totals[MG_LEVEL_CHANGED] > 0)
        mg_buffer_puts(out, "<p>Each picture has the old level above the new, under their column "
                            "numbers. What changed is outlined, in red above and in gold below. "
                            "Hatching stands for columns that only the other level has.</p>\n");
    put_part(out, &page->verdicts, "Verdicts to look at");
    put_part(out, &page->others, page->verdicts.markup.length > 0 ? "Other levels" : "Levels");
    mg_page_end(out);
}
