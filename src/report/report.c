#include "mariogen/report/report.h"

#include <inttypes.h>
#include <math.h>

#include "gallery.h"
#include "markup.h"
#include "page_parts.h"

enum {
    PAGE_BYTES = 4500000, /* the gallery gets what the rest leaves of this */
    PAIRS_ACROSS = 6,     /* in one table */
    MAX_PAIRED = 16,      /* corpora; the pairs grow with their square */
    MAX_STRUCTURES = 15,  /* listed for a corpus */
    DIGITS = 4,
};

#define SIGNIFICANT 0.01 /* as in Summerville et al. (2016) */

/* Tables. */

/* `headings` is markup for the cells of the first row. */
static void begin_table(mg_buffer *out, const char *headings)
{
    mg_buffer_printf(out, "<div class=\"wide\"><table>\n<thead><tr>%s</thead>\n", headings);
}

static void end_table(mg_buffer *out)
{
    mg_buffer_puts(out, "</table></div>\n");
}

static void put_cell(mg_buffer *out, double number)
{
    mg_buffer_puts(out, "<td>");
    mg_markup_put_number(out, number, DIGITS);
}

/* A share short of the whole is never rounded to it, nor one above nothing to that. */
static void put_count_cell(mg_buffer *out, int64_t part, int64_t whole)
{
    double percentage = 100 * (double)part / (double)whole;
    mg_buffer_printf(out, "<td>%" PRId64 " <small>(", part);
    if (part > 0 && percentage < 0.1)
        mg_buffer_puts(out, "&lt;0.1");
    else if (part < whole && percentage > 99.9)
        mg_buffer_puts(out, "&gt;99.9");
    else
        mg_buffer_printf(out, "%.1f", percentage);
    mg_buffer_puts(out, "%)</small>");
}

static void put_bar_cell(mg_buffer *out, double share, const char *colour)
{
    mg_buffer_printf(out, "<td><span class=\"bar\" style=\"width:%.0fpx;background:%s\"></span>",
                     100 * share, colour);
}

static void put_p(mg_buffer *out, double p)
{
    if (p < 1e-300)
        mg_buffer_puts(out, "&lt;1e-300");
    else
        mg_markup_put_number(out, p, 2);
}

static void put_key(mg_buffer *out, size_t corpus)
{
    mg_buffer_printf(out, "<span class=\"key\" style=\"background:%s\"></span>",
                     mg_corpus_colour(corpus));
}

static void put_corpus_heading(mg_buffer *out, const mg_comparison *comparison, size_t corpus)
{
    mg_buffer_puts(out, "<h3>");
    put_key(out, corpus);
    mg_markup_put_label(out, comparison, corpus);
    mg_buffer_puts(out, "</h3>\n");
}

/* Sections, which add nothing if they have nothing to show. */

static bool varies(const mg_comparison *comparison, size_t field)
{
    double low = 0;
    double high = 0;
    return mg_comparison_extent(comparison, field, &low, &high) && low < high;
}

static void put_corpora(mg_buffer *out, const mg_comparison *comparison)
{
    begin_table(out, comparison->solved
                         ? "<th>corpus<th>levels<th>playable<th>unplayable<th>unknown"
                           "<th>duplicates<th>diversity"
                         : "<th>corpus<th>levels<th>duplicates<th>diversity");
    for (size_t i = 0; i < comparison->corpora.count; i++) {
        const mg_corpus_stats *summary = &comparison->corpora.items[i];
        mg_buffer_puts(out, "<tr><th>");
        put_key(out, i);
        mg_markup_put_text(out, summary->name);
        put_cell(out, (double)summary->levels);
        for (size_t verdict = 0; comparison->solved && verdict < MG_VERDICTS; verdict++)
            put_count_cell(out, summary->verdicts[verdict], summary->levels);
        put_count_cell(out, summary->duplicates, summary->levels);
        if (summary->distances.size > 0)
            mg_buffer_printf(out, "<td>%.3f", mg_describe(&summary->distances).mean);
        else
            put_cell(out, (double)NAN);
        mg_buffer_putc(out, '\n');
    }
    end_table(out);
    mg_buffer_puts(out, "<p>A duplicate has the same tiles as an earlier level of its corpus. "
                        "Diversity is the mean compression distance between two levels: low "
                        "for copies, and near 1 for levels with nothing in common.</p>\n");
}

static void put_range(mg_buffer *out, const mg_comparison *comparison)
{
    if (mg_plot_range(out, comparison))
        mg_buffer_puts(out, "<p>Each axis is scaled from 0 to 1 over all the levels shown, and the "
                            "colour scale is logarithmic. An empty bin is white.</p>\n");
}

static void put_coverage(mg_buffer *out, const mg_comparison *comparison)
{
    if (mg_plot_coverage(out, comparison))
        mg_buffer_puts(out,
                       "<p>A darker cell has more levels, and an empty one is white. If a grid "
                       "has more than two axes, its levels are added up along the rest.</p>\n");
}

static void put_distributions(mg_buffer *out, const mg_comparison *comparison)
{
    mg_buffer plots = {0};
    mg_buffer constant = {0};
    for (size_t i = 0; i < comparison->fields.count; i++) {
        if (varies(comparison, i))
            mg_plot_boxes(&plots, comparison, i);
        else
            mg_buffer_printf(&constant, "%s<code>%s</code>", constant.length > 0 ? ", " : "",
                             comparison->fields.items[i]->name);
    }
    if (plots.length > 0)
        mg_buffer_printf(out,
                         "<p>A box spans the quartiles and marks the median. Whiskers reach the "
                         "last values within 1.5 times its length, and circles show those beyond."
                         "</p>\n<div class=\"grid\">\n%s</div>\n",
                         plots.data);
    if (constant.length > 0)
        mg_buffer_printf(out, "<p>These have one value or none, so no plot or test: %s.</p>\n",
                         constant.data);
    mg_buffer_free(&plots);
    mg_buffer_free(&constant);
}

static void put_overall_tests(mg_buffer *out, const mg_comparison *comparison)
{
    mg_buffer_printf(out,
                     "<h3>Across all corpora</h3>\n<p>The Kruskal&#8211;Wallis test, corrected "
                     "for ties. The effect, &#949;&#178;, is the share of the variance in ranks "
                     "that the corpus explains. Bold marks p &lt; %g.</p>\n",
                     SIGNIFICANT);
    begin_table(out, "<th>metric<th>n<th>H<th>p<th>&#949;&#178;<td>");
    for (size_t i = 0; i < comparison->fields.count; i++) {
        int64_t levels = 0;
        mg_rank_test test = mg_comparison_test_all(comparison, i, &levels);
        if (!varies(comparison, i))
            continue;
        mg_buffer_printf(out, "<tr><th>%s", comparison->fields.items[i]->name);
        put_cell(out, (double)levels);
        put_cell(out, test.statistic);
        mg_buffer_puts(out, test.p < SIGNIFICANT ? "<td><b>" : "<td>");
        put_p(out, test.p);
        mg_buffer_puts(out, test.p < SIGNIFICANT ? "</b>" : "");
        if (isnan(test.effect)) {
            put_cell(out, test.effect);
        } else {
            mg_buffer_printf(out, "<td>%.3f", test.effect);
            put_bar_cell(out, test.effect, "#8a97a3");
        }
        mg_buffer_putc(out, '\n');
    }
    end_table(out);
}

typedef struct {
    size_t a;
    size_t b;
} pair;

static void put_pair_cell(mg_buffer *out, const mg_comparison *comparison, size_t field,
                          pair corpora)
{
    double p = 0;
    double effect = mg_comparison_test_pair(comparison, field, corpora.a, corpora.b, &p).effect;
    if (isnan(p)) {
        put_cell(out, p);
        return;
    }
    const char *sign = effect < 0 ? "&#8722;" : "+";
    if (p < SIGNIFICANT)
        mg_buffer_printf(out, "<td class=\"%s\"><b>%s%.2f</b>", effect < 0 ? "below" : "above",
                         sign, fabs(effect));
    else
        mg_buffer_printf(out, "<td>%s%.2f", effect == 0 ? "" : sign, fabs(effect));
    mg_buffer_puts(out, " <small>(");
    put_p(out, p);
    mg_buffer_puts(out, ")</small>");
}

static void put_pair_table(mg_buffer *out, const mg_comparison *comparison, const pair *pairs,
                           size_t count)
{
    mg_buffer headings = {0};
    mg_buffer_puts(&headings, "<th>metric");
    for (size_t i = 0; i < count; i++) {
        mg_buffer_puts(&headings, "<th>");
        mg_markup_put_label(&headings, comparison, pairs[i].a);
        mg_buffer_puts(&headings, "<br><small>against</small> ");
        mg_markup_put_label(&headings, comparison, pairs[i].b);
    }
    begin_table(out, headings.data);
    mg_buffer_free(&headings);
    for (size_t field = 0; field < comparison->fields.count; field++) {
        if (!varies(comparison, field))
            continue;
        mg_buffer_printf(out, "<tr><th>%s", comparison->fields.items[field]->name);
        for (size_t i = 0; i < count; i++)
            put_pair_cell(out, comparison, field, pairs[i]);
        mg_buffer_putc(out, '\n');
    }
    end_table(out);
}

static void put_tests(mg_buffer *out, const mg_comparison *comparison)
{
    size_t count = comparison->corpora.count;
    bool testable = false;
    for (size_t i = 0; i < comparison->fields.count; i++)
        testable |= varies(comparison, i);
    if (count < 2 || !testable)
        return;
    put_overall_tests(out, comparison);
    mg_buffer_puts(out, "<h3>Between pairs</h3>\n");
    if (count > MAX_PAIRED) {
        mg_buffer_puts(out, "<p>There are too many for a page. <code>mariogen analyze --compare"
                            "</code> prints them all.</p>\n");
        return;
    }
    mg_buffer_printf(out,
                     "<p>The two-sided Mann&#8211;Whitney test. A cell has the rank-biserial "
                     "correlation, which is +1 if the first corpus is always higher and &#8722;1 "
                     "if it is always lower, and then p with Bonferroni&#8217;s correction for the "
                     "metric&#8217;s pairs. Bold and colour mark p &lt; %g.</p>\n",
                     SIGNIFICANT);
    pair pairs[PAIRS_ACROSS];
    size_t waiting = 0;
    for (size_t a = 0; a < count; a++) {
        for (size_t b = a + 1; b < count; b++) {
            pairs[waiting++] = (pair){a, b};
            if (waiting == PAIRS_ACROSS || a == count - 2) {
                put_pair_table(out, comparison, pairs, waiting);
                waiting = 0;
            }
        }
    }
}

static void put_metrics(mg_buffer *out, const mg_comparison *comparison)
{
    if (comparison->fields.count == 0)
        return;
    mg_buffer_puts(out,
                   "<p>A level that lacks a value is left out of that metric&#8217;s n.</p>\n");
    begin_table(out, "<th>metric<th class=\"text\">corpus<th>n<th>mean<th>deviation<th>min<th>q1"
                     "<th>median<th>q3<th>max");
    for (size_t field = 0; field < comparison->fields.count; field++) {
        mg_buffer_printf(out, "<tbody><tr><th rowspan=\"%zu\">%s", comparison->corpora.count,
                         comparison->fields.items[field]->name);
        for (size_t i = 0; i < comparison->corpora.count; i++) {
            const mg_sample *sample = &comparison->corpora.items[i].samples[field];
            mg_description d = mg_describe(sample);
            const double cells[] = {
                (double)sample->size, d.mean, d.deviation, d.min, d.q1, d.median, d.q3, d.max};
            mg_buffer_puts(out, i > 0 ? "<tr><td class=\"text\">" : "<td class=\"text\">");
            mg_markup_put_label(out, comparison, i);
            for (size_t cell = 0; cell < MG_COUNT_OF(cells); cell++)
                put_cell(out, cells[cell]);
            mg_buffer_putc(out, '\n');
        }
    }
    end_table(out);
}

static void put_structure_table(mg_buffer *out, const mg_comparison *comparison, size_t corpus)
{
    const mg_corpus_stats *summary = &comparison->corpora.items[corpus];
    const mg_structure_use *uses = summary->structures.items;
    size_t count = summary->structures.count;
    size_t shown = count < MAX_STRUCTURES ? count : MAX_STRUCTURES;
    mg_buffer_puts(out, "<div>");
    put_corpus_heading(out, comparison, corpus);
    mg_buffer_printf(out, "<p>The most used %zu of %zu.</p>\n", shown, count);
    begin_table(out, "<th>structure<th>uses<td>");
    for (size_t i = 0; i < shown; i++) {
        mg_buffer_puts(out, "<tr><th>");
        mg_markup_put_text(out, uses[i].name);
        put_count_cell(out, uses[i].count, summary->pieces);
        put_bar_cell(out, (double)uses[i].count / (double)uses[0].count, mg_corpus_colour(corpus));
        mg_buffer_putc(out, '\n');
    }
    end_table(out);
    mg_buffer_puts(out, "</div>\n");
}

static void put_structures(mg_buffer *out, const mg_comparison *comparison)
{
    mg_buffer tables = {0};
    for (size_t i = 0; i < comparison->corpora.count; i++)
        if (comparison->corpora.items[i].structures.count > 0)
            put_structure_table(&tables, comparison, i);
    if (tables.length > 0)
        mg_buffer_printf(out, "<div class=\"grid\">\n%s</div>\n", tables.data);
    mg_buffer_free(&tables);
}

/* Each corpus gets an equal share of the room that is left, so what one spares goes to the next. */
static mg_status put_gallery(mg_buffer *out, const mg_comparison *comparison, const mg_diag *diag)
{
    mg_buffer_printf(out,
                     "<p>A typical level is near the median of every metric. %sClick a "
                     "picture to enlarge it.</p>\n",
                     comparison->solved
                         ? "The red line is the proof, or else the way to a cross where "
                           "progress stops. "
                         : "");
    mg_status status = MG_OK;
    for (size_t i = 0; i < comparison->corpora.count; i++) {
        put_corpus_heading(out, comparison, i);
        size_t room = out->length < PAGE_BYTES ? PAGE_BYTES - out->length : 0;
        room /= comparison->corpora.count - i;
        status = mg_worst(status, mg_gallery_put(out, comparison, i, room, diag));
    }
    return status;
}

static void begin_section(mg_buffer *body, mg_buffer *links, const char *id, const char *title)
{
    mg_buffer_printf(links, "<a href=\"#%s\">%s</a>\n", id, title);
    mg_buffer_printf(body, "<h2 id=\"%s\">%s</h2>\n", id, title);
}

mg_status mg_report_put(mg_buffer *out, const mg_comparison *comparison, const char *version,
                        const mg_diag *diag)
{
    static const struct {
        const char *id;
        const char *title;
        void (*put)(mg_buffer *out, const mg_comparison *comparison);
    } sections[] = {
        {"summary", "Summary", put_corpora},
        {"range", "Expressive range", put_range},
        {"coverage", "Coverage", put_coverage},
        {"distributions", "Distributions", put_distributions},
        {"tests", "Tests", put_tests},
        {"metrics", "Metrics", put_metrics},
        {"structures", "Structures", put_structures},
    };
    mg_buffer links = {0};
    mg_buffer body = {0};
    for (size_t i = 0; i < MG_COUNT_OF(sections); i++) {
        mg_buffer content = {0};
        sections[i].put(&content, comparison);
        if (content.length > 0) {
            begin_section(&body, &links, sections[i].id, sections[i].title);
            mg_buffer_add(&body, content.data, content.length);
        }
        mg_buffer_free(&content);
    }
    begin_section(&body, &links, "gallery", "Gallery");
    mg_status status = put_gallery(&body, comparison, diag);

    int64_t levels = 0;
    for (size_t i = 0; i < comparison->corpora.count; i++)
        levels += comparison->corpora.items[i].levels;
    mg_page_begin(out, "Level report", "");
    mg_buffer_printf(out, "<p>%" PRId64 " level%s in %zu %s, analysed by mariogen %s.</p>\n",
                     levels, mg_plural(levels), comparison->corpora.count,
                     comparison->corpora.count == 1 ? "corpus" : "corpora", version);
    mg_buffer_printf(out, "<nav>\n%s</nav>\n%s", links.data, body.data);
    mg_page_end(out);
    mg_buffer_free(&links);
    mg_buffer_free(&body);
    return status;
}
