// Random cases for texture coordinates, sampling, formats and the stages.
#include <algorithm>
#include <bit>

#include "studio.h"

namespace fixed9::test {
namespace {

void filterLinearly(Studio& s, DWORD sampler) {
    s.set(sampler, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    s.set(sampler, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
}

// Shows stage 0's texture alone.
void bind(Studio& s, IDirect3DBaseTexture9* texture) {
    must(s->SetTexture(0, texture));
    s.set(0, D3DTSS_COLOROP, D3DTOP_SELECTARG1);
}

// The whole target, with coordinates turned, scaled and moved.
void drawSlanted(Studio& s, float scale, DWORD size = 0) {
    D3DXMATRIX turn;
    D3DXMatrixRotationZ(&turn, s.real(0, 7));
    const D3DXVECTOR4 move(s.real(-1, 1), s.real(-1, 1), s.real(-1, 1), 0);
    Vertices corners = s.screen();
    for (Vertex& corner : corners) {
        D3DXVECTOR4& set = corner.coordinates[0];
        set = *D3DXVec4Transform(&set, &set, &turn) * scale + move;
    }
    s.draw(D3DPT_TRIANGLESTRIP, kTextured | size, corners);
}

void addressing(Studio& s) {
    bind(s, s.texture(s.note("width", s.pick({8, 16, 11})), s.note("height", s.pick({8, 16, 13}))).get());
    if (s.chance()) filterLinearly(s, 0);
    s.set(0, D3DSAMP_ADDRESSU, s.integer(D3DTADDRESS_WRAP, D3DTADDRESS_MIRRORONCE));
    s.set(0, D3DSAMP_ADDRESSV, s.integer(D3DTADDRESS_WRAP, D3DTADDRESS_MIRRORONCE));
    s.set(0, D3DSAMP_BORDERCOLOR, s.bits());
    drawSlanted(s, s.real(1, 2));
}

void mipmaps(Studio& s) {
    const ComPtr<IDirect3DTexture9> texture =
        s.texture(128, s.note("height", s.pick({128, 64})), s.note("levels", s.pick({0, 3})));
    bind(s, texture.get());
    filterLinearly(s, 0);
    s.set(0, D3DSAMP_MIPFILTER, s.integer(D3DTEXF_NONE, D3DTEXF_LINEAR));
    if (s.chance()) s.set(0, D3DSAMP_MIPMAPLODBIAS, std::bit_cast<DWORD>(s.real(-1, 2)));
    if (s.chance(0.3f)) s.set(0, D3DSAMP_MAXMIPLEVEL, s.integer(1, 3));
    if (s.chance(0.3f)) texture->SetLOD(s.note("SetLOD", s.integer(1, 3)));
    drawSlanted(s, s.note("scale", s.real(0.3f, 2.5f)));
}

void cubeMaps(Studio& s) {
    s.aimCamera();
    bind(s, s.cubeTexture(32).get());
    if (s.chance()) filterLinearly(s, 0);
    Vertices vertices = s.screen();
    const auto towards = s.value<D3DXVECTOR4>();
    for (Vertex& v : vertices) v.coordinates[0] = towards + s.value<D3DXVECTOR4>() * 0.4f;
    s.draw(D3DPT_TRIANGLESTRIP, kTextured | D3DFVF_TEXCOORDSIZE3(0), vertices);
}

void volumes(Studio& s) {
    ComPtr<IDirect3DVolumeTexture9> volume;
    D3DLOCKED_BOX locked;
    must(s->CreateVolumeTexture(16, 8, 4, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, into(volume), nullptr));
    must(volume->LockBox(0, &locked, nullptr, 0));
    for (int z = 0; z < 4; ++z)
        s.paint(static_cast<BYTE*>(locked.pBits) + z * locked.SlicePitch, locked.RowPitch, 16, 8);
    must(volume->UnlockBox(0));
    bind(s, volume.get());
    if (s.chance()) filterLinearly(s, 0);
    for (const auto axis : {D3DSAMP_ADDRESSU, D3DSAMP_ADDRESSV, D3DSAMP_ADDRESSW})
        s.set(0, axis, s.integer(D3DTADDRESS_WRAP, D3DTADDRESS_CLAMP));
    drawSlanted(s, 1.5f, D3DFVF_TEXCOORDSIZE3(0));
}

void formats(Studio& s) {
    const D3DFORMAT format = s.note(
        "format",
        s.pick(
            {D3DFMT_A8R8G8B8,      D3DFMT_X8R8G8B8, D3DFMT_A8B8G8R8, D3DFMT_X8B8G8R8,      D3DFMT_R5G6B5,
             D3DFMT_X1R5G5B5,      D3DFMT_A1R5G5B5, D3DFMT_A4R4G4B4, D3DFMT_X4R4G4B4,      D3DFMT_A2R10G10B10,
             D3DFMT_A2B10G10R10,   D3DFMT_A8,       D3DFMT_L8,       D3DFMT_A8L8,          D3DFMT_L6V5U5,
             D3DFMT_Q16W16V16U16,  D3DFMT_L16,      D3DFMT_G16R16,   D3DFMT_A16B16G16R16,  D3DFMT_V8U8,
             D3DFMT_V16U16,        D3DFMT_Q8W8V8U8, D3DFMT_X8L8V8U8, D3DFMT_R16F,          D3DFMT_G16R16F,
             D3DFMT_A16B16G16R16F, D3DFMT_R32F,     D3DFMT_G32R32F,  D3DFMT_A32B32G32R32F, D3DFMT_DXT1,
             D3DFMT_DXT2,          D3DFMT_DXT3,     D3DFMT_DXT4,     D3DFMT_DXT5}));
    constexpr int kTexels = 16;
    ComPtr<IDirect3DTexture9> texture;
    D3DLOCKED_RECT locked;
    must(s->CreateTexture(kTexels, kTexels, 1, 0, format, D3DPOOL_MANAGED, into(texture), nullptr));
    must(texture->LockRect(0, &locked, nullptr, 0));
    // Each row has its own random numbers, since the pitch is the implementation's choice.
    for (int y = 0; y < (format >= D3DFMT_DXT1 ? kTexels / 4 : kTexels); ++y) {
        Random row(s.bits());
        auto* words = static_cast<DWORD*>(locked.pBits) + y * locked.Pitch / 4;
        for (int x = 0; x < locked.Pitch / 4; ++x) {
            words[x] = row.bits();
            if (format >= D3DFMT_R16F && format <= D3DFMT_A16B16G16R16F)
                words[x] = 0x2c002c00 + (words[x] & 0x0fff0fff);
            if (format >= D3DFMT_R32F && format <= D3DFMT_A32B32G32R32F)
                words[x] = std::bit_cast<DWORD>(row.real());
        }
    }
    must(texture->UnlockRect(0));
    if (format == D3DFMT_A8R8G8B8 || format >= D3DFMT_DXT1) s.set(0, D3DSAMP_SRGBTEXTURE, s.chance(0.3f));
    s.show(texture.get());
}

void textureMatrices(Studio& s) {
    bind(s, s.texture(16, 16).get());
    filterLinearly(s, 0);
    const int size = s.note("size", s.integer(2, 4));
    const DWORD count = s.pick({D3DTTFF_DISABLE, D3DTTFF_COUNT2, D3DTTFF_COUNT3, D3DTTFF_COUNT4});
    // The divisor of a projection stays well above zero.
    D3DXMATRIX matrix = s.value<D3DXMATRIX>();
    for (int row = 2; row < 4; ++row) matrix(row, 2) = matrix(row, 3) = s.real(0.7f, 1);
    // Projecting (u, v) by three, Wine pads it to (u, v, 0, 1) rather than (u, v, 1, 0).
    if (size == 2 && count == D3DTTFF_COUNT3) std::copy_n(matrix.m[2], 4, matrix.m[3]);
    must(s->SetTransform(D3DTS_TEXTURE0, &matrix));
    s.set(0, D3DTSS_TEXTURETRANSFORMFLAGS,
          count | (count >= D3DTTFF_COUNT3 && s.chance() ? D3DTTFF_PROJECTED : 0));
    s.drawScreen(kTextured | DWORD(size - 2) << 16);
}

void generatedCoordinates(Studio& s) {
    s.aimCamera();
    // Not SPHEREMAP: Wine's is OpenGL's, which is singular where a surface faces a left-handed camera.
    const DWORD source = s.integer(1, 3) * D3DTSS_TCI_CAMERASPACENORMAL;
    const bool cube = s.note("cube", s.chance());
    if (cube) bind(s, s.cubeTexture(32).get());
    if (!cube) bind(s, s.texture(16, 16).get());
    filterLinearly(s, 0);
    s.set(0, D3DTSS_TEXCOORDINDEX, source);
    s.set(D3DRS_NORMALIZENORMALS, s.chance());
    s.set(D3DRS_LOCALVIEWER, s.chance());
    must(s->SetTransform(D3DTS_TEXTURE0, &(s.value<D3DXMATRIX>() * 0.5f)));
    if (s.chance()) s.set(0, D3DTSS_TEXTURETRANSFORMFLAGS, cube ? D3DTTFF_COUNT3 : D3DTTFF_COUNT2);
    s.draw(D3DPT_TRIANGLELIST, D3DFVF_XYZ | D3DFVF_NORMAL, s.patch());
}

// Any that Wine has and that combines colours: not PREMODULATE or the bump operations.
DWORD anyOperation(Studio& s, bool forAlpha) {
    for (;;) {
        const int op = s.integer(D3DTOP_SELECTARG1, D3DTOP_LERP);
        if (op == D3DTOP_PREMODULATE || op == D3DTOP_BUMPENVMAP || op == D3DTOP_BUMPENVMAPLUMINANCE) continue;
        if (!forAlpha || op < D3DTOP_MODULATEALPHA_ADDCOLOR || op > D3DTOP_DOTPRODUCT3) return op;
    }
}

void stages(Studio& s) {
    s.set(D3DRS_TEXTUREFACTOR, s.bits());
    const DWORD count = s.pick({1, 1, 2, 2, 3, 8});
    for (DWORD stage = 0; stage < count; ++stage) {
        must(s->SetTexture(stage, s.texture(8, 8).get()));
        s.set(stage, D3DTSS_TEXCOORDINDEX, stage % 2);
        s.set(stage, D3DTSS_CONSTANT, s.bits());
        s.set(stage, D3DTSS_COLOROP, anyOperation(s, false));
        const DWORD alphaOp = anyOperation(s, true);
        s.set(stage, D3DTSS_ALPHAOP, alphaOp);
        for (const auto argument : {D3DTSS_COLORARG0, D3DTSS_COLORARG1, D3DTSS_COLORARG2, D3DTSS_ALPHAARG0,
                                    D3DTSS_ALPHAARG1, D3DTSS_ALPHAARG2}) {
            s.set(stage, argument,
                  s.integer(D3DTA_DIFFUSE, D3DTA_CONSTANT) |
                      s.pick({0, 0, D3DTA_COMPLEMENT, D3DTA_ALPHAREPLICATE}));
        }
        // Wine ignores all the stages if an alpha operation blends by something that no argument names.
        if (alphaOp == D3DTOP_BLENDFACTORALPHA) s.set(stage, D3DTSS_ALPHAARG2, D3DTA_TFACTOR);
        if (alphaOp == D3DTOP_BLENDTEXTUREALPHA || alphaOp == D3DTOP_BLENDTEXTUREALPHAPM)
            s.set(stage, D3DTSS_ALPHAARG2, D3DTA_TEXTURE);
        if (stage + 1 < count && s.chance(0.3f)) s.set(stage, D3DTSS_RESULTARG, D3DTA_TEMP);
    }
    // One colour at all corners, since the stages would magnify small differences of interpolation.
    Vertices corners = s.screen();
    for (Vertex& corner : corners) {
        corner.diffuse = corners[0].diffuse;
        corner.specular = corners[0].specular;
    }
    s.draw(D3DPT_TRIANGLESTRIP, kColored | D3DFVF_SPECULAR | D3DFVF_TEX2, corners);
}

void bumpMapping(Studio& s) {
    const bool luminance = s.chance();
    ComPtr<IDirect3DTexture9> bumps;
    D3DLOCKED_RECT locked;
    must(s->CreateTexture(16, 16, 1, 0, luminance ? D3DFMT_X8L8V8U8 : D3DFMT_Q8W8V8U8, D3DPOOL_MANAGED,
                          into(bumps), nullptr));
    must(bumps->LockRect(0, &locked, nullptr, 0));
    s.paint(locked.pBits, locked.Pitch, 16, 16);
    must(bumps->UnlockRect(0));
    must(s->SetTexture(0, bumps.get()));
    must(s->SetTexture(1, s.texture(16, 16).get()));
    filterLinearly(s, 1);
    s.set(0, D3DTSS_COLOROP, luminance ? D3DTOP_BUMPENVMAPLUMINANCE : D3DTOP_BUMPENVMAP);
    for (int entry = D3DTSS_BUMPENVMAT00; entry <= D3DTSS_BUMPENVMAT11; ++entry)
        s.set(0, D3DTEXTURESTAGESTATETYPE(entry), std::bit_cast<DWORD>(s.real(-0.3f, 0.3f)));
    s.set(0, D3DTSS_BUMPENVLSCALE, std::bit_cast<DWORD>(s.real(0, 0.6f)));
    s.set(0, D3DTSS_BUMPENVLOFFSET, std::bit_cast<DWORD>(s.real(0, 0.4f)));
    s.set(1, D3DTSS_COLOROP, D3DTOP_MODULATE);
    s.set(1, D3DTSS_ALPHAOP, D3DTOP_MODULATE);
    s.drawScreen(kColored | D3DFVF_TEX2);
}

}  // namespace

std::vector<Family> textureFamilies() {
    return {
        {"addressing", addressing, 3, 100},
        {"mipmaps", mipmaps, 10, 0},  // llvmpipe takes a rough logarithm for the level
        {"cube-maps", cubeMaps, 3, 100},
        {"volumes", volumes, 3, 100},
        {"formats", formats, 2, 0},
        {"texture-matrices", textureMatrices, 3, 0},
        {"generated-coordinates", generatedCoordinates, 3, 100},
        {"stages", stages, 2, 0},
        {"bump-mapping", bumpMapping, 3, 0},
    };
}

}  // namespace fixed9::test
