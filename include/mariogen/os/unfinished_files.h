/* Removing half-written files when a signal ends the process. */
#ifndef MARIOGEN_OS_UNFINISHED_FILES_H
#define MARIOGEN_OS_UNFINISHED_FILES_H

/** From now on, Ctrl-C and the other signals that ask a process to end first remove every file that
 * is registered. A signal that is being ignored stays so. */
void mg_remove_unfinished_files_on_signal(void);

/** `path` must stay valid until it is unregistered. */
void mg_register_unfinished_file(const char *path);
void mg_unregister_unfinished_file(const char *path);

#endif
