#include "datasets/input/unpack.h"

#include "base/files.h"
#include "datasets/input/archive.h"
#include "datasets/input/decompress.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LAYERS = 5, SEARCHED_FOR_DAMAGE = 64 << 20 };

typedef struct {
    const char *name;
    bool member;
    bool decompressed; /* so the name's ending is accounted for */
    unsigned layers;
    FileVisitor visitor;
    const double *share;
} Place;

typedef struct {
    int fd;
    double bytes, share; /* a pipe has no bytes */
} File;

static bool unpack(Stream *stream, Place place, Error *error);

/* A checksum stands behind its data, so a layer is always read to its end. Damage mostly shows
 * first as a syntax error; the search for it is short, since such an error may also be real. */
static bool unpack_layer(Stream *stream, Place place, Error *error) {
    place.layers++;
    const bool ok = unpack(stream, place, error);
    Error damage;
    if (stream->failed || stream_drain(stream, ok ? UINT64_MAX : SEARCHED_FOR_DAMAGE, &damage))
        return ok;
    return FAIL(error, "%s: %s", place.name, damage.message);
}

static bool unpack_compressed(Stream *packed, const Codec *codec, Place place, Error *error) {
    Stream plain;
    decompress_open(&plain, packed, codec);
    place.decompressed = true;
    const bool ok = unpack_layer(&plain, place, error);
    decompress_close(&plain);
    return ok;
}

static bool unpack_member(void *context, const char *name, bool member, Stream *stream,
                          Error *error) {
    const Place *archive = context;
    return unpack_layer(
        stream, (Place){name, member, false, archive->layers, archive->visitor, archive->share},
        error);
}

static void note_link(void *context, const char *name) {
    const FileVisitor visitor = ((const Place *)context)->visitor;
    if (visitor.note_link)
        visitor.note_link(visitor.context, name);
}

/* Browsers unpack a download and keep its name, so only what is no text either counts as damaged.
 * Without this, a folder's damaged archive would be passed over as "not RDF". */
static bool has_lost_its_magic(Place place, Text head) {
    static const char *const endings[] = {".gz",  ".bz2", ".xz",   ".zst", ".zip",
                                          ".tar", ".tgz", ".tbz2", ".txz"};
    enum { SHORTEST_TEXT = 8 };
    bool named = false;
    for (size_t i = 0; !place.decompressed && i < COUNT_OF(endings); i++)
        named |= text_ends(place.name, endings[i]);
    size_t controls = 0;
    for (size_t i = 0; i < head.length; i++)
        controls += (unsigned char)head.data[i] < '\t';
    const bool utf16 =
        text_has_prefix(head, text_of("\xff\xfe")) || text_has_prefix(head, text_of("\xfe\xff"));
    return named && (head.length < SHORTEST_TEXT || (controls && !utf16));
}

static bool unpack(Stream *stream, Place place, Error *error) {
    Text head;
    if (!stream_peek(stream, ARCHIVE_HEAD_BYTES, &head, error))
        return FAIL_AT(error, "%s", place.name);
    head.length = MIN(head.length, ARCHIVE_HEAD_BYTES);
    const Codec *codec = decompress_detect(head);
    const ArchiveKind kind = archive_detect(head);
    if ((codec || kind) && place.layers > MOST_LAYERS)
        return FAIL(error, "%s: more than %d layers of compression, or damaged compressed data",
                    place.name, MOST_LAYERS);
    if (kind)
        return archive_visit(stream, kind, place.name,
                             (FileVisitor){unpack_member, &place, note_link}, error);
    if (codec)
        return unpack_compressed(stream, codec, place, error);
    if (has_lost_its_magic(place, head))
        return FAIL(error, "%s: truncated or damaged: it does not start as its name promises",
                    place.name);
    stream->share = place.share;
    return place.visitor.visit(place.visitor.context, place.name, place.member, stream, error);
}

static bool produce_file(Stream *stream, Error *error) {
    File *file = stream->context;
    const ssize_t got = read(file->fd, buffer_room(&stream->data, STREAM_CHUNK), STREAM_CHUNK);
    if (got < 0)
        return FAIL(error, "%s", strerror(errno));
    buffer_resize(&stream->data, stream->data.length + (size_t)got);
    stream->ended = got == 0;
    file->share += file->bytes > 0 ? (double)got / file->bytes : 0;
    return true;
}

static bool unpack_descriptor(int fd, const char *name, bool member, FileVisitor visitor,
                              Error *error) {
    struct stat status;
    File file = {fd, .bytes = fstat(fd, &status) == 0 ? (double)status.st_size : 0};
    Stream stream = {.produce = produce_file, .context = &file};
    const bool ok = unpack(&stream, (Place){name, member, false, 1, visitor, &file.share}, error);
    stream_free(&stream);
    return ok;
}

static bool unpack_file(const char *path, const char *name, bool member, FileVisitor visitor,
                        Error *error) {
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return FAIL(error, "%s: %s", path, strerror(errno));
    const bool ok = unpack_descriptor(fd, name, member, visitor, error);
    close(fd);
    return ok;
}

bool unpack_file_as(const char *path, const char *name, FileVisitor visitor, Error *error) {
    return unpack_file(path, name, false, visitor, error);
}

bool unpack_path(const char *path, FileVisitor visitor, Error *error) {
    if (text_equal(path, "-"))
        return unpack_descriptor(STDIN_FILENO, "standard input", false, visitor, error);
    if (!file_is_folder(path))
        return unpack_file_as(path, path, visitor, error);
    Strings files = {0};
    bool ok = folder_list_files(path, &files, error);
    for (size_t i = 0; ok && i < files.count; i++)
        ok = unpack_file(files.items[i], files.items[i], true, visitor, error);
    strings_free(&files);
    return ok;
}
