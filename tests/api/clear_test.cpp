// Clear, and the targets that it and the draws work on.
#include "api/rig.h"

namespace fixed9::test {
namespace {

TEST_CASE("Clear covers its rectangles within the viewport and the scissor") {
    const Rig rig;
    const D3DVIEWPORT9 viewport{2, 2, 10, 10, 0, 1};
    const RECT scissor{0, 4, 16, 16};
    const D3DRECT rects[] = {{-5, -5, 6, 6}, {10, 10, 99, 99}};
    rig->SetViewport(&viewport);
    rig->SetScissorRect(&scissor);
    CHECK_OK(rig->Clear(2, rects, D3DCLEAR_TARGET, kRed, 1, 0));
    CHECK(rig.count(kRed) == 4 * 4 + 2 * 2);
    rig->SetRenderState(D3DRS_SCISSORTESTENABLE, TRUE);
    rig->Clear(2, rects, D3DCLEAR_TARGET, kGreen, 1, 0);
    CHECK(rig.count(kGreen) == 4 * 2 + 2 * 2);
    CHECK((rig.pixel(2, 4) == kGreen && rig.pixel(2, 3) == kRed && rig.pixel(1, 4) == kBlack));
}

TEST_CASE("Clear with a count and a pointer that disagree, or an inverted rectangle") {
    const Rig rig;
    const D3DRECT rects[] = {{8, 8, 0, 0}, {0, 0, 2, 2}};
    CHECK_OK(rig->Clear(0, rects + 1, D3DCLEAR_TARGET, kRed, 1, 0));
    CHECK(rig.count(kRed) == 0);
    CHECK_OK(rig->Clear(2, rects, D3DCLEAR_TARGET, kRed, 1, 0));
    CHECK(rig.count(kRed) == 4);
    CHECK_OK(rig->Clear(1, nullptr, D3DCLEAR_TARGET, kRed, 1, 0));
    CHECK(rig.count(kRed) == kSide * kSide);
}

TEST_CASE("Clear ignores the write mask but obeys sRGB") {
    const Rig rig;
    rig->SetRenderState(D3DRS_COLORWRITEENABLE, 0);
    rig->SetRenderState(D3DRS_SRGBWRITEENABLE, TRUE);
    rig.clear(0x7F7F7F7F);
    CHECK(rig.pixel(0, 0) == 0x7FBBBBBB);
}

TEST_CASE("clearing depth or stencil needs a depth buffer, but not a stencil in it") {
    const Rig rig;
    rig->SetDepthStencilSurface(rig.depth(kSide, D3DFMT_D16).get());
    CHECK_OK(rig->Clear(0, nullptr, D3DCLEAR_STENCIL, 0, 1, 0));
    rig->SetDepthStencilSurface(nullptr);
    CHECK_INVALID(rig->Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, kRed, 1, 0));
    CHECK_INVALID(rig->Clear(0, nullptr, D3DCLEAR_STENCIL, 0, 1, 0));
    CHECK(rig.count(kRed) == 0);
    IDirect3DSurface9* surface = nullptr;
    CHECK(rig->GetDepthStencilSurface(&surface) == D3DERR_NOTFOUND);
    CHECK(rig->GetRenderTarget(1, &surface) == D3DERR_NOTFOUND);
}

TEST_CASE("SetRenderTarget resets the viewport and the scissor, even for the same surface") {
    const Rig rig;
    D3DVIEWPORT9 viewport{1, 2, 3, 4, 0.25f, 0.5f};
    RECT scissor{1, 2, 3, 4};
    rig->SetViewport(&viewport);
    rig->SetScissorRect(&scissor);
    CHECK_OK(rig->SetRenderTarget(0, rig.backBuffer().get()));
    rig->GetViewport(&viewport);
    rig->GetScissorRect(&scissor);
    CHECK((viewport.X == 0 && viewport.Y == 0 && viewport.Width == kSide && viewport.Height == kSide));
    CHECK((viewport.MinZ == 0 && viewport.MaxZ == 1));
    CHECK((scissor.left == 0 && scissor.top == 0 && scissor.right == kSide && scissor.bottom == kSide));

    CHECK_INVALID(rig->SetRenderTarget(0, nullptr));
    CHECK_OK(rig->SetRenderTarget(1, nullptr));
    CHECK_INVALID(rig->SetRenderTarget(0, rig.plain(D3DPOOL_DEFAULT).get()));
    CHECK_INVALID(rig->SetDepthStencilSurface(rig.target().get()));
}

TEST_CASE("a depth buffer may be larger than the target; a smaller one is left out") {
    const Rig rig;
    for (const UINT side : {100, kSide / 2}) {
        CHECK_OK(rig->SetDepthStencilSurface(rig.depth(side).get()));
        CHECK_OK(rig->Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, kBlack, 1, 0));
        rig.drawQuad(kWhole, kRed, 0.25f);
        rig.drawQuad(kWhole, kGreen, 0.75f);
        CHECK(rig.count(side > kSide ? kRed : kGreen) == kSide * kSide);
    }
}

TEST_CASE("a lockable depth buffer shows what was drawn, and takes what is written") {
    const Rig rig;
    const Surface depth = rig.depth(kSide, D3DFMT_D16_LOCKABLE);
    rig->SetDepthStencilSurface(depth.get());
    rig->Clear(0, nullptr, D3DCLEAR_ZBUFFER, 0, 1, 0);
    rig.drawQuad({0, 0, 1, 1}, kRed, 0.25f);
    D3DLOCKED_RECT locked{};
    REQUIRE(depth->LockRect(&locked, nullptr, 0) == D3D_OK);
    auto* values = static_cast<uint16_t*>(locked.pBits);
    CHECK((values[0] == 0x4000 && values[1] == 0xFFFF));
    values[2] = 0;
    CHECK_OK(depth->UnlockRect());
    rig.drawQuad(kWhole, kGreen);
    CHECK((rig.pixel(0, 0) == kRed && rig.pixel(1, 0) == kGreen && rig.pixel(2, 0) == kBlack));
    CHECK_INVALID(rig.depth()->LockRect(&locked, nullptr, 0));
}

TEST_CASE("scenes do not nest") {
    const Rig rig;
    CHECK_INVALID(rig->EndScene());
    CHECK_OK(rig->BeginScene());
    CHECK_INVALID(rig->BeginScene());
    CHECK_OK(rig->EndScene());
}

}  // namespace
}  // namespace fixed9::test
