/* The Open Directory's structure and content dumps, mapped as RDFSuite maps them: a topic is a
 * class, and a page is an instance of its topics. docs/datasets.md has the whole mapping. */
#include "datasets/iri.h"
#include "datasets/readers/formats.h"
#include "datasets/readers/xml_dump.h"

typedef enum { ITEM_TOPIC, ITEM_PAGE, ITEM_ALIAS } Item;

/* An edge to a topic that is named through an alias, which may be defined later in the file. */
typedef struct {
    TermId s, p;
    uint32_t alias;
} AliasEdge;

typedef struct {
    TermId target, title;
} Alias;

typedef struct {
    Reader *reader;
    TermId type, subclass, class;
    Item item;
    TermId subject;
    uint32_t alias;
    bool has_resource; /* the open element named a resource, so its text is not its value */
    Interner alias_names, declared;
    ARRAY(Alias) aliases;
    ARRAY(AliasEdge) alias_edges;
} Odp;

static TermId topic(Odp *odp, Text path) {
    const TermId id = reader_name(odp->reader, NS_ODP_TOPIC, path);
    reader_add(odp->reader, id, odp->type, odp->class);
    return id;
}

static TermId page(Odp *odp, Text url) {
    url = text_trim(url);
    return reader_name(odp->reader, iri_is_absolute(url) ? "" : NS_ODP_TOPIC, url);
}

/* Declares a property where it is first used. Topics and pages share titles and descriptions. */
static TermId property(Odp *odp, const char *namespace_iri, Text name, const char *range) {
    Reader *reader = odp->reader;
    const TermId id = reader_name(reader, namespace_iri, name);
    if (interner_add_new(&odp->declared, &id, sizeof id)) {
        const bool of_topics = odp->item != ITEM_PAGE && text_equal(namespace_iri, NS_ODP);
        reader_add(reader, id, odp->type, reader_term(reader, RDF("Property")));
        reader_add(reader, id, reader_term(reader, RDFS_DOMAIN),
                   of_topics ? odp->class : reader_term(reader, RDFS("Resource")));
        reader_add(reader, id, reader_term(reader, RDFS_RANGE), reader_term(reader, range));
    }
    return id;
}

static uint32_t alias_named(Odp *odp, Text name) {
    const uint32_t alias = interner_add(&odp->alias_names, name.data, name.length);
    if (alias == odp->aliases.count)
        ARRAY_PUSH(odp->aliases, (Alias){NO_ID, NO_ID});
    return alias;
}

/* An alias is named LABEL:PATH, which serves where the dump never defines it. */
static TermId alias_target(Odp *odp, uint32_t alias) {
    if (odp->aliases.items[alias].target != NO_ID)
        return odp->aliases.items[alias].target;
    const Text name = odp->alias_names.strings.items[alias];
    const char *colon = text_starts(name.data, "Top/") ? NULL : strstr(name.data, ":Top");
    if (!colon && !text_starts(name.data, "Top/"))
        colon = strchr(name.data, ':');
    const size_t start = colon ? (size_t)(colon + 1 - name.data) : 0;
    return topic(odp, (Text){name.data + start, name.length - start});
}

static void resolve_aliases(Odp *odp) {
    odp->item = ITEM_ALIAS;
    for (size_t i = 0; i < odp->alias_edges.count; i++) {
        const AliasEdge edge = odp->alias_edges.items[i];
        reader_add(odp->reader, edge.s, edge.p, alias_target(odp, edge.alias));
    }
    for (uint32_t i = 0; i < odp->aliases.count; i++)
        if (odp->aliases.items[i].title != NO_ID) {
            const TermId p = property(odp, NS_ODP, text_of("alias"), RDFS("Literal"));
            reader_add(odp->reader, alias_target(odp, i), p, odp->aliases.items[i].title);
        }
}

/* narrow1 and narrow2 differ from narrow only in their place on the page. */
static Text without_rank(const char *name) {
    return (Text){name, strcspn(name, "0123456789")};
}

static void read_resource(Odp *odp, const char *name, Text resource) {
    Reader *reader = odp->reader;
    const Text kind = without_rank(name);
    if (odp->item == ITEM_ALIAS) {
        odp->aliases.items[odp->alias].target = topic(odp, resource);
    } else if (text_is(kind, "narrow")) {
        reader_add(reader, topic(odp, resource), odp->subclass, odp->subject);
    } else if (text_is(kind, "link") || text_is(kind, "rss") || text_is(kind, "atom") ||
               text_is(kind, "pdf")) {
        reader_add(reader, page(odp, resource), odp->type, odp->subject);
    } else if (text_is(kind, "symbolic") || text_is(kind, "altlang")) {
        const TermId p = property(odp, NS_ODP, kind, RDFS("Class"));
        ARRAY_PUSH(odp->alias_edges, (AliasEdge){odp->subject, p, alias_named(odp, resource)});
    } else if (text_is(kind, "related") || text_is(kind, "letterbar")) {
        const TermId p = property(odp, NS_ODP, kind, RDFS("Class"));
        reader_add(reader, odp->subject, p, topic(odp, resource));
    } else {
        const bool is_iri = iri_is_absolute(resource); /* a news group is; an editor is not */
        const TermId p =
            property(odp, NS_ODP, text_of(name), is_iri ? RDFS("Resource") : RDFS("Literal"));
        reader_add(reader, odp->subject, p,
                   is_iri ? reader_iri(reader, resource) : reader_string(reader, resource));
    }
}

static bool read_text(Odp *odp, const XmlElement *element, Text text, Error *error) {
    Reader *reader = odp->reader;
    const char *name = element->name.local;
    const bool title = text_equal(name, "Title"), dublin = title || text_equal(name, "Description");
    if (odp->item == ITEM_ALIAS) {
        const TermId label = odp->aliases.items[odp->alias].title =
            xml_string(reader, element, text, error);
        return label != NO_ID || reader_skip(reader, reader->line, 1, error);
    }
    if (odp->item == ITEM_PAGE && text_equal(name, "topic")) {
        reader_add(reader, odp->subject, odp->type, topic(odp, text_trim(text)));
        return true;
    }
    const char *local = title ? "title" : dublin ? "description" : name;
    const TermId p = property(odp, dublin ? NS_DC : NS_ODP, text_of(local), RDFS("Literal"));
    return xml_add_text(reader, element, odp->subject, p, text, error);
}

static bool start_item(Odp *odp, const XmlElement *element, Error *error) {
    const bool is_page = text_equal(element->name.local, "ExternalPage");
    const Text name = xml_attribute(element, is_page ? "about" : "id");
    if (!is_page && !text_equal(element->name.local, "Topic") &&
        !text_equal(element->name.local, "Alias"))
        return FAIL(error, "expected Topic, ExternalPage or Alias, not <%s>", element->name.local);
    if (!name.data)
        return FAIL(error, "<%s> has no %s attribute", element->name.local,
                    is_page ? "about" : "r:id");
    odp->item = is_page ? ITEM_PAGE : element->name.local[0] == 'T' ? ITEM_TOPIC : ITEM_ALIAS;
    if (odp->item == ITEM_ALIAS)
        odp->alias = alias_named(odp, name);
    else
        odp->subject = is_page ? page(odp, name) : topic(odp, name);
    return true;
}

static bool on_start(void *context, const XmlElement *element, Error *error) {
    Odp *odp = context;
    if (element->depth == 0)
        return text_equal(element->name.local, "RDF") ||
               FAIL(error, "not an ODP dump: its root is <%s>, not <RDF>", element->name.local);
    if (element->depth == 1)
        return start_item(odp, element, error);
    if (element->depth > 2)
        return FAIL(error, "unexpected <%s> inside a property; a closing tag may be missing",
                    element->name.local);
    const Text resource = xml_attribute(element, "resource");
    odp->has_resource = resource.data;
    if (odp->has_resource)
        read_resource(odp, element->name.local, resource);
    return true;
}

static bool on_end(void *context, const XmlElement *element, Text text, Error *error) {
    Odp *odp = context;
    if (element->depth == 0)
        resolve_aliases(odp);
    return element->depth != 2 || odp->has_resource || read_text(odp, element, text, error);
}

bool read_odp(Reader *reader, Error *error) {
    Odp odp = {.reader = reader,
               .type = reader_term(reader, RDF_TYPE),
               .subclass = reader_term(reader, RDFS_SUBCLASS),
               .class = reader_term(reader, RDFS("Class"))};
    const bool ok = xml_read_dump(reader, (DumpHandler){on_start, on_end, &odp}, error);
    interner_free(&odp.alias_names);
    interner_free(&odp.declared);
    free(odp.aliases.items);
    free(odp.alias_edges.items);
    return ok;
}
