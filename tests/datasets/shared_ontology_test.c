/* Real ontologies and annotations, against figures from a separate implementation. Skipped without
 * ../shared/data. */
#include "tests/support/suite.h"

#define WITHOUT_LABELS " | sed -E 's/_:b[0-9]+/_:/' | sort"
#define COUNTS " | cut -d' ' -f2 | sed 's/.*#//; s/>//' | sort | uniq -c | xargs"

static void three_forms_give_one_graph(void) {
    suite_needs_shared_data();
    EXPECT_OK("tar xf \"$SHARED\"/other/interneuron.tar.xz && rdfbench convert "
              "interneuron.obo" WITHOUT_LABELS " >obo.nt");
    EXPECT_OUTPUT("grep -E '#(is_a|BFO:0000050)>' obo.nt" COUNTS, "667 BFO:0000050 1421 is_a\n");
    EXPECT_OK("rdfbench convert interneuron.json" WITHOUT_LABELS " | cmp - obo.nt");
    EXPECT_OK("rdfbench convert --as-obo interneuron.owl.ttl" WITHOUT_LABELS " | cmp - obo.nt");
}

static void annotation_files_give_their_counts(void) {
    suite_needs_shared_data();
    EXPECT_OUTPUT("rdfbench convert \"$SHARED\"/go/mgi-excerpt.gaf.gz" COUNTS,
                  "1565 annotated_to 10 not_annotated_to 427 symbol\n");
    EXPECT_OUTPUT("rdfbench convert \"$SHARED\"/go/gene_association.PAMGO_Mgrisea.gz" COUNTS,
                  "50940 annotated_to 12876 symbol\n");
}

static void rdfxml_gives_relations_their_shorthands(void) {
    suite_needs_shared_data();
    EXPECT_OUTPUT("rdfbench convert --as-obo \"$SHARED\"/go/goslim_generic.owl | grep -E "
                  "'#(has_part|occurs_in|part_of|regulates)>'" COUNTS,
                  "6 has_part 3 occurs_in 28 part_of 1 regulates\n");
}

SUITE(TEST(three_forms_give_one_graph), TEST(annotation_files_give_their_counts),
      TEST(rdfxml_gives_relations_their_shorthands))
