#include "image/transfer.h"

#include <algorithm>
#include <cstring>
#include <functional>
#include <vector>

#include "image/layout.h"

namespace fixed9::image {
namespace {

// Calls `work` with a pixel of the narrowest form that holds both formats.
template <class Work>
void withCommonPixel(Format source, Format target, Work work) {
    if (infoOf(source).fitsBytes() && infoOf(target).fitsBytes())
        work(uint32_t{});
    else
        work(Rgba{});
}

// Fills `area` with the rows that makeRow(y, pixels) gives, y counting from its top. They are encoded four
// at a time, so that no block is compressed twice.
template <class Pixel, class MakeRow>
void writeRows(const View& target, const Rect& area, MakeRow makeRow) {
    const size_t width = area.width();
    std::vector<Pixel> band(width * 4);
    for (int top = area.top; top < area.bottom;) {
        const int bottom = std::min((top | 3) + 1, area.bottom);
        for (int y = top; y < bottom; ++y) makeRow(y - area.top, &band[(y - top) * width]);
        encode(target, {area.left, top, area.right, bottom}, band.data(), width);
        top = bottom;
    }
}

// Decodes rows of an area on demand, and keeps the last even and the last odd one.
template <class Pixel>
class RowReader {
public:
    RowReader(const ConstView& image, const Rect& area)
        : image_(image), area_(area), rows_(2 * area.width()) {}

    const Pixel* operator[](int y) {
        Pixel* row = &rows_[(y & 1) * area_.width()];
        if (held_[y & 1] != y)
            decode(image_, {area_.left, area_.top + y, area_.right, area_.top + y + 1}, row, 0);
        held_[y & 1] = y;
        return row;
    }

private:
    ConstView image_;
    Rect area_;
    std::vector<Pixel> rows_;
    std::array<int, 2> held_{-1, -1};
};

// Two channels at a time fit a word with room for their weights.
constexpr uint32_t kEveryOtherByte = 0x00FF00FF;

// `weight` is b's share of 256.
uint32_t mix(uint32_t a, uint32_t b, uint32_t weight) {
    const auto pair = [&](int shift) {
        return (a >> shift & kEveryOtherByte) * (256 - weight) + (b >> shift & kEveryOtherByte) * weight +
               0x00800080;
    };
    return (pair(0) >> 8 & kEveryOtherByte) | (pair(8) & ~kEveryOtherByte);
}

uint32_t mean(uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    const auto pair = [&](int shift) {
        uint32_t sum = 0x00020002;
        for (const uint32_t color : {a, b, c, d}) sum += color >> shift & kEveryOtherByte;
        return sum >> 2 & kEveryOtherByte;
    };
    return pair(0) | pair(8) << 8;
}

Rgba operator+(const Rgba& a, const Rgba& b) { return {a.r + b.r, a.g + b.g, a.b + b.b, a.a + b.a}; }
Rgba operator*(const Rgba& a, float scale) { return {a.r * scale, a.g * scale, a.b * scale, a.a * scale}; }

Rgba mix(const Rgba& a, const Rgba& b, uint32_t weight) {
    return weight == 0 ? a : a * (float(256 - weight) / 256) + b * (float(weight) / 256);
}

Rgba mean(const Rgba& a, const Rgba& b, const Rgba& c, const Rgba& d) { return ((a + b) + (c + d)) * 0.25f; }

// The two source pixels around the centre of a target pixel, along one axis.
struct Taps {
    int first, second;
    uint32_t weight;
};

Taps tapsOf(int index, int targetSize, int sourceSize, StretchFilter filter) {
    const int64_t centre = (2 * int64_t{index} + 1) * sourceSize;  // in units of 1 / (2 * targetSize)
    if (filter == StretchFilter::Point) {
        const auto nearest = int(centre / (2 * targetSize));
        return {nearest, nearest, 0};
    }
    const auto position = int(std::max<int64_t>((centre * 256 + targetSize) / (2 * targetSize) - 128, 0));
    return {position >> 8, std::min((position >> 8) + 1, sourceSize - 1), uint32_t(position & 255)};
}

template <class Pixel>
void stretchAs(const View& target, const Rect& targetArea, const ConstView& source, const Rect& sourceArea,
               StretchFilter filter) {
    std::vector<Taps> columns(targetArea.width());
    for (int x = 0; x < targetArea.width(); ++x)
        columns[x] = tapsOf(x, targetArea.width(), sourceArea.width(), filter);
    RowReader<Pixel> rows(source, sourceArea);
    std::vector<Pixel> between(sourceArea.width());
    writeRows<Pixel>(target, targetArea, [&](int y, Pixel* out) {
        const Taps taps = tapsOf(y, targetArea.height(), sourceArea.height(), filter);
        const Pixel *upper = rows[taps.first], *lower = rows[taps.second];
        if (filter == StretchFilter::Point) {
            for (const Taps& column : columns) *out++ = upper[column.first];
            return;
        }
        for (size_t x = 0; x < between.size(); ++x) between[x] = mix(upper[x], lower[x], taps.weight);
        for (const Taps& column : columns)
            *out++ = mix(between[column.first], between[column.second], column.weight);
    });
}

// Calls visit(source index, its share) for the source pixels that a target pixel covers along one axis.
template <class Visit>
void forEachCovered(int index, int targetSize, int sourceSize, Visit visit) {
    const int begin = index * sourceSize, end = begin + sourceSize;  // in units of 1 / targetSize
    for (int i = begin / targetSize; i * targetSize < end; ++i)
        visit(i, float(std::min(end, (i + 1) * targetSize) - std::max(begin, i * targetSize)) /
                     float(sourceSize));
}

void shrinkByArea(const View& target, const ConstView& source) {
    RowReader<Rgba> rows(source, boundsOf(source));
    writeRows<Rgba>(target, boundsOf(target), [&](int y, Rgba* out) {
        std::fill_n(out, target.width, Rgba{});
        forEachCovered(y, target.height, source.height, [&](int sourceY, float rowShare) {
            const Rgba* row = rows[sourceY];
            for (int x = 0; x < target.width; ++x)
                forEachCovered(x, target.width, source.width, [&](int sourceX, float share) {
                    out[x] = out[x] + row[sourceX] * (share * rowShare);
                });
        });
    });
}

// The fast path of shrinkByArea, for a target of exactly half the width and height.
template <class Pixel>
void halve(const View& target, const ConstView& source) {
    RowReader<Pixel> rows(source, boundsOf(source));
    writeRows<Pixel>(target, boundsOf(target), [&](int y, Pixel* out) {
        const Pixel *upper = rows[2 * y], *lower = rows[2 * y + 1];
        for (int x = 0, width = target.width; x < width; ++x)
            out[x] = mean(upper[2 * x], upper[2 * x + 1], lower[2 * x], lower[2 * x + 1]);
    });
}

}  // namespace

void copy(const View& target, const ConstView& source) {
    const size_t bytes = rowBytes(source.format, source.width);
    const int rows = rowCount(source.format, source.height);
    const bool upwards = std::greater<const std::byte*>{}(target.data, source.data);
    for (int i = 0; i < rows; ++i) {
        const size_t row = upwards ? rows - 1 - i : i;
        std::memmove(target.data + row * target.pitch, source.data + row * source.pitch, bytes);
    }
}

void convert(const View& target, const ConstView& source, const Palette* palette) {
    if (target.format == source.format) return copy(target, source);
    withCommonPixel(source.format, target.format, [&]<class Pixel>(Pixel) {
        writeRows<Pixel>(target, boundsOf(target), [&](int y, Pixel* out) {
            decode(source, {0, y, source.width, y + 1}, out, 0, palette);
        });
    });
}

void fill(const View& target, uint32_t color) {
    const FormatInfo& info = infoOf(target.format);
    const std::vector<uint32_t> row(target.width, color);
    const Rect firstBlocks{0, 0, target.width, std::min<int>(info.blockHeight, target.height)};
    encode(target, firstBlocks, row.data(), 0);
    const size_t bytes = rowBytes(target.format, target.width);
    for (int y = 1, rows = rowCount(target.format, target.height); y < rows; ++y)
        std::memcpy(target.data + y * target.pitch, target.data, bytes);
}

void stretch(const View& target, const Rect& targetArea, const ConstView& source, const Rect& sourceArea,
             StretchFilter filter) {
    if (targetArea.empty() || sourceArea.empty()) return;
    if (targetArea.width() == sourceArea.width() && targetArea.height() == sourceArea.height() &&
        isBlockAligned(target, targetArea) && isBlockAligned(source, sourceArea))
        return convert(subView(target, targetArea), subView(source, sourceArea));
    withCommonPixel(source.format, target.format, [&]<class Pixel>(Pixel) {
        stretchAs<Pixel>(target, targetArea, source, sourceArea, filter);
    });
}

void resolve(const View& target, const ConstView& firstSample, int samples, size_t samplePitch) {
    if (samples == 1) return convert(target, firstSample);
    withCommonPixel(firstSample.format, target.format, [&]<class Pixel>(Pixel) {
        const size_t width = target.width;
        std::vector<Pixel> rows(width * samples);
        writeRows<Pixel>(target, boundsOf(target), [&](int y, Pixel* out) {
            ConstView sample = firstSample;
            for (int i = 0; i < samples; ++i) {
                sample.data = firstSample.data + i * samplePitch;
                decode(sample, {0, y, sample.width, y + 1}, &rows[i * width], 0);
            }
            // With two samples, the last pair is the first again.
            const Pixel *first = rows.data(), *last = &rows[(samples - 2) * width];
            for (size_t x = 0; x < width; ++x)
                out[x] = mean(first[x], first[width + x], last[x], last[width + x]);
        });
    });
}

void buildMip(const View& target, const ConstView& source) {
    if (source.width != 2 * target.width || source.height != 2 * target.height)
        return shrinkByArea(target, source);
    withCommonPixel(source.format, target.format, [&]<class Pixel>(Pixel) { halve<Pixel>(target, source); });
}

}  // namespace fixed9::image
