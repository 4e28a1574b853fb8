// Paths that small pictures of ordinary values never reach: several waves of binning, large targets,
// scattered indices, sprites, and numbers that are not numbers.
#include <doctest/doctest.h>
#include <fixed9.h>

#include <limits>

#include "support/digests.h"
#include "support/random_sketch.h"

namespace fixed9::test {
namespace {

// Calls the check with a device for each instruction set that this CPU has, the portable one first.
template <class Check>
void onEachInstructionSet(const Check& check) {
    int threads = 1;
    for (const std::string name : {"portable", "sse4", "avx2", "avx512", "neon"}) {
        setEnvironment("FIXED9_ISA", name.c_str());
        setEnvironment("FIXED9_THREADS", std::to_string(threads++).c_str());
        HeadlessDevice device;
        CAPTURE(name);
        if (deviceInfo(device.get()).instructionSet == name) check(device);
    }
    setEnvironment("FIXED9_ISA", nullptr);
    setEnvironment("FIXED9_THREADS", nullptr);
}

void checkSameBits(const std::vector<std::vector<Sketch>>& frames) {
    std::vector<Digests> expected;
    onEachInstructionSet([&](HeadlessDevice& device) {
        for (size_t i = 0; i < frames.size(); ++i) {
            const Digests digests = digestFrame(device, frames[i]);
            if (expected.size() == i) expected.push_back(digests);
            CHECK_MESSAGE(digests == expected[i], "frame " << i);
        }
    });
}

struct ScreenVertex {
    float x, y, z, rhw;
    D3DCOLOR color;
};

TEST_CASE("a draw that outgrows the bins keeps its order, and loses and repeats nothing") {
    // Each point takes about 200 bytes in the bins, and all of them several times the budget.
    constexpr int kSide = 128, kLayers = 25;
    std::vector<ScreenVertex> points;
    for (int layer = 0; layer < kLayers; ++layer) {
        for (int i = 0; i < kSide * kSide; ++i) {
            const int row = i / kSide;
            points.push_back({float(i % kSide), float(row), 0, 1, D3DCOLOR_ARGB(1, layer, row, i % kSide)});
        }
    }
    for (const char* threads : {"1", "2", "7"}) {
        setEnvironment("FIXED9_THREADS", threads);
        const HeadlessDevice device({kSide, kSide});
        device->Clear(0, nullptr, D3DCLEAR_TARGET, 0, 1, 0);
        // The last layer's colour stays, and alpha counts the layers.
        device->SetRenderState(D3DRS_ALPHABLENDENABLE, TRUE);
        device->SetRenderState(D3DRS_SEPARATEALPHABLENDENABLE, TRUE);
        device->SetRenderState(D3DRS_DESTBLENDALPHA, D3DBLEND_ONE);
        device->SetFVF(D3DFVF_XYZRHW | D3DFVF_DIFFUSE);
        require(device->DrawPrimitiveUP(D3DPT_POINTLIST, UINT(points.size()), points.data(),
                                        sizeof(ScreenVertex)),
                "draw");
        std::vector<uint32_t> expected(size_t{kSide} * kSide);
        for (int i = 0; i < kSide * kSide; ++i)
            expected[i] = D3DCOLOR_ARGB(kLayers, kLayers - 1, i / kSide, i % kSide);
        CHECK(device.read().colors() == expected);
    }
    setEnvironment("FIXED9_THREADS", nullptr);
}

TEST_CASE("scattered indices draw what the same vertices draw in order") {
    Random random(1);
    Sketch indexed;
    indexed.target = {100, 70};
    indexed.layout.diffuse = true;
    indexed.set(D3DRS_CULLMODE, D3DCULL_NONE);
    indexed.set(D3DRS_ZENABLE, TRUE);
    addRandomVertices(indexed, random, 20000, 1);
    scatterOnScreen(indexed, random, 10);
    Sketch plain = indexed;
    plain.vertices.clear();
    for (int i = 0; i < 900; ++i) {
        // Few enough to repeat, and many of them alike in their low bits.
        indexed.indices.push_back(uint16_t(random.integer(0, 4) * 4096 + random.integer(0, 60)));
        plain.vertices.push_back(indexed.vertices[indexed.indices.back()]);
    }
    onEachInstructionSet([&](HeadlessDevice& device) {
        CHECK(digestFrame(device, {&indexed, 1}) == digestFrame(device, {&plain, 1}));
    });
}

TEST_CASE("a large target, whose tiles are stored past the caches, has the same bits") {
    std::vector<Sketch> frame = randomFrame(0);
    frame.resize(1);
    frame[0].target = {1930, 900, D3DFMT_X8R8G8B8, D3DFMT_D16_LOCKABLE};
    frame[0].vertices.resize(9);
    frame[0].indices.clear();
    checkSameBits({frame});
}

TEST_CASE("sprites, which have one colour and no perspective, have the same bits") {
    std::vector<std::vector<Sketch>> frames;
    for (int seed = 0; seed < 40; ++seed) {
        Random random(seed);
        frames.push_back(randomFrame(seed));
        for (Sketch& sketch : frames.back()) {
            scatterOnScreen(sketch, random, 20);
            sketch.layout.diffuse = true;
            sketch.vertices.resize(9);
            sketch.indices.clear();
            for (Vertex& vertex : sketch.vertices) {
                vertex.position[3] = 1;
                vertex.diffuse = sketch.vertices[0].diffuse;
            }
        }
    }
    checkSameBits(frames);
}

TEST_CASE("infinite, enormous and invalid values give the same bits too") {
    std::vector<std::vector<Sketch>> frames;
    for (int seed = 0; seed < 120; ++seed) {
        Random random(seed);
        using Limits = std::numeric_limits<float>;
        const auto spoil = [&](float& value, float chance) {
            if (!random.chance(chance)) return;
            value = random.pick({Limits::quiet_NaN(), Limits::infinity(), Limits::max(), Limits::denorm_min(),
                                 0.0F, 1e9F, 1e-9F});
            if (random.chance()) value = -value;
        };
        frames.push_back(randomFrame(seed));
        for (Sketch& sketch : frames.back()) {
            for (Vertex& vertex : sketch.vertices) {
                for (float& value : vertex.position) spoil(value, 0.02F);
                for (float& value : vertex.uv[0]) spoil(value, 0.05F);
                spoil(vertex.normal.x, 0.1F);
                spoil(vertex.pointSize, 0.1F);
            }
            for (D3DLIGHT9& light : sketch.lights) {
                for (float* value :
                     {&light.Diffuse.r, &light.Position.x, &light.Range, &light.Attenuation0, &light.Falloff})
                    spoil(*value, 0.1F);
            }
            spoil(sketch.material.Power, 0.2F);
        }
    }
    checkSameBits(frames);
}

}  // namespace
}  // namespace fixed9::test
