/* The formats that rdfbench reads, and how it tells them apart. */
#pragma once

#include "datasets/readers/reader.h"

#define NOT_OBO_GRAPHS                                                                             \
    "this is JSON without the \"graphs\" of OBO Graphs; if it is JSON-LD, convert it first, for "  \
    "example with `riot --output=nt FILE.jsonld`"

typedef bool (*ReadFunction)(Reader *reader, Error *error);

bool read_ntriples(Reader *reader, Error *error);
bool read_nquads(Reader *reader, Error *error);
bool read_turtle(Reader *reader, Error *error);
bool read_trig(Reader *reader, Error *error);
bool read_rdfxml(Reader *reader, Error *error);
bool read_go(Reader *reader, Error *error);
bool read_obo(Reader *reader, Error *error);
bool read_obographs(Reader *reader, Error *error);
bool read_odp(Reader *reader, Error *error);

/* NULL, with the error set, for an unknown name. */
ReadFunction format_named(const char *name, Error *error);
/* Tells the format from the start of the input, and from its name where that leaves a doubt.
 * Returns NULL for what is not RDF, with `error->unsupported` set. `plain` tells whether the
 * content or the name really says RDF, where the answer is otherwise only a default. */
ReadFunction format_detect(Reader *reader, bool *plain, Error *error);
/* Is it a syntax of RDF itself, in which OWL may be written? */
bool format_is_rdf(ReadFunction read);
/* Does the name end like that of an RDF file, before any compression? */
bool format_in_name(const char *name);
