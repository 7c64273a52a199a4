#include "datasets/input/decompress.h"

#include <bzlib.h>
#include <lzma.h>
#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

typedef union {
    z_stream gzip;
    bz_stream bzip2;
    lzma_stream xz;
    ZSTD_DStream *zstd;
} State;

/* A step moves `in` and `out` past what it took and gave. */
typedef struct {
    Text in;
    char *out;
    size_t room;
    bool finished;      /* one compressed stream has ended, and its checksum was right */
    const char *damage; /* NULL if there is none */
} Step;

struct Codec {
    const char *name, *magics[2];
    bool (*start)(State *state);
    void (*step)(State *state, Step *step);
    void (*stop)(State *state);
};

static bool start_gzip(State *state) {
    return inflateInit2(&state->gzip, MAX_WBITS + 16) == Z_OK;
}

static void step_gzip(State *state, Step *step) {
    z_stream *z = &state->gzip;
    z->next_in = (const Bytef *)step->in.data;
    z->avail_in = (uInt)step->in.length;
    z->next_out = (Bytef *)step->out;
    z->avail_out = (uInt)step->room;
    const int status = inflate(z, Z_NO_FLUSH);
    step->in.length = z->avail_in;
    step->room = z->avail_out;
    step->finished = status == Z_STREAM_END;
    if (!step->finished && status != Z_OK && status != Z_BUF_ERROR)
        step->damage = z->msg ? z->msg : "no cause given";
}

static void stop_gzip(State *state) {
    inflateEnd(&state->gzip);
}

static bool start_bzip2(State *state) {
    return BZ2_bzDecompressInit(&state->bzip2, 0, false) == BZ_OK;
}

static void step_bzip2(State *state, Step *step) {
    bz_stream *z = &state->bzip2;
    z->next_in = (char *)step->in.data;
    z->avail_in = (unsigned)step->in.length;
    z->next_out = step->out;
    z->avail_out = (unsigned)step->room;
    const int status = BZ2_bzDecompress(z);
    step->in.length = z->avail_in;
    step->room = z->avail_out;
    step->finished = status == BZ_STREAM_END;
    if (status == BZ_MEM_ERROR)
        memory_exhausted();
    if (!step->finished && status != BZ_OK)
        step->damage = status == BZ_DATA_ERROR_MAGIC ? "a bad header" : "a block fails its check";
}

static void stop_bzip2(State *state) {
    BZ2_bzDecompressEnd(&state->bzip2);
}

static bool start_xz(State *state) {
    return lzma_stream_decoder(&state->xz, UINT64_MAX, 0) == LZMA_OK;
}

static void step_xz(State *state, Step *step) {
    lzma_stream *z = &state->xz;
    z->next_in = (const uint8_t *)step->in.data;
    z->avail_in = step->in.length;
    z->next_out = (uint8_t *)step->out;
    z->avail_out = step->room;
    const lzma_ret status = lzma_code(z, LZMA_RUN);
    step->in.length = z->avail_in;
    step->room = z->avail_out;
    step->finished = status == LZMA_STREAM_END;
    if (status == LZMA_MEM_ERROR)
        memory_exhausted();
    if (!step->finished && status != LZMA_OK && status != LZMA_BUF_ERROR)
        step->damage = status == LZMA_DATA_ERROR ? "a block fails its check" : "a bad header";
}

static void stop_xz(State *state) {
    lzma_end(&state->xz);
}

/* Large dumps are packed with `zstd --long=31`, which the library only reads on request. */
static bool start_zstd(State *state) {
    state->zstd = ZSTD_createDStream();
    return state->zstd && !ZSTD_isError(ZSTD_DCtx_setParameter(
                              state->zstd, ZSTD_d_windowLogMax,
                              ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound));
}

static void step_zstd(State *state, Step *step) {
    ZSTD_inBuffer in = {step->in.data, step->in.length, 0};
    ZSTD_outBuffer out = {step->out, step->room, 0};
    const size_t status = ZSTD_decompressStream(state->zstd, &out, &in);
    step->in.length -= in.pos;
    step->room -= out.pos;
    step->finished = status == 0;
    if (ZSTD_isError(status))
        step->damage = ZSTD_getErrorName(status);
}

static void stop_zstd(State *state) {
    ZSTD_freeDStream(state->zstd);
}

static const Codec codecs[] = {
    {"gzip", {"\x1f\x8b"}, start_gzip, step_gzip, stop_gzip},
    {"bzip2", {"BZh"}, start_bzip2, step_bzip2, stop_bzip2},
    {"xz", {"\3757zXZ"}, start_xz, step_xz, stop_xz},
    {"zstd", {"\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"}, start_zstd, step_zstd, stop_zstd},
};

const Codec *decompress_detect(Text head) {
    for (size_t i = 0; i < COUNT_OF(codecs); i++)
        for (size_t j = 0; j < COUNT_OF(codecs[i].magics) && codecs[i].magics[j]; j++)
            if (text_has_prefix(head, text_of(codecs[i].magics[j])))
                return &codecs[i];
    return NULL;
}

typedef struct {
    const Codec *codec;
    Stream *packed;
    State state;
    bool inside; /* a compressed stream has begun and not ended */
} Decompressor;

static bool produce(Stream *plain, Error *error) {
    Decompressor *self = plain->context;
    Text packed;
    if (!stream_peek(self->packed, 1, &packed, error))
        return false;
    if (!self->inside && (packed.length == 0 || packed.data[0] == '\0')) {
        plain->ended = packed.length == 0;
        stream_skip(self->packed, !plain->ended); /* tapes and xz pad with zeros */
        return true;
    }
    if (!self->inside) {
        memset(&self->state, 0, sizeof self->state);
        if (!self->codec->start(&self->state))
            memory_exhausted();
        self->inside = true;
    }
    packed.length = MIN(packed.length, STREAM_CHUNK);
    Step step = {
        .in = packed, .out = buffer_room(&plain->data, STREAM_CHUNK), .room = STREAM_CHUNK};
    self->codec->step(&self->state, &step);
    stream_skip(self->packed, packed.length - step.in.length);
    buffer_resize(&plain->data, plain->data.length + STREAM_CHUNK - step.room);
    if (step.damage)
        return FAIL(error, "the %s data is damaged (%s)", self->codec->name, step.damage);
    if (step.finished) {
        self->codec->stop(&self->state);
        self->inside = false;
    }
    return step.finished || packed.length || step.room < STREAM_CHUNK ||
           FAIL(error, "the %s data is truncated", self->codec->name);
}

void decompress_open(Stream *plain, Stream *packed, const Codec *codec) {
    Decompressor *self = NEW(Decompressor, 1);
    self->codec = codec;
    self->packed = packed;
    *plain = (Stream){.produce = produce, .context = self};
}

void decompress_close(Stream *plain) {
    Decompressor *self = plain->context;
    if (self->inside)
        self->codec->stop(&self->state);
    free(self);
    stream_free(plain);
}
