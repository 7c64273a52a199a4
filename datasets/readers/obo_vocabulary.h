/* What the forms of an OBO ontology share on their way into the vocabulary of the GO dumps. */
#pragma once

#include "datasets/readers/reader.h"

#define OBO_OBSOLESCENCE_REASON NS_OBO "IAO_0000231"
#define OBO_SHORTHAND NS_OBO_IN_OWL "shorthand"

/* Turns IRIs into OBO's ids. A zeroed one is ready. */
typedef struct {
    Buffer id;
    Interner fragments, iris;
    Ids owners; /* for each fragment, the first IRI that had it */
} OboIds;

/* The id as OBO writes it, such as GO:0008150. Valid until the next call, and while `iri` is. */
Text obo_id_of(OboIds *ids, Text iri);
void obo_ids_free(OboIds *ids);
/* owl:Thing and owl:Nothing, which OBO leaves unsaid. */
bool obo_is_built_in(Text iri);
/* A class that is obsolete for this reason stands for an alt_id of OBO, and is no term. */
bool obo_means_merged(Text reason);
/* The predicate that stands for an annotation property of OWL, or NULL. */
const char *obo_predicate_of(Text property);

TermId obo_term(Reader *reader, Text id);
/* The same, with its type and its accession added. */
TermId obo_declare_term(Reader *reader, Text id);
/* `predicate` is one that obo_predicate_of gives. A cross-reference becomes a blank node. */
void obo_add_text(Reader *reader, TermId term, const char *predicate, Text text);
/* Adds the notice that lists what the vocabulary has no place for, if there was any. */
void obo_report_unmapped(const Reader *reader, const Interner *unmapped);
