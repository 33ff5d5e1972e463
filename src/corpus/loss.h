/* What writing a corpus would destroy in its folder, and how to get it back. */
#ifndef MARIOGEN_CORPUS_LOSS_H
#define MARIOGEN_CORPUS_LOSS_H

#include "folder.h"

/** Fails if the run would replace or remove a read-only file or, unless it is forced, one of its
 * own inputs. */
mg_status mg_check_for_loss(const mg_corpus *corpus);

/** Says which of an earlier run's levels are gone, if any, and the command that makes them again.
 */
void mg_report_loss(const mg_corpus *corpus);

#endif
