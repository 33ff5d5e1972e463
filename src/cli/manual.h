/* The whole program as one document. It holds no date, so that builds are reproducible. */
#ifndef MARIOGEN_CLI_MANUAL_H
#define MARIOGEN_CLI_MANUAL_H

#include "command.h"

void mg_put_man_page(mg_buffer *out, const mg_program *program);
void mg_put_markdown_manual(mg_buffer *out, const mg_program *program);

#endif
