// Textures: levels, locks, dirty regions, generated mips, palettes and drawing onto them.
#include <cstring>

#include "api/rig.h"

namespace fixed9::test {
namespace {

TEST_CASE("levels halve down to one texel, in whole blocks") {
    const Rig rig;
    const auto texture = create<IDirect3DTexture9>([&](auto out) {
        return rig->CreateTexture(20, 8, 0, 0, D3DFMT_DXT1, D3DPOOL_MANAGED, out, nullptr);
    });
    REQUIRE(texture->GetLevelCount() == 5);
    const UINT widths[] = {20, 10, 5, 2, 1}, heights[] = {8, 4, 2, 1, 1};
    const INT pitches[] = {40, 24, 16, 8, 8};
    D3DSURFACE_DESC description{};
    D3DLOCKED_RECT locked{};
    for (UINT level = 0; level < 5; ++level) {
        texture->GetLevelDesc(level, &description);
        CHECK((description.Width == widths[level] && description.Height == heights[level] &&
               description.Type == D3DRTYPE_SURFACE));
        CHECK_OK(texture->LockRect(level, &locked, nullptr, 0));
        CHECK(locked.Pitch == pitches[level]);
    }
    CHECK_INVALID(texture->GetLevelDesc(5, &description));

    IDirect3DTexture9* none = nullptr;
    CHECK(rig.texture(D3DPOOL_MANAGED, 0, 4, 9)->GetLevelCount() == 3);
    CHECK_INVALID(rig->CreateTexture(4, 4, 1, D3DUSAGE_DYNAMIC, D3DFMT_L8, D3DPOOL_SCRATCH, &none, nullptr));
    CHECK_INVALID(rig->CreateTexture(4, 4, 1, D3DUSAGE_DYNAMIC | D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8,
                                     D3DPOOL_DEFAULT, &none, nullptr));
    CHECK_INVALID(
        rig->CreateTexture(4, 4, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &none, nullptr));
    CHECK_INVALID(rig->CreateTexture(4, 4, 1, D3DUSAGE_DYNAMIC, D3DFMT_L8, D3DPOOL_MANAGED, &none, nullptr));
    CHECK_INVALID(
        rig->CreateTexture(4, 4, 2, D3DUSAGE_AUTOGENMIPMAP, D3DFMT_L8, D3DPOOL_MANAGED, &none, nullptr));
    CHECK_INVALID(
        rig->CreateTexture(4, 4, 0, D3DUSAGE_AUTOGENMIPMAP, D3DFMT_L8, D3DPOOL_SYSTEMMEM, &none, nullptr));
}

TEST_CASE("a lock needs a lockable surface and a rectangle inside it, and does not nest") {
    const Rig rig;
    D3DLOCKED_RECT whole{}, part{};
    CHECK_INVALID(rig.texture(D3DPOOL_DEFAULT)->LockRect(0, &whole, nullptr, 0));
    CHECK_INVALID(rig.target()->LockRect(&whole, nullptr, 0));
    CHECK_INVALID(rig.backBuffer()->LockRect(&whole, nullptr, 0));
    CHECK_OK(rig.texture(D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC)->LockRect(0, &whole, nullptr, D3DLOCK_DISCARD));

    const Surface surface = rig.plain(D3DPOOL_DEFAULT);
    CHECK_INVALID(surface->UnlockRect());
    for (const RECT wrong : {RECT{-1, 0, 4, 4}, RECT{0, 0, 17, 4}, RECT{4, 4, 4, 8}, RECT{8, 8, 2, 2},
                             RECT{INT32_MIN, 0, INT32_MAX, 1}})
        CHECK_INVALID(surface->LockRect(&part, &wrong, 0));
    CHECK_OK(surface->LockRect(&whole, nullptr, 0));
    CHECK_INVALID(surface->LockRect(&part, nullptr, 0));
    CHECK_OK(surface->UnlockRect());
    const RECT inner{3, 2, 8, 8};
    CHECK_OK(surface->LockRect(&part, &inner, 0));
    CHECK(part.pBits == static_cast<char*>(whole.pBits) + 2 * whole.Pitch + 3 * 4);
    CHECK_INVALID(rig.plain(D3DPOOL_DEFAULT, kSide, D3DFMT_DXT5)->LockRect(&part, &inner, 0));
}

TEST_CASE("a texture changed or released between draws gives each draw its own texels") {
    for (const UINT side : {4, 512}) {
        const Rig rig;
        FlatTexture texture = rig.texture(D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC, side);
        rig->SetTexture(0, texture.get());
        for (int x = 0; x < kSide; ++x) {
            paint(texture, kRed + x, 0, nullptr, x % 2 == 0 ? D3DLOCK_DISCARD : 0);
            rig.drawQuad({x, 0, x + 1, 1}, kWhite);
        }
        texture.reset();
        rig->SetTexture(0, nullptr);
        const std::vector<D3DCOLOR> pixels = rig.pixels();
        for (int x = 0; x < kSide; ++x) CHECK(pixels[x] == kRed + x);
    }
}

TEST_CASE("a managed texture shows only what is marked dirty") {
    const Rig rig;
    const FlatTexture texture = rig.texture(D3DPOOL_MANAGED);
    const RECT corner{0, 0, 4, 4};
    paint(texture, kRed);
    CHECK(rig.sample(texture.get()) == kRed);
    paint(texture, kGreen, 0, nullptr, D3DLOCK_NO_DIRTY_UPDATE);
    CHECK(rig.sample(texture.get()) == kRed);
    CHECK_OK(texture->AddDirtyRect(&corner));
    CHECK(rig.sample(texture.get()) == kGreen);
    CHECK(rig.count(kGreen) == 16);
    paint(texture, kBlue, 0, &corner);
    CHECK(rig.sample(texture.get()) == kBlue);
    CHECK_OK(rig->EvictManagedResources());
    CHECK(rig.sample(texture.get(), 9, 9) == kGreen);
}

TEST_CASE("SetLOD picks a managed texture's first level") {
    const Rig rig;
    const FlatTexture texture = rig.texture(D3DPOOL_MANAGED, 0, kSide, 2);
    paint(texture, kRed, 0);
    paint(texture, kGreen, 1);
    CHECK(rig.sample(texture.get()) == kRed);
    CHECK((texture->SetLOD(9) == 0 && texture->GetLOD() == 1));
    CHECK(rig.sample(texture.get()) == kGreen);
    // A lock of the top level makes the lower ones dirty too.
    paint(texture, kBlue, 1, nullptr, D3DLOCK_NO_DIRTY_UPDATE);
    paint(texture, kRed, 0);
    CHECK(rig.sample(texture.get()) == kBlue);
    const FlatTexture unmanaged = rig.texture(D3DPOOL_DEFAULT, 0, kSide, 2);
    CHECK((unmanaged->SetLOD(1) == 0 && unmanaged->GetLOD() == 0));
}

TEST_CASE("generated mips are hidden, and follow the top level") {
    const Rig rig;
    const RECT left{0, 0, kSide / 2, kSide};
    rig->SetSamplerState(0, D3DSAMP_MIPFILTER, D3DTEXF_POINT);
    rig->SetSamplerState(0, D3DSAMP_MAXMIPLEVEL, 4);
    const FlatTexture locked = rig.texture(D3DPOOL_MANAGED, D3DUSAGE_AUTOGENMIPMAP, kSide, 0);
    D3DSURFACE_DESC description{};
    CHECK(locked->GetLevelCount() == 1);
    CHECK_INVALID(locked->GetLevelDesc(1, &description));
    paint(locked, 0xFF0000C8);
    CHECK(rig.sample(locked.get()) == 0xFF0000C8);
    paint(locked, kBlack, 0, &left);
    CHECK(rig.sample(locked.get()) == 0xFF000064);
    CHECK_INVALID(locked->SetAutoGenFilterType(D3DTEXF_NONE));
    CHECK_OK(locked->SetAutoGenFilterType(D3DTEXF_POINT));
    const D3DCOLOR picked = rig.sample(locked.get());
    CHECK((picked == kBlack || picked == 0xFF0000C8));

    const FlatTexture drawn = rig.texture(D3DPOOL_DEFAULT, D3DUSAGE_AUTOGENMIPMAP | D3DUSAGE_RENDERTARGET);
    rig->SetRenderTarget(0, surfaceOf(drawn.get()).get());
    rig.clear();
    rig.drawQuad(left, 0xFFC80000);
    rig->SetRenderTarget(0, rig.backBuffer().get());
    CHECK(rig.sample(drawn.get()) == 0xFF640000);
}

TEST_CASE("a palette texture follows the current palette from draw to draw") {
    const Rig rig;
    const FlatTexture texture = rig.texture(D3DPOOL_MANAGED, 0, 4, 1, D3DFMT_P8);
    upload(surfaceOf(texture.get()).get(), std::vector<std::byte>(16, std::byte{7}));
    std::array<PALETTEENTRY, 256> entries{};
    CHECK_INVALID(rig->SetCurrentTexturePalette(1));
    rig->SetTexture(0, texture.get());
    const auto drawWith = [&](int x, UINT number, const PALETTEENTRY* seventh) {
        if (seventh != nullptr) entries[7] = *seventh;
        if (seventh != nullptr) CHECK_OK(rig->SetPaletteEntries(number, entries.data()));
        CHECK_OK(rig->SetCurrentTexturePalette(number));
        rig.drawQuad({x, 0, x + 1, 1}, kWhite);
    };
    const PALETTEENTRY red{255, 0, 0, 255}, green{0, 255, 0, 255}, faint{1, 2, 3, 4};
    drawWith(0, 1, &red);
    drawWith(1, 65535, &green);
    drawWith(2, 1, nullptr);
    drawWith(3, 1, &faint);
    CHECK((rig.pixel(0, 0) == kRed && rig.pixel(1, 0) == kGreen && rig.pixel(2, 0) == kRed &&
           rig.pixel(3, 0) == 0x04010203));
    CHECK_OK(rig->GetPaletteEntries(65535, entries.data()));
    CHECK(std::bit_cast<DWORD>(entries[7]) == std::bit_cast<DWORD>(green));
}

TEST_CASE("a texture bound as its own target is read as it was before each draw") {
    const Rig rig;
    const FlatTexture texture = rig.texture(D3DPOOL_DEFAULT, D3DUSAGE_RENDERTARGET);
    rig->SetRenderTarget(0, surfaceOf(texture.get()).get());
    rig->SetTexture(0, texture.get());
    rig->SetTextureStageState(0, D3DTSS_COLOROP, D3DTOP_ADD);
    rig.clear(0xFF000010);
    for (int i = 0; i < 3; ++i) rig.drawQuad(kWhole, 0xFF000001);
    CHECK(rig.count(0xFF000013) == kSide * kSide);
}

// Draws the texel at one three-dimensional coordinate.
D3DCOLOR sampleAt(const Rig& rig, IDirect3DBaseTexture9* texture, float u, float v, float w) {
    const float point[] = {1, 1, 0, 1, u, v, w};
    rig->SetTexture(0, texture);
    rig->SetFVF(D3DFVF_XYZRHW | D3DFVF_TEX1 | D3DFVF_TEXCOORDSIZE3(0));
    rig->DrawPrimitiveUP(D3DPT_POINTLIST, 1, point, sizeof(point));
    return rig.pixel(1, 1);
}

TEST_CASE("a cube's faces are separate targets") {
    const Rig rig;
    const auto cube = create<IDirect3DCubeTexture9>([&](auto out) {
        return rig->CreateCubeTexture(4, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, out,
                                      nullptr);
    });
    for (const D3DCOLOR base : {kRed, kGreen}) {
        for (int face = 0; face < 6; ++face) {
            rig->SetRenderTarget(0, create<IDirect3DSurface9>([&](auto out) {
                                        return cube->GetCubeMapSurface(D3DCUBEMAP_FACES(face), 0, out);
                                    }).get());
            rig.clear(base + face);
        }
        rig->SetRenderTarget(0, rig.backBuffer().get());
        CHECK(sampleAt(rig, cube.get(), -1, 0, 0) == base + D3DCUBEMAP_FACE_NEGATIVE_X);
        CHECK(sampleAt(rig, cube.get(), 0, 0, 1) == base + D3DCUBEMAP_FACE_POSITIVE_Z);
    }
    IDirect3DSurface9* none = nullptr;
    CHECK_INVALID(cube->GetCubeMapSurface(D3DCUBEMAP_FACES(6), 0, &none));
}

TEST_CASE("a box of a volume is locked, uploaded and sampled") {
    const Rig rig;
    const auto volumeIn = [&](D3DPOOL pool) {
        return create<IDirect3DVolumeTexture9>([&](auto out) {
            return rig->CreateVolumeTexture(4, 4, 4, 0, 0, D3DFMT_A8R8G8B8, pool, out, nullptr);
        });
    };
    const auto source = volumeIn(D3DPOOL_SYSTEMMEM), volume = volumeIn(D3DPOOL_DEFAULT);
    const D3DBOX box{1, 2, 2, 3, 3, 4}, deep{0, 0, 1, 1, 0, 5};
    D3DLOCKED_BOX locked{};
    CHECK_INVALID(source->LockBox(0, &locked, &deep, 0));
    for (const D3DCOLOR color : {kRed, kGreen}) {
        REQUIRE(source->LockBox(0, &locked, &box, 0) == D3D_OK);
        CHECK((locked.RowPitch == 16 && locked.SlicePitch == 64));
        *static_cast<D3DCOLOR*>(locked.pBits) = color;
        CHECK_OK(source->UnlockBox(0));
        CHECK_OK(rig->UpdateTexture(source.get(), volume.get()));
        CHECK(sampleAt(rig, volume.get(), 1.5f / 4, 2.5f / 4, 3.5f / 4) == color);
    }
    D3DVOLUME_DESC description{};
    volume->GetLevelDesc(1, &description);
    CHECK((description.Depth == 2 && description.Type == D3DRTYPE_VOLUME));
}

}  // namespace
}  // namespace fixed9::test
