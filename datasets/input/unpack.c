#include "datasets/input/unpack.h"

#include "base/files.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

enum { MOST_LAYERS = 6, TAR_MAGIC_AT = 257 };

typedef struct {
    const char *name;
    bool member;
    unsigned layers;
    FileVisitor visitor;
} Place;

static bool unpack(Stream *stream, Place place, Error *error);

static bool unpack_from(bool (*produce)(Stream *, Error *), void *context, Place place,
                        Error *error) {
    Stream stream = {.produce = produce, .context = context};
    place.layers++;
    const bool ok = unpack(&stream, place, error);
    stream_free(&stream);
    return ok;
}

static void claim(Stream *stream, size_t got) {
    buffer_resize(&stream->data, stream->data.length + got);
    stream->ended = got == 0;
}

static bool produce_file(Stream *stream, Error *error) {
    const int *fd = stream->context;
    const ssize_t got = read(*fd, buffer_room(&stream->data, STREAM_CHUNK), STREAM_CHUNK);
    if (got < 0)
        return FAIL(error, "%s", strerror(errno));
    claim(stream, (size_t)got);
    return true;
}

/* gzip goes through zlib, because libarchive 3.6 does not verify its checksum. */
typedef struct {
    Stream *source;
    z_stream zlib;
    bool between_members;
} Gzip;

static bool produce_gzip(Stream *stream, Error *error) {
    Gzip *gzip = stream->context;
    Text packed;
    if (!stream_peek(gzip->source, 1, &packed, error))
        return false;
    if (gzip->between_members && (packed.length == 0 || packed.data[0] == '\0')) {
        stream->ended = packed.length == 0;
        stream_skip(gzip->source, !stream->ended); /* tapes pad with zeros */
        return true;
    }
    gzip->zlib.next_in = (const Bytef *)packed.data;
    gzip->zlib.avail_in = (uInt)packed.length;
    gzip->zlib.next_out = (Bytef *)buffer_room(&stream->data, STREAM_CHUNK);
    gzip->zlib.avail_out = STREAM_CHUNK;
    const int status = inflate(&gzip->zlib, Z_NO_FLUSH);
    stream_skip(gzip->source, packed.length - gzip->zlib.avail_in);
    buffer_resize(&stream->data, stream->data.length + STREAM_CHUNK - gzip->zlib.avail_out);
    gzip->between_members = status == Z_STREAM_END;
    if (gzip->between_members)
        inflateReset(&gzip->zlib);
    else if (status == Z_BUF_ERROR)
        return FAIL(error, "the gzip data is truncated");
    else if (status != Z_OK)
        return FAIL(error, "the gzip data is damaged (%s)", gzip->zlib.msg ? gzip->zlib.msg : "?");
    return true;
}

static bool unpack_gzip(Stream *source, Place place, Error *error) {
    Gzip gzip = {.source = source};
    if (inflateInit2(&gzip.zlib, MAX_WBITS + 16) != Z_OK)
        memory_exhausted();
    const bool ok = unpack_from(produce_gzip, &gzip, place, error);
    inflateEnd(&gzip.zlib);
    return ok;
}

static la_ssize_t feed_archive(struct archive *archive, void *source, const void **bytes) {
    Text chunk;
    Error error;
    if (!stream_next(source, &chunk, &error)) {
        archive_set_error(archive, EIO, "%s", error.message);
        return ARCHIVE_FATAL;
    }
    *bytes = chunk.data;
    return (la_ssize_t)chunk.length;
}

static bool archive_failure(struct archive *archive, Error *error) {
    const char *cause = archive_error_string(archive);
    return FAIL(error, "the compressed data is truncated or damaged (%s)", cause ? cause : "?");
}

static bool produce_entry(Stream *stream, Error *error) {
    const la_ssize_t got =
        archive_read_data(stream->context, buffer_room(&stream->data, STREAM_CHUNK), STREAM_CHUNK);
    if (got < 0)
        return archive_failure(stream->context, error);
    claim(stream, (size_t)got);
    return true;
}

static bool unpack_entry(struct archive *archive, struct archive_entry *entry, Place place,
                         Error *error) {
    if (archive_format(archive) == ARCHIVE_FORMAT_RAW)
        return unpack_from(produce_entry, archive, place, error);
    const char *path = archive_entry_pathname(entry) ? archive_entry_pathname(entry) : "member";
    char *name = text_printf("%s/%s", place.name, path), *last = file_name(path);
    place.name = name;
    place.member = true;
    const mode_t type = archive_entry_filetype(entry); /* `ar` may record none */
    const bool ok = (type && type != AE_IFREG) || last[0] == '.' ||
                    unpack_from(produce_entry, archive, place, error);
    free(name);
    free(last);
    return ok;
}

static bool unpack_archive(Stream *source, bool has_members, Place place, Error *error) {
    struct archive *archive = archive_read_new();
    if (!archive)
        memory_exhausted();
    if (has_members) {
        archive_read_support_format_zip_streamable(archive);
        archive_read_support_format_tar(archive);
        archive_read_support_format_ar(archive);
    } else {
        archive_read_support_filter_bzip2(archive);
        archive_read_support_filter_xz(archive);
        archive_read_support_filter_zstd(archive);
        archive_read_support_format_raw(archive);
        archive_read_support_format_empty(archive);
    }
    int status = archive_read_open(archive, source, NULL, feed_archive, NULL);
    bool ok = true;
    struct archive_entry *entry = NULL;
    while (ok && (status == ARCHIVE_OK || status == ARCHIVE_WARN)) {
        status = archive_read_next_header(archive, &entry);
        if (status == ARCHIVE_OK || status == ARCHIVE_WARN)
            ok = unpack_entry(archive, entry, place, error);
    }
    if (ok && status != ARCHIVE_EOF) {
        archive_failure(archive, error);
        ok = FAIL_AT(error, "%s", place.name);
    }
    archive_read_free(archive);
    return ok;
}

static bool has_magic(Text head, size_t at, const char *magic) {
    const size_t length = strlen(magic);
    return head.length >= at + length && memcmp(head.data + at, magic, length) == 0;
}

static bool unpack(Stream *stream, Place place, Error *error) {
    Text head;
    if (!stream_peek(stream, 512, &head, error))
        return FAIL_AT(error, "%s", place.name);
    if (place.layers > MOST_LAYERS)
        return FAIL(error, "%s: more than %d layers of compression, or damaged compressed data",
                    place.name, MOST_LAYERS - 1);
    if (has_magic(head, 0, "\x1f\x8b"))
        return unpack_gzip(stream, place, error);
    if (has_magic(head, 0, "BZh") || has_magic(head, 0, "\3757zXZ") ||
        has_magic(head, 0, "\x28\xb5\x2f\xfd") || has_magic(head, 0, "\x50\x2a\x4d\x18"))
        return unpack_archive(stream, false, place, error);
    if (has_magic(head, 0, "PK\003\004") || has_magic(head, 0, "!<arch>\n") ||
        (has_magic(head, TAR_MAGIC_AT, "ustar") && head.data[TAR_MAGIC_AT - 1] == '\0'))
        return unpack_archive(stream, true, place, error);
    return place.visitor.visit(place.visitor.context, place.name, place.member, stream, error);
}

static bool unpack_file(Place place, Error *error) {
    int fd = open(place.name, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return FAIL(error, "%s: %s", place.name, strerror(errno));
    const bool ok = unpack_from(produce_file, &fd, place, error);
    close(fd);
    return ok;
}

bool unpack_path(const char *path, FileVisitor visitor, Error *error) {
    if (text_equal(path, "-"))
        return unpack_from(produce_file, &(int){STDIN_FILENO},
                           (Place){.name = "standard input", .visitor = visitor}, error);
    if (!file_is_folder(path))
        return unpack_file((Place){.name = path, .visitor = visitor}, error);
    Strings files = {0};
    bool ok = folder_list_files(path, &files, error);
    for (size_t i = 0; ok && i < files.count; i++)
        ok =
            unpack_file((Place){.name = files.items[i], .member = true, .visitor = visitor}, error);
    strings_free(&files);
    return ok;
}
