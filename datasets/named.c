#include "datasets/named.h"

#include "datasets/input/unpack.h"
#include "datasets/vocabulary.h"

enum { LARGEST_SCALE = 1000 };

const NamedDataset named_datasets[] = {
    {"go", "the Gene Ontology in Debian's emboss-data, with is_a and part_of", NAMED_GO, NULL},
    {"go-classes", "the same, with is_a read as rdfs:subClassOf", NAMED_GO_CLASSES, NULL},
    {"go-human", "the Gene Ontology with its human annotations, from Debian's Bioconductor",
     NAMED_GO_HUMAN, NULL},
    {"go-like:SCALE", "generated: a DAG like the GO of 2004 (17,601 terms at scale 1)",
     NAMED_GENERATED, generate_go_like},
    {"odp:SCALE", "generated: an Open Directory (252,825 topics at scale 1)", NAMED_GENERATED,
     generate_odp},
    {"lubm:N", "generated: N universities in LUBM's vocabulary", NAMED_GENERATED, generate_lubm},
};
const size_t named_dataset_count = COUNT_OF(named_datasets);

const NamedDataset *named_find(const char *source) {
    for (size_t i = 0; i < named_dataset_count; i++) {
        const char *name = named_datasets[i].name;
        if (strncmp(source, name, strcspn(name, ":") + 1) == 0)
            return &named_datasets[i];
    }
    return NULL;
}

static bool visit_go(Progress progress, FileVisitor visitor, Error *error) {
    char *path = fetch_from_package("emboss-data", "go.obo", progress, error);
    if (!path)
        return FAIL(error,
                    "cannot get the Gene Ontology from Debian's package emboss-data (%s). Give the "
                    "path or URL of a go.obo instead, or use the generated dataset go-like:1",
                    error->message);
    const bool ok = unpack_path(path, visitor, error);
    free(path);
    return ok;
}

bool named_visit(const char *source, uint64_t seed, Progress progress, FileVisitor visitor,
                 Error *error) {
    const NamedDataset *named = named_find(source);
    if (!named->generate)
        return visit_go(progress, visitor, error);
    double scale = 0;
    if (!text_to_number(strchr(source, ':') + 1, &scale) || scale <= 0 || scale > LARGEST_SCALE)
        return FAIL(error, "%s: the scale must be a number above 0 and up to %d", source,
                    LARGEST_SCALE);
    return named->generate(scale, seed, visitor, error);
}

bool named_go_keeps(const char *predicate) {
    static const char *const kept[] = {RDF_TYPE,         GO("accession"),       GO("name"),
                                       GO("definition"), GO("synonym"),         GO("comment"),
                                       GO("dbxref"),     GO("database_symbol"), GO("reference"),
                                       GO("is_a"),       GO("part_of")};
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        if (text_equal(predicate, kept[i]))
            return true;
    return false;
}
