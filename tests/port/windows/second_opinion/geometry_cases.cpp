// Random cases for all that happens to vertices and primitives.
#include "studio.h"

namespace fixed9::test {
namespace {

D3DPRIMITIVETYPE anyTriangles(Studio& s) {
    return s.note("type", s.pick({D3DPT_TRIANGLELIST, D3DPT_TRIANGLESTRIP, D3DPT_TRIANGLEFAN}));
}

DWORD maybe(Studio& s, DWORD flag) { return s.chance(0.7f) ? flag : 0; }

Vertices inPixels(Studio& s, Vertices vertices) {
    for (Vertex& v : vertices) {
        v.position = {(v.position.x + 1) * kSide / 2, (1 - v.position.y) * kSide / 2, v.position.z,
                      s.real(0.4f, 1)};
    }
    return vertices;
}

void triangles(Studio& s) {
    s.set(D3DRS_CULLMODE, s.integer(D3DCULL_NONE, D3DCULL_CCW));
    s.set(D3DRS_SHADEMODE, s.integer(D3DSHADE_FLAT, D3DSHADE_GOURAUD));
    s.set(D3DRS_SPECULARENABLE, s.chance());
    s.draw(anyTriangles(s), s.note("fvf", D3DFVF_XYZ | maybe(s, D3DFVF_DIFFUSE) | maybe(s, D3DFVF_SPECULAR)),
           s.scatter(12));
}

// Corners on whole and half pixels put pixel centres exactly on edges.
void fillRule(Studio& s) {
    s.set(D3DRS_SHADEMODE, D3DSHADE_FLAT);
    s.set(D3DRS_ZENABLE, FALSE);
    Vertices all = s.scatter(60);
    for (size_t i = 0; i < all.size(); i += 3) {
        const float x = float(s.integer(0, 2 * kSide)) / 2, y = float(s.integer(0, 2 * kSide)) / 2;
        all[i].position = {x, y, 0.5f, 1};
        const auto leg = float(s.integer(2, 12));
        all[i + 1].position = {x + s.pick({-leg, leg}), y, 0.5f, 1};
        all[i + 2].position = {x, y + s.pick({-leg, leg}), 0.5f, 1};
    }
    s.draw(D3DPT_TRIANGLELIST, D3DFVF_XYZRHW | D3DFVF_DIFFUSE, all);
}

void viewports(Studio& s) {
    const D3DVIEWPORT9 viewport{DWORD(s.integer(0, 20)),  DWORD(s.integer(0, 20)), DWORD(s.integer(24, 44)),
                                DWORD(s.integer(24, 44)), s.real(0, 0.4f),         s.real(0.6f, 1)};
    const RECT scissor{s.integer(0, 24), s.integer(0, 24), s.integer(40, kSide), s.integer(40, kSide)};
    const D3DRECT cleared{s.integer(0, 30), s.integer(0, 30), s.integer(32, 80), s.integer(32, 80)};
    s.drawScreen(kColored);
    must(s->SetViewport(&viewport));
    must(s->SetScissorRect(&scissor));
    s.set(D3DRS_SCISSORTESTENABLE, s.chance());
    must(s->Clear(1, &cleared, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, s.bits(), s.real(0.3f, 1), 0));
    s.draw(anyTriangles(s), kColored, s.scatter(6, 1.6f));
}

void pretransformed(Studio& s) {
    s.set(D3DRS_LIGHTING, s.chance());
    s.set(D3DRS_SPECULARENABLE, s.chance());
    s.aimCamera();
    must(s->SetTexture(0, s.texture(16, 16).get()));
    s.set(0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    s.set(0, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
    s.draw(anyTriangles(s),
           s.note("fvf", D3DFVF_XYZRHW | D3DFVF_TEX1 | maybe(s, D3DFVF_DIFFUSE) | maybe(s, D3DFVF_SPECULAR)),
           inPixels(s, s.scatter(6, 1.4f)));
}

void clipping(Studio& s) {
    s.aimCamera();
    for (DWORD i = 0; i < 6; ++i)
        must(s->SetClipPlane(i, D3DXPLANE(s.real(-1, 1), s.real(-1, 1), s.real(-1, 1), s.real(0.3f, 1.5f))));
    s.set(D3DRS_CLIPPLANEENABLE, s.chance() ? s.integer(0, 63) : 0);
    Vertices vertices = s.scatter(9, 3);
    for (Vertex& v : vertices) v.position.z = s.real(-4, 6);
    s.draw(anyTriangles(s), kColored, vertices);
}

void lines(Studio& s) {
    // OpenGL, under Wine, has no way to draw the last pixel.
    s.set(D3DRS_LASTPIXEL, FALSE);
    s.set(D3DRS_SHADEMODE, s.integer(D3DSHADE_FLAT, D3DSHADE_GOURAUD));
    s.draw(s.note("type", s.pick({D3DPT_LINELIST, D3DPT_LINESTRIP})), kColored, s.scatter(12, 0.95f));
}

void fillModes(Studio& s) {
    s.set(D3DRS_FILLMODE, s.integer(D3DFILL_POINT, D3DFILL_WIREFRAME));
    s.set(D3DRS_CULLMODE, s.integer(D3DCULL_NONE, D3DCULL_CCW));
    s.draw(D3DPT_TRIANGLELIST, kColored, s.scatter(18, 0.95f));
}

void points(Studio& s) {
    s.aimCamera();
    s.setFloat(D3DRS_POINTSIZE_MIN, s.real(1, 4));
    s.setFloat(D3DRS_POINTSIZE_MAX, s.real(8, 20));
    const bool scaled = s.chance();
    s.set(D3DRS_POINTSCALEENABLE, scaled);
    s.setFloat(D3DRS_POINTSIZE, s.real(2, 16));
    for (const auto factor : {D3DRS_POINTSCALE_A, D3DRS_POINTSCALE_B, D3DRS_POINTSCALE_C})
        s.setFloat(factor, s.real(100, 600));
    s.set(D3DRS_POINTSPRITEENABLE, s.chance());
    must(s->SetTexture(0, s.texture(4, 4).get()));
    s.set(0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    s.set(0, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
    s.draw(D3DPT_POINTLIST, s.note("fvf", kTextured | maybe(s, D3DFVF_PSIZE)), s.scatter(10, 0.6f));
}

void light(Studio& s) {
    const auto color = [&](float most) {
        return D3DCOLORVALUE{s.real(0, most), s.real(0, most), s.real(0, most), s.real()};
    };
    const D3DMATERIAL9 material{color(1), color(1), color(1), color(0.2f),
                                s.note("Power", s.pick({0.0f, 1.0f, 7.5f, 40.0f}))};
    must(s->SetMaterial(&material));
    s.set(D3DRS_LIGHTING, TRUE);
    s.set(D3DRS_AMBIENT, s.bits() & 0xff3f3f3f);
    s.set(D3DRS_NORMALIZENORMALS, s.chance());
    const int count = s.note("lights", s.pick({1, 1, 2, 3, 8}));
    for (int i = 0; i < count; ++i) {
        const float share = 1.2f / float(count), theta = s.real(0.2f, 1);
        const D3DXVECTOR3 from(s.real(-2, 2), s.real(-2, 2), s.real(-3, -1));
        const D3DLIGHT9 lamp{s.note("Type", D3DLIGHTTYPE(s.integer(D3DLIGHT_POINT, D3DLIGHT_DIRECTIONAL))),
                             color(share),
                             color(share),
                             color(share / 4),
                             from,
                             s.value<D3DXVECTOR3>() * 0.3f - from,
                             s.real(2.5f, 6),
                             s.real(0.5f, 3),
                             s.real(0.3f, 1),
                             s.real(0, 0.2f),
                             s.real(0, 0.1f),
                             theta,
                             theta + s.real(0.2f, 1.5f)};
        must(s->SetLight(i, &lamp));
        must(s->LightEnable(i, TRUE));
    }
}

void lighting(Studio& s) {
    s.aimCamera();
    light(s);
    for (const auto state : {D3DRS_SPECULARENABLE, D3DRS_LOCALVIEWER, D3DRS_COLORVERTEX})
        s.set(state, s.chance(0.7f));
    for (int source = D3DRS_DIFFUSEMATERIALSOURCE; source <= D3DRS_EMISSIVEMATERIALSOURCE; ++source) {
        if (s.chance()) s.set(D3DRENDERSTATETYPE(source), s.integer(D3DMCS_MATERIAL, D3DMCS_COLOR2));
    }
    s.draw(D3DPT_TRIANGLELIST,
           s.note("fvf", D3DFVF_XYZ | (s.chance(0.9f) ? D3DFVF_NORMAL : 0) | maybe(s, D3DFVF_DIFFUSE) |
                             maybe(s, D3DFVF_SPECULAR)),
           s.patch());
}

// Wine has neither indexed blending nor tweening.
void vertexBlending(Studio& s) {
    s.aimCamera();
    light(s);
    for (int i = 0; i < 4; ++i) {
        D3DXMATRIX turn, move;
        D3DXMatrixRotationAxis(&turn, &s.value<D3DXVECTOR3>(), s.real(0, 0.5f));
        must(s->SetTransform(D3DTS_WORLDMATRIX(i), &(turn * *D3DXMatrixTranslation(&move, s.real(-0.4f, 0.4f),
                                                                                   s.real(-0.4f, 0.4f), 0))));
    }
    const DWORD weights = s.integer(D3DVBF_1WEIGHTS, D3DVBF_3WEIGHTS);
    s.set(D3DRS_VERTEXBLEND, weights);
    s.draw(D3DPT_TRIANGLELIST, (D3DFVF_XYZRHW + 2 * weights) | D3DFVF_NORMAL, s.patch());
}

void fog(Studio& s) {
    const DWORD vertexMode = s.integer(D3DFOG_NONE, D3DFOG_LINEAR);
    const DWORD tableMode = s.chance() ? D3DFOG_NONE : s.integer(D3DFOG_EXP, D3DFOG_LINEAR);
    const bool inScreen = s.note("pretransformed", s.chance(0.2f));
    // For vertex fog Wine interpolates the distance, not the factor. The two agree only where the formula
    // is a straight line, or the distance is constant.
    const bool curved = tableMode == D3DFOG_NONE && (vertexMode == D3DFOG_EXP || vertexMode == D3DFOG_EXP2);
    const bool perspective = s.note("perspective", !curved && s.chance(0.7f));
    if (perspective) s.aimCamera();
    const float scale = perspective && !inScreen ? 4 : 1;
    s.set(D3DRS_FOGENABLE, TRUE);
    s.set(D3DRS_FOGCOLOR, s.bits());
    s.set(D3DRS_FOGVERTEXMODE, vertexMode);
    s.set(D3DRS_FOGTABLEMODE, tableMode);
    s.set(D3DRS_RANGEFOGENABLE, !curved && s.chance());
    s.set(D3DRS_SPECULARENABLE, s.chance());
    s.setFloat(D3DRS_FOGSTART, s.real(0, tableMode == D3DFOG_NONE ? 0.04f : 0.4f) * scale);
    s.setFloat(D3DRS_FOGEND, s.real(tableMode == D3DFOG_NONE ? 1.9f : 0.8f, 2.2f) * scale);
    s.setFloat(D3DRS_FOGDENSITY, s.real(0.5f, 2) / scale);

    Vertices vertices = inScreen ? inPixels(s, s.scatter(9)) : perspective ? s.patch() : s.scatter(9);
    for (size_t i = 0; i < vertices.size(); ++i) {
        Vertex& v = vertices[i];
        if (curved) v.position.z = vertices[i / 3 * 3].position.z;
        // For table fog on pretransformed vertices Wine always takes z, and interpolates it with perspective.
        if (inScreen) v.position.w = perspective ? 1 / v.position.z : 1;
        // Wine does not clamp the sum of these before fog.
        v.diffuse &= 0xff7f7f7f;
        v.specular &= 0xff7f7f7f;
    }
    s.draw(D3DPT_TRIANGLELIST, (inScreen ? D3DFVF_XYZRHW : D3DFVF_XYZ) | D3DFVF_DIFFUSE | D3DFVF_SPECULAR,
           vertices);
}

// The colour comes from a second stream, in any type that has one from 0 to 1.
void declarations(Studio& s) {
    const auto type = s.note(
        "type", s.pick({D3DDECLTYPE_FLOAT3, D3DDECLTYPE_FLOAT4, D3DDECLTYPE_D3DCOLOR, D3DDECLTYPE_UBYTE4N,
                        D3DDECLTYPE_SHORT2N, D3DDECLTYPE_SHORT4N, D3DDECLTYPE_USHORT2N, D3DDECLTYPE_USHORT4N,
                        D3DDECLTYPE_FLOAT16_2, D3DDECLTYPE_FLOAT16_4}));
    const D3DVERTEXELEMENT9 elements[] = {{0, 0, D3DDECLTYPE_FLOAT3, 0, D3DDECLUSAGE_POSITION, 0},
                                          {2, 4, BYTE(type), 0, D3DDECLUSAGE_COLOR, 0},
                                          D3DDECL_END()};
    std::vector<DWORD> words(32);
    for (DWORD& word : words) {
        word = s.bits() & 0x7fff7fff;
        if (type <= D3DDECLTYPE_FLOAT4) word = 0x3e000000 + (word >> 7);
        if (type >= D3DDECLTYPE_FLOAT16_2) word = 0x34003400 + (word & 0x07ff07ff);
    }
    ComPtr<IDirect3DVertexDeclaration9> declaration;
    must(s->CreateVertexDeclaration(elements, into(declaration)));
    must(s->SetVertexDeclaration(declaration.get()));
    must(s->SetStreamSource(0, s.vertexBuffer(Studio::pack(D3DFVF_XYZ, s.screen())).get(), 0, 12));
    must(s->SetStreamSource(
        2, s.vertexBuffer({reinterpret_cast<BYTE*>(words.data()), words.size() * 4}).get(), 8, 24));
    must(s->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2));
}

void processedVertices(Studio& s) {
    constexpr DWORD kIn = D3DFVF_XYZ | D3DFVF_NORMAL, kOut = D3DFVF_XYZRHW | D3DFVF_DIFFUSE;
    constexpr UINT kOutStride = 20;
    s.aimCamera();
    light(s);
    const Vertices vertices = s.patch();
    const auto count = UINT(vertices.size());
    ComPtr<IDirect3DVertexBuffer9> out;
    const std::vector<BYTE> bytes = Studio::pack(kIn, vertices);
    must(s->CreateVertexBuffer(count * kOutStride, 0, kOut, D3DPOOL_SYSTEMMEM, into(out), nullptr));
    must(s->SetFVF(kIn));
    must(s->SetStreamSource(0, s.vertexBuffer(bytes).get(), 0, 24));
    must(s->ProcessVertices(0, 0, count, out.get(), nullptr, 0));
    must(s->SetFVF(kOut));
    must(s->SetStreamSource(0, out.get(), 0, kOutStride));
    must(s->DrawPrimitive(D3DPT_TRIANGLELIST, 0, count / 3));
}

void stateBlocks(Studio& s) {
    const int type = s.note("type", s.integer(0, D3DSBT_VERTEXSTATE));
    const auto shuffle = [&] {
        s.aimCamera();
        light(s);
        // Microsoft lists it as pixel state too; Wine does not take it so.
        if (type != D3DSBT_PIXELSTATE) s.set(D3DRS_SPECULARENABLE, s.chance());
        s.set(D3DRS_SHADEMODE, s.integer(D3DSHADE_FLAT, D3DSHADE_GOURAUD));
        s.set(D3DRS_COLORWRITEENABLE, s.integer(1, 15));
    };
    ComPtr<IDirect3DStateBlock9> block;
    if (type == 0) must(s->BeginStateBlock());
    shuffle();
    must(type == 0 ? s->EndStateBlock(into(block))
                   : s->CreateStateBlock(D3DSTATEBLOCKTYPE(type), into(block)));
    shuffle();
    must(block->Apply());
    s.draw(D3DPT_TRIANGLELIST, D3DFVF_XYZ | D3DFVF_NORMAL, s.patch());
}

}  // namespace

std::vector<Family> geometryFamilies() {
    return {
        {"triangles", triangles, 2, 40},
        {"fill-rule", fillRule, 0, 0},
        {"viewports", viewports, 2, 20},
        {"pretransformed", pretransformed, 3, 40},
        {"clipping", clipping, 2, 40},
        {"lines", lines, 6, 40},
        {"fill-modes", fillModes, 6, 40},
        {"points", points, 4, 40},
        {"lighting", lighting, 2, 20},
        {"vertex-blending", vertexBlending, 2, 20},
        {"fog", fog, 2, 40},
        {"declarations", declarations, 1, 0},
        {"processed-vertices", processedVertices, 2, 20},
        {"state-blocks", stateBlocks, 2, 20},
    };
}

}  // namespace fixed9::test
