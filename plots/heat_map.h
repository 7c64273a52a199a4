/* The report's table of queries by backends. A row opens to its SQL and samples. */
#pragma once

#include "plots/gallery.h"

void heat_map_add(Gallery *gallery, const Measured *measured);
