// The formats that targets and most textures have. Each loop is specialised from the table and has no
// branch, so the compiler vectorises it.
#include <type_traits>
#include <utility>

#include "image/bits.h"
#include "image/format_table.h"
#include "image/rows.h"

namespace fixed9::image {
namespace {

template <size_t Row>
struct ByteRows {
    static constexpr FormatInfo kInfo = table::kFormats[Row];
    static constexpr size_t kBytes = kInfo.blockBytes;
    using Word =
        std::conditional_t<kBytes == 1, uint8_t, std::conditional_t<kBytes == 2, uint16_t, uint32_t>>;

    template <Channel Field>
    static uint32_t read(Word pixel, uint32_t absent) {
        if constexpr (Field.bits == 0)
            return absent;
        else
            return widenToByte<Field.bits>(uint16_t(pixel >> Field.shift & largestOf(Field.bits)));
    }

    // Starting from all ones, as this clears only the field's own bits, leaves unused bits set.
    template <Channel Field>
    static Word write(int byte) {
        return Word(~(largestOf(Field.bits) << Field.shift) |
                    uint32_t(narrowFromByte<Field.bits>(uint16_t(byte))) << Field.shift);
    }

    static void decode(const std::byte* __restrict in, uint32_t* __restrict out, int count) {
        for (int x = 0; x < count; ++x) {
            const auto pixel = loadWord<Word>(in + x * kBytes, kBytes);
            if constexpr (isArgb())
                out[x] = pixel | kUnusedInArgb;
            else
                out[x] = argb(read<kInfo.alpha>(pixel, 255), read<kInfo.red>(pixel, 0),
                              read<kInfo.green>(pixel, 0), read<kInfo.blue>(pixel, 0));
        }
    }

    static void encode(const uint32_t* __restrict in, std::byte* __restrict out, int count) {
        for (int x = 0; x < count; ++x) {
            Word pixel = 0;
            if constexpr (isArgb())
                pixel = in[x] | kUnusedInArgb;
            else
                pixel = write<kInfo.alpha>(byteAt(in[x], kAlphaShift)) &
                        write<kInfo.red>(byteAt(in[x], kRedShift)) &
                        write<kInfo.green>(byteAt(in[x], kGreenShift)) &
                        write<kInfo.blue>(byteAt(in[x], kBlueShift));
            storeWord(out + x * kBytes, pixel, kBytes);
        }
    }

    // The colour already lies as in 0xAARRGGBB.
    static constexpr bool isArgb() { return kInfo.red.bits == 8 && kInfo.red.shift == kRedShift; }
    static constexpr uint32_t kUnusedInArgb = kInfo.alpha.bits ? 0 : 0xFF000000;
};

template <size_t Row>
constexpr ByteRowCodec codecOfRow() {
    constexpr FormatInfo kInfo = table::kFormats[Row];
    if constexpr (kInfo.encoding == Encoding::Unsigned && kInfo.red.bits <= 8)
        return {ByteRows<Row>::decode, ByteRows<Row>::encode};
    else if constexpr (kInfo.encoding == Encoding::Luminance && kInfo.red.bits <= 8)
        return {ByteRows<Row>::decode, nullptr};
    else
        return {};
}

template <size_t... Rows>
constexpr auto codecsOfRows(std::index_sequence<Rows...>) {
    return std::array{codecOfRow<Rows>()...};
}

constexpr auto kByteRowCodecs = codecsOfRows(std::make_index_sequence<table::kFormats.size()>{});

}  // namespace

ByteRowCodec byteRowCodecOf(Format format) { return kByteRowCodecs[rowOf(format)]; }

}  // namespace fixed9::image
