#include "datasets/input/archive.h"

#include "datasets/input/zip_directory.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <locale.h>

enum { TAR_CHECKSUM_AT = 148, TAR_CHECKSUM_BYTES = 8, TAR_MAGIC_AT = 257, TAR_BLOCK = 512 };

typedef struct {
    struct archive *handle;
    Stream *source;
    Error source_error; /* why the source failed, if it did */
    locale_t utf8;      /* libarchive has no name for a non-ASCII member in the C locale */
    uint64_t members;
} Archive;

/* The oldest tar files have no magic, but a header has a checksum. */
static bool is_tar_header(Text head) {
    if (head.length <= TAR_MAGIC_AT || head.data[TAR_MAGIC_AT - 1] != '\0')
        return false;
    char written[TAR_CHECKSUM_BYTES + 1] = {0};
    memcpy(written, head.data + TAR_CHECKSUM_AT, TAR_CHECKSUM_BYTES);
    unsigned long sum = 0;
    for (size_t i = 0; i < MIN(head.length, TAR_BLOCK); i++)
        sum += i - TAR_CHECKSUM_AT < TAR_CHECKSUM_BYTES ? ' ' : (unsigned char)head.data[i];
    return sum == strtoul(written, NULL, 8) ||
           text_has_prefix(text_from(head, TAR_MAGIC_AT), text_of("ustar"));
}

ArchiveKind archive_detect(Text head) {
    if (text_has_prefix(head, text_of("PK\3\4")))
        return ARCHIVE_KIND_ZIP;
    if (text_has_prefix(head, text_of("!<arch>\n")))
        return ARCHIVE_KIND_AR;
    return is_tar_header(head) ? ARCHIVE_KIND_TAR : ARCHIVE_KIND_NONE;
}

static la_ssize_t feed(struct archive *handle, void *context, const void **bytes) {
    Archive *archive = context;
    Text chunk;
    if (!stream_next(archive->source, &chunk, &archive->source_error)) {
        archive_set_error(handle, EIO, "its source failed");
        return ARCHIVE_FATAL;
    }
    *bytes = chunk.data;
    return (la_ssize_t)chunk.length;
}

static bool fail(const Archive *archive, Error *error) {
    const char *cause = archive_error_string(archive->handle);
    if (archive->source->failed)
        return FAIL(error, "%s", archive->source_error.message);
    if (cause && (strstr(cause, "ncrypted") || strstr(cause, "Passphrase") ||
                  strstr(cause, "Unsupported ZIP")))
        return FAIL(error, "this archive cannot be read (%s); unpack it first", cause);
    return FAIL(error, "the archive is truncated or damaged (%s)",
                cause ? cause : "no cause given");
}

static bool produce_member(Stream *stream, Error *error) {
    const Archive *archive = stream->context;
    const la_ssize_t got =
        archive_read_data(archive->handle, buffer_room(&stream->data, STREAM_CHUNK), STREAM_CHUNK);
    if (got < 0)
        return fail(archive, error);
    buffer_resize(&stream->data, stream->data.length + (size_t)got);
    stream->ended = got == 0;
    return true;
}

static bool is_hidden(const char *path) {
    for (; *path; path += *path == '/') {
        const Text part = {path, strcspn(path, "/")};
        if (path[0] == '.' && !text_is(part, ".") && !text_is(part, ".."))
            return true;
        path += part.length;
    }
    return false;
}

static bool visit_member(Archive *archive, struct archive_entry *entry, const char *name,
                         FileVisitor visitor, Error *error) {
    const mode_t type = archive_entry_filetype(entry); /* `ar` may record none */
    if (type == AE_IFLNK || archive_entry_hardlink(entry)) {
        if (visitor.note_link)
            visitor.note_link(visitor.context, name);
        return true;
    }
    if (type && type != AE_IFREG)
        return true;
    Stream content = {.produce = produce_member, .context = archive};
    const bool ok = visitor.visit(visitor.context, name, true, &content, error);
    stream_free(&content);
    return ok;
}

/* At the end, `path` is NULL. */
static bool next_member(Archive *archive, struct archive_entry **entry, const char **path,
                        Error *error) {
    const locale_t before = uselocale(archive->utf8);
    const int status = archive_read_next_header(archive->handle, entry);
    *path = status == ARCHIVE_OK || status == ARCHIVE_WARN ? archive_entry_pathname(*entry) : NULL;
    uselocale(before);
    archive->members += *path != NULL;
    return *path || status == ARCHIVE_EOF || fail(archive, error);
}

static bool check_end(const Archive *archive, ArchiveKind kind, uint64_t listed, Error *error) {
    if (kind == ARCHIVE_KIND_ZIP && archive->members != listed)
        return FAIL(error, "the zip file is damaged: its members are not those of its directory");
    const la_int64_t marker =
        archive_filter_bytes(archive->handle, 0) - archive_read_header_position(archive->handle);
    return kind != ARCHIVE_KIND_TAR || marker >= TAR_BLOCK ||
           FAIL(error, "the tar file is truncated: it lacks its end marker");
}

static bool start(Archive *archive, ArchiveKind kind, uint64_t *listed, Error *error) {
    Text all;
    if (kind == ARCHIVE_KIND_ZIP) {
        if (!stream_peek(archive->source, SIZE_MAX, &all, error) ||
            !zip_directory_check(all, listed, error))
            return false;
        archive_read_support_format_zip_streamable(archive->handle);
    } else if (kind == ARCHIVE_KIND_TAR) {
        archive_read_support_format_tar(archive->handle);
        /* Otherwise all that follows a block of zeros would be ignored. */
        archive_read_set_format_option(archive->handle, "tar", "read_concatenated_archives", "1");
    } else {
        archive_read_support_format_ar(archive->handle);
    }
    return archive_read_open(archive->handle, archive, NULL, feed, NULL) == ARCHIVE_OK ||
           fail(archive, error);
}

static bool visit_all(Archive *archive, ArchiveKind kind, const char *name, FileVisitor visitor,
                      Error *error) {
    uint64_t listed = 0;
    struct archive_entry *entry = NULL;
    const char *path = NULL;
    if (!start(archive, kind, &listed, error))
        return FAIL_AT(error, "%s", name);
    while (next_member(archive, &entry, &path, error)) {
        if (!path)
            return check_end(archive, kind, listed, error) || FAIL_AT(error, "%s", name);
        char *full = text_printf("%s/%s", name, path);
        const bool ok = is_hidden(path) || visit_member(archive, entry, full, visitor, error);
        free(full);
        if (!ok)
            return false;
    }
    return FAIL_AT(error, "%s", name);
}

bool archive_visit(Stream *source, ArchiveKind kind, const char *name, FileVisitor visitor,
                   Error *error) {
    Archive archive = {.handle = archive_read_new(),
                       .source = source,
                       .utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL)};
    if (!archive.handle)
        memory_exhausted();
    const bool ok = visit_all(&archive, kind, name, visitor, error);
    archive_read_free(archive.handle);
    if (archive.utf8)
        freelocale(archive.utf8);
    return ok;
}
