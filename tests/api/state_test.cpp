// Defaults, lights, transforms and the table of states.
#include <cstring>
#include <fstream>
#include <map>
#include <sstream>

#include "api/rig.h"
#include "support/transforms.h"

namespace fixed9::test {
namespace {

TEST_CASE("every render state starts at Direct3D's default") {
    const auto one = std::bit_cast<DWORD>(1.0f);
    const std::map<DWORD, std::vector<D3DRENDERSTATETYPE>> notZero = {
        {1,
         {D3DRS_ZENABLE,
          D3DRS_ZWRITEENABLE,
          D3DRS_LASTPIXEL,
          D3DRS_CLIPPING,
          D3DRS_LIGHTING,
          D3DRS_COLORVERTEX,
          D3DRS_LOCALVIEWER,
          D3DRS_MULTISAMPLEANTIALIAS,
          D3DRS_DESTBLEND,
          D3DRS_DESTBLENDALPHA,
          D3DRS_BLENDOP,
          D3DRS_BLENDOPALPHA,
          D3DRS_STENCILFAIL,
          D3DRS_STENCILZFAIL,
          D3DRS_STENCILPASS,
          D3DRS_CCW_STENCILFAIL,
          D3DRS_CCW_STENCILZFAIL,
          D3DRS_CCW_STENCILPASS,
          D3DRS_DIFFUSEMATERIALSOURCE,
          D3DRS_NORMALDEGREE}},
        {2, {D3DRS_SHADEMODE, D3DRS_SRCBLEND, D3DRS_SRCBLENDALPHA, D3DRS_SPECULARMATERIALSOURCE}},
        {3, {D3DRS_FILLMODE, D3DRS_CULLMODE, D3DRS_POSITIONDEGREE}},
        {4, {D3DRS_ZFUNC}},
        {8, {D3DRS_ALPHAFUNC, D3DRS_STENCILFUNC, D3DRS_CCW_STENCILFUNC}},
        {0xF,
         {D3DRS_COLORWRITEENABLE, D3DRS_COLORWRITEENABLE1, D3DRS_COLORWRITEENABLE2, D3DRS_COLORWRITEENABLE3}},
        {0xFFFFFFFF,
         {D3DRS_STENCILMASK, D3DRS_STENCILWRITEMASK, D3DRS_TEXTUREFACTOR, D3DRS_MULTISAMPLEMASK,
          D3DRS_BLENDFACTOR}},
        {one,
         {D3DRS_FOGEND, D3DRS_FOGDENSITY, D3DRS_POINTSIZE, D3DRS_POINTSIZE_MIN, D3DRS_POINTSCALE_A,
          D3DRS_MINTESSELLATIONLEVEL, D3DRS_MAXTESSELLATIONLEVEL, D3DRS_ADAPTIVETESS_Z}},
        {std::bit_cast<DWORD>(256.0f), {D3DRS_POINTSIZE_MAX}}};
    std::map<DWORD, DWORD> expected;
    for (const auto& [value, ids] : notZero)
        for (const DWORD id : ids) expected[id] = value;

    const Rig rig;
    CHECK(statesOf(StateKind::Render).size() == 103);
    for (const StateInfo& state : statesOf(StateKind::Render))
        CHECK_MESSAGE(rig.renderState(D3DRENDERSTATETYPE(state.id)) == expected[state.id],
                      std::string(state.identifier));

    D3DPRESENT_PARAMETERS noDepth = smallWindow();
    noDepth.EnableAutoDepthStencil = FALSE;
    CHECK(Rig(noDepth).renderState(D3DRS_ZENABLE) == D3DZB_FALSE);
}

TEST_CASE("every stage and sampler starts at Direct3D's defaults") {
    const Rig rig;
    DWORD value = 0;
    for (DWORD stage = 0; stage < 8; ++stage) {
        std::map<DWORD, DWORD> expected = {{D3DTSS_COLOROP, stage == 0 ? D3DTOP_MODULATE : D3DTOP_DISABLE},
                                           {D3DTSS_ALPHAOP, stage == 0 ? D3DTOP_SELECTARG1 : D3DTOP_DISABLE},
                                           {D3DTSS_TEXCOORDINDEX, stage}};
        for (const DWORD id : {D3DTSS_COLORARG1, D3DTSS_ALPHAARG1}) expected[id] = D3DTA_TEXTURE;
        for (const DWORD id :
             {D3DTSS_COLORARG0, D3DTSS_COLORARG2, D3DTSS_ALPHAARG0, D3DTSS_ALPHAARG2, D3DTSS_RESULTARG})
            expected[id] = D3DTA_CURRENT;
        for (const StateInfo& state : statesOf(StateKind::Stage)) {
            CHECK_OK(rig->GetTextureStageState(stage, D3DTEXTURESTAGESTATETYPE(state.id), &value));
            CHECK_MESSAGE(value == expected[state.id], std::string(state.identifier));
        }
    }
    for (const DWORD sampler : {0, 15, D3DDMAPSAMPLER, D3DVERTEXTEXTURESAMPLER3}) {
        for (const StateInfo& state : statesOf(StateKind::Sampler)) {
            const DWORD id = state.id;
            const bool isOne = id <= D3DSAMP_ADDRESSW || id == D3DSAMP_MAGFILTER || id == D3DSAMP_MINFILTER ||
                               id == D3DSAMP_MAXANISOTROPY;
            CHECK_OK(rig->GetSamplerState(sampler, D3DSAMPLERSTATETYPE(id), &value));
            CHECK_MESSAGE(value == DWORD(isOne), std::string(state.identifier));
        }
    }
}

// tests/conformance shows that each state which the table calls honoured changes a picture.
TEST_CASE("a state that the device accepts is honoured, or the support page lists it") {
    std::ostringstream text;
    text << std::ifstream(FIXED9_SUPPORT_PAGE).rdbuf();
    const std::string page = text.str();
    const size_t start = page.find("## States that are stored but have no effect");
    REQUIRE(start != std::string::npos);
    const std::string list = page.substr(start, page.find("\n## ", start) - start);

    const Rig rig;
    for (const StateKind kind : {StateKind::Render, StateKind::Stage, StateKind::Sampler}) {
        for (uint32_t id = 0; id < 1024; ++id) {
            DWORD value = 0;
            if (kind == StateKind::Render) {
                CHECK_OK(rig->SetRenderState(D3DRENDERSTATETYPE(id), 77));
                rig->GetRenderState(D3DRENDERSTATETYPE(id), &value);
            } else if (kind == StateKind::Stage) {
                CHECK_OK(rig->SetTextureStageState(7, D3DTEXTURESTAGESTATETYPE(id), 77));
                rig->GetTextureStageState(7, D3DTEXTURESTAGESTATETYPE(id), &value);
            } else {
                CHECK_OK(rig->SetSamplerState(7, D3DSAMPLERSTATETYPE(id), 77));
                rig->GetSamplerState(7, D3DSAMPLERSTATETYPE(id), &value);
            }
            const StateInfo* state = findState(kind, id);
            REQUIRE((value == 77) == (state != nullptr));
            if (state == nullptr) continue;
            const std::string name(state->identifier);
            CHECK_MESSAGE(state->hasEffect == (list.find('`' + name + '`') == std::string::npos), name);
        }
    }
}

TEST_CASE("the table finds states and values in any letter case, with or without a prefix") {
    static_assert(findState(StateKind::Render, "cullMode")->id == D3DRS_CULLMODE);
    CHECK(findState(StateKind::Render, "d3drs_stencilfail")->id == D3DRS_STENCILFAIL);
    CHECK(findState(StateKind::Render, "CCW_STENCILFAIL")->id == D3DRS_CCW_STENCILFAIL);
    for (const char* wrong : {"", "MIN", "RS_CULLMODE", "COLOROP"})
        CHECK(findState(StateKind::Render, wrong) == nullptr);
    const StateInfo& index = *findState(StateKind::Stage, D3DTSS_TEXCOORDINDEX);
    CHECK(findValue(index, "spheremap")->describes(D3DTSS_TCI_SPHEREMAP | 3));
    CHECK(!findValue(index, "TCI_PASSTHRU")->describes(D3DTSS_TCI_SPHEREMAP));
}

TEST_CASE("a value that names nothing reads back as set, and acts as the default") {
    const Rig rig;
    for (const auto id : {D3DRS_FILLMODE, D3DRS_ZFUNC, D3DRS_SRCBLEND, D3DRS_DESTBLEND, D3DRS_BLENDOP})
        rig->SetRenderState(id, 0x1234);
    rig->SetRenderState(D3DRS_ALPHABLENDENABLE, 2);
    rig->SetTextureStageState(1, D3DTSS_COLOROP, 99);
    rig.drawQuad(kWhole, kRed);
    rig.drawQuad(kWhole, kGreen, 0.75f);
    CHECK(rig.renderState(D3DRS_FILLMODE) == 0x1234);
    CHECK(rig.count(kRed) == kSide * kSide);

    rig->SetRenderState(D3DRS_CULLMODE, FALSE);
    rig.drawQuad({kSide, 0, 0, kSide}, kBlue);
    CHECK(rig.count(kBlue) == kSide * kSide);
}

template <class T>
bool sameBytes(const T& a, const T& b) {
    return std::memcmp(static_cast<const void*>(&a), static_cast<const void*>(&b), sizeof(T)) == 0;
}

TEST_CASE("lights have sparse indices, and SetLight refuses only null") {
    const Rig rig;
    D3DLIGHT9 odd{}, back{};
    odd.Type = D3DLIGHTTYPE(77);
    odd.Range = odd.Attenuation0 = -1;
    odd.Theta = 9;
    BOOL enabled = TRUE;
    CHECK_INVALID(rig->SetLight(0, nullptr));
    CHECK_OK(rig->SetLight(0xFFFFFFFF, &odd));
    CHECK_OK(rig->GetLight(0xFFFFFFFF, &back));
    CHECK(sameBytes(back, odd));
    CHECK_OK(rig->GetLightEnable(0xFFFFFFFF, &enabled));
    CHECK(enabled == FALSE);
    CHECK_OK(rig->LightEnable(0xFFFFFFFF, TRUE));
    CHECK_OK(rig->GetLightEnable(0xFFFFFFFF, &enabled));
    CHECK(enabled == 128);
    CHECK_INVALID(rig->GetLight(5, &back));
    CHECK_INVALID(rig->GetLightEnable(5, &enabled));
}

TEST_CASE("LightEnable on an unset index creates a white directional light") {
    const Rig rig;
    D3DLIGHT9 expected{}, light{};
    expected.Type = D3DLIGHT_DIRECTIONAL;
    expected.Diffuse = {1, 1, 1, 0};
    expected.Direction = {0, 0, 1};
    for (const BOOL enable : {TRUE, FALSE}) {
        CHECK_OK(rig->LightEnable(enable, enable));
        CHECK_OK(rig->GetLight(enable, &light));
        CHECK(sameBytes(light, expected));
    }
}

TEST_CASE("of more than eight enabled lights the lowest shine, and an unknown type gives nothing") {
    const Rig rig;
    D3DMATERIAL9 material{};
    material.Ambient = material.Diffuse = {1, 1, 1, 1};
    rig->SetMaterial(&material);
    const auto blueOfLitPoint = [&] {
        const D3DVECTOR point{0, 0, 0.5f};
        rig->SetFVF(D3DFVF_XYZ);
        rig->DrawPrimitiveUP(D3DPT_POINTLIST, 1, &point, sizeof(point));
        return rig.pixel(kSide / 2, kSide / 2) & 0xFF;
    };
    D3DLIGHT9 light{};
    light.Type = D3DLIGHT_DIRECTIONAL;
    light.Direction.z = 1;
    for (int n = 10; n >= 1; --n) {
        light.Ambient.b = float(n) / 255;
        rig->SetLight(n * 100, &light);
        CHECK_OK(rig->LightEnable(n * 100, TRUE));
    }
    BOOL enabled = FALSE;
    rig->GetLightEnable(1000, &enabled);
    CHECK(enabled == 128);
    CHECK(blueOfLitPoint() == 1 + 2 + 3 + 4 + 5 + 6 + 7 + 8);
    rig->LightEnable(200, FALSE);
    CHECK(blueOfLitPoint() == 1 + 3 + 4 + 5 + 6 + 7 + 8 + 9);
    light.Type = D3DLIGHTTYPE(4);
    rig->SetLight(300, &light);
    CHECK(blueOfLitPoint() == 1 + 4 + 5 + 6 + 7 + 8 + 9);
}

TEST_CASE("transforms start as the identity, and MultiplyTransform puts its argument first") {
    const Rig rig;
    const D3DMATRIX move = translation(1, 2, 3), grow = scaling(2, 2, 2);
    D3DMATRIX matrix{};
    for (const auto id :
         {D3DTS_VIEW, D3DTS_PROJECTION, D3DTS_TEXTURE7, D3DTS_WORLD, D3DTS_WORLDMATRIX(255)}) {
        CHECK_OK(rig->GetTransform(id, &matrix));
        CHECK(sameBytes(matrix, identity()));
        rig->SetTransform(id, &grow);
        CHECK_OK(rig->MultiplyTransform(id, &move));
        rig->GetTransform(id, &matrix);
        CHECK((matrix._11 == 2 && matrix._41 == 2 && matrix._42 == 4 && matrix._43 == 6));
    }
    CHECK_INVALID(rig->SetTransform(D3DTS_WORLDMATRIX(256), &move));
    CHECK_INVALID(rig->SetTransform(D3DTS_VIEW, nullptr));
}

TEST_CASE("only a mixed device switches its vertex processing") {
    const Rig hardware, mixed(smallWindow(), D3DCREATE_MIXED_VERTEXPROCESSING);
    CHECK_INVALID(hardware->SetSoftwareVertexProcessing(TRUE));
    CHECK_OK(hardware->SetSoftwareVertexProcessing(FALSE));
    CHECK_OK(mixed->SetSoftwareVertexProcessing(TRUE));
    CHECK((mixed->GetSoftwareVertexProcessing() && !hardware->GetSoftwareVertexProcessing()));
}

TEST_CASE("ValidateDevice takes one pass, or names what is wrong") {
    const Rig rig;
    DWORD passes = 0;
    CHECK_OK(rig->ValidateDevice(&passes));
    CHECK(passes == 1);
    rig->SetDepthStencilSurface(rig.depth(kSide / 2).get());
    CHECK(rig->ValidateDevice(&passes) == D3DERR_CONFLICTINGRENDERSTATE);
    rig->SetSamplerState(0, D3DSAMP_MAGFILTER, D3DTEXF_NONE);
    CHECK(rig->ValidateDevice(&passes) == D3DERR_UNSUPPORTEDTEXTUREFILTER);
}

}  // namespace
}  // namespace fixed9::test
