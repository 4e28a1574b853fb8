// Each classic mistake is reported once, with its draw, cause and fix. A correct scene is silent.
#include <unistd.h>

#include <cfloat>
#include <cstdio>

#include "api/rig.h"
#include "support/transforms.h"

namespace fixed9::test {
namespace {

// A lit triangle with nothing wrong, for a test to spoil.
struct LitScene {
    void draw() const {
        rig->SetFVF(fvf);
        rig->SetMaterial(&material);
        if (setsLight) rig->SetLight(2, &light);
        if (setsLight && enablesLight) rig->LightEnable(2, TRUE);
        rig->SetTransform(D3DTS_WORLD, &world);
        const float triangle[3][6] = {
            {-1, -1, 0.5f, 0, 0, -1}, {0, 1, 0.5f, 0, 0, -1}, {1, -1, 0.5f, 0, 0, -1}};
        CHECK_OK(rig->DrawPrimitiveUP(D3DPT_TRIANGLELIST, 1, triangle, stride));
    }

    Rig rig;
    DWORD fvf = D3DFVF_XYZ | D3DFVF_NORMAL;
    UINT stride = 24;
    D3DMATERIAL9 material{{1, 0, 0, 1}, {}, {}, {}, 10};
    D3DLIGHT9 light{
        D3DLIGHT_SPOT, {1, 1, 1, 1}, {1, 1, 1, 1}, {}, {0, 0, -5}, {0, 0, 1}, 100, 1, 1, 0, 0, 1, 2};
    D3DMATRIX world = rotation(Axis::Z, 0.3f);
    bool setsLight = true, enablesLight = true;
};

using Change = void (*)(LitScene&);

// Two frames of two draws.
std::vector<std::string> messagesOf(Change change, LogLevel level = LogLevel::Warn) {
    LitScene scene;
    scene.rig.listen(level);
    change(scene);
    for (int frame = 0; frame < 2; ++frame) {
        scene.draw();
        scene.draw();
        scene.rig->Present(nullptr, nullptr, nullptr, nullptr);
    }
    return scene.rig.log;
}

void checkReported(Change change, const std::string& cause, const std::string& fix) {
    CAPTURE(cause);
    const std::vector<std::string> messages = messagesOf(change);
    REQUIRE(messages.size() == 1);
    CAPTURE(messages[0]);
    CHECK((messages[0].starts_with("draw 1: ") || messages[0].starts_with("draws 1 to 2: ")));
    CHECK(messages[0].find(cause) < messages[0].find("; "));
    CHECK(messages[0].find(fix, messages[0].find("; ")) != std::string::npos);
    CHECK(messagesOf(change, LogLevel::Error).empty());
}

void checkSilent(Change change) {
    for (const std::string& message : messagesOf(change)) FAIL_CHECK(message);
}

TEST_CASE("lighting with no material, lights or normals") {
    checkReported([](LitScene& s) { s.material = {}; }, "no material", "SetMaterial");
    checkReported([](LitScene& s) { s.setsLight = false; }, "no light is enabled", "LightEnable");
    checkReported([](LitScene& s) { s.fvf = D3DFVF_XYZ; }, "no normals", "D3DFVF_NORMAL");
    checkReported([](LitScene& s) { s.enablesLight = false, s.material.Emissive.r = 1; },
                  "light 2 is set but not enabled", "LightEnable(2, TRUE)");
}

TEST_CASE("all that is missing is told at once, and a light set later is noticed") {
    CHECK(messagesOf([](LitScene& s) { s.material = {}, s.setsLight = false; }).size() == 2);
    LitScene scene;
    scene.rig.listen();
    scene.draw();
    scene.rig->SetLight(5, &scene.light);
    scene.draw();
    CHECK(scene.rig.heard("draw 2: light 5 is set but not enabled"));
}

TEST_CASE("a light whose members make no sense") {
    checkReported([](LitScene& s) { s.light.Range = 0; }, "light 2 has Range 0", "set Range");
    checkReported([](LitScene& s) { s.light.Range = FLT_MAX; }, "sqrt(FLT_MAX)", "set Range");
    checkReported([](LitScene& s) { s.light.Attenuation0 = 0; }, "attenuations 0", "Attenuation0");
    checkReported([](LitScene& s) { s.light.Direction = {}; }, "zero Direction", "set Direction");
    checkReported([](LitScene& s) { s.light.Theta = 2.5f; }, "Theta 2.5 above Phi 2", "keep Theta");
    checkReported([](LitScene& s) { s.light.Phi = 45; }, "Phi 45, above pi", "radians");
    checkReported([](LitScene& s) { s.light.Type = {}; }, "no valid Type", "D3DLIGHT_POINT");
    checkReported(
        [](LitScene& s) {
            for (DWORD i = 0; i < 9; ++i) s.rig->LightEnable(i, TRUE);
        },
        "more than 8 lights", "disable");
}

TEST_CASE("states that defeat the lighting") {
    checkReported([](LitScene& s) { s.material.Specular.g = 1; }, "D3DRS_SPECULARENABLE is off", "TRUE");
    checkReported([](LitScene& s) { s.world = scaling(1, 0.5f, 1); }, "scale by 0.5",
                  "D3DRS_NORMALIZENORMALS");
    checkReported([](LitScene& s) { s.rig->SetRenderState(D3DRS_EMISSIVEMATERIALSOURCE, D3DMCS_COLOR2); },
                  "D3DRS_EMISSIVEMATERIALSOURCE is D3DMCS_COLOR2", "D3DFVF_SPECULAR");
}

TEST_CASE("draws that cannot show") {
    checkReported([](LitScene& s) { s.rig->SetRenderState(D3DRS_CULLMODE, D3DCULL_CW); },
                  "2 culled by winding", "D3DRS_CULLMODE");
    checkReported([](LitScene& s) { s.world = translation(0, 0, -3); }, "2 outside the view", "projection");
    checkReported([](LitScene& s) { s.fvf = D3DFVF_NORMAL; }, "no positions", "SetStreamSource");
    checkReported([](LitScene& s) { s.fvf |= D3DFVF_TEX1; }, "stride of 24 but the vertex format needs 32",
                  "FVF");
    checkReported([](LitScene& s) { s.rig->SetDepthStencilSurface(s.rig.depth(4).get()); },
                  "depth buffer is smaller", "matches");
    checkReported([](LitScene& s) { s.rig->SetSamplerState(1, D3DSAMP_ADDRESSU, 9); },
                  "D3DSAMP_ADDRESSU is 9", "D3DTADDRESS_WRAP");
}

TEST_CASE("correct scenes are silent") {
    checkSilent([](LitScene&) {});
    checkSilent(
        [](LitScene& s) { s.light = {}, s.light.Type = D3DLIGHT_DIRECTIONAL, s.light.Direction.z = 3; });
    checkSilent(
        [](LitScene& s) { s.light.Type = D3DLIGHT_POINT, s.light.Direction = {}, s.light.Theta = 9; });
    checkSilent([](LitScene& s) { s.light.Phi = 3.1416f, s.light.Range = std::sqrt(FLT_MAX); });
    checkSilent([](LitScene& s) { s.setsLight = false, s.fvf = D3DFVF_XYZ, s.material.Emissive.g = 1; });
    checkSilent([](LitScene& s) {
        s.setsLight = false, s.material.Ambient.r = 1, s.rig->SetRenderState(D3DRS_AMBIENT, 0x404040);
    });
    checkSilent([](LitScene& s) { s.setsLight = false, s.material = {}, s.material.Diffuse.a = 0.5f; });
    checkSilent(
        [](LitScene& s) { s.material.Specular.g = 1, s.rig->SetRenderState(D3DRS_SPECULARENABLE, TRUE); });
    checkSilent(
        [](LitScene& s) { s.world = scaling(2, 2, 1), s.rig->SetRenderState(D3DRS_NORMALIZENORMALS, TRUE); });
    checkSilent([](LitScene& s) { s.rig->SetLight(0, &s.light), s.rig->LightEnable(0, FALSE); });
    checkSilent([](LitScene& s) {
        s.material = {}, s.fvf = D3DFVF_XYZ, s.rig->SetRenderState(D3DRS_LIGHTING, FALSE);
    });
    checkSilent([](LitScene& s) { s.material = {}, s.rig->SetRenderState(D3DRS_COLORWRITEENABLE, 0); });
    checkSilent([](LitScene& s) {
        s.material = {};
        s.rig->SetTexture(0, s.rig.texture(D3DPOOL_MANAGED).get());
        s.rig->SetTextureStageState(0, D3DTSS_COLOROP, D3DTOP_SELECTARG1);
    });
    checkSilent([](LitScene& s) {
        s.rig.drawQuad({100, 100, 120, 120}, kRed);
        s.rig.drawQuad({kSide, 0, 0, kSide}, kRed);
    });
}

TEST_CASE("a message names the draw, and a new callback hears it again") {
    LitScene scene;
    for (int round = 0; round < 2; ++round) {
        scene.rig.listen();
        scene.light.Range = 100;
        scene.draw();
        scene.draw();
        scene.light.Range = 0;
        scene.draw();
        CHECK((scene.rig.log.size() == 1 && scene.rig.heard("draw 3: light 2 has Range 0")));
    }
}

TEST_CASE("a failed call is logged once with its reason, and an answer of no is not") {
    Rig rig;
    rig.listen();
    IDirect3DSurface9* surface = nullptr;
    rig->GetRenderTarget(1, &surface);
    rig->CreateQuery(D3DQUERYTYPE_VCACHE, nullptr);
    for (int i = 0; i < 3; ++i) rig->EndScene();
    rig->CreateRenderTarget(4, 4, D3DFMT_DXT1, D3DMULTISAMPLE_NONE, 0, FALSE, &surface, nullptr);
    rig->SetRenderState(D3DRENDERSTATETYPE(40), 1);
    REQUIRE(rig.log.size() == 3);
    CHECK(rig.log[0] == "EndScene failed: BeginScene has not been called");
    CHECK(rig.log[1].starts_with(
        "CreateRenderTarget failed: D3DFMT_DXT1 is not available for a render target"));
    CHECK(rig.log[2].starts_with("SetRenderState was ignored"));
}

// What a device with an unknown instruction set prints for a wrong call and for a shader.
std::string standardErrorAt(const char* level) {
    const Environment log("FIXED9_LOG", level), isa("FIXED9_ISA", "mmx");
    std::FILE* file = std::tmpfile();
    const int original = dup(STDERR_FILENO);
    dup2(fileno(file), STDERR_FILENO);
    const ComPtr<IDirect3D9> direct3d(Direct3DCreate9(D3D_SDK_VERSION));
    D3DPRESENT_PARAMETERS parameters = smallWindow();
    const auto device =
        create<IDirect3DDevice9>([&](auto out) { return createDevice(direct3d.get(), parameters, 0, out); });
    device->EndScene();
    device->CreatePixelShader(nullptr, nullptr);
    dup2(original, STDERR_FILENO);
    close(original);

    std::string text(1000, 0);
    std::rewind(file);
    text.resize(std::fread(text.data(), 1, text.size(), file));
    std::fclose(file);
    return text;
}

TEST_CASE("FIXED9_LOG chooses what goes to standard error") {
    const auto has = [](const char* level, const char* words) {
        return standardErrorAt(level).find(words) != std::string::npos;
    };
    CHECK(standardErrorAt("off").empty());
    CHECK(has(nullptr, "fixed9: warning: FIXED9_ISA=mmx is not portable"));
    CHECK(has(nullptr, "fixed9: error: CreatePixelShader failed"));
    CHECK((!has(nullptr, "EndScene") && has("WARN", "fixed9: warning: EndScene failed")));
    CHECK(
        (!has("warn", "info") && has("info", "fixed9: info: back buffer 16x16, D3DFMT_A8R8G8B8, headless")));
    CHECK(has("loud", "FIXED9_LOG=loud is not"));
}

}  // namespace
}  // namespace fixed9::test
