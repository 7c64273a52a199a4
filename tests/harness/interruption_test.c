/* Whatever ends a run, what it measured stays, and nothing else does. */
#include "base/random.h"
#include "records/rows.h"
#include "records/run_file.h"
#include "tests/support/suite.h"

#include <unistd.h>

#define RUN                                                                                        \
    "rdfbench run --quick --processes 3 --mix 3 --no-plot -b flat,redland,path-range -w "          \
    "descendants,instances,describe -o out data.nt"
/* Each cell is saved at once, and the clients keep it from ending. */
#define LONG_RUN "rdfbench run --processes 1 --clients 1 --duration 99 --no-plot -o out "
#define CELLS "grep '\"number\":' out/results.json | sed 's/,$//'"
#define WAIT_FOR_CELLS                                                                             \
    "until [ $(cat out/queries.csv 2>/dev/null | wc -l) -gt 4 ]; do sleep 0.02; done; "
/* All of a run's processes have the test's folder as theirs. */
#define SURVIVORS                                                                                  \
    "for p in $(pgrep 'rdfbench|postgres'); do case $(readlink /proc/$p/cwd) in $PWD | "           \
    "$TMPDIR/*) echo $p ;; esac; done; ls -A $TMPDIR"
#define WHEN_SETTLED(check)                                                                        \
    "for i in {1..100}; do [ -z \"$(" check ")\" ] && break; sleep 0.1; done; " check

static size_t check_whole(void) {
    Run run;
    Error error;
    CHECK_WHY(run_read("out", &run, &error), "%s", error.message);
    Rows rows = rows_of_run(&run);
    const size_t cells = rows.cells.count;
    rows_free(&rows);
    run_free(&run);
    EXPECT_OK("for f in out/*.csv; do [ ! -e $f ] || awk -F, 'NR == 1 { n = NF } NF != n { exit 1 "
              "}' $f || exit; done");
    return cells;
}

static void a_run_is_killed_at_twenty_moments_and_resumed(void) {
    static const char *const signals[] = {"KILL", "TERM", "KILL", "INT"};
    const char *path = format("%s", getenv("PATH"));
    /* Without the sanitizers, under which each of its thousands of processes is slow to start. */
    setenv("PATH", format("%s/build:%s", getenv("SOURCE"), path), true);
    EXPECT_OK("rdfbench convert odp:0.0005 >data.nt && " RUN);
    const size_t all = check_whole();
    const char *expected = shell("cut -d, -f1-8 out/queries.csv | sort").out;
    const char *mixes = shell("cut -d, -f1-6 out/mixes.csv").out;
    Random random = {20};
    size_t cut_short = 0;
    for (int trial = 0; trial < 20; trial++) {
        /* A moment is some cells and then some milliseconds, so that it scales with the machine. */
        const uint32_t lines = trial % 5 ? random_below(&random, all) : 0,
                       delay = random_below(&random, 60);
        shell(
            "rm -r out; set -m; " RUN
            " & until [ $(cat out/queries.csv 2>/dev/null | wc -l) -gt %u ]; do sleep 0.005; done; "
            "sleep 0.%03u; kill -%s %s$!; wait $!",
            lines, delay, signals[trial % 4], trial % 3 ? "" : "-");
        EXPECT_OUTPUT(WHEN_SETTLED(SURVIVORS), "");
        cut_short +=
            check_whole() < all || !text_equal(shell("cut -d, -f1-6 out/mixes.csv").out, mixes);
        const char *measured = shell(CELLS).out;
        EXPECT_OK("cd / && rdfbench run --no-plot --resume $OLDPWD/out");
        CHECK(check_whole() == all && text_starts(shell(CELLS).out, measured));
        EXPECT_OUTPUT("cut -d, -f1-8 out/queries.csv | sort", expected);
        EXPECT_OUTPUT("cut -d, -f1-6 out/mixes.csv", mixes);
        EXPECT_OUTPUT("ls -A out; wc -l <out/loads.csv",
                      "loads.csv\nmixes.csv\nqueries.csv\nresults.json\ntables.csv\n4\n");
    }
    CHECK(cut_short >= 10);
    setenv("PATH", path, true);
}

static void kill_9_takes_the_server_along(void) {
    shell(LONG_RUN "-b flat:postgres odp:0.001 "
                   "& " WAIT_FOR_CELLS "kill -9 $!; wait");
    EXPECT_OUTPUT(WHEN_SETTLED(SURVIVORS), "");
}

static void resuming_needs_the_same_data_and_the_folder_to_itself(void) {
    EXPECT_REFUSAL("rdfbench convert odp:0.001 >data.nt; " LONG_RUN
                   "-b flat data.nt & " WAIT_FOR_CELLS
                   "kill -STOP $!; rdfbench run --resume out; status=$?; kill -9 $!; exit $status",
                   "another run is writing out");
    EXPECT_REFUSAL("rdfbench run --resume out --seed 2", "takes no --seed");
    EXPECT_REFUSAL("cp out/results.json before; echo '<x:s> <x:p> <x:o> .' >>data.nt; rdfbench run "
                   "--resume out",
                   "the data has changed");
    EXPECT_OK("cmp before out/results.json");
    EXPECT_REFUSAL("rdfbench run --resume nowhere", "no run to resume");
}

/* A limit on the size of files stands in for a full disk, which needs no privileges to arrange. */
static void a_full_disk_loses_nothing(void) {
    EXPECT_REFUSAL(
        "(ulimit -f 40; rdfbench run -b null --processes 1 --mix 0 --no-plot -o out odp:0.001)",
        "what was saved before is intact");
    CHECK(check_whole() > 5);
    EXPECT_OK("rdfbench run --no-plot --resume out");
    EXPECT_EXIT("(ulimit -f 200; rdfbench run -b flat,null --processes 1 --mix 0 --quick --no-plot "
                "-o store odp:0.001)",
                1, "flat:sqlite: error: SQLite: disk I/O error");
    EXPECT_OUTPUT("cut -d, -f3 store/loads.csv | xargs", "status error ok\n");
}

static void a_folder_that_cannot_be_written_is_refused_at_once(void) {
    EXPECT_REFUSAL("touch file; rdfbench run -o file/out odp:0.001",
                   "cannot create the folder file: Not a directory");
    EXPECT_REFUSAL("TMPDIR=$PWD/absent rdfbench run -o out odp:0.001",
                   "cannot use the temporary folder");
    EXPECT_REFUSAL(format("mkdir -m 555 closed; cp $(command -v rdfbench) .; %s ./rdfbench run -o "
                          "closed odp:0.001",
                          geteuid() ? "" : "setpriv --reuid nobody --regid nogroup --clear-groups"),
                   "cannot write in closed: Permission denied");
}

/* The sanitizers cannot run under a limit on memory, so this uses the optimised program. */
static void memory_running_out_is_said_plainly(void) {
    EXPECT_REFUSAL("(ulimit -d 60000; \"$SOURCE\"/build/rdfbench run -b flat -o big odp:0.2)",
                   "out of memory");
    EXPECT_EXIT("for i in {0..7}; do echo \"<x:$((i / 4))> <x:p$((i / 2 % 2))> <x:$((i % 2))> .\"; "
                "done >a.nt; "
                "(ulimit -d 60000; \"$SOURCE\"/build/rdfbench run -b flat,path --max-path-rows "
                "500000000 --quick --no-plot -w types,value -o out a.nt)",
                1, "path:sqlite: error: its process ran out of memory");
    EXPECT_OUTPUT("cut -d, -f7 out/queries.csv | xargs", "status ok error\n");
}

static void a_disk_that_is_too_small_is_refused_early(void) {
    EXPECT_REFUSAL("rdfbench-faulty run -b needs-a-petabyte -o out odp:0.001",
                   "need about 1,000,000 GB of disk");
    EXPECT_OK("test ! -e out && rdfbench-faulty run -b needs-a-petabyte -w none --no-plot "
              "--no-disk-check odp:0.001");
}

SUITE(TEST(a_run_is_killed_at_twenty_moments_and_resumed), TEST(kill_9_takes_the_server_along),
      TEST(resuming_needs_the_same_data_and_the_folder_to_itself), TEST(a_full_disk_loses_nothing),
      TEST(a_folder_that_cannot_be_written_is_refused_at_once),
      TEST(memory_running_out_is_said_plainly), TEST(a_disk_that_is_too_small_is_refused_early))
