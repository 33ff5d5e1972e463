/* Lets tests/e2e/usage.sh try the sample's scripts in real shells, and its man page in groff. */
#include "cli/dispatch.h"
#include "sample.h"

int main(int argc, char **argv)
{
    mg_console console;
    mg_console_open(&console, stdout, stderr);
    mg_status status = mg_dispatch(&sample_program, argc, argv, &console);
    return (int)mg_worst(status, mg_console_close(&console));
}
