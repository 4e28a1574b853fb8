// Seeded random sequences of calls, with and without failing allocations. Sanitizers watch them in CI.
#include "api/allocations.h"
#include "api/rig.h"
#include "fuzz/calls/call_sequence.h"
#include "support/random.h"
#include "support/transforms.h"

namespace fixed9::test {
namespace {

std::vector<uint8_t> seededBytes(int seed, size_t count) {
    Random random(seed);
    std::vector<uint8_t> bytes(count);
    for (uint8_t& byte : bytes) byte = uint8_t(random.bits());
    return bytes;
}

TEST_CASE("random calls leave the device usable") {
    const Environment quiet("FIXED9_LOG", "off");
    SequenceOutcome total;
    for (int seed = 0; seed < 300; ++seed) {
        const Environment threads("FIXED9_THREADS", std::array{"1", "2", "3"}[seed % 3]);
        const Environment isa("FIXED9_ISA", std::array{"portable", "sse4", "avx2", ""}[seed % 4]);
        const SequenceOutcome outcome = playCalls(seededBytes(seed, 8000));
        CHECK_MESSAGE(outcome.fault.empty(), "seed " << seed << ": " << outcome.fault);
        total.calls += outcome.calls;
        total.successes += outcome.successes;
        total.drawsThatShowed += outcome.drawsThatShowed;
    }
    // Or the sequences would prove little.
    CHECK(total.successes > total.calls / 2);
    CHECK(total.successes < total.calls * 9 / 10);
    CHECK(total.drawsThatShowed > 50);
}

TEST_CASE("whichever allocation fails, nothing escapes and the device stays usable") {
    const Environment quiet("FIXED9_LOG", "off"), threads("FIXED9_THREADS", "3");
    int spoilt = 0;
    for (int seed = 0; seed < 4; ++seed) {
        const std::vector<uint8_t> bytes = seededBytes(seed, 2000);
        const int64_t before = allocationsSoFar();
        const int successes = playCalls(bytes).successes;
        const int64_t count = allocationsSoFar() - before;
        for (int64_t first = 0; first < count; ++first) {
            failAllocations(first, seed % 2 == 0 ? 1 : count);
            const SequenceOutcome outcome = playCalls(bytes, allowAllocations);
            CHECK_MESSAGE(outcome.fault.empty(),
                          "seed " << seed << ", allocation " << first << ": " << outcome.fault);
            spoilt += outcome.successes != successes;
        }
    }
    CHECK(spoilt > 200);
}

TEST_CASE("a failed allocation gives E_OUTOFMEMORY") {
    const Rig rig;
    IDirect3DTexture9* texture = nullptr;
    failAllocations(2, 1);
    const HRESULT result = rig->CreateTexture(8, 8, 0, 0, D3DFMT_L8, D3DPOOL_MANAGED, &texture, nullptr);
    CHECK((result == E_OUTOFMEMORY && texture == nullptr && referencesOf(rig.device.get()) == 1));
}

TEST_CASE("once warm, a frame of draws that each change state and refill a buffer allocates nothing") {
    const Environment alone("FIXED9_THREADS", "1");
    const Rig rig;
    const std::array textures = {rig.texture(D3DPOOL_MANAGED), rig.texture(D3DPOOL_MANAGED)};
    const VertexBuffer buffer = rig.bindQuad({}, D3DUSAGE_DYNAMIC);
    const auto allocationsInFrame = [&] {
        const int64_t before = allocationsSoFar();
        for (int draw = 0; draw < 500; ++draw) {
            const D3DMATRIX world = translation(float(draw), 0, 0);
            const D3DMATERIAL9 material{{}, {}, {}, {}, float(draw)};
            rig->SetTransform(D3DTS_WORLD, &world);
            rig->SetMaterial(&material);
            rig->SetTexture(0, textures[draw % 2].get());
            rig->SetRenderState(D3DRS_ALPHABLENDENABLE, draw % 2);
            store(buffer.get(), quadOf({0, 0, 4, 4}, kRed), D3DLOCK_DISCARD);
            rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2);
        }
        const int64_t count = allocationsSoFar() - before;
        rig->Present(nullptr, nullptr, nullptr, nullptr);
        return count;
    };
    CHECK(allocationsInFrame() > 0);
    allocationsInFrame();
    CHECK(allocationsInFrame() == 0);
}

}  // namespace
}  // namespace fixed9::test
