#include "image/transfer.h"

#include <doctest/doctest.h>

#include <cmath>
#include <string>

#include "image/owned_image.h"

namespace fixed9::image {
namespace {

using enum Format;

TEST_CASE("sizes count whole blocks, and rows start on four bytes") {
    CHECK(rowBytes(R8G8B8, 5) == 15);
    CHECK(pitchOf(R8G8B8, 5) == 16);
    CHECK(byteSizeOf(Dxt1, 5, 1) == 16);
    CHECK(byteSizeOf(Dxt5, 8, 9) == 96);
    CHECK(pitchOf(Yuy2, 3) == 8);
    CHECK(fullMipCount(1, 1) == 1);
    CHECK(fullMipCount(255, 256) == 9);
    CHECK(fullMipCount(3, 2, 17) == 5);
    CHECK(mipSize(5, 1) == 2);
    CHECK(mipSize(5, 4) == 1);
    CHECK(findFormat(Unknown) == nullptr);
}

TEST_CASE("a sub-view starts at its block") {
    const OwnedImage image(Dxt5, 14, 14);
    CHECK(subView(image.view, {8, 4, 14, 8}).data == image.view.data + 64 + 32);
    CHECK(isBlockAligned(image.view, {8, 4, 14, 8}));
    CHECK_FALSE(isBlockAligned(image.view, {8, 4, 13, 8}));
    CHECK(contains(boundsOf(image.view), {0, 13, 14, 14}));
    CHECK_FALSE(contains(boundsOf(image.view), {0, 13, 14, 15}));
}

TEST_CASE("copying between overlapping parts") {
    OwnedImage image(A8R8G8B8, 1, 4, {1, 2, 3, 4});
    copy(subView(image.view, {0, 1, 1, 4}), subView(image.view, {0, 0, 1, 3}));
    CHECK(image.pixels() == Colors{1, 1, 2, 3});
    copy(subView(image.view, {0, 0, 1, 3}), subView(image.view, {0, 1, 1, 4}));
    CHECK(image.pixels() == Colors{1, 2, 3, 3});
}

TEST_CASE("converting keeps what both formats can hold") {
    OwnedImage bytes(A8B8G8R8, 2, 1), deep(A16B16G16R16, 1, 1);
    convert(bytes.view, OwnedImage(R5G6B5, 2, 1, {0x07E0'F800}).view);
    CHECK(bytes.pixels() == Colors{0xFFFF0000, 0xFF00FF00});
    convert(deep.view, OwnedImage(G16R16, 1, 1, {0x1234'5678}).view);
    CHECK(deep.word() == 0xFFFF'FFFF'1234'5678);
}

TEST_CASE("filling a part leaves the rest, in every format") {
    for (const FormatInfo& info : allFormats()) {
        INFO(std::string(info.name));
        OwnedImage filled(info.format, 14, 13), encoded(info.format, 14, 13);
        const Rect area{4, 4, 12, 13};
        fill(subView(filled.view, area), 0xC0804020);
        encode(encoded.view, area, Colors(8, 0xC0804020).data(), 0);
        CHECK(filled.bytes() == encoded.bytes());
    }
}

TEST_CASE("stretching samples at pixel centres") {
    test::Random random(4);
    for (int round = 0; round < 60; ++round) {
        const Format format = random.pick({A8R8G8B8, A16B16G16R16});
        const auto filter = random.pick({StretchFilter::Point, StretchFilter::Linear});
        OwnedImage source(format, 20, 20), target(format, 20, 20);
        source.randomize(random);
        const Rect from{1, 2, random.integer(2, 20), random.integer(3, 20)};
        const Rect to{3, 1, random.integer(4, 20), random.integer(2, 20)};
        stretch(target.view, to, source.view, from, filter);

        const auto in = source.pixels<Rgba>(), out = target.pixels<Rgba>();
        const auto texel = [&](double x, double y) {
            return double(in[(from.top + std::clamp(int(std::floor(y)), 0, from.height() - 1)) * 20 +
                             from.left + std::clamp(int(std::floor(x)), 0, from.width() - 1)]
                              .g);
        };
        for (int i = 0; i < 400; ++i) {
            const int x = i % 20, y = i / 20;
            const double u = (x - to.left + 0.5) * from.width() / to.width();
            const double v = (y - to.top + 0.5) * from.height() / to.height();
            const double s = u - 0.5 - std::floor(u - 0.5), t = v - 0.5 - std::floor(v - 0.5);
            const auto row = [&](double at) { return std::lerp(texel(u - 0.5, at), texel(u + 0.5, at), s); };
            if (!contains(to, {x, y, x + 1, y + 1}))
                REQUIRE(out[i].g == 0);
            else if (filter == StretchFilter::Point)
                REQUIRE(out[i].g == texel(u, v));
            else  // each axis rounds its weight and its result to 8 bits
                REQUIRE(std::abs(out[i].g - std::lerp(row(v - 0.5), row(v + 0.5), t)) < 2.0 / 255);
        }
    }
}

TEST_CASE("resolving averages the samples") {
    const OwnedImage samples(A8R8G8B8, 1, 4, {0xFF000010u, 0xFF00FF20u, 0x0000FF30u, 0xFF80FF40u});
    const ConstView first = subView(samples.view, {0, 0, 1, 1});
    OwnedImage bytes(A8R8G8B8, 1, 1), floats(A32B32G32R32F, 1, 1);
    resolve(bytes.view, first, 2, 4);
    CHECK(bytes.word() == 0xFF008018);
    resolve(bytes.view, first, 4, 4);
    CHECK(bytes.word() == 0xBF20BF28);
    resolve(floats.view, first, 4, 4);
    CHECK(floats.pixels<Rgba>()[0].g == 0.75f);
}

TEST_CASE("a mip's pixel is the mean of the area that it covers") {
    test::Random random(5);
    for (int round = 0; round < 60; ++round) {
        const Format format = random.pick({A8R8G8B8, A16B16G16R16});
        const int width = random.integer(1, 9), height = random.integer(1, 9);
        OwnedImage source(format, width, height), mip(format, mipSize(width, 1), mipSize(height, 1));
        source.randomize(random);
        buildMip(mip.view, source.view);

        // On a grid fine enough for both, every cell lies in one pixel of each.
        const auto in = source.pixels<Rgba>(), out = mip.pixels<Rgba>();
        std::vector<double> sums(out.size());
        for (int y = 0; y < height * mip.view.height; ++y)
            for (int x = 0; x < width * mip.view.width; ++x)
                sums[y / height * mip.view.width + x / width] +=
                    in[y / mip.view.height * width + x / mip.view.width].a;
        for (size_t i = 0; i < out.size(); ++i)
            REQUIRE(std::abs(out[i].a - sums[i] / (width * height)) <
                    0.52 / (format == A8R8G8B8 ? 255 : 65535));
    }
}

}  // namespace
}  // namespace fixed9::image
