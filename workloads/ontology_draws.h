/* Draws the arguments of the family `ontology`, evenly over the sizes of their answers. */
#pragma once

#include "workloads/drawing.h"

/* Adds none where the data has no such hierarchy, or no annotation for a template that needs them.
 */
void ontology_draw(Drawing *drawing, Candidates *candidates);
