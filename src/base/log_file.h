/* How the log starts. */
#ifndef FATHOM_BASE_LOG_FILE_H
#define FATHOM_BASE_LOG_FILE_H

#include "fathom/log.h"

/* `wanted` is a file or a folder, from the program's folder if it is relative; or NULL for that folder itself.
 * Where nothing can be written there, the log goes beside the program, or else to the temporary folder. */
void log_open(const char *wanted, const char *program);

#endif
