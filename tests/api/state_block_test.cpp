// State blocks, created and recorded.
#include "api/rig.h"
#include "support/transforms.h"

namespace fixed9::test {
namespace {

using Block = ComPtr<IDirect3DStateBlock9>;

Block endBlock(const Rig& rig) {
    return create<IDirect3DStateBlock9>([&](auto out) { return rig->EndStateBlock(out); });
}

bool isEnabled(const Rig& rig, DWORD light) {
    BOOL enabled = FALSE;
    rig->GetLightEnable(light, &enabled);
    return enabled != FALSE;
}

TEST_CASE("while recording, setters change only the block and getters show the device") {
    const Rig rig;
    CHECK_OK(rig->BeginStateBlock());
    rig->SetRenderState(D3DRS_CULLMODE, D3DCULL_CW);
    rig->SetRenderState(D3DRS_LIGHTING, TRUE);  // the value that it has already
    rig->LightEnable(3, TRUE);
    CHECK(rig.renderState(D3DRS_CULLMODE) == D3DCULL_CCW);
    const Block block = endBlock(rig);
    CHECK(!isEnabled(rig, 3));

    rig->SetRenderState(D3DRS_LIGHTING, FALSE);
    rig->SetRenderState(D3DRS_ALPHAREF, 9);
    CHECK_OK(block->Apply());
    CHECK(rig.renderState(D3DRS_CULLMODE) == D3DCULL_CW);
    CHECK(rig.renderState(D3DRS_LIGHTING) == TRUE);
    CHECK(rig.renderState(D3DRS_ALPHAREF) == 9);
    CHECK(isEnabled(rig, 3));
    rig.drawQuad(kWhole, kRed);
    CHECK(rig.count(kRed) == 0);
}

TEST_CASE("MultiplyTransform acts on the device while a block records") {
    const Rig rig;
    D3DMATRIX matrix = translation(5, 0, 0);
    rig->BeginStateBlock();
    rig->MultiplyTransform(D3DTS_WORLD, &matrix);
    const Block block = endBlock(rig);
    rig->MultiplyTransform(D3DTS_WORLD, &matrix);
    block->Apply();
    rig->GetTransform(D3DTS_WORLD, &matrix);
    CHECK(matrix._41 == 10);
}

TEST_CASE("recording does not nest, and shuts out the other block calls") {
    const Rig rig;
    const Block earlier = rig.stateBlock(D3DSBT_ALL);
    IDirect3DStateBlock9* block = nullptr;
    CHECK_INVALID(rig->EndStateBlock(&block));
    CHECK_INVALID(rig->CreateStateBlock(D3DSTATEBLOCKTYPE(0), &block));
    CHECK_OK(rig->BeginStateBlock());
    CHECK_INVALID(rig->BeginStateBlock());
    CHECK_INVALID(rig->CreateStateBlock(D3DSBT_ALL, &block));
    CHECK_INVALID(earlier->Capture());
    CHECK_INVALID(earlier->Apply());
    CHECK(endBlock(rig) != nullptr);
}

// Changes one of everything, applies a block made before, and spells out what came back.
std::string restoredBy(D3DSTATEBLOCKTYPE type) {
    const Rig rig;
    rig->LightEnable(0, FALSE);
    rig->SetFVF(D3DFVF_XYZ);
    const Block block = rig.stateBlock(type);

    D3DMATRIX matrix = scaling(2, 2, 2);
    D3DMATERIAL9 material{{}, {}, {}, {}, 5};
    D3DVIEWPORT9 viewport{1, 1, 4, 4, 0, 1};
    RECT scissor{1, 1, 4, 4};
    float plane[4] = {1};
    const Surface target = rig.target();
    rig->SetRenderTarget(0, target.get());
    for (const auto id : {D3DRS_AMBIENT, D3DRS_ALPHAREF, D3DRS_SHADEMODE, D3DRS_FOGSTART})
        rig->SetRenderState(id, 1);
    rig->SetTextureStageState(1, D3DTSS_COLOROP, D3DTOP_ADD);
    rig->SetTextureStageState(0, D3DTSS_TEXCOORDINDEX, 1);
    rig->SetSamplerState(0, D3DSAMP_MAXMIPLEVEL, 1);
    rig->LightEnable(0, TRUE);
    rig->SetTexture(0, rig.texture(D3DPOOL_MANAGED).get());
    const VertexBuffer vertices = rig.bindQuad(quadOf(kWhole, kRed));
    const IndexBuffer indices = rig.bindIndices({0});
    rig->SetTransform(D3DTS_WORLDMATRIX(200), &matrix);
    rig->SetMaterial(&material);
    rig->SetViewport(&viewport);
    rig->SetScissorRect(&scissor);
    rig->SetClipPlane(2, plane);
    CHECK_OK(block->Apply());

    std::string restored;
    const auto note = [&](bool cameBack, const char* name) {
        restored += cameBack ? std::string(name) + " " : "";
    };
    DWORD value = 0;
    note(rig.renderState(D3DRS_SHADEMODE) == D3DSHADE_GOURAUD && rig.renderState(D3DRS_FOGSTART) == 0,
         "shade+fog");
    note(rig->GetTextureStageState(0, D3DTSS_TEXCOORDINDEX, &value) == D3D_OK && value == 0, "coordinates");
    note(rig.renderState(D3DRS_AMBIENT) == 0, "ambient");
    note(!isEnabled(rig, 0), "light");
    note(rig->GetFVF(&value) == D3D_OK && value == D3DFVF_XYZ, "fvf");
    note(rig.renderState(D3DRS_ALPHAREF) == 0, "alpharef");
    note(rig->GetTextureStageState(1, D3DTSS_COLOROP, &value) == D3D_OK && value == D3DTOP_DISABLE, "op");
    note(rig->GetSamplerState(0, D3DSAMP_MAXMIPLEVEL, &value) == D3D_OK && value == 0, "sampler");
    note(!create<IDirect3DBaseTexture9>([&](auto out) { return rig->GetTexture(0, out); }), "texture");
    note(!create<IDirect3DVertexBuffer9>([&](auto out) {
        UINT unused = 0;
        return rig->GetStreamSource(0, out, &unused, &unused);
    }),
         "stream");
    note(!create<IDirect3DIndexBuffer9>([&](auto out) { return rig->GetIndices(out); }), "indices");
    note(rig->GetTransform(D3DTS_WORLDMATRIX(200), &matrix) == D3D_OK && matrix._11 == 1, "transform");
    note(rig->GetMaterial(&material) == D3D_OK && material.Power == 0, "material");
    note(rig->GetViewport(&viewport) == D3D_OK && viewport.Width == kSide, "viewport");
    note(rig->GetScissorRect(&scissor) == D3D_OK && scissor.right == kSide, "scissor");
    note(rig->GetClipPlane(2, plane) == D3D_OK && plane[0] == 0, "plane");
    note(create<IDirect3DSurface9>([&](auto out) { return rig->GetRenderTarget(0, out); }) != target,
         "target");
    return restored;
}

TEST_CASE("each type of block captures its own states at once") {
    CHECK(restoredBy(D3DSBT_VERTEXSTATE) == "shade+fog coordinates ambient light fvf ");
    CHECK(restoredBy(D3DSBT_PIXELSTATE) == "shade+fog coordinates alpharef op sampler ");
    CHECK(restoredBy(D3DSBT_ALL) ==
          "shade+fog coordinates ambient light fvf alpharef op sampler texture stream indices transform "
          "material viewport scissor plane ");
}

TEST_CASE("Capture refreshes what a block holds, light enables too") {
    const Rig rig;
    rig->LightEnable(0, TRUE);
    const Block block = rig.stateBlock(D3DSBT_VERTEXSTATE);
    rig->LightEnable(0, FALSE);
    rig->SetRenderState(D3DRS_AMBIENT, 5);
    CHECK_OK(block->Capture());
    rig->LightEnable(0, TRUE);
    rig->SetRenderState(D3DRS_AMBIENT, 6);
    block->Apply();
    CHECK(!isEnabled(rig, 0));
    CHECK(rig.renderState(D3DRS_AMBIENT) == 5);
}

TEST_CASE("a block made without a vertex format leaves the device's alone") {
    const Rig rig;
    const Block block = rig.stateBlock(D3DSBT_ALL);
    rig->SetFVF(D3DFVF_XYZ);
    block->Apply();
    DWORD fvf = 0;
    rig->GetFVF(&fvf);
    CHECK(fvf == D3DFVF_XYZ);
}

TEST_CASE("a block keeps its textures alive") {
    const Rig rig;
    FlatTexture texture = rig.texture(D3DPOOL_MANAGED);
    paint(texture, kGreen);
    rig->BeginStateBlock();
    rig->SetTexture(0, texture.get());
    const Block block = endBlock(rig);
    texture.reset();
    block->Apply();
    rig.drawQuad(kWhole, kWhite);
    CHECK(rig.pixel(3, 3) == kGreen);
}

}  // namespace
}  // namespace fixed9::test
