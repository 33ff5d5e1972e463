#include "mariogen/generator/inputs.h"

#include <string.h>

const mg_input *mg_next_input(const mg_inputs *inputs, const char *role, const mg_input *previous)
{
    for (size_t i = previous ? (size_t)(previous - inputs->list.items) + 1 : 0;
         i < inputs->list.count; i++)
        if (strcmp(inputs->list.items[i].role, role) == 0)
            return &inputs->list.items[i];
    return NULL;
}
