// Holds every family of random sketches to the oracle, and every state to having an effect in one of them.
#include "conformance/oracle/oracle.h"

#include <cstdio>
#include <set>
#include <string>

#include "conformance/families.h"
#include "conformance/fixture.h"

namespace fixed9::test {
namespace {

// All that can be read back of a draw. Depth and stencil are empty unless the sketch tests them and they can
// be.
struct Outcome {
    SurfaceBytes color, depth;
    std::vector<uint32_t> stencil;

    bool operator==(const Outcome& other) const {
        return color.bytes == other.color.bytes && depth.bytes == other.depth.bytes &&
               stencil == other.stencil;
    }
};

Outcome outcomeOf(const Sketch& sketch, bool withStencil) {
    prepareTargets(device(), sketch);
    draw(device(), sketch);
    Outcome outcome{device().read(), {}, {}};
    if (sketch.target.depth == D3DFMT_D16_LOCKABLE) outcome.depth = HeadlessDevice::read(device().depth());
    if (withStencil) outcome.stencil = revealStencil(device(), sketch.target);
    return outcome;
}

// Red, green, blue, alpha, depth and stencil.
using Measures = std::array<double, 6>;
constexpr double kUnmeasured = 1e9;

Measures measuresOf(const oracle::Pixel& pixel) {
    return {pixel.color.x, pixel.color.y, pixel.color.z, pixel.color.w, pixel.depth, double(pixel.stencil)};
}

Measures measuresOf(const Outcome& outcome, int x, int y) {
    return measuresOf({oracle::texelAt(outcome.color, x, y),
                       outcome.depth.bytes.empty() ? 0 : oracle::texelAt(outcome.depth, x, y).x,
                       outcome.stencil.empty() ? 0 : int(outcome.stencil[y * outcome.color.width + x])});
}

// A channel of under 8 bits adds half of its own step.
Measures tolerancesOf(const Outcome& outcome, double steps) {
    const image::FormatInfo& format = image::infoOf(image::Format(outcome.color.format));
    const auto of = [&](image::Channel channel) {
        if (channel.bits == 0) return kUnmeasured;
        return steps / 255 + (channel.bits < 8 ? 0.5 / ((1 << channel.bits) - 1) : 0);
    };
    return {of(format.red),
            of(format.green),
            of(format.blue),
            of(format.alpha),
            outcome.depth.bytes.empty() ? kUnmeasured : 1.0 / 65535,
            outcome.stencil.empty() ? kUnmeasured : 0};
}

struct Range {
    Measures lowest, highest;

    void include(const Measures& values) {
        for (size_t i = 0; i < values.size(); ++i) {
            lowest[i] = std::min(lowest[i], values[i]);
            highest[i] = std::max(highest[i], values[i]);
        }
    }

    [[nodiscard]] bool holds(const Measures& values, const Measures& tolerances) const {
        for (size_t i = 0; i < values.size(); ++i)
            if (!(values[i] >= lowest[i] - tolerances[i] && values[i] <= highest[i] + tolerances[i]))
                return false;
        return true;
    }
};

// Corners are rounded to 1/256 pixel, twice if they were clipped, so a pixel may show what lies that far from
// its centre. A lookup is rounded to 1/256 texel, a mip level to 1/256, and alpha to 15 bits.
bool holdsWhenNudged(const oracle::Oracle& reference, int x, int y, Range range, const Measures& actual,
                     const Measures& tolerances) {
    constexpr double kPosition = 1.0 / 256, kTexel = 1.0 / 500, kLod = 1.0 / 256, kAlpha = 1.0 / 16384;
    for (int texel = 0; texel < 8; ++texel) {
        const auto along = [&](int axis) { return texel >> axis & 1 ? kTexel : -kTexel; };
        for (const double dx : {0.0, -kPosition, kPosition}) {
            for (const double dy : {0.0, -kPosition, kPosition}) {
                for (const double sign : {-1.0, 1.0, 0.0}) {
                    const oracle::Nudge nudge{
                        dx,          dy,           sign * kPosition / 2, {along(0), along(1), along(2)},
                        sign * kLod, sign * kAlpha};
                    range.include(measuresOf(reference.pixel(x, y, nudge)));
                    if (range.holds(actual, tolerances)) return true;
                }
            }
        }
    }
    return false;
}

std::string describe(const Measures& values) {
    char text[120];
    std::snprintf(text, sizeof text, "rgba %.2f %.2f %.2f %.2f, depth %.6f, stencil %.0f", values[0] * 255,
                  values[1] * 255, values[2] * 255, values[3] * 255, values[4], values[5]);
    return text;
}

struct Tally {
    int pixels = 0, drawn = 0, nudged = 0, failedCases = 0;
};

void judge(const Family& family, int seed, Tally& tally) {
    const Sketch sketch = family.sketch(seed);
    const Outcome outcome = outcomeOf(sketch, sketch.get(D3DRS_STENCILENABLE));
    const Measures tolerances = tolerancesOf(outcome, family.tolerance);
    const oracle::Oracle reference(sketch);
    for (int y = 0; y < sketch.target.height; ++y) {
        for (int x = 0; x < sketch.target.width; ++x) {
            const oracle::Pixel expected = reference.pixel(x, y);
            const Measures actual = measuresOf(outcome, x, y);
            const Range range{measuresOf(expected), measuresOf(expected)};
            ++tally.pixels;
            tally.drawn += expected.samplesPassed != 0;
            if (range.holds(actual, tolerances)) continue;
            ++tally.nudged;
            if (holdsWhenNudged(reference, x, y, range, actual, tolerances)) continue;
            if (++tally.failedCases <= 3)
                FAIL_CHECK("seed " << seed << ", pixel " << x << "," << y << "\n  drawn:    "
                                   << describe(actual) << "\n  expected: " << describe(measuresOf(expected)));
            return;
        }
    }
}

TEST_CASE("random sketches match the oracle") {
    for (const Family& family : allFamilies()) {
        SUBCASE(family.name) {
            Tally tally;
            for (int seed = 0; seed < family.cases; ++seed) judge(family, seed, tally);
            CHECK(tally.failedCases == 0);
            // Neither empty pictures nor the allowance for rounding may carry the test.
            CHECK(tally.drawn > tally.pixels / 20);
            CHECK(tally.nudged < tally.drawn / 10);
        }
    }
}

// For the states that the oracle does not know. Tests of their own check what each does.
Sketch beyondTheOracle(Random& random) {
    Sketch sketch = quadSketch(0xFF858585);
    sketch.target.color = D3DFMT_R5G6B5;
    sketch.set(D3DRS_DITHERENABLE, TRUE);
    sketch.textures[0] = randomTexture(random, Texture::Shape::Flat, D3DFMT_A8R8G8B8, {64, 8, 1}, 0);
    sketch.set(0, D3DSAMP_MINFILTER, D3DTEXF_ANISOTROPIC);
    sketch.set(0, D3DSAMP_MIPFILTER, D3DTEXF_LINEAR);
    sketch.set(0, D3DSAMP_MAXANISOTROPY, 8);
    if (random.chance()) sketch.set(D3DRS_FILLMODE, D3DFILL_WIREFRAME);
    if (random.chance()) return sketch;
    sketch.primitive = D3DPT_LINELIST;
    sketch.vertices = {{.position = {2, 2, 0, 1}}, {.position = {9, 2, 0, 1}}};
    sketch.set(D3DRS_LASTPIXEL, FALSE);
    return sketch;
}

template <class Visit>
void forEachState(Visit visit) {
    for (const StateKind kind : {StateKind::Render, StateKind::Stage, StateKind::Sampler})
        for (const StateInfo& state : statesOf(kind))
            for (int stage = 0; stage < (kind == StateKind::Render ? 1 : 2); ++stage)
                visit(kind, state, stage);
}

TEST_CASE("every state that is honoured changes a picture") {
    std::set<std::string_view> unseen;
    forEachState([&](StateKind, const StateInfo& state, int) {
        if (state.hasEffect) unseen.insert(state.identifier);
    });
    std::vector<Family> families(allFamilies().begin(), allFamilies().end());
    families.pop_back();  // whole scenes are large, and add no state
    families.push_back({"", beyondTheOracle, 0, 0});
    for (int seed = 0; seed < 100 && !unseen.empty(); ++seed) {
        for (const Family& family : families) {
            Sketch sketch = family.sketch(seed);
            const bool withStencil = sketch.get(D3DRS_STENCILENABLE);
            const Outcome original = outcomeOf(sketch, withStencil);
            forEachState([&](StateKind kind, const StateInfo& state, int stage) {
                DWORD& value = sketch.stateAt(kind, stage, state.id);
                if (!unseen.contains(state.identifier) || value == defaultOf(state, stage)) return;
                const DWORD chosen = std::exchange(value, defaultOf(state, stage));
                if (outcomeOf(sketch, withStencil) != original) unseen.erase(state.identifier);
                value = chosen;
            });
        }
    }
    for (const std::string_view identifier : unseen)
        FAIL_CHECK(std::string(identifier) << " changed nothing");
    CHECK(unseen.empty());
}

TEST_CASE("the states that are only stored change no picture") {
    for (const Family& family : allFamilies()) {
        Sketch sketch = family.sketch(1);
        const Outcome original = outcomeOf(sketch, false);
        forEachState([&](StateKind kind, const StateInfo& state, int stage) {
            if (!state.hasEffect) sketch.stateAt(kind, stage, state.id) ^= 1;
        });
        CHECK_MESSAGE(outcomeOf(sketch, false) == original, std::string(family.name));
    }
}

}  // namespace
}  // namespace fixed9::test
