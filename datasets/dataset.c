#include "datasets/dataset.h"

#include "base/clock.h"
#include "base/files.h"
#include "base/suggest.h"
#include "datasets/analysis/advice.h"
#include "datasets/analysis/hierarchies.h"
#include "datasets/go_human.h"
#include "datasets/input/decode.h"
#include "datasets/input/read_ahead.h"
#include "datasets/input/unpack.h"
#include "datasets/iri.h"
#include "datasets/named.h"
#include "datasets/readers/formats.h"
#include "datasets/readers/owl_as_obo.h"
#include "datasets/spelling.h"

typedef struct {
    const DataOptions *options;
    ReadFunction forced;
    bool downloaded; /* the files being read are named by their URL */
    bool named;      /* the options about files do not apply to a named dataset */
    double start;    /* of the first file, so that a download does not count as parsing */
    Reading reading;
    GraphBuilder owl; /* with --as-obo, the RDF of all files, until it is mapped */
} Loading;

static void pass_over(Loading *loading, const char *name, const char *why) {
    if (loading->reading.warnings++ < READ_EXAMPLES)
        strings_add(&loading->reading.notices, "passed over %s, which is %s", name, why);
}

static void note_link(void *loading, const char *name) {
    pass_over(loading, name, "a link");
}

static void swap_builders(Loading *loading) {
    const GraphBuilder held = loading->owl;
    loading->owl = loading->reading.builder;
    loading->reading.builder = held;
}

static bool read_as(Loading *loading, ReadFunction read, Reader *reader, Error *error) {
    if (!loading->options->as_obo || loading->named || !format_is_rdf(read))
        return read(reader, error);
    swap_builders(loading);
    const bool ok = read(reader, error);
    swap_builders(loading);
    return ok;
}

static bool read_detected(Loading *loading, Reader *reader, bool member, Error *error) {
    Text head;
    if (!stream_peek(reader->input, STREAM_CHUNK, &head, error))
        return FAIL_AT(error, "%s", reader->name);
    if (reader->input->ended && text_trim(head).length == 0) {
        strings_add(&loading->reading.notices, "%s is empty", reader->name);
        return true;
    }
    if (loading->forced && !loading->named)
        return read_as(loading, loading->forced, reader, error);
    bool plain = false;
    const ReadFunction read = format_detect(reader, &plain, error);
    if (!read && !error->unsupported)
        return false;
    /* Folders and archives also hold read-me files, queries and the like. */
    if (member && !(read && plain) && !format_in_name(reader->name) &&
        !strstr(error->message, "convert it")) {
        pass_over(loading, reader->name, "not RDF");
        return true;
    }
    return read ? read_as(loading, read, reader, error)
                : FAIL(error, "%s:1: %s", reader->name, error->message);
}

/* Damage to a compressed file counts even where the reader stopped before it. */
static bool read_decoded(Loading *loading, Reader *reader, bool member, const Stream *bytes,
                         Error *error) {
    Stream ahead, *text = reader->input;
    read_ahead_open(&ahead, text, loading->options->progress, reader->name);
    reader->input = &ahead;
    const bool ok = read_detected(loading, reader, member, error);
    reader->input = text;
    Error damage;
    return read_ahead_close(&ahead, &damage) || !bytes->failed
               ? ok
               : FAIL(error, "%s: %s", reader->name, damage.message);
}

static void begin_reading(Loading *loading, const char *name) {
    if (loading->start == 0)
        loading->start = clock_seconds();
    PROGRESS(loading->options->progress, 0, "reading %s", name);
}

static bool read_file(void *context, const char *name, bool member, Stream *bytes, Error *error) {
    Loading *loading = context;
    const DataOptions *options = loading->options;
    begin_reading(loading, name);
    char *own_base = loading->downloaded ? iri_of_url(name) : iri_of_path(name);
    Stream text;
    Reader reader = {.reading = &loading->reading,
                     .name = name,
                     .base = options->base ? options->base : own_base,
                     .input = &text};
    *error = (Error){0};
    const bool ok = decode_open(&text, bytes, loading->named ? NULL : options->encoding, error)
                        ? read_decoded(loading, &reader, member, bytes, error)
                        : FAIL_AT(error, "%s", name);
    decode_close(&text);
    reader_free(&reader);
    free(own_base);
    return ok;
}

static FileVisitor visitor_of(Loading *loading) {
    return (FileVisitor){read_file, loading, note_link};
}

/* Keeps the triples from `first` on whose predicate `rewrite` does not turn into NO_ID. */
static size_t rewrite_predicates(GraphBuilder *builder, size_t first,
                                 TermId (*rewrite)(const GraphBuilder *, TermId, const TermId *),
                                 const TermId *context) {
    size_t kept = first, changed = 0;
    for (size_t i = first; i < builder->triples.count; i++) {
        Triple t = builder->triples.items[i];
        const TermId p = rewrite(builder, t.p, context);
        changed += p != t.p;
        t.p = p;
        if (p != NO_ID)
            builder->triples.items[kept++] = t;
    }
    builder->triples.count = kept;
    return changed;
}

static TermId replace_one(const GraphBuilder *builder, TermId p, const TermId *from_and_to) {
    (void)builder;
    return p == from_and_to[0] ? from_and_to[1] : p;
}

static TermId as_in_the_paper(const GraphBuilder *builder, TermId p, const TermId *from_and_to) {
    return named_go_keeps(builder->terms.strings.items[p].data)
               ? replace_one(builder, p, from_and_to)
               : NO_ID;
}

static bool read_go_human(Loading *loading, Error *error) {
    GoHumanFiles files;
    bool ok = go_human_fetch(loading->options->progress, &files, error);
    if (ok) {
        begin_reading(loading, "go-human");
        ok = go_human_read(&files, &loading->reading, error);
    }
    go_human_files_free(&files);
    return ok;
}

static bool read_named(Loading *loading, const char *source, Dataset *dataset, Error *error) {
    const NamedDataset *named = named_find(source);
    if (named->kind == NAMED_GO_HUMAN)
        return read_go_human(loading, error);
    GraphBuilder *builder = &loading->reading.builder;
    Strings *notices = &loading->reading.notices;
    const size_t first = builder->triples.count, known_notices = notices->count;
    if (!named_visit(source, loading->options->seed, loading->options->progress,
                     visitor_of(loading), error))
        return false;
    dataset->generated |= named->generate != NULL;
    if (!named->generate) {
        const TermId is_a = builder_term(builder, text_of(GO("is_a")));
        const TermId subclass = builder_term(builder, text_of(RDFS_SUBCLASS));
        rewrite_predicates(builder, first, as_in_the_paper,
                           (TermId[]){is_a, named->kind == NAMED_GO_CLASSES ? subclass : is_a});
    }
    while (notices->count > known_notices) /* what it leaves out is part of its definition */
        free(notices->items[--notices->count]);
    return true;
}

static bool read_url(Loading *loading, const char *url, Error *error) {
    Fetched fetched;
    bool ok = fetch_url(url, loading->options->progress, &fetched, error);
    loading->downloaded = true;
    if (ok && !(ok = unpack_file_as(fetched.path, fetched.url, visitor_of(loading), error)))
        fetched_forget(&fetched); /* an error page must not stand in for the data next time */
    loading->downloaded = false;
    fetched_free(&fetched);
    return ok;
}

static bool read_source(Loading *loading, const char *source, Dataset *dataset, Error *error) {
    loading->named = named_find(source);
    if (loading->named)
        return read_named(loading, source, dataset, error);
    if (fetch_is_url(source))
        return read_url(loading, source, error);
    Suggestion suggestion = {.typed = source};
    for (size_t i = 0; !file_exists(source) && i < named_dataset_count; i++)
        suggestion_offer(&suggestion, named_datasets[i].name);
    if (!suggestion.best)
        return unpack_path(source, visitor_of(loading), error);
    suggestion_report(&suggestion, "file or dataset", "see `rdfbench list datasets`", error);
    return false;
}

static bool replace_predicates(Loading *loading, const Strings *spellings, const char *replacement,
                               Error *error) {
    GraphBuilder *builder = &loading->reading.builder;
    const Scope scope = {.given = &loading->options->prefixes, .data = &builder->prefixes};
    const char *option = replacement ? "--subclass-predicate" : "--drop-predicate";
    bool ok = true;
    for (size_t i = 0; ok && i < spellings->count; i++) {
        const char *spelling = spellings->items[i];
        Buffer term = {0};
        ok =
            spelling_read_predicate(spelling, &scope, &term, error) || FAIL_AT(error, "%s", option);
        const TermId pair[] = {builder_term(builder, text_of_buffer(&term)),
                               replacement ? builder_term(builder, text_of(replacement)) : NO_ID};
        if (ok && rewrite_predicates(builder, 0, replace_one, pair) == 0)
            strings_add(&loading->reading.notices, "%s %s matches no statement", option, spelling);
        buffer_free(&term);
    }
    return ok;
}

static void map_owl(Loading *loading) {
    Graph owl = builder_finish(&loading->owl);
    owl_as_obo(&owl, &loading->reading);
    advice_on_imports(&owl, &loading->reading.notices);
    graph_free(&owl);
}

char *dataset_name_of(const Strings *sources) {
    const char *first = sources->items[0];
    char *shown = fetch_is_url(first) ? fetch_public_url(first) : text_copy(first);
    char *last = file_name(text_equal(shown, "-") ? "stdin" : shown);
    char *name =
        sources->count > 1 ? text_printf("%s+%zu", last, sources->count - 1) : text_copy(last);
    text_make_printable(name);
    free(shown);
    free(last);
    return name;
}

bool dataset_load(const DataOptions *options, Dataset *dataset, Error *error) {
    *dataset = (Dataset){0};
    Loading loading = {.options = options,
                       .reading = {.skip_errors = options->skip_errors, .repair = options->repair}};
    if (options->sources.count == 0)
        return FAIL(error, "no data given; name a file, or a dataset such as `go`");
    if (options->format && !(loading.forced = format_named(options->format, error)))
        return false;
    if (options->base && !iri_is_absolute(text_of(options->base)))
        return FAIL(error, "--base needs an absolute IRI, not '%s'", options->base);
    bool ok = true;
    for (size_t i = 0; ok && i < options->sources.count; i++)
        ok = read_source(&loading, options->sources.items[i], dataset, error);
    if (ok && options->as_obo)
        map_owl(&loading);
    ok = ok && replace_predicates(&loading, &options->dropped_predicates, NULL, error) &&
         replace_predicates(&loading, &options->subclass_predicates, RDFS_SUBCLASS, error);
    if (ok) {
        PROGRESS(options->progress, 0, "sorting the triples");
        dataset->graph = builder_finish(&loading.reading.builder);
        reading_summarize(&loading.reading);
        advice_on_imports(&dataset->graph, &loading.reading.notices);
        advice_on_annotations(&dataset->graph, &loading.reading.notices);
    }
    for (size_t i = 0; ok && i < options->hierarchies.count; i++)
        ok = hierarchy_name(&dataset->graph, options->hierarchies.items[i],
                            &(Scope){.given = &options->prefixes, .data = &dataset->graph.prefixes},
                            &loading.reading.notices, error);
    builder_free(&loading.owl);
    reading_free(&loading.reading);
    dataset->parse_seconds = loading.start > 0 ? clock_seconds() - loading.start : 0;
    dataset->name = dataset_name_of(&options->sources);
    dataset->skipped = loading.reading.skipped;
    dataset->repairs = reading_repairs(&loading.reading);
    dataset->notices = loading.reading.notices;
    for (size_t i = 0; i < dataset->notices.count; i++)
        text_make_printable(dataset->notices.items[i]);
    return ok;
}

void dataset_free(Dataset *dataset) {
    graph_free(&dataset->graph);
    strings_free(&dataset->notices);
    free(dataset->name);
    *dataset = (Dataset){0};
}

void data_options_free(DataOptions *options) {
    strings_free(&options->sources);
    strings_free(&options->subclass_predicates);
    strings_free(&options->dropped_predicates);
    strings_free(&options->hierarchies);
    prefixes_free(&options->prefixes);
}
