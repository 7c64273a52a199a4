/* --as-obo: the classes of an OWL ontology as the terms that its OBO form has. */
#pragma once

#include "datasets/readers/reader.h"

/* Adds to the reading what `owl`, the RDF of all files, maps to. Statements that are already
 * in the GO vocabulary are kept, and a notice lists what else is left out. */
void owl_as_obo(const Graph *owl, Reading *reading);
