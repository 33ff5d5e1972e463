#include "mariogen/grammar/variation.h"

const char *const mg_resize_names[MG_RESIZE_KINDS] = {"stretch", "grow"};

void mg_variation_free(mg_variation *variation)
{
    for (size_t i = 0; i < variation->choices.count; i++)
        free(variation->choices.items[i].tiles);
    free(variation->choices.items);
    free(variation->symbols);
    free(variation->resizes.items);
    for (size_t kind = 0; kind < MG_RESIZE_KINDS; kind++)
        free(variation->marks[kind]);
    *variation = (mg_variation){0};
}

void mg_mark_column(mg_variation *variation, size_t index, int32_t column, int32_t width)
{
    mg_resize *resize = &variation->resizes.items[index];
    char **marks = &variation->marks[resize->kind];
    if (!*marks)
        *marks = memset(MG_NEW(char, width + 1), MG_NO_MARK, (size_t)width);
    (*marks)[column] = resize->mark;
    resize->columns++;
    resize->runs += column == 0 || (*marks)[column - 1] != resize->mark;
}
