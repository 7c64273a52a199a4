/* The planner's rules, one at a time, on a catalog that has no database behind it. */
#include "backends/sql/rewrite/codings.h"
#include "backends/sql/rewrite/duplicates.h"
#include "backends/sql/rewrite/expand.h"
#include "backends/sql/rewrite/joins.h"
#include "backends/sql/rewrite/rewrite.h"
#include "backends/sql/rewrite/sources.h"
#include "backends/sql/rewrite/start.h"
#include "backends/sql/rewrite/walks.h"
#include "backends/sql/store.h"
#include "tests/support/stores.h"

static const char data[] =
    ":a a :C ; :p :b, :c ; :name 'a' . :b a :C ; :p :c . :c a :D ; :p :b . "
    ":D rdfs:subClassOf :C . :a :q :b . :b :q :c . :a :r :c . :b :r :c . :c :r :c .";

static const TermTable ids = {.table = "term", .whole = true};

typedef enum { ONE_TABLE, CLASS_TABLES } Tables;

static const Interner *know_only_d(void *known, Walk walk) {
    (void)walk;
    interner_add(known, "<" EX "D>", strlen("<" EX "D>"));
    return known;
}

static void add_parts(Store *store, Tables tables) {
    static const char *const without_types[] = {RDF_TYPE, NULL};
    store_part(store, (Part){"triple",
                             NULL,
                             {"s", &ids, .is_indexed = true},
                             field_id("p", &ids),
                             field_id("o", &ids),
                             .lacking = tables == CLASS_TABLES ? without_types : NULL});
    for (size_t i = 0; tables == CLASS_TABLES && i < 2; i++)
        store_part(store,
                   (Part){i ? "class_d" : "class_c", NULL, field_text("s"), field_fixed(RDF_TYPE),
                          field_fixed(i ? "<" EX "D>" : "<" EX "C>")});
}

/* The plan after these rules, with '|' for each line's end. */
static const char *after(const char *query, Tables tables, const Rule *rules) {
    Graph graph = graph_of_turtle(data);
    Workload workload = workload_of(&graph, query);
    Store store = {.graph = &graph, .catalog = {.engine = &postgres_engine}};
    store_gather_statistics(&store);
    add_parts(&store, tables);
    Interner known = {0};
    Planner planner = {&store.catalog, &store.arena, workload.items->variable_count, know_only_d,
                       &known};
    Plan *plan =
        plan_of_part(&planner, split_query(&store.arena, workload.items, false).parts.items, false);
    for (; *rules; rules++)
        rewrite_with(&planner, plan, *rules);
    Buffer text = {0};
    plan_describe(plan, "", &text);
    write_file("plan", text.data);
    buffer_free(&text);
    interner_free(&known);
    parts_free(&store.catalog.parts);
    store_statistics_free(&store.catalog.statistics);
    arena_free(&store.arena);
    workload_free(&workload);
    graph_free(&graph);
    return shell("sed -E 's,<" EX "([^>]*)>,:\\1,g' plan | tr '\\n' '|'").out;
}

#define AFTER(query, tables, ...) after(query, tables, (Rule[]){__VA_ARGS__, NULL})

static void a_walk_starts_at_its_constant(void) {
    CHECK_TEXT(
        AFTER("descendants :C", ONE_TABLE, orient_walk, expand_walk),
        "select distinct ?0->?1|  recurse ?0|    select ?3|      then read triple ?3:id "
        "rdfs:subClassOf :C|"
        "    select ?4|      then previous ?2|      then read triple ?4:id rdfs:subClassOf ?2:id|");
}

static void a_path_is_joined_only_while_few_walks_meet(void) {
    CHECK_TEXT(
        AFTER("path :r :r", ONE_TABLE, orient_walk, expand_walk),
        "select distinct ?0->?2|  select distinct ?5->?0|    then read triple ?4:id :r ?5:id|"
        "    among select distinct ?4|      then read triple ?3:id :r ?4:id|");
    CHECK_TEXT(
        AFTER("path :q :p", ONE_TABLE, orient_walk, expand_walk),
        "select distinct ?0->?2|  select distinct ?5->?0|    then read triple ?3:id :q ?4:id|"
        "    then read triple ?4:id :p ?5:id|");
}

static void a_path_starts_at_a_much_rarer_step(void) {
    CHECK_TEXT(
        AFTER("path :p :name", ONE_TABLE, orient_walk, expand_walk),
        "select distinct ?0->?2|  select distinct ?4->?0|    then read triple ?3:id :name ?4:id|"
        "    exists select|      then read triple ?5:id :p ?3:id|");
}

static void a_set_is_sought_only_in_an_index(void) {
    CHECK(strstr(AFTER("path :r :r", ONE_TABLE, orient_walk, expand_walk, seek_sets), "seek "));
    CHECK(strstr(AFTER("instances-deep :C", ONE_TABLE, orient_walk, choose_parts, read_parts,
                       link_walks, expand_walk, seek_sets),
                 "among "));
}

static void a_closure_without_edges_is_its_start(void) {
    CHECK_TEXT(AFTER("statements-deep :p", ONE_TABLE, orient_walk, settle_idle_walk),
               "select distinct ?0->?3 ?1->?4|  edge ?0 :p ?1|");
    CHECK(strstr(AFTER("instances-deep :C", ONE_TABLE, orient_walk, settle_idle_walk), "walk"));
}

static void the_rarer_edge_goes_first(void) {
    CHECK_TEXT(AFTER("instances-with :C :name", ONE_TABLE, order_joins),
               "select distinct ?0->?2|  then edge ?0 :name ?1|  then edge ?0 rdf:type :C|");
    CHECK_TEXT(AFTER("instances-with :C :p", ONE_TABLE, order_joins),
               "select distinct ?0->?2|  then edge ?0 rdf:type :C|  then edge ?0 :p ?1|");
}

static void a_hierarchy_picks_the_tables(void) {
    CHECK_TEXT(AFTER("instances-deep :C", CLASS_TABLES, orient_walk, look_up_tables, choose_parts,
                     read_parts, link_walks),
               "select distinct ?0->?2|  read class_d ?0 rdf:type ?1|");
    CHECK_TEXT(AFTER("instances-deep :C", ONE_TABLE, orient_walk, look_up_tables, choose_parts,
                     read_parts, link_walks),
               "select distinct ?0->?2|  read triple ?0:id rdf:type ?1:id|  among walk ?1|");
}

static void each_part_gets_a_select(void) {
    CHECK_TEXT(AFTER("types :a", CLASS_TABLES, choose_parts, spread_parts, read_parts),
               "union ?1|  select distinct ?0->?1|    read class_c :a rdf:type ?0|"
               "  select distinct ?0->?1|    read class_d :a rdf:type ?0|");
    CHECK_TEXT(
        AFTER("describe :a", CLASS_TABLES, choose_parts, spread_parts, read_parts),
        "select distinct ?0->?2 ?1->?3 where other-term(?0, rdf:type)|  read triple :a ?0:id "
        "?1:id|");
    CHECK_TEXT(AFTER("statements :absent", ONE_TABLE, choose_parts, spread_parts), "union ?2 ?3|");
}

static void only_rows_that_can_repeat_are_made_distinct(void) {
    CHECK(text_starts(AFTER("instances-with :C :name", ONE_TABLE, choose_parts, read_parts,
                            drop_needless_distinct),
                      "select ?0"));
    CHECK(text_starts(
        AFTER("instances-with :C :p", ONE_TABLE, choose_parts, read_parts, drop_needless_distinct),
        "select distinct"));
}

static void decode(Planner *planner, Plan *plan) {
    if (plan->kind == PLAN_SELECT && plan->distinct && !plan->columns.items[0].coding) {
        choose_codings(planner, plan);
        convert_to_terms(planner, plan);
    }
}

static void duplicates_go_before_terms_are_looked_up(void) {
    CHECK_TEXT(AFTER("value :a :p", ONE_TABLE, choose_parts, read_parts, decode),
               "select ?1|  select distinct ?0->?1:id|    read triple :a :p ?0:id|");
}

static void explain_shows_the_plan_tree(void) {
    EXPECT_EXIT("rdfbench query --explain -b path-range -q 'path :paints :title' "
                "\"$SOURCE\"/tests/data/artists.ttl",
                0, "-- select ?0->?2\n--   use the path ranges ?0\nSELECT");
}

SUITE(TEST(a_walk_starts_at_its_constant), TEST(a_path_is_joined_only_while_few_walks_meet),
      TEST(a_path_starts_at_a_much_rarer_step), TEST(a_set_is_sought_only_in_an_index),
      TEST(a_closure_without_edges_is_its_start), TEST(the_rarer_edge_goes_first),
      TEST(a_hierarchy_picks_the_tables), TEST(each_part_gets_a_select),
      TEST(only_rows_that_can_repeat_are_made_distinct),
      TEST(duplicates_go_before_terms_are_looked_up), TEST(explain_shows_the_plan_tree))
