#include "commands.h"
#include "dispatch.h"

/* setlocale is never called: output must be the same in every locale. */
int main(int argc, char **argv)
{
    mg_console console;
    mg_console_open(&console, stdout, stderr);
    mg_status status = mg_dispatch(&mg_mariogen, argc, argv, &console);
    return (int)mg_worst(status, mg_console_close(&console));
}
