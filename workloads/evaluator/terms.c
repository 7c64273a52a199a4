#include "workloads/evaluator/terms.h"

#define FIRST_OWN 0x80000000U

enum { BYTES_PER_ENTRY = 40 };

TermId terms_id(Terms *terms, Text term) {
    if (term.length == 0)
        return UNBOUND;
    const TripleSource *source = terms->source;
    const TermId known = source->find ? source->find(source->store, term.data) : NO_ID;
    if (known != NO_ID)
        return known;
    const size_t before = terms->own.strings.count;
    const TermId id = interner_add(&terms->own, term.data, term.length);
    terms->bytes += id == before ? term.length + BYTES_PER_ENTRY : 0;
    return FIRST_OWN + id;
}

Text terms_text(const Terms *terms, TermId id) {
    return id < FIRST_OWN  ? terms->source->text(terms->source->store, id)
           : id == UNBOUND ? text_of("")
                           : terms->own.strings.items[id - FIRST_OWN];
}

static TermId find(void *terms, const char *term) {
    return terms_id(terms, text_of(term));
}

static bool is_own(TermId id) {
    return id >= FIRST_OWN && id != ANY_TERM;
}

static bool match(void *context, Triple pattern, TripleVisitor visit, void *visitor) {
    const TripleSource *source = ((const Terms *)context)->source;
    return is_own(pattern.s) || is_own(pattern.p) || is_own(pattern.o) ||
           source->match(source->store, pattern, visit, visitor);
}

TripleSource terms_source(Terms *terms) {
    return (TripleSource){.find = find, .match = match, .store = terms};
}
