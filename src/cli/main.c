#include <signal.h>

#include "commands.h"
#include "dispatch.h"
#include "mariogen/os/unfinished_files.h"
#include "progress.h"

/* setlocale is never called: output must be the same in every locale. */
int main(int argc, char **argv)
{
    /* A file size limit then gives an error like any full disk, rather than a core dump. */
    (void)signal(SIGXFSZ, SIG_IGN);
    mg_remove_unfinished_files_on_signal();
    mg_console console;
    mg_console_open(&console, stdout, stderr);
    mg_show_progress_of_tasks(&console);
    mg_status status = mg_dispatch(&mg_mariogen, argc, argv, &console);
    return (int)mg_worst(status, mg_console_close(&console));
}
