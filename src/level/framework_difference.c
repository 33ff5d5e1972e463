#include "framework_difference.h"

static const char *const consequences[] = {
    [MG_DIFFERS_BY_ENCODING] = "throw on this file's byte-order mark, UTF-16 or lone CRs",
    [MG_DIFFERS_BY_OTHER_LINES] =
        "take a title, a blank line or other text like this for a row, or throw on it",
    [MG_DIFFERS_BY_INDENT] = "take the indent of these rows for columns of air",
    [MG_DIFFERS_BY_LINE_ENDS] = "take blanks at the ends of rows for tiles, or throw on them",
    [MG_DIFFERS_BY_LAYOUT] = "take the quotes, brackets, numbers or separators here for tiles",
    [MG_DIFFERS_BY_MARKERS] = "take Sturgeon's { and } for air, and start and finish elsewhere",
};

void mg_warn_of_difference(const mg_framework_difference *difference, const mg_alphabet *alphabet,
                           const mg_diag *diag)
{
    uint32_t bit = 1U << difference->cause;
    if (difference->cause == MG_DIFFERS_IN_NOTHING || !alphabet || !alphabet->framework_warnings ||
        *alphabet->framework_warnings & bit)
        return;
    *alphabet->framework_warnings |= bit;
    mg_warn(diag, difference->location,
            "the Mario AI Framework would %s, so the verdict is for the converted level, here and "
            "in any file like it; 'mariogen convert' writes that level",
            consequences[difference->cause]);
}
