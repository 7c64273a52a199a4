/* Files as people have them. */
#include "tests/support/http_server.h"
#include "tests/support/stores.h"

#define CLEAN "<x:s> <x:p> \"café\\nau lait\" .\n"

static const char *const samples[][2] = {
    {"a.nt", CLEAN},
    {"a.nq", "<x:s> <x:p> \"café\\nau lait\" <x:g> .\n"},
    {"a.ttl", "# A comment.\n@prefix : <x:> .\n:s :p \"\"\"café\nau lait\"\"\" .\n"},
    {"a.trig", "<x:g> {\n<x:s> <x:p> \"\"\"café\nau lait\"\"\"\n}\n"},
    {"a.rdf",
     "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<r:RDF xmlns:r=\"" NS_RDF "\" xmlns=\"x:\">\n"
     "<r:Description r:about=\"x:s\"><p>café\nau lait</p></r:Description></r:RDF>\n"},
};

static void every_form_gives_the_same_graph(void) {
    static const char *const forms[] = {
        "cat",
        "sed '1s/^/\\xef\\xbb\\xbf/'",
        "iconv -t UTF-16 -f UTF-8",
        "iconv -t UTF-16BE -f UTF-8",
        "sed 's/$/\\r/'",
        "tr '\\n' '\\r'",
        "head -c -1",
        "gzip",
        "bzip2",
        "xz",
        "zstd -q",
        "zip -q - -",
        "sed 's/$/\\r/' | iconv -t UTF-16 -f UTF-8 | gzip | xz",
    };
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        write_file(samples[i][0], samples[i][1]);
        for (size_t j = 0; j < COUNT_OF(forms); j++)
            EXPECT_OUTPUT(format("cat %s | %s >'no extension' && rdfbench convert 'no extension'",
                                 samples[i][0], forms[j]),
                          CLEAN);
        EXPECT_OUTPUT(
            format(
                "for name in A.OWL a.obo b.ttl b.nt; do cp %s $name; rdfbench convert $name; done",
                samples[i][0]),
            CLEAN CLEAN CLEAN CLEAN);
        EXPECT_OUTPUT(format("gzip <%s | rdfbench convert -", samples[i][0]), CLEAN);
    }
}

static void a_legacy_encoding_is_never_guessed(void) {
    write_file("a.rdf", samples[4][1]);
    write_file("a.nt", CLEAN);
    EXPECT_OUTPUT("sed s/UTF-8/ISO-8859-1/ a.rdf | iconv -f UTF-8 -t LATIN1 | rdfbench convert -",
                  CLEAN);
    EXPECT_REFUSAL("iconv -f UTF-8 -t LATIN1 a.rdf | rdfbench convert -", "--encoding");
    EXPECT_REFUSAL("iconv -f UTF-8 -t LATIN1 a.nt | rdfbench convert -",
                   ":1: invalid UTF-8 (byte 0xE9)");
    EXPECT_OUTPUT("iconv -f UTF-8 -t LATIN1 a.nt | rdfbench convert --encoding windows-1252 -",
                  CLEAN);
}

static void folders_and_archives_are_one_graph(void) {
    EXPECT_OK("mkdir -p 'my data/more' && cd 'my data' && echo '<x:a> <x:p> _:n .' >a.nt && echo "
              "'<x:b> <x:p> _:n .' | gzip >more/b && "
              "echo 'About these files.' >README && echo junk >.hidden && cd .. && zip -qr all.zip "
              "'my data' && tar czf all.tgz 'my data'");
    EXPECT_OUTPUT("for data in 'my data' all.zip all.tgz; do rdfbench query -q 'path <x:p>' "
                  "\"$data\" | wc -l; done",
                  "2\n2\n2\n");
    EXPECT_EXIT("rdfbench convert 'my data'", 0, "passed over my data/README");
    EXPECT_REFUSAL("echo broken >'my data/c.ttl'; rdfbench convert 'my data'", "my data/c.ttl:1");
}

static void damaged_compression_is_an_error(void) {
    EXPECT_OK("rdfbench convert odp:0.001 >a.nt");
    EXPECT_OUTPUT("for pack in gzip bzip2 xz 'zstd -q' 'zip -q - -'; do $pack <a.nt >whole; head "
                  "-c -100 whole | head -c $(($(wc -c <whole) * 9 / 10)) >cut;"
                  "rdfbench convert --skip-errors cut 2>&1 | grep -c 'truncated'; done; true",
                  "1\n1\n1\n1\n1\n");
    EXPECT_REFUSAL("gzip <a.nt >a.gz; printf XXXX | dd of=a.gz bs=1 seek=$(($(wc -c <a.gz) - 8)) "
                   "conv=notrunc; rdfbench convert a.gz",
                   "damaged");
}

static void other_things_are_named(void) {
    EXPECT_REFUSAL("echo '<!DOCTYPE html><html><body>404' >a.rdf; rdfbench convert a.rdf",
                   "a.rdf:1: this is an HTML page");
    EXPECT_REFUSAL("echo '{ \"@context\": {} }' >a.rdf; rdfbench convert a.rdf",
                   "JSON-LD; convert it first");
    EXPECT_REFUSAL("echo '<Ontology xmlns=\"" NS_OWL "\"/>' >a.owl; rdfbench convert a.owl",
                   "OWL/XML, not RDF/XML; convert it");
    EXPECT_REFUSAL("echo '<rss version=\"2.0\"/>' >a.rdf; rdfbench convert a.rdf", "not RDF/XML");
    EXPECT_REFUSAL("rdfbench convert nothing.nt", "nothing.nt: No such file");
    EXPECT_REFUSAL("rdfbench convert go-clases", "did you mean 'go-classes'");
    EXPECT_EXIT("touch empty.rdf; rdfbench convert empty.rdf", 0, "empty.rdf is empty");
    EXPECT_REFUSAL("rdfbench run empty.rdf", "nothing to benchmark");
}

static void predicates_can_be_renamed_and_dropped(void) {
    write_file("a.ttl", "@prefix : <x:> . :a :broader :b ; :note 1 .");
    EXPECT_OUTPUT("rdfbench convert --subclass-predicate :broader --prefix y=x: --drop-predicate "
                  "y:note a.ttl",
                  "<x:a> " RDFS_SUBCLASS " <x:b> .\n");
    EXPECT_EXIT("rdfbench convert --drop-predicate :typo a.ttl", 0, "matches no statement");
}

static const char *serve_files(const char *request) {
    if (strstr(request, "/moved "))
        return "HTTP/1.1 302 Found\r\nLocation: /a.nt\r\nContent-Length: 0\r\n\r\n";
    if (strstr(request, "/onto "))
        return strstr(request, "Accept: text/turtle") && strstr(request, "application/rdf+xml")
                   ? "HTTP/1.1 303 See Other\r\nLocation: /v2/o.ttl?key=1\r\nContent-Length: "
                     "0\r\n\r\n"
                   : http_reply(200, "<html>");
    if (strstr(request, "/v2/o.ttl"))
        return http_reply(200, "<#a> <x:p> <b> ;\n.");
    if (strstr(request, "/status/"))
        return http_reply((int)strtol(strstr(request, "/status/") + 8, NULL, 10), "");
    if (strstr(request, "/cut.nt "))
        return "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: 999\r\n\r\n" CLEAN;
    return strstr(request, "/a.nt ") ? http_reply(200, CLEAN) : http_reply(404, "no");
}

static void a_url_is_cached_whole_or_not_at_all(void) {
    HttpServer server = http_server_start(serve_files);
    EXPECT_REFUSAL(format("rdfbench convert http://%s/cut.nt", server.address), "cannot download");
    EXPECT_REFUSAL(format("rdfbench convert http://%s/lost.nt", server.address), "404");
    EXPECT_OUTPUT("find cache -type f", "");
    EXPECT_OUTPUT(format("rdfbench convert http://%s/moved", server.address), CLEAN);
    EXPECT_OK(format("rdfbench run --quick --no-plot -b flat -o out http://me:hunter2@%s/a.nt >log "
                     "2>&1 && ! grep -r hunter2 out log",
                     server.address));
    http_server_stop(&server);
    EXPECT_OUTPUT(format("rdfbench convert http://%s/moved", server.address), CLEAN);
}

static void a_download_is_rdf_under_its_final_url(void) {
    HttpServer server = http_server_start(serve_files);
    static const int partial[] = {202, 204, 206, 300};
    for (size_t i = 0; i < COUNT_OF(partial); i++)
        EXPECT_REFUSAL(format("rdfbench convert http://%s/status/%d", server.address, partial[i]),
                       format("answered HTTP %d", partial[i]));
    EXPECT_OUTPUT("find cache -type f", "");
    const char *command = format("rdfbench convert http://%s/onto", server.address);
    const char *graph =
        format("<http://%s/v2/o.ttl#a> <x:p> <http://%s/v2/b> .\n", server.address, server.address);
    EXPECT_OUTPUT(command, graph);
    http_server_stop(&server);
    EXPECT_OUTPUT(command, graph);
    EXPECT_EXIT(format("rm cache/rdfbench/*.url; %s", command), 0, "/onto#a>");
}

static void go_comes_from_its_package(void) {
    write_file(
        "go.obo",
        "[Term]\nid: GO:1\nis_a: GO:2\nrelationship: part_of GO:3\nrelationship: regulates GO:4\n");
    EXPECT_OK("mkdir -p bin usr/OBO && mv go.obo usr/OBO && tar cJf data.tar.xz usr && ar rc "
              "emboss.deb data.tar.xz && printf '#!/bin/sh\\necho no such package; exit 100' "
              ">bin/apt-get && chmod +x bin/apt-get");
    EXPECT_REFUSAL("PATH=$PWD/bin:$PATH rdfbench inspect go",
                   "no such package). Give the path or URL of a go.obo instead, or use the "
                   "generated dataset go-like:1");
    EXPECT_OUTPUT("printf '#!/bin/sh\\ncp %s/emboss.deb .' $PWD >bin/apt-get; PATH=$PWD/bin:$PATH "
                  "rdfbench convert go | grep -oE 'is_a|part_of|regulates'",
                  "is_a\npart_of\n");
    EXPECT_OUTPUT("rdfbench query -q 'descendants <" NS_GO_TERM
                  "GO:2>' go-classes; ls cache/rdfbench",
                  "<" NS_GO_TERM "GO:1>\ngo.obo\n");
}

/* Each is several times what is read ahead, or handed to Raptor, at once. */
static void large_files_read_alike_in_every_syntax(void) {
    EXPECT_OK("seq 40000 | awk '{ print \"<x:s\" int($1 / 40) \"> <x:p\" $1 % 7 \">\", "
              "$1 % 3 ? \"\\\"a text of \" $1 \"\\\"@en\" : \"<x:o\" $1 \">\", \".\" }' >a.nt && "
              "rapper -q -i ntriples -o rdfxml-abbrev a.nt >a.rdf && gzip -k a.rdf && "
              "LC_ALL=C sort a.nt >sorted");
    static const char *const forms[] = {"a.nt", "--format turtle a.nt", "a.rdf a.rdf.gz"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        EXPECT_OK(format("rdfbench convert %s | LC_ALL=C sort | cmp - sorted", forms[i]));
    EXPECT_REFUSAL("sed '39000s/<x:p/<p/' a.nt | rdfbench convert -", ":39000: ");
    EXPECT_REFUSAL(
        "sed '2s/<x:p/<p/' a.nt | gzip | head -c 120000 >cut.gz; rdfbench convert cut.gz",
        "truncated");
}

static void damage_counts_where_only_the_reading_ahead_met_it(void) {
    EXPECT_REFUSAL("mkdir d; echo '<x:s> <x:p> <x:o> .' >d/a.nt; seq 50000 | gzip | head -c -20 "
                   ">d/notes.gz; rdfbench convert d",
                   "notes.gz: ");
}

SUITE(TEST(every_form_gives_the_same_graph), TEST(large_files_read_alike_in_every_syntax),
      TEST(damage_counts_where_only_the_reading_ahead_met_it),
      TEST(a_legacy_encoding_is_never_guessed), TEST(folders_and_archives_are_one_graph),
      TEST(damaged_compression_is_an_error), TEST(other_things_are_named),
      TEST(predicates_can_be_renamed_and_dropped), TEST(a_url_is_cached_whole_or_not_at_all),
      TEST(a_download_is_rdf_under_its_final_url), TEST(go_comes_from_its_package))
