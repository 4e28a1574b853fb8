// Vertex and index buffers: no lock or release changes a draw that is already recorded.
#include <algorithm>
#include <numeric>
#include <set>

#include "api/rig.h"
#include "support/random.h"

namespace fixed9::test {
namespace {

RECT pixelAt(int index) { return {index % kSide, index / kSide, index % kSide + 1, index / kSide + 1}; }

TEST_CASE("a buffer refilled between draws gives each draw its own vertices") {
    struct Way {
        DWORD usage, flags;
        UINT bytes;
    };
    // They move along their storage, get other storage, are copied, or wait for the draws.
    for (const Way way :
         {Way{D3DUSAGE_DYNAMIC, D3DLOCK_DISCARD, 256}, Way{D3DUSAGE_DYNAMIC, D3DLOCK_DISCARD, 20 << 20},
          Way{D3DUSAGE_DYNAMIC, 0, 256}, Way{0, 0, 1 << 20}, Way{0, D3DLOCK_NOOVERWRITE, 256}}) {
        const Rig rig;
        const VertexBuffer buffer = rig.bindQuad({}, way.usage, way.bytes);
        for (const D3DCOLOR base : {kRed, kGreen}) {
            std::vector<D3DCOLOR> expected;
            for (int i = 0; i < kSide * kSide; ++i) {
                store(buffer.get(), quadOf(pixelAt(i), expected.emplace_back(base + i)), way.flags);
                rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2);
            }
            CHECK(rig.pixels() == expected);
        }
    }
}

TEST_CASE("refilled buffers keep all that a draw reads, whatever range the program claims") {
    const Rig rig;
    const VertexBuffer vertices = rig.bindQuad({}, D3DUSAGE_DYNAMIC, 64 * sizeof(Quad));
    const IndexBuffer indices = create<IDirect3DIndexBuffer9>([&](auto out) {
        return rig->CreateIndexBuffer(1024, D3DUSAGE_DYNAMIC, D3DFMT_INDEX16, D3DPOOL_DEFAULT, out, nullptr);
    });
    rig->SetIndices(indices.get());
    Random random(1);
    std::vector<D3DCOLOR> expected;
    for (int i = 0; i < kSide * kSide; ++i) {
        const int quad = random.integer(0, 5), base = random.integer(-3, quad * 4),
                  firstIndex = random.integer(0, 99);
        void* data = nullptr;
        vertices->Lock(0, 4, &data, random.pick({0, D3DLOCK_DISCARD, D3DLOCK_DISCARD, D3DLOCK_DISCARD}));
        std::fill_n(static_cast<Quad*>(data), 64, Quad{});
        static_cast<Quad*>(data)[quad] = quadOf(pixelAt(i), expected.emplace_back(kRed + i));
        vertices->Unlock();
        indices->Lock(0, 0, &data, D3DLOCK_DISCARD);
        std::fill_n(static_cast<uint16_t*>(data), 512, 0);
        std::iota(static_cast<uint16_t*>(data) + firstIndex, static_cast<uint16_t*>(data) + firstIndex + 4,
                  uint16_t(quad * 4 - base));
        indices->Unlock();
        if (random.chance()) {
            rig->DrawIndexedPrimitive(D3DPT_TRIANGLESTRIP, base, 0, 1, firstIndex, 2);
        } else {
            rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, quad * 4, 2);
        }
    }
    CHECK(rig.pixels() == expected);
}

TEST_CASE("discarded storage stays within a budget") {
    const Rig rig;
    constexpr UINT kBytes = 2 << 20;
    const VertexBuffer buffer = rig.bindQuad({}, D3DUSAGE_DYNAMIC, kBytes);
    rig->SetStreamSource(0, buffer.get(), kBytes - sizeof(Quad), sizeof(ScreenVertex));
    std::set<void*> storage;
    std::vector<D3DCOLOR> expected;
    for (int i = 0; i < kSide * kSide; ++i) {
        void* data = nullptr;
        buffer->Lock(kBytes - sizeof(Quad), 0, &data, D3DLOCK_DISCARD);
        *static_cast<Quad*>(data) = quadOf(pixelAt(i), expected.emplace_back(kRed + i));
        buffer->Unlock();
        storage.insert(data);
        rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2);
    }
    CHECK(rig.pixels() == expected);
    CHECK(storage.size() * kBytes <= 16 << 20);
}

TEST_CASE("a lock without DISCARD keeps the rest of the buffer") {
    const Rig rig;
    const VertexBuffer buffer = rig.bindQuad(quadOf({0, 0, 1, 1}, kRed), D3DUSAGE_DYNAMIC, 2 * sizeof(Quad));
    for (const DWORD flags : {0, D3DLOCK_NOOVERWRITE, D3DLOCK_NOOVERWRITE | D3DLOCK_DISCARD}) {
        rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2);
        store(buffer.get(), quadOf({1, 0, 2, 1}, kGreen), flags, sizeof(Quad));
        rig.clear();
        rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2);
        rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 4, 2);
        CHECK((rig.pixel(0, 0) == kRed && rig.pixel(1, 0) == kGreen));
    }
}

TEST_CASE("DISCARD and NOOVERWRITE do not wait for draws, and discarded storage is used again") {
    D3DPRESENT_PARAMETERS parameters = smallWindow();
    parameters.Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    const Rig rig(parameters);
    D3DLOCKED_RECT target{};
    rig.backBuffer()->LockRect(&target, nullptr, D3DLOCK_READONLY);
    rig.backBuffer()->UnlockRect();

    const VertexBuffer buffer = rig.bindQuad({}, D3DUSAGE_DYNAMIC);
    std::set<void*> storage;
    for (D3DCOLOR frame = 1; frame <= 20; ++frame) {
        for (const DWORD flags : {D3DLOCK_DISCARD, D3DLOCK_DISCARD, D3DLOCK_NOOVERWRITE, D3DLOCK_DISCARD}) {
            void* data = nullptr;
            buffer->Lock(0, 0, &data, flags);
            if (flags == D3DLOCK_DISCARD) *static_cast<Quad*>(data) = quadOf(kWhole, kBlack + frame);
            buffer->Unlock();
            storage.insert(data);
            rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2);
        }
        CHECK(*static_cast<D3DCOLOR*>(target.pBits) == kBlack + frame - 1);
        rig->Present(nullptr, nullptr, nullptr, nullptr);
    }
    CHECK(storage.size() == 3);

    // Nor does a large buffer, of which each draw takes a little.
    const VertexBuffer large = rig.bindQuad({}, D3DUSAGE_DYNAMIC, 8 << 20);
    for (int draw = 0; draw < 1000; ++draw) {
        store(large.get(), quadOf({0, 0, 1, 1}, kRed), D3DLOCK_DISCARD);
        rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2);
    }
    CHECK(*static_cast<D3DCOLOR*>(target.pBits) == kBlack + 20);
}

TEST_CASE("a draw from a buffer that is locked, or then released, keeps its vertices") {
    const Rig rig;
    VertexBuffer buffer = rig.bindQuad(quadOf({0, 0, 1, 1}, kRed));
    IndexBuffer indices = rig.bindIndices({0, 1, 2, 3});
    void* data = nullptr;
    buffer->Lock(0, 0, &data, 0);
    rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2);
    *static_cast<Quad*>(data) = quadOf({1, 0, 2, 1}, kGreen);
    buffer->Unlock();
    rig->DrawIndexedPrimitive(D3DPT_TRIANGLESTRIP, 0, 0, 4, 0, 2);

    buffer.reset();
    indices.reset();
    buffer = rig.bindQuad({});
    indices = rig.bindIndices({0, 0, 0, 0});
    CHECK((rig.pixel(0, 0) == kRed && rig.pixel(1, 0) == kGreen));
}

TEST_CASE("buffers check their size, pool, format and lock range") {
    const Rig rig;
    IDirect3DVertexBuffer9* none = nullptr;
    IDirect3DIndexBuffer9* noIndices = nullptr;
    CHECK_INVALID(rig->CreateVertexBuffer(0, 0, 0, D3DPOOL_DEFAULT, &none, nullptr));
    CHECK_INVALID(rig->CreateVertexBuffer(16, 0, 0, D3DPOOL_SCRATCH, &none, nullptr));
    CHECK_INVALID(rig->CreateVertexBuffer(16, D3DUSAGE_DYNAMIC, 0, D3DPOOL_MANAGED, &none, nullptr));
    CHECK(rig->CreateVertexBuffer(0xFFFFFFFF, 0, 0, D3DPOOL_DEFAULT, &none, nullptr) ==
          D3DERR_OUTOFVIDEOMEMORY);
    CHECK_INVALID(rig->CreateIndexBuffer(16, 0, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, &noIndices, nullptr));

    const VertexBuffer buffer = rig.vertexBuffer(64, D3DUSAGE_WRITEONLY, D3DPOOL_MANAGED, D3DFVF_XYZ);
    D3DVERTEXBUFFER_DESC description{};
    buffer->GetDesc(&description);
    CHECK((description.Format == D3DFMT_VERTEXDATA && description.Type == D3DRTYPE_VERTEXBUFFER &&
           description.Size == 64));
    CHECK((description.Usage == D3DUSAGE_WRITEONLY && description.Pool == D3DPOOL_MANAGED &&
           description.FVF == D3DFVF_XYZ));

    void *start = nullptr, *data = nullptr;
    CHECK_OK(buffer->Lock(0, 0, &start, 0));
    CHECK_OK(buffer->Lock(60, 4, &data, 0));
    CHECK(data == static_cast<char*>(start) + 60);
    CHECK_INVALID(buffer->Lock(60, 5, &data, 0));
    CHECK(data == nullptr);
    CHECK_INVALID(buffer->Lock(8, 0xFFFFFFFC, &data, 0));
    CHECK_INVALID(buffer->Lock(65, 0, &data, 0));
}

}  // namespace
}  // namespace fixed9::test
