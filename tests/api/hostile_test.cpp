// Calls that make no sense draw nothing harmful, and leave the device usable.
#include <cfenv>
#include <limits>

#include "api/rig.h"
#include "support/transforms.h"

namespace fixed9::test {
namespace {

constexpr float kInfinity = std::numeric_limits<float>::infinity();
constexpr float kNotANumber = std::numeric_limits<float>::quiet_NaN();
constexpr float kWildNumbers[] = {kNotANumber, kInfinity, -kInfinity, 3e38f, -3e38f, 1e9f, 1e-42f};

void checkUsable(const Rig& rig) {
    rig->SetRenderTarget(0, rig.backBuffer().get());
    rig->Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, kBlack, 1, 0);
    rig.drawQuad({0, 0, 4, 4}, kBlue);
    CHECK(rig.count(kBlue) == 16);
}

TEST_CASE("indices, offsets and counts beyond their buffers") {
    const Rig rig;
    const VertexBuffer vertices = rig.bindQuad(quadOf(kWhole, kRed));
    const IndexBuffer indices = rig.bindIndices({4, 1000, 65535, 0, 1});
    for (const INT base : {0, INT32_MAX, INT32_MIN})
        CHECK_OK(rig->DrawIndexedPrimitive(D3DPT_TRIANGLELIST, base, 0, 4, 0, 0xFFFFFF));
    CHECK_OK(rig->DrawIndexedPrimitive(D3DPT_TRIANGLELIST, 0, 0, 4, 0xFFFFFFFF, 1));
    CHECK_OK(rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0xFFFFFFFF, 0xFFFFFF));
    rig->SetStreamSource(0, vertices.get(), 0xFFFFFFF0, 0xFFFFFFFF);
    CHECK_OK(rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 1, 2));
    CHECK(rig.count(kBlack) == kSide * kSide);

    // What does lie inside is drawn.
    rig->SetStreamSource(0, vertices.get(), 0, sizeof(ScreenVertex));
    CHECK_OK(rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 0xFFFFFF));
    CHECK(rig.count(kRed) == kSide * kSide);
    checkUsable(rig);
}

TEST_CASE("counts and sizes that overflow") {
    const Rig rig;
    const Quad quad = quadOf(kWhole, kRed);
    const uint16_t order[] = {0, 1, 2};
    const VertexBuffer vertices = rig.bindQuad(quad);
    CHECK_INVALID(rig->DrawPrimitive(D3DPT_TRIANGLELIST, 0, 0x55555556));
    CHECK_INVALID(rig->DrawPrimitiveUP(D3DPT_TRIANGLESTRIP, 0xFFFFFFFF, quad.data(), sizeof(quad[0])));
    CHECK_INVALID(rig->DrawPrimitiveUP(D3DPT_TRIANGLESTRIP, 2, quad.data(), 0x80000000));
    CHECK_INVALID(rig->DrawIndexedPrimitiveUP(D3DPT_TRIANGLELIST, 0xFFFFFFFF, 4, 1, order, D3DFMT_INDEX16,
                                              quad.data(), sizeof(quad[0])));
    CHECK_INVALID(rig->ProcessVertices(
        0, 0xFFFFFFFF, 2, rig.vertexBuffer(64, 0, D3DPOOL_DEFAULT, D3DFVF_XYZRHW).get(), nullptr, 0));
    IDirect3DSurface9* none = nullptr;
    CHECK_INVALID(
        rig->CreateOffscreenPlainSurface(0x80000000, 2, D3DFMT_L8, D3DPOOL_SCRATCH, &none, nullptr));
    CHECK(rig->CreateRenderTarget(8192, 8192, D3DFMT_A32B32G32R32F, D3DMULTISAMPLE_4_SAMPLES, 0, FALSE, &none,
                                  nullptr) == D3DERR_OUTOFVIDEOMEMORY);
    checkUsable(rig);
}

TEST_CASE("a stride shorter than the vertex reads nothing past the data") {
    const Rig rig;
    const std::vector<float> data(3, 2.0f);
    rig->SetFVF(ScreenVertex::kFvf);
    for (const UINT stride : {1, 3, 4})
        CHECK_OK(rig->DrawPrimitiveUP(D3DPT_TRIANGLELIST, 1, data.data(), stride));
    checkUsable(rig);
}

TEST_CASE("wild coordinates and matrices stay inside the scissor") {
    const Rig rig;
    const RECT scissor{4, 4, 8, 8};
    rig->SetScissorRect(&scissor);
    rig->SetRenderState(D3DRS_SCISSORTESTENABLE, TRUE);
    rig->SetRenderState(D3DRS_CULLMODE, D3DCULL_NONE);
    rig->SetTexture(0, rig.texture(D3DPOOL_MANAGED, 0, kSide, 0).get());
    for (const float wild : kWildNumbers) {
        for (int place = 0; place < 16; ++place) {
            auto numbers = std::bit_cast<std::array<float, 28>>(quadOf({0, 0, 9, 9}, kRed));
            numbers[place] = wild;
            D3DMATRIX matrix = identity();
            matrix.m[place / 4][place % 4] = wild;
            rig->SetTransform(D3DTS_WORLD, &matrix);
            for (const DWORD position : {D3DFVF_XYZRHW, D3DFVF_XYZW}) {
                rig->SetFVF(position | D3DFVF_DIFFUSE | D3DFVF_TEX1);
                for (const auto type : {D3DPT_POINTLIST, D3DPT_LINESTRIP, D3DPT_TRIANGLESTRIP})
                    CHECK_OK(rig->DrawPrimitiveUP(type, 2, numbers.data(), sizeof(ScreenVertex)));
            }
        }
    }
    CHECK(rig.count(kBlack) >= kSide * kSide - 16);
    rig->SetTexture(0, nullptr);
    checkUsable(rig);
}

TEST_CASE("empty, enormous and inside-out viewports") {
    const Rig rig;
    const auto drawnIn = [&](const D3DVIEWPORT9& viewport) {
        rig->SetRenderTarget(0, rig.backBuffer().get());
        rig.clear();
        CHECK_OK(rig->SetViewport(&viewport));
        rig.clear(kRed);
        const int cleared = rig.count(kRed);
        rig.drawQuad(kWhole, kGreen);
        CHECK(rig.count(kGreen) == cleared);
        return cleared;
    };
    CHECK(drawnIn({2, 2, 0, 0, 0, 1}) == 0);
    CHECK(drawnIn({0xFFFFFFFF, 0, 5, 5, 0, 1}) == 0);
    CHECK(drawnIn({8, 8, 0xFFFFFFFF, 0xFFFFFFFF, 0, 1}) == 64);
    CHECK(drawnIn({0, 0, 4, 4, kNotANumber, -kInfinity}) == 16);
    checkUsable(rig);
}

TEST_CASE("enum arguments far out of range are refused") {
    const Rig rig;
    IDirect3DQuery9* query = nullptr;
    IDirect3DSurface9* surface = nullptr;
    IDirect3DStateBlock9* block = nullptr;
    const VertexBuffer vertices = rig.bindQuad(quadOf(kWhole, kRed));
    for (const int wild : {0x10007, INT32_MAX}) {
        CHECK(rig->CreateQuery(D3DQUERYTYPE(wild), &query) == D3DERR_NOTAVAILABLE);
        CHECK_INVALID(rig->CreateOffscreenPlainSurface(4, 4, D3DFMT_L8, D3DPOOL(wild), &surface, nullptr));
        CHECK_INVALID(
            rig->CreateOffscreenPlainSurface(4, 4, D3DFORMAT(wild), D3DPOOL_DEFAULT, &surface, nullptr));
        CHECK_INVALID(rig->CreateStateBlock(D3DSTATEBLOCKTYPE(wild), &block));
        CHECK_INVALID(rig->DrawPrimitive(D3DPRIMITIVETYPE(wild), 0, 1));
    }
}

TEST_CASE("null arguments are refused") {
    const Rig rig;
    for (const HRESULT result :
         {rig->GetDeviceCaps(nullptr), rig->GetRenderState(D3DRS_ZENABLE, nullptr), rig->SetViewport(nullptr),
          rig->SetMaterial(nullptr), rig->SetClipPlane(0, nullptr), rig->SetScissorRect(nullptr),
          rig->Reset(nullptr), rig->GetTexture(0, nullptr), rig->CreateVertexDeclaration(nullptr, nullptr),
          rig->GetRenderTargetData(nullptr, nullptr), rig->ColorFill(nullptr, nullptr, 0),
          rig->CreateTexture(1, 1, 1, 0, D3DFMT_L8, D3DPOOL_MANAGED, nullptr, nullptr)})
        CHECK_INVALID(result);
    checkUsable(rig);
}

TEST_CASE("the caller's rounding mode changes no result, and is left as it was") {
    const auto work = [] {
        const Rig rig;
        D3DMATRIX matrix = scaling(0.1f, 0.3f, 0.7f);
        for (int i = 0; i < 3; ++i) rig->MultiplyTransform(D3DTS_WORLD, &matrix);
        rig->GetTransform(D3DTS_WORLD, &matrix);
        const Surface deep = rig.target(3, D3DFMT_A32B32G32R32F),
                      shrunk = rig.target(2, D3DFMT_A32B32G32R32F);
        const RECT corner{0, 0, 1, 1};
        rig->ColorFill(deep.get(), &corner, 0x13579BDF);
        rig->StretchRect(deep.get(), nullptr, shrunk.get(), nullptr, D3DTEXF_LINEAR);
        const Surface copy = rig.plain(D3DPOOL_SYSTEMMEM, 2, D3DFMT_A32B32G32R32F);
        rig->GetRenderTargetData(shrunk.get(), copy.get());
        return std::pair(std::bit_cast<std::array<uint32_t, 16>>(matrix),
                         HeadlessDevice::read(copy.get()).bytes);
    };
    const auto nearest = work();
    for (const int mode : {FE_UPWARD, FE_DOWNWARD}) {
        std::fesetround(mode);
        const auto other = work();
        const int after = std::fegetround();
        std::fesetround(FE_TONEAREST);
        CHECK((other == nearest && after == mode));
    }
}

}  // namespace
}  // namespace fixed9::test
