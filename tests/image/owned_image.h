// An image with its own memory, for tests.
#pragma once

#include <cstring>
#include <vector>

#include "image/codec.h"
#include "image/layout.h"
#include "support/random.h"

namespace fixed9::image {

class OwnedImage {
public:
    OwnedImage(Format format, int width, int height)
        : bytes_(byteSizeOf(format, width, height)),
          view{bytes_.data(), width, height, pitchOf(format, width), format} {}

    // One row of pixels, or one block, from its bytes.
    template <class Word>
    OwnedImage(Format format, int width, int height, std::initializer_list<Word> words)
        : OwnedImage(format, width, height) {
        std::memcpy(bytes_.data(), words.begin(), std::min(bytes_.size(), words.size() * sizeof(Word)));
    }

    OwnedImage(const OwnedImage&) = delete;

    void randomize(test::Random& random) {
        for (std::byte& byte : bytes_) byte = std::byte(random.bits());
    }

    template <class Pixel = uint32_t>
    [[nodiscard]] std::vector<Pixel> pixels(const Palette* palette = nullptr) const {
        std::vector<Pixel> all(size_t(view.width) * view.height);
        decode(view, boundsOf(view), all.data(), view.width, palette);
        return all;
    }

    template <class Pixel>
    void set(const std::vector<Pixel>& all) {
        encode(view, boundsOf(view), all.data(), view.width);
    }

    [[nodiscard]] const std::vector<std::byte>& bytes() const { return bytes_; }

    // The first pixel's bits.
    [[nodiscard]] uint64_t word() const {
        uint64_t bits = 0;
        std::memcpy(&bits, bytes_.data(), std::min<size_t>(infoOf(view.format).blockBytes, 8));
        return bits;
    }

private:
    std::vector<std::byte> bytes_;

public:
    const View view;
};

using Colors = std::vector<uint32_t>;

}  // namespace fixed9::image
