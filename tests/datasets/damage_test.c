/* A cut or damaged archive gives its whole graph or an error, never a part. SEEDS sets the number
 * of damaged copies of each kind. */
#include "base/files.h"
#include "base/random.h"
#include "datasets/dataset.h"
#include "tests/support/stores.h"

#include <inttypes.h>

typedef struct {
    const char *name, *command; /* which packs a.nt, b.ttl and c.rdf from the folder `d` */
    /* No format can tell a cut between two joined files, and tar has no checksum for content. */
    enum { CHECKED, JOINED, HEADERS_ONLY } protection;
} Kind;

#define JOIN(pack) pack " <d/a.nt | tee first; " pack " <d/b.ttl"

static const Kind kinds[] = {
    {"x.gz", "gzip <d/c.rdf"},
    {"x.bz2", "bzip2 <d/a.nt"},
    {"x.xz", "xz <d/b.ttl"},
    {"x.zst", "zstd -q <d/a.nt"},
    {"two.gz", JOIN("gzip"), JOINED},
    {"two.bz2", JOIN("bzip2"), JOINED},
    {"two.xz", JOIN("xz"), JOINED},
    {"two.zst", JOIN("zstd -q"), JOINED},
    {"x.zip", "zip -qrX made.zip d && cat made.zip"},
    {"stored.zip", "zip -qrX0 made.zip d && cat made.zip"},
    {"piped.zip", "zip -qrX - d | cat"},
    {"wide.zip", "zip -qrX -fz made.zip d && cat made.zip"},
    {"x.tar", "tar -cb1 --format=ustar d", HEADERS_ONLY},
    {"x.tar.gz", "tar cz d"},
    {"x.tar.bz2", "tar cj d"},
    {"x.tar.xz", "tar cJ d"},
    {"x.tar.zst", "tar c d | zstd -q"},
    {"nested.zip", "tar cz d >inner.tgz && zip -q made.zip inner.tgz && cat made.zip"},
};

/* 0 stands for a refusal, which must name the file. */
static uint64_t digest_of(const char *path, bool skip_errors) {
    DataOptions options = {.skip_errors = skip_errors};
    strings_add(&options.sources, "%s", path);
    Dataset dataset;
    Error error = {0};
    const bool ok = dataset_load(&options, &dataset, &error);
    CHECK_WHY(ok || text_starts(error.message, path), "%s", error.message);
    const uint64_t digest = ok ? graph_digest(&dataset.graph) | 1 : 0;
    dataset_free(&dataset);
    data_options_free(&options);
    return digest;
}

static bool is_in_tar_header(const Buffer *file, size_t at) {
    return at - at % 512 + 262 < file->length &&
           memcmp(file->data + at - at % 512 + 257, "ustar", 5) == 0;
}

/* Both ends of a file hold most of its structure. */
static size_t choose_place(Random *random, size_t length) {
    const size_t near = random_below(random, MIN(length, 300));
    return random_percent(random, 40)   ? random_below(random, length)
           : random_percent(random, 50) ? near
                                        : length - 1 - near;
}

static void damage(const Kind *kind, Buffer *file, Random *random) {
    size_t at = choose_place(random, file->length);
    if (random_percent(random, 30)) {
        at -= kind->protection == HEADERS_ONLY && random_percent(random, 50) ? at % 512 : 0;
        buffer_resize(file, at + (kind->protection == JOINED && at == file_bytes("first")));
        return;
    }
    for (uint32_t flips = random_percent(random, 80) ? 1 : 3; flips; flips--) {
        while (kind->protection == HEADERS_ONLY && !is_in_tar_header(file, at))
            at = random_below(random, file->length);
        const uint32_t mask = random_percent(random, 50) ? 1U << random_below(random, 8)
                                                         : random_between(random, 1, 255);
        file->data[at] = (char)((unsigned char)file->data[at] ^ mask);
        at = choose_place(random, file->length);
    }
}

static void check_kind(const Kind *kind) {
    const char *path = format("folder/%s", kind->name);
    EXPECT_OK(format("rm -rf folder made.zip; mkdir folder; { %s; } >%s", kind->command, path));
    const uint64_t whole = digest_of(path, false), seeds = suite_seeds(100);
    Buffer original = {0}, file = {0};
    REQUIRE(whole && file_read(path, &original, &(Error){0}), path);
    uint64_t refused = 0;
    for (uint64_t seed = 1; seed <= seeds; seed++) {
        buffer_clear(&file);
        buffer_add(&file, original.data, original.length);
        damage(kind, &file, &(Random){seed});
        FILE *out = fopen(path, "w");
        REQUIRE(out && fwrite(file.data, 1, file.length, out) == file.length && fclose(out) == 0,
                path);
        const uint64_t got = digest_of(seed % 2 ? path : "folder", seed % 3 == 0);
        CHECK_WHY(got == 0 || got == whole, "%s is misread with seed %" PRIu64, kind->name, seed);
        refused += got == 0;
    }
    CHECK_WHY(refused * 4 > seeds, "only %" PRIu64 " copies of %s were refused", refused,
              kind->name);
    buffer_free(&original);
    buffer_free(&file);
}

static void damage_is_never_read_as_data(void) {
    EXPECT_OK("mkdir d; for i in {1..40}; do echo \"<x:a$i> <x:p> \\\"$((i * 7919))\\\" .\"; done "
              ">d/a.nt;"
              "sed s/x:a/x:b/ d/a.nt >d/b.ttl; echo 'Read me.' >d/README;"
              "echo '<C xmlns=\"x:\" xmlns:r=\"" NS_RDF "\" r:about=\"x:c\"><p>1</p></C>' >d/c.rdf;"
              "touch -d 2020-01-01 d/* d");
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        check_kind(&kinds[i]);
}

#define THREE_FILES "mkdir d; for n in a b c; do echo \"<x:$n> <x:p> <x:o> .\" >d/$n.nt; done; "

static void damage_is_named_as_the_cause(void) {
    EXPECT_REFUSAL(THREE_FILES
                   "tar -cb1 --sort=name d | head -c 1536 >cut.tar; rdfbench convert cut.tar",
                   "cut.tar: the tar file is truncated");
    EXPECT_REFUSAL("{ bzip2 <d/a.nt; echo more; } >a.bz2; rdfbench convert a.bz2",
                   "a.bz2: the bzip2 data is damaged");
    EXPECT_REFUSAL("zip -qr0 a.zip d; sed -i 's/<x:b>/<x b>/' a.zip; rdfbench convert a.zip",
                   "a.zip/d/b.nt: the archive is truncated or damaged");
    EXPECT_REFUSAL(
        "zip -qr b.zip d; sed -i '0,/d\\/b.nt/s//d\\/..nt/' b.zip; rdfbench convert b.zip",
        "the header of 'd/b.nt' disagree");
    EXPECT_REFUSAL("zip -qX - d/a.nt | cat >p.zip; printf '\\0' | dd of=p.zip bs=1 seek=6 "
                   "conv=notrunc; rdfbench convert p.zip",
                   "the header of 'd/a.nt' disagree");
    EXPECT_REFUSAL("zip -qP secret c.zip d/a.nt; rdfbench convert c.zip", "unpack it first");
    EXPECT_REFUSAL("touch d/empty.nt.gz; rdfbench convert d",
                   "d/empty.nt.gz: truncated or damaged");
    EXPECT_OUTPUT("cp d/a.nt unpacked.nt.gz; rdfbench convert unpacked.nt.gz",
                  "<x:a> <x:p> <x:o> .\n");
}

static void an_archive_reads_as_its_folder_does(void) {
    EXPECT_OUTPUT(
        THREE_FILES
        "mkdir d/.old; mv d/b.nt d/.old; mv d/c.nt d/été.nt; echo '<x:h> <x:p> 1 .' >d/.caché.ttl;"
        "tar cf a.tar ./d; tar cf pax.tar --format=pax d; LC_ALL=C.UTF-8 zip -qr a.zip d;"
        "for data in d a.tar pax.tar a.zip; do rdfbench convert $data | cut -c4 | tr -d '\\n'; "
        "done",
        "acacacac");
    EXPECT_REFUSAL("echo bad >d/été.nt; LC_ALL=C.UTF-8 zip -qr b.zip d; rdfbench convert b.zip",
                   "b.zip/d/été.nt:1:");
    EXPECT_EXIT("ln -s .old/b.nt d/link.nt; tar cf link.tar d/link.nt; rdfbench convert link.tar",
                0, "passed over link.tar/d/link.nt, which is a link");
    EXPECT_OUTPUT("tar c --format=v7 d/a.nt | rdfbench convert - | wc -l", "1\n");
    EXPECT_OUTPUT("{ tar c d/a.nt; tar cC d/.old b.nt; } | rdfbench convert - | wc -l", "2\n");
    EXPECT_OUTPUT("cat d/a.nt | zstd -q --long=31 | rdfbench convert -", "<x:a> <x:p> <x:o> .\n");
}

SUITE(TEST(damage_is_never_read_as_data), TEST(damage_is_named_as_the_cause),
      TEST(an_archive_reads_as_its_folder_does))
