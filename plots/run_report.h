/* A run's figures/ and report.html: the answer, the figures, every cell, the method, the machine.
 */
#pragma once

#include "plots/gallery.h"

/* Opens `gallery`, which the caller then frees. */
bool run_report_write(const Run *run, const char *folder, Gallery *gallery, Error *error);
/* The program, the machine and the libraries, as a table. */
void run_report_add_machine(Gallery *gallery, const Run *run);
