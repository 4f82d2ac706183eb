#include "output/graphviz/png.h"

#include <gvplugin_device.h>
#include <libdeflate.h>
#include <stdlib.h>

#include "base/memory.h"

enum { COMPRESSION_LEVEL = 2, FILTER_NONE = 0, BITS_PER_SAMPLE = 8, COLOR_TYPE_RGB = 2 };

// A device is called without a context.
static Buffer *destination;

static void put_u4(char *at, uint32_t number)
{
    for (int i = 0; i < 4; i++)
        at[i] = (char)(number >> (24 - 8 * i));
}

static void add_u4(Buffer *out, uint32_t number)
{
    char bytes[4];
    put_u4(bytes, number);
    buffer_add_bytes(out, bytes, sizeof bytes);
}

// Returns where the chunk starts, for end_chunk to fill in its length and add its CRC.
static size_t begin_chunk(Buffer *out, const char *type)
{
    add_u4(out, 0);
    buffer_add(out, type);
    return out->length - 8;
}

static void end_chunk(Buffer *out, size_t start)
{
    size_t length = out->length - start - 8;
    put_u4(out->bytes + start, (uint32_t)length);
    add_u4(out, libdeflate_crc32(0, out->bytes + start + 4, length + 4));
}

// Turns cairo's pixels, whose colours are multiplied by their alpha, into PNG's rows on white.
// Those are shorter, so it works in place. Flat colours and text compress best without a filter.
static size_t pack_rows(uint8_t *pixels, size_t width, size_t height)
{
    const uint8_t *from = pixels;
    uint8_t *to = pixels;
    for (size_t y = 0; y < height; y++) {
        uint8_t *filter = to++;
        for (size_t x = 0; x < width; x++, from += 4, to += 3) {
            uint32_t pixel;
            memcpy(&pixel, from, sizeof pixel);
            pixel += (~pixel >> 24) * 0x010101;
            to[0] = (uint8_t)(pixel >> 16);
            to[1] = (uint8_t)(pixel >> 8);
            to[2] = (uint8_t)pixel;
        }
        *filter = FILTER_NONE;
    }
    return (size_t)(to - pixels);
}

static void add_compressed(Buffer *out, const uint8_t *rows, size_t size)
{
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    if (!compressor)
        memory_exhausted();
    size_t room = libdeflate_zlib_compress_bound(compressor, size);
    buffer_reserve(out, room);
    out->length += libdeflate_zlib_compress(compressor, rows, size, out->bytes + out->length, room);
    libdeflate_free_compressor(compressor);
}

static void write_png(GVJ_t *job)
{
    Buffer *out = destination;
    if (!job->imagedata || job->width == 0 || job->height == 0)
        return;
    buffer_add(out, "\x89PNG\r\n\x1a\n");
    size_t chunk = begin_chunk(out, "IHDR");
    add_u4(out, job->width);
    add_u4(out, job->height);
    buffer_add_bytes(out, (char[]){BITS_PER_SAMPLE, COLOR_TYPE_RGB, 0, 0, 0}, 5);
    end_chunk(out, chunk);
    chunk = begin_chunk(out, "IDAT");
    uint8_t *pixels = (uint8_t *)job->imagedata;
    add_compressed(out, pixels, pack_rows(pixels, job->width, job->height));
    end_chunk(out, chunk);
    end_chunk(out, begin_chunk(out, "IEND"));
}

void png_device_install(GVC_t *context)
{
    static gvdevice_engine_t engine = {.format = write_png};
    static gvdevice_features_t features = {
        .flags = GVDEVICE_BINARY_FORMAT | GVDEVICE_DOES_TRUECOLOR, .default_dpi = {96, 96}};
    // Of the lowest quality, so that only PNG_DEVICE chooses it.
    static gvplugin_installed_t types[] = {{0, "png:cairo", -1000, &engine, &features}, {0}};
    static gvplugin_api_t apis[] = {{API_device, types}, {0}};
    static gvplugin_library_t library = {"jcfg", apis};
    gvAddLibrary(context, &library);
}

void png_device_direct(Buffer *out)
{
    destination = out;
}
