/* A group's set-up and tear-down for tests that need the disk: they run in an empty folder. */
#ifndef MARIOGEN_TEST_SCRATCH_H
#define MARIOGEN_TEST_SCRATCH_H

int enter_scratch(void **state);
int leave_scratch(void **state);

#endif
