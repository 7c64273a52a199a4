/* An Open Directory of the size that the RDFSuite papers loaded, in the dumps' own dialect. */
#include "datasets/generators/generator.h"

enum { TOPICS = 252825, SITES = 1770781, HIERARCHIES = 15, FIRST_TOPIC = 1 + HIERARCHIES };

static const char *const hierarchies[HIERARCHIES] = {
    "Regional",   "Arts",      "Business", "Computers", "Games",   "Health", "Home", "News",
    "Recreation", "Reference", "Science",  "Shopping",  "Society", "Sports", "World"};
static const char *const names[] = {
    "Hotels",   "Paris",       "Travel",     "Education", "Music",     "Directories", "History",
    "Clubs",    "Museums",     "Software",   "Events",    "People",    "Localities",  "Products",
    "Research", "Restaurants", "Government", "Magazines", "Lodging",   "Maps",        "Teams",
    "Zürich",   "Libraries",   "Services",   "Guides",    "Tutorials", "Galleries",   "Weather"};
/* The share of topics at each depth from 2 to 14, in thousandths. */
static const uint32_t depth_weights[] = {3, 27, 95, 175, 205, 190, 145, 85, 45, 19, 7, 3, 1};

typedef struct {
    uint32_t parent, rank; /* among its siblings */
    uint32_t children, last_child, previous_sibling;
    uint32_t first_site;
} Topic;

typedef struct {
    Topic *topics; /* one more than `count`, for its first_site */
    uint32_t count, sites;
    Random random;
} Directory;

static void attach(Directory *directory, uint32_t id, uint32_t parent) {
    Topic *above = &directory->topics[parent], *topic = &directory->topics[id];
    topic->parent = parent;
    topic->rank = above->children++;
    topic->previous_sibling = above->last_child;
    above->last_child = id;
}

/* Early topics of a level get more of the children, as a few real ones have hundreds. */
static void grow_tree(Directory *directory) {
    uint32_t starts[COUNT_OF(depth_weights) + 1];
    generator_share_levels(depth_weights, COUNT_OF(depth_weights), directory->count - FIRST_TOPIC,
                           starts);
    for (uint32_t id = 1; id < FIRST_TOPIC; id++)
        attach(directory, id, 0);
    for (size_t level = 0; level < COUNT_OF(depth_weights); level++) {
        const uint32_t first = level ? FIRST_TOPIC + starts[level - 1] : 1;
        const uint32_t choices = FIRST_TOPIC + starts[level] - first;
        for (uint32_t i = starts[level]; i < starts[level + 1]; i++) {
            const uint32_t among = random_below(&directory->random, choices) + 1;
            attach(directory, FIRST_TOPIC + i, first + random_below(&directory->random, among));
        }
    }
}

static uint32_t site_weight(Random *random) {
    const uint32_t roll = random_below(random, 100);
    if (roll < 70)
        return roll < 25 ? 0 : random_between(random, 1, 5);
    return roll < 96 ? random_between(random, 6, 20) : random_between(random, 30, 90);
}

static void share_sites(Directory *directory) {
    uint64_t total = 0;
    for (uint32_t id = 1; id <= directory->count; id++) {
        directory->topics[id].first_site = (uint32_t)total;
        total += id < directory->count ? site_weight(&directory->random) + (id == 1) : 0;
    }
    for (uint32_t id = 1; id <= directory->count; id++)
        directory->topics[id].first_site = (uint32_t)(directory->topics[id].first_site *
                                                      (uint64_t)directory->sites / MAX(total, 1));
}

static void add_name(const Directory *directory, uint32_t id, Buffer *out) {
    const Topic *topic = &directory->topics[id];
    if (id < FIRST_TOPIC) {
        buffer_add_text(out, id ? hierarchies[id - 1] : "Top");
        return;
    }
    buffer_add_text(out, names[(topic->parent * 7 + topic->rank) % COUNT_OF(names)]);
    if (topic->rank >= COUNT_OF(names))
        buffer_printf(out, "_%zu", topic->rank / COUNT_OF(names));
}

static void add_path(const Directory *directory, uint32_t id, Buffer *out) {
    if (id) {
        add_path(directory, directory->topics[id].parent, out);
        buffer_add_char(out, '/');
    }
    add_name(directory, id, out);
}

static void add_between(const Directory *directory, const char *before, uint32_t id,
                        const char *after, Buffer *out) {
    buffer_add_text(out, before);
    add_path(directory, id, out);
    buffer_add_text(out, after);
}

static void start_topic(const Directory *directory, uint32_t id, Buffer *out) {
    add_between(directory, "<Topic r:id=\"", id, "\">\n", out);
    buffer_printf(out, "  <catid>%u</catid>\n", id + 1);
}

/* Every sixteenth topic and its neighbour point at each other, so `related` has cycles. */
static void add_related(Directory *directory, uint32_t id, Buffer *out) {
    const char *before = "  <related r:resource=\"", *after = "\"/>\n";
    if (id % 16 < 2 && (id ^ 1) < directory->count)
        add_between(directory, before, id ^ 1, after, out);
    while (random_percent(&directory->random, 35))
        add_between(directory, before, random_below(&directory->random, directory->count), after,
                    out);
}

static void write_structure(void *context, uint32_t id, Buffer *out) {
    Directory *directory = context;
    Random *random = &directory->random;
    start_topic(directory, id, out);
    buffer_add_text(out, "  <d:Title>");
    add_name(directory, id, out);
    const uint32_t day = random_below(random, 12 * 28);
    buffer_printf(out, "</d:Title>\n  <lastUpdate>2000-%02u-%02u 12:00:00</lastUpdate>\n",
                  day / 28 + 1, day % 28 + 1);
    for (uint32_t child = directory->topics[id].last_child; child;
         child = directory->topics[child].previous_sibling)
        add_between(directory, child % 8 ? "  <narrow r:resource=\"" : "  <narrow1 r:resource=\"",
                    child, "\"/>\n", out);
    add_related(directory, id, out);
    if (random_percent(random, 10))
        buffer_printf(out, "  <editor r:resource=\"editor%u\"/>\n",
                      random_below(random, directory->count / 20 + 1));
    const uint32_t target = random_below(random, directory->count);
    const bool aliased = random_percent(random, 15);
    if (aliased)
        add_between(directory, "  <symbolic r:resource=\"See_also:", target, "\"/>\n", out);
    buffer_add_text(out, "</Topic>\n");
    if (aliased) {
        add_between(directory, "<Alias r:id=\"See_also:", target, "\">\n", out);
        add_between(directory, "  <d:Title>See_also</d:Title>\n  <Target r:resource=\"", target,
                    "\"/>\n</Alias>\n", out);
    }
}

static void add_url(uint32_t site, const char *before, const char *after, Buffer *out) {
    static const char *const pages[] = {"", "", "index.html", "view?id=7&amp;lang=en"};
    buffer_printf(out, "%shttp://www.site%08x.example/%s%s", before, site * 2654435761U,
                  pages[site % COUNT_OF(pages)], after);
}

static void write_content(void *context, uint32_t id, Buffer *out) {
    Directory *directory = context;
    Random *random = &directory->random;
    const uint32_t first = directory->topics[id].first_site,
                   end = directory->topics[id + 1].first_site;
    start_topic(directory, id, out);
    for (uint32_t site = first; site < end; site++)
        add_url(site, "  <link r:resource=\"", "\"/>\n", out);
    if (random_percent(random, 5)) /* some sites are listed twice */
        add_url(random_below(random, directory->sites), "  <link1 r:resource=\"", "\"/>\n", out);
    buffer_add_text(out, "</Topic>\n");
    for (uint32_t site = first; site < end; site++) {
        add_url(site, "<ExternalPage about=\"", "\">\n  <d:Title>", out);
        generator_add_words(out, random, random_between(random, 2, 4));
        buffer_add_text(out, random_percent(random, 2) ? " Opera" : "");
        buffer_add_text(out, "</d:Title>\n  <d:Description>");
        generator_add_words(out, random, random_between(random, 8, 22));
        add_between(directory, ".</d:Description>\n  <topic>", id, "</topic>\n</ExternalPage>\n",
                    out);
    }
}

bool generate_odp(double scale, uint64_t seed, FileVisitor visitor, Error *error) {
    Directory directory = {.count = generator_scaled(TOPICS, scale, FIRST_TOPIC),
                           .sites = generator_scaled(SITES, scale, 1),
                           .random = {seed}};
    directory.topics = NEW(Topic, directory.count + 1);
    grow_tree(&directory);
    share_sites(&directory);
    GeneratedFile file = {.name = "structure.rdf.u8",
                          .head = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                                  "<RDF xmlns:r=\"http://www.w3.org/TR/RDF/\" "
                                  "xmlns:d=\"http://purl.org/dc/elements/1.0/\" "
                                  "xmlns=\"http://dmoz.org/rdf/\">\n"
                                  "<!-- Generated by rdfbench. Not real data. -->\n",
                          .tail = "</RDF>\n",
                          .count = directory.count,
                          .write_item = write_structure,
                          .context = &directory};
    bool ok = generator_visit(file, visitor, error);
    file.name = "content.rdf.u8";
    file.write_item = write_content;
    ok = ok && generator_visit(file, visitor, error);
    free(directory.topics);
    return ok;
}
