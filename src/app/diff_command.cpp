#include <algorithm>
#include <cmath>
#include <cstdio>

#include "app/studio.h"
#include "scene/text.h"

namespace fixed9::app {
namespace {

using scene::Picture;

struct Comparison {
    size_t differing = 0;  // pixels beyond the tolerance
    int largest = 0;
    int largestX = 0, largestY = 0;
    double mean = 0;  // over red, green and blue
    Picture picture;
};

// The first image, dim and grey, with red where the second is beyond the tolerance and blue where it is
// within.
D3DCOLOR markOf(const std::array<int, 4>& first, int difference, int tolerance) {
    if (difference > tolerance) return D3DCOLOR_XRGB(std::min(160 + 4 * difference, 255), 0, 0);
    const int grey = (first[0] + first[1] + first[2]) / 12;
    return D3DCOLOR_XRGB(grey, grey, difference > 0 ? 160 : grey);
}

Comparison compare(const Picture& first, const Picture& second, int tolerance) {
    Comparison result;
    result.picture = Picture(first.width, first.height);
    for (int y = 0; y < first.height; ++y) {
        for (int x = 0; x < first.width; ++x) {
            const auto a = scene::channelsOf(first.at(x, y)), b = scene::channelsOf(second.at(x, y));
            const auto gap = [&](size_t channel) { return std::abs(a[channel] - b[channel]); };
            const int difference = std::max({gap(0), gap(1), gap(2), gap(3)});
            result.mean += gap(0) + gap(1) + gap(2);
            result.differing += difference > tolerance ? 1 : 0;
            result.picture.at(x, y) = markOf(a, difference, tolerance);
            if (difference <= result.largest) continue;
            result.largest = difference;
            result.largestX = x;
            result.largestY = y;
        }
    }
    result.mean /= 3 * double(first.pixels.size());
    return result;
}

void printComparison(const Comparison& result, bool matches, const DiffOptions& options) {
    const size_t pixels = result.picture.pixels.size();
    if (options.json) {
        std::printf(
            R"({"match": %s, "pixels": %zu, "differing": %zu, "largest": %d, "largest_at": [%d, %d], "mean": %.6g})"
            "\n",
            matches ? "true" : "false", pixels, result.differing, result.largest, result.largestX,
            result.largestY, result.mean);
    } else if (result.largest == 0) {
        std::printf("identical: %zu pixels\n", pixels);
    } else {
        std::printf(
            "%s: %zu of %zu pixels (%.3g%%) differ by more than %d; largest difference %d at %d,%d; mean "
            "%.3g\n",
            matches ? "match" : "different", result.differing, pixels,
            100 * double(result.differing) / double(pixels), options.tolerance, result.largest,
            result.largestX, result.largestY, result.mean);
    }
}

}  // namespace

ExitCode diff(const DiffOptions& options) {
    if (options.output) {
        checkPngName(*options.output);
        for (const std::string& input : {options.first, options.second})
            if (scene::absolutePath(input) == scene::absolutePath(*options.output))
                throw scene::Error(input, "the difference picture would replace this input");
    }
    const Picture first = scene::readPicture(options.first), second = scene::readPicture(options.second);
    if (first.width != second.width || first.height != second.height) {
        std::printf(options.json ? R"({"match": false, "sizes": [[%d, %d], [%d, %d]]})"
                                   "\n"
                                 : "different: the sizes are %dx%d and %dx%d\n",
                    first.width, first.height, second.width, second.height);
        return ExitCode::Different;
    }
    const Comparison result = compare(first, second, options.tolerance);
    const bool matches = result.differing <= options.allowedPixels;
    if (options.output) scene::writePng(result.picture, *options.output, scene::Overwrite::Replace);
    printComparison(result, matches, options);
    return matches ? ExitCode::Success : ExitCode::Different;
}

}  // namespace fixed9::app
