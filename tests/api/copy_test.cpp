// UpdateSurface, UpdateTexture, StretchRect, ColorFill and GetRenderTargetData.
#include <algorithm>

#include "api/rig.h"

namespace fixed9::test {
namespace {

TEST_CASE("UpdateSurface copies a rectangle from system memory to the default pool") {
    const Rig rig;
    const Surface source = rig.plain(D3DPOOL_SYSTEMMEM), target = rig.backBuffer();
    const RECT part{2, 2, 6, 5};
    paint(source.get(), kGreen, &part);
    rig.drawQuad(kWhole, kRed);
    POINT corner{12, 13};
    CHECK_OK(rig->UpdateSurface(source.get(), &part, target.get(), &corner));
    CHECK((rig.count(kGreen) == 12 && rig.pixel(12, 13) == kGreen && rig.pixel(11, 13) == kRed));

    for (const POINT outside : {POINT{13, 13}, POINT{-1, 0}, POINT{INT32_MAX, 0}})
        CHECK_INVALID(rig->UpdateSurface(source.get(), &part, target.get(), &outside));
    CHECK_INVALID(rig->UpdateSurface(target.get(), nullptr, source.get(), nullptr));
    CHECK_INVALID(rig->UpdateSurface(rig.plain(D3DPOOL_SYSTEMMEM, kSide, D3DFMT_R5G6B5).get(), nullptr,
                                     target.get(), nullptr));
    CHECK_INVALID(rig->UpdateSurface(rig.plain(D3DPOOL_SYSTEMMEM, kSide, D3DFMT_DXT1).get(), &part,
                                     rig.plain(D3DPOOL_DEFAULT, kSide, D3DFMT_DXT1).get(), nullptr));
    D3DLOCKED_RECT locked{};
    source->LockRect(&locked, nullptr, 0);
    CHECK_INVALID(rig->UpdateSurface(source.get(), nullptr, target.get(), nullptr));
}

TEST_CASE("UpdateTexture copies what is dirty, to the levels that match") {
    const Rig rig;
    const FlatTexture source = rig.texture(D3DPOOL_SYSTEMMEM, 0, 2 * kSide, 0),
                      target = rig.texture(D3DPOOL_DEFAULT);
    paint(source, kRed, 1);
    CHECK_OK(rig->UpdateTexture(source.get(), target.get()));
    CHECK(rig.sample(target.get()) == kRed);

    // Only the top level records what is dirty, and the lower ones follow it.
    paint(source, kGreen, 1);
    rig->UpdateTexture(source.get(), target.get());
    CHECK(rig.sample(target.get()) == kRed);
    const RECT corner{0, 0, 7, 8};
    source->AddDirtyRect(&corner);
    rig->UpdateTexture(source.get(), target.get());
    CHECK(rig.sample(target.get()) == kGreen);
    CHECK(rig.count(kGreen) == 16);

    CHECK_INVALID(rig->UpdateTexture(source.get(), rig.texture(D3DPOOL_MANAGED).get()));
    CHECK_INVALID(rig->UpdateTexture(source.get(), rig.texture(D3DPOOL_DEFAULT, 0, 4 * kSide).get()));
    CHECK_INVALID(
        rig->UpdateTexture(source.get(), rig.texture(D3DPOOL_DEFAULT, 0, kSide, 1, D3DFMT_L8).get()));
    CHECK_INVALID(rig->UpdateTexture(source.get(), nullptr));
}

TEST_CASE("StretchRect scales, filters and converts") {
    const Rig rig;
    const Surface source = rig.plain(D3DPOOL_DEFAULT, 2, D3DFMT_R5G6B5), target = rig.backBuffer();
    const RECT left{0, 0, 1, 2}, quarter{8, 8, 16, 16}, one{0, 0, 1, 1};
    CHECK_OK(rig->ColorFill(source.get(), nullptr, kRed));
    CHECK_OK(rig->ColorFill(source.get(), &left, kBlue));
    CHECK_OK(rig->StretchRect(source.get(), nullptr, target.get(), &quarter, D3DTEXF_POINT));
    CHECK((rig.count(kBlue) == 32 && rig.count(kRed) == 32 && rig.pixel(11, 8) == kBlue &&
           rig.pixel(12, 8) == kRed));
    CHECK_OK(rig->StretchRect(source.get(), nullptr, target.get(), &one, D3DTEXF_LINEAR));
    CHECK((rig.pixel(0, 0) == 0xFF800080 || rig.pixel(0, 0) == 0xFF7F007F));

    const RECT overlapping{6, 8, 14, 16};
    CHECK_OK(rig->StretchRect(target.get(), &quarter, target.get(), &overlapping, D3DTEXF_NONE));
    CHECK((rig.pixel(9, 8) == kBlue && rig.pixel(10, 8) == kRed));
}

TEST_CASE("StretchRect and ColorFill reach a target texture's sampled copy") {
    const Rig rig;
    const FlatTexture texture = rig.texture(D3DPOOL_DEFAULT, D3DUSAGE_RENDERTARGET);
    rig->ColorFill(surfaceOf(texture.get()).get(), nullptr, kGreen);
    CHECK(rig.sample(texture.get()) == kGreen);
    rig.drawQuad(kWhole, kBlue);
    rig->StretchRect(rig.backBuffer().get(), nullptr, surfaceOf(texture.get()).get(), nullptr, D3DTEXF_NONE);
    rig.clear();
    CHECK(rig.sample(texture.get()) == kBlue);
}

TEST_CASE("StretchRect resolves a multisampled target, and fills all samples of one") {
    const Rig rig;
    const Surface sampled = rig.target(kSide, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_4_SAMPLES),
                  smaller = rig.target(4);
    rig.clear(0xFF0000C8);
    CHECK_OK(rig->StretchRect(rig.backBuffer().get(), nullptr, sampled.get(), nullptr, D3DTEXF_NONE));
    rig->SetDepthStencilSurface(nullptr);
    rig->SetRenderTarget(0, sampled.get());
    rig->SetRenderState(D3DRS_MULTISAMPLEMASK, 0b0100);
    rig.drawQuad(kWhole, 0xFFC80000);
    const Surface sameSize = rig.backBuffer();
    for (IDirect3DSurface9* target : {sameSize.get(), smaller.get()}) {
        CHECK_OK(rig->StretchRect(sampled.get(), nullptr, target, nullptr, D3DTEXF_LINEAR));
        CHECK(rig.pixels(target).back() == 0xFF320096);
    }
    CHECK_INVALID(rig->GetRenderTargetData(sampled.get(), rig.plain(D3DPOOL_SYSTEMMEM).get()));
}

TEST_CASE("StretchRect copies a depth buffer whole, outside a scene") {
    const Rig rig;
    const Surface source = rig.depth(), copy = rig.depth();
    rig->SetDepthStencilSurface(source.get());
    rig->Clear(0, nullptr, D3DCLEAR_ZBUFFER, 0, 1, 0);
    rig.drawQuad({0, 0, 4, 4}, kRed, 0.25f);
    CHECK_OK(rig->StretchRect(source.get(), nullptr, copy.get(), nullptr, D3DTEXF_NONE));
    rig->SetDepthStencilSurface(copy.get());
    rig.drawQuad(kWhole, kGreen);
    CHECK(rig.count(kRed) == 16);

    const RECT part{0, 0, 4, 4};
    CHECK_INVALID(rig->StretchRect(source.get(), &part, copy.get(), &part, D3DTEXF_NONE));
    CHECK_INVALID(
        rig->StretchRect(source.get(), nullptr, rig.depth(kSide, D3DFMT_D16).get(), nullptr, D3DTEXF_NONE));
    CHECK_INVALID(rig->StretchRect(source.get(), nullptr, rig.target().get(), nullptr, D3DTEXF_NONE));
    rig->BeginScene();
    CHECK_INVALID(rig->StretchRect(source.get(), nullptr, copy.get(), nullptr, D3DTEXF_NONE));
}

TEST_CASE("the copies keep to their pools and kinds of surface") {
    const Rig rig;
    const Surface target = rig.target(), system = rig.plain(D3DPOOL_SYSTEMMEM),
                  plain = rig.plain(D3DPOOL_DEFAULT);
    const Surface level = surfaceOf(rig.texture(D3DPOOL_DEFAULT).get());
    const auto stretch = [&](const Surface& from, const Surface& to, const RECT* area = nullptr) {
        return rig->StretchRect(from.get(), nullptr, to.get(), area, D3DTEXF_POINT);
    };
    const RECT outside{0, 0, kSide + 1, kSide};
    CHECK_OK(stretch(level, target));
    CHECK_OK(stretch(rig.plain(D3DPOOL_DEFAULT), plain));
    CHECK_INVALID(stretch(target, level));
    CHECK_INVALID(stretch(target, plain));
    CHECK_INVALID(stretch(system, target));
    CHECK_INVALID(stretch(plain, target, &outside));
    CHECK_INVALID(rig->StretchRect(plain.get(), nullptr, target.get(), nullptr, D3DTEXF_ANISOTROPIC));
    CHECK_INVALID(rig->ColorFill(level.get(), nullptr, kRed));
    CHECK_INVALID(rig->ColorFill(system.get(), nullptr, kRed));
    CHECK_INVALID(rig->ColorFill(target.get(), &outside, kRed));
    CHECK_INVALID(rig->GetRenderTargetData(target.get(), plain.get()));
    CHECK_INVALID(rig->GetRenderTargetData(target.get(), rig.plain(D3DPOOL_SYSTEMMEM, 8).get()));
    CHECK_INVALID(
        rig->GetRenderTargetData(target.get(), rig.plain(D3DPOOL_SYSTEMMEM, kSide, D3DFMT_R5G6B5).get()));
}

}  // namespace
}  // namespace fixed9::test
