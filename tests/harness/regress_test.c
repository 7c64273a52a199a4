/* `regress` as a user runs it. Wrappers edit the times of its runs, so that no test depends on
 * speed. */
#include "tests/support/suite.h"

#define ARTISTS " \"$SOURCE\"/tests/data/artists.ttl"
#define REGRESS "rdfbench regress -o out -b flat-ids -w instances --mix 2 --processes 1 "
#define WRAPPED "--base-program ./base --new-program ./new "
#define ONCE "--rounds 1 --rounds-again 0 "
#define NOTHING_LEFT "test ! -e out && ls -A $TMPDIR"

static void write_program(const char *name, const char *body) {
    write_file(name, format("#!/bin/bash\n%s\n", body));
    shell("chmod +x %s", name);
}

/* Runs `command` with its arguments, notes them in `calls`, makes every time 1 ms and every load
 * instant, and then applies the sed script `edit`. */
static void write_wrapper(const char *name, const char *command, const char *edit) {
    write_program(name, format("%s \"$@\"; status=$?\n"
                               "for word; do case $word in\n"
                               "    --only=*) only=$(paste -sd, \"${word#*=}\") ;;\n"
                               "    --output=*) results=${word#*=}/results.json ;;\n"
                               "    --backends=*) backend=${word#*=} ;;\n"
                               "    --quick) timed=yes ;;\n"
                               "esac; done\n"
                               "[[ $timed ]] || exit $status\n"
                               "echo %s $backend $only >>calls\n"
                               "sed -E -i 's/\"(median_|total_|)ms\":[^,}]*/\"\\1ms\":1/g; "
                               "s/\"(load|index)_s\":[^,]*/\"\\1_s\":0.001/g; %s' \"$results\"\n"
                               "exit $status",
                               command, name, edit));
}

static void write_sides(const char *new_command, const char *new_edit) {
    write_wrapper("base", "rdfbench", "");
    write_wrapper("new", new_command, new_edit);
}

static void equal_sides_take_turns_and_pass(void) {
    write_sides("rdfbench", "");
    EXPECT_EXIT("mkdir out; echo mine >out/notes; " REGRESS WRAPPED ARTISTS, 0,
                "No regression: 4 same.");
    EXPECT_OUTPUT("cut -d' ' -f1 calls | xargs; ls out | xargs; ls -A $TMPDIR",
                  "base new new base\n"
                  "bencher.json benchmark.json junit.xml notes report.md rounds\n");
    EXPECT_REFUSAL(REGRESS ARTISTS, "out/report.md exists");
    EXPECT_OUTPUT(REGRESS WRAPPED ONCE "--force" ARTISTS " >log; cat out/notes; ls out/rounds/new",
                  "mine\n001\n");
}

static void only_the_doubtful_mix_is_measured_again_and_all_is_reported(void) {
    write_sides("rdfbench", "/flat-ids.*\"template\":\"instances\"/ { s/\"total_ms\":1/&.2/; "
                            "s/\"ms\":1\\}\\]/\"ms\":2}]/ }");
    EXPECT_EXIT(REGRESS WRAPPED "-b flat,flat-ids -w instances,describe --rounds-again 1" ARTISTS,
                1, "1 regression: 11 same, 1 slower.");
    EXPECT_OUTPUT("sed -n 9,10p calls; wc -l <calls", "base flat-ids:sqlite mix of instances\n"
                                                      "new flat-ids:sqlite mix of instances\n12\n");
    EXPECT_OUTPUT("grep -c 'slower in 3 of 3 rounds' out/report.md; "
                  "grep -cE '^(Base|New): ok, work [0-9]+ VM steps$' out/report.md; "
                  "grep -c '^    -- plan:' out/report.md; grep -c '\"name\"' out/benchmark.json; "
                  "xmllint --xpath 'count(//testcase)' out/junit.xml",
                  "1\n2\n2\n12\n12\n");
    EXPECT_OK("query=$(grep -o '[^\"]*\",\"rows\":[0-9]*,\"ms\":2' out/rounds/new/002/results.json "
              "| cut -d'\"' -f1); tr -d '\\\\' <out/report.md | grep -Fx \"Its most slowed query: "
              "$query\"");
}

static void more_work_only_fails_the_same_store(void) {
    write_sides("rdfbench", "");
    EXPECT_EXIT(REGRESS WRAPPED ONCE "--new-with=--no-indexes" ARTISTS, 0, "No regression");
    EXPECT_EXIT(REGRESS WRAPPED ONCE "--force --strict --new-with=--no-indexes" ARTISTS, 1,
                "work rose");
    write_sides("rdfbench", "s/\"work\":[0-9]+/&0/");
    EXPECT_EXIT(REGRESS WRAPPED ONCE "--force" ARTISTS, 1, "work rose");
    EXPECT_EXIT(REGRESS WRAPPED ONCE "--force --strict --threshold 1e6% -b redland:memory "
                                     "--new-with=--backends=flat" ARTISTS,
                0, "No regression");
}

static void a_wrong_answer_fails_and_its_text_stays_text(void) {
    write_sides("FAULTY_QUERY= rdfbench-faulty", "");
    write_file("data.nt", "<urn:s> <urn:p> \"```</failure><b>]]>\" .\n");
    write_file("w", "sparql SELECT ?s { ?s ?p \"```</failure><b>]]>\" }\n");
    EXPECT_EXIT(REGRESS WRAPPED ONCE "-w ./w --new-with=--backends=drops-row data.nt", 1,
                "flat-ids:sqlite → drops-row");
    EXPECT_OK("xmllint --xpath 'string(//failure)' out/junit.xml | grep -F '```</failure><b>]]>'");
    EXPECT_OK("grep -q '^New: wrong (' out/report.md && grep -q '^    .*<b>' out/report.md && "
              "! grep -v '^    ' out/report.md | grep -e '<b>' -e '```'");
}

static void a_build_without_the_mix_gates_the_rest(void) {
    write_program("old", "[[ $2 == --help ]] && { rdfbench \"$@\" | "
                         "grep -vE '^  --(mix|processes|explain)'; exit; }\n"
                         "[[ $* =~ --(mix|processes|explain) ]] && exit 2\n"
                         "exec rdfbench run --mix=0 \"${@:2}\"");
    write_wrapper("base", "./old", "");
    write_wrapper("new", "rdfbench", "s/\"median_ms\":1/&.5/");
    EXPECT_EXIT("rdfbench regress -o out -b flat -w instances --mix 2 " WRAPPED ONCE ARTISTS, 1,
                "1 regression: 2 same, 1 slower.");
    EXPECT_OUTPUT("grep -cE 'has no mix|^Base.*no plan|^    SELECT' out/report.md", "4\n");
    EXPECT_REFUSAL(REGRESS WRAPPED "--force" ARTISTS, "./base does not know --processes");
}

/* The wrapper takes a file for the layout of its name. */
static void a_file_is_run_by_its_path(void) {
    write_program("files", "set -- \"${@//.\\/flat.sql/flat}\"; exec rdfbench \"$@\"");
    write_wrapper("base", "rdfbench", "");
    write_wrapper("new", "./files", "");
    EXPECT_OUTPUT(REGRESS WRAPPED ONCE
                  "-w none -b flat,path --new-with=-b./flat.sql,path,path" ARTISTS
                  " >log; grep ^new calls",
                  "new ./flat.sql:sqlite\nnew path:sqlite\n");
}

static void a_mistake_is_named_and_leaves_nothing(void) {
    static const char *const cases[][2] = {
        {"--new-with=--no-indexs", "the new side: unknown option '--no-indexs'; did you mean"},
        {"--base-with=--backends=flta", "the base side: unknown backend 'flta'"},
        {"--base-with=--workload=instancs", "instancs"},
        {"--base-with=flat", "each --base-with takes one option"},
        {"--base-with=-oelsewhere", "cannot hand --output on"},
        {"--keep", "cannot hand --keep on"},
        {"--new-with=--backends=flat,path", "the new side has flat:sqlite,path:sqlite"},
        {"--base-program ./absent", "the base side: ./absent exited with code 127"},
        {"--base-program true", "true is not rdfbench"},
        {"--new-with=--drop-predicate=rdfs:range", "different data"},
        {"--new-with=--workload=describe", "no query in common"},
        {"--new-program rdfbench-faulty --new-with=-bcrashes-loading",
         "the new side could load no backend"},
        {"--threshold much", "--threshold needs a percentage"},
        {"-o /dev/null/out", "is not a folder"},
        {"-", "save '-' to a file first"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        EXPECT_REFUSAL(format(REGRESS "%s" ARTISTS, cases[i][0]), cases[i][1]);
    EXPECT_OUTPUT(NOTHING_LEFT, "");
}

/* The wrapper does not exec, so a signal to it alone would leave its run hanging. */
static void an_interrupt_leaves_nothing(void) {
    write_program("base", "FAULTY_QUERY= rdfbench-faulty \"$@\"; exit");
    EXPECT_OUTPUT(
        REGRESS
        "--base-program ./base --base-with=-bhangs --timeout 600" ARTISTS " & "
        "until grep -qs loaded $TMPDIR/*/base-1.log || ! kill -0 $!; do sleep 0.02; done; "
        "kill $!; wait $!; echo $?; "
        "for p in $(pgrep -r D,R,S rdfbench); do "
        "[[ $(readlink /proc/$p/cwd) != $PWD ]] || cat /proc/$p/cmdline; done; " NOTHING_LEFT,
        "143\n");
}

SUITE(TEST(equal_sides_take_turns_and_pass),
      TEST(only_the_doubtful_mix_is_measured_again_and_all_is_reported),
      TEST(more_work_only_fails_the_same_store), TEST(a_wrong_answer_fails_and_its_text_stays_text),
      TEST(a_build_without_the_mix_gates_the_rest), TEST(a_file_is_run_by_its_path),
      TEST(a_mistake_is_named_and_leaves_nothing), TEST(an_interrupt_leaves_nothing))
