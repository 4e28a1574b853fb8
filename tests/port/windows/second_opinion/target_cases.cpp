// Random cases for the output merger, render targets, and copies between surfaces.
#include "studio.h"

namespace fixed9::test {
namespace {

DWORD anyComparison(Studio& s) { return s.integer(D3DCMP_NEVER, D3DCMP_ALWAYS); }

DWORD anyFactor(Studio& s) {
    const int factor = s.integer(D3DBLEND_ZERO, D3DBLEND_SRCALPHASAT + 1);
    // The last two choices become the two constant factors.
    return factor < D3DBLEND_SRCALPHASAT ? factor : factor - D3DBLEND_SRCALPHASAT + D3DBLEND_BLENDFACTOR;
}

void chooseBlend(Studio& s) {
    s.set(D3DRS_ALPHABLENDENABLE, TRUE);
    s.set(D3DRS_BLENDFACTOR, s.bits());
    s.set(D3DRS_SRCBLEND,
          s.chance(0.85f) ? anyFactor(s) : s.integer(D3DBLEND_SRCALPHASAT, D3DBLEND_BOTHINVSRCALPHA));
    s.set(D3DRS_DESTBLEND, anyFactor(s));
    s.set(D3DRS_BLENDOP, s.chance() ? D3DBLENDOP_ADD : s.integer(D3DBLENDOP_SUBTRACT, D3DBLENDOP_MAX));
    s.set(D3DRS_SEPARATEALPHABLENDENABLE, s.chance());
    s.set(D3DRS_SRCBLENDALPHA, anyFactor(s));
    s.set(D3DRS_DESTBLENDALPHA, anyFactor(s));
    s.set(D3DRS_BLENDOPALPHA, s.integer(D3DBLENDOP_ADD, D3DBLENDOP_MAX));
}

ComPtr<IDirect3DTexture9> targetTexture(Studio& s, D3DFORMAT format, DWORD usage = 0) {
    ComPtr<IDirect3DTexture9> texture;
    must(s->CreateTexture(kSide, kSide, 1, D3DUSAGE_RENDERTARGET | usage, format, D3DPOOL_DEFAULT,
                          into(texture), nullptr));
    return texture;
}

void blending(Studio& s) {
    s.drawScreen(kColored);
    chooseBlend(s);
    if (s.chance(0.3f)) s.set(D3DRS_COLORWRITEENABLE, s.integer(0, 15));
    s.drawScreen(kColored);
}

void srgbWriting(Studio& s) {
    s.set(D3DRS_SRGBWRITEENABLE, TRUE);
    must(s->Clear(0, nullptr, D3DCLEAR_TARGET, s.bits(), 1, 0));
    s.set(D3DRS_ALPHABLENDENABLE, s.chance());
    s.set(D3DRS_SRCBLEND, D3DBLEND_SRCALPHA);
    s.set(D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA);
    s.draw(D3DPT_TRIANGLELIST, kColored, s.scatter(6));
}

// The alphas are texels, so both sides compare exactly the same numbers.
void alphaTest(Studio& s) {
    s.set(D3DRS_ALPHATESTENABLE, TRUE);
    s.set(D3DRS_ALPHAFUNC, anyComparison(s));
    // Wine compares floats, and misses equality where these two ways to the same number round apart.
    int reference = s.integer(100, 156);
    while (float(reference) / 255 != float(reference) * (1.0f / 255)) ++reference;
    s.set(D3DRS_ALPHAREF, reference);
    s.show(s.texture(kSide, kSide).get());
}

void depth(Studio& s) {
    must(s->Clear(0, nullptr, D3DCLEAR_ZBUFFER, 0, s.real(0.3f, 0.7f), 0));
    for (int draw = 0; draw < 3; ++draw) {
        s.set(D3DRS_ZENABLE, s.chance(0.9f));
        s.set(D3DRS_ZWRITEENABLE, s.chance(0.8f));
        s.set(D3DRS_ZFUNC, anyComparison(s));
        s.setFloat(D3DRS_DEPTHBIAS, s.chance() ? 0 : s.real(-0.04f, 0.04f));
        s.setFloat(D3DRS_SLOPESCALEDEPTHBIAS, s.chance() ? 0 : s.real(-2, 2));
        Vertices corners = s.screen();
        for (Vertex& corner : corners) corner.position.z = s.real(0.2f, 0.8f);
        s.draw(D3DPT_TRIANGLESTRIP, kColored, corners);
    }
}

void stencil(Studio& s) {
    must(s->Clear(0, nullptr, D3DCLEAR_STENCIL, 0, 1, s.pick({0, 1, 254, 255})));
    s.set(D3DRS_STENCILENABLE, TRUE);
    s.set(D3DRS_TWOSIDEDSTENCILMODE, s.chance());
    for (const int first : {D3DRS_STENCILFAIL, D3DRS_CCW_STENCILFAIL}) {
        for (int i = 0; i < 3; ++i)
            s.set(D3DRENDERSTATETYPE(first + i), s.integer(D3DSTENCILOP_KEEP, D3DSTENCILOP_DECR));
        s.set(D3DRENDERSTATETYPE(first + 3), anyComparison(s));
    }
    s.set(D3DRS_STENCILREF, s.integer(0, 3));
    s.set(D3DRS_STENCILMASK, s.pick({0xff, 0xff, 0x03, 0x01}));
    s.set(D3DRS_STENCILWRITEMASK, s.pick({0xff, 0xff, 0x0f}));
    s.draw(D3DPT_TRIANGLELIST, kColored, s.scatter(18));

    // The stencil's lowest and highest bits become channels.
    s.set(D3DRS_TWOSIDEDSTENCILMODE, FALSE);
    s.set(D3DRS_ZENABLE, FALSE);
    s.set(D3DRS_STENCILWRITEMASK, 0);
    s.set(D3DRS_STENCILFUNC, D3DCMP_EQUAL);
    s.set(D3DRS_STENCILREF, 0xff);
    for (int channel = 0; channel < 3; ++channel) {
        s.set(D3DRS_STENCILMASK, channel == 2 ? 0x80 : 1 << channel);
        s.set(D3DRS_COLORWRITEENABLE, 1 << channel);
        s.drawScreen(D3DFVF_XYZ);
    }
}

void renderInto(Studio& s, D3DFORMAT format) {
    const ComPtr<IDirect3DTexture9> texture = targetTexture(s, s.note("format", format));
    must(s->SetRenderTarget(0, topLevel(texture.get()).get()));
    // The same in 16 bits whether it is rounded or cut short.
    must(s->Clear(0, nullptr, D3DCLEAR_TARGET, 0x844284ff, 1, 0));
    if (s.chance()) chooseBlend(s);
    s.drawScreen(kColored);
    must(s->SetRenderTarget(0, s.backBuffer().get()));
    s.set(D3DRS_ALPHABLENDENABLE, FALSE);
    s.show(texture.get());
}

void deepTargets(Studio& s) {
    renderInto(
        s, s.pick({D3DFMT_A8R8G8B8, D3DFMT_X8R8G8B8, D3DFMT_A8B8G8R8, D3DFMT_G16R16, D3DFMT_A16B16G16R16,
                   D3DFMT_R16F, D3DFMT_G16R16F, D3DFMT_A16B16G16R16F, D3DFMT_R32F, D3DFMT_A32B32G32R32F}));
}

void shallowTargets(Studio& s) { renderInto(s, s.pick({D3DFMT_R5G6B5, D3DFMT_X1R5G5B5})); }

void multisampling(Studio& s) {
    ComPtr<IDirect3DSurface9> color, depthStencil;
    must(s->CreateRenderTarget(kSide, kSide, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_4_SAMPLES, 0, FALSE, into(color),
                               nullptr));
    must(s->CreateDepthStencilSurface(kSide, kSide, D3DFMT_D24S8, D3DMULTISAMPLE_4_SAMPLES, 0, FALSE,
                                      into(depthStencil), nullptr));
    must(s->SetRenderTarget(0, color.get()));
    must(s->SetDepthStencilSurface(depthStencil.get()));
    must(s->Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, s.bits(), 1, 0));
    s.set(D3DRS_SHADEMODE, D3DSHADE_FLAT);
    s.set(D3DRS_MULTISAMPLEANTIALIAS, s.chance(0.8f));
    s.draw(D3DPT_TRIANGLELIST, kColored, s.scatter(9));
    must(s->StretchRect(color.get(), nullptr, s.backBuffer().get(), nullptr, D3DTEXF_NONE));
}

RECT anyRectangle(Studio& s) {
    return {s.integer(0, 24), s.integer(0, 24), s.integer(40, kSide), s.integer(40, kSide)};
}

void copies(Studio& s) {
    const ComPtr<IDirect3DTexture9> texture = targetTexture(s, D3DFMT_A8R8G8B8);
    const ComPtr<IDirect3DSurface9> surface = topLevel(texture.get()), back = s.backBuffer();
    must(s->UpdateTexture(s.texture(kSide, kSide, 1, D3DPOOL_SYSTEMMEM).get(), texture.get()));
    const RECT part{s.integer(0, 8), s.integer(0, 8), s.integer(16, 32), s.integer(16, 32)};
    const POINT corner{s.integer(0, 32), s.integer(0, 32)};
    must(s->UpdateSurface(topLevel(s.texture(32, 32, 1, D3DPOOL_SYSTEMMEM).get()).get(), &part, surface.get(),
                          &corner));
    const RECT filled = anyRectangle(s);
    must(s->ColorFill(back.get(), &filled, s.bits()));
    const RECT from = anyRectangle(s), to = anyRectangle(s);
    must(s->StretchRect(surface.get(), &from, back.get(), &to,
                        s.note("filter", s.pick({D3DTEXF_POINT, D3DTEXF_LINEAR}))));
}

void automaticMipmaps(Studio& s) {
    const ComPtr<IDirect3DTexture9> texture = targetTexture(s, D3DFMT_A8R8G8B8, D3DUSAGE_AUTOGENMIPMAP);
    must(s->SetRenderTarget(0, topLevel(texture.get()).get()));
    s.show(s.texture(kSide, kSide).get());
    must(s->SetRenderTarget(0, s.backBuffer().get()));
    s.set(0, D3DSAMP_MIPFILTER, D3DTEXF_POINT);
    s.set(0, D3DSAMP_MIPMAPLODBIAS, s.pick({0x3f800000, 0x40000000, 0x40400000}));  // 1, 2 or 3
    s.show(texture.get());
}

// The count becomes the colour.
void occlusion(Studio& s) {
    ComPtr<IDirect3DQuery9> query;
    must(s->CreateQuery(D3DQUERYTYPE_OCCLUSION, into(query)));
    const RECT scissor = anyRectangle(s);
    must(s->SetScissorRect(&scissor));
    s.set(D3DRS_SCISSORTESTENABLE, TRUE);
    must(query->Issue(D3DISSUE_BEGIN));
    alphaTest(s);
    s.drawScreen(kColored);
    must(query->Issue(D3DISSUE_END));
    DWORD passed = 0;
    while (query->GetData(&passed, sizeof(passed), D3DGETDATA_FLUSH) == S_FALSE) Sleep(1);
    must(s->Clear(0, nullptr, D3DCLEAR_TARGET, passed, 1, 0));
}

}  // namespace

std::vector<Family> targetFamilies() {
    return {
        {"blending", blending, 3, 0},
        {"srgb-writing", srgbWriting, 3, 40},
        {"alpha-test", alphaTest, 0, 0},
        {"depth", depth, 1, 20},
        {"stencil", stencil, 2, 60},
        {"deep-targets", deepTargets, 2, 0},
        {"shallow-targets", shallowTargets, 9, 0},
        {"multisampling", multisampling, 1, 60},
        {"copies", copies, 2, 250},  // whole rows can lie half way between two texels
        {"automatic-mipmaps", automaticMipmaps, 2, 0},
        {"occlusion", occlusion, 0, 0},
    };
}

}  // namespace fixed9::test
