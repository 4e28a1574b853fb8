// Present, Reset and FIXED9_DUMP, without a window.
#include <stb_image.h>
#include <cstdio>
#include <cstdlib>

#include "api/rig.h"
#include "support/transforms.h"

namespace fixed9::test {
namespace {

HRESULT present(const Rig& rig) { return rig->Present(nullptr, nullptr, nullptr, nullptr); }

D3DCOLOR frontColor(const Rig& rig) {
    const Surface copy = rig.plain(D3DPOOL_SYSTEMMEM);
    CHECK_OK(rig->GetFrontBufferData(0, copy.get()));
    return HeadlessDevice::read(copy.get()).colors()[0];
}

TEST_CASE("CreateDevice fills in what was left at zero, and refuses what cannot be") {
    const ComPtr<IDirect3D9> direct3d(Direct3DCreate9(D3D_SDK_VERSION));
    D3DPRESENT_PARAMETERS parameters{};
    const auto attempt = [&](void (*change)(D3DPRESENT_PARAMETERS&)) {
        change(parameters = smallWindow());
        IDirect3DDevice9* device = nullptr;
        const HRESULT result = createDevice(direct3d.get(), parameters, 0, &device);
        CHECK((ComPtr<IDirect3DDevice9>(device) != nullptr) == SUCCEEDED(result));
        return result;
    };
    CHECK_OK(attempt([](auto& p) { p.BackBufferFormat = D3DFMT_UNKNOWN; }));
    CHECK((parameters.BackBufferFormat == D3DFMT_X8R8G8B8 && parameters.BackBufferCount == 1));
    CHECK_INVALID(attempt([](auto& p) { p.BackBufferCount = 4; }));
    CHECK(parameters.BackBufferCount == 3);
    CHECK_INVALID(attempt([](auto& p) { p.SwapEffect = D3DSWAPEFFECT(0); }));
    CHECK_INVALID(attempt([](auto& p) { p.SwapEffect = D3DSWAPEFFECT_COPY, p.BackBufferCount = 2; }));
    CHECK_INVALID(attempt(
        [](auto& p) { p.SwapEffect = D3DSWAPEFFECT_FLIP, p.MultiSampleType = D3DMULTISAMPLE_2_SAMPLES; }));
    CHECK_INVALID(attempt([](auto& p) { p.BackBufferWidth = 0; }));
    CHECK_INVALID(attempt([](auto& p) { p.BackBufferHeight = 100000; }));
    CHECK_INVALID(attempt([](auto& p) { p.BackBufferFormat = D3DFMT_DXT1; }));
    CHECK_INVALID(attempt([](auto& p) { p.AutoDepthStencilFormat = D3DFMT_UNKNOWN; }));
    CHECK_INVALID(attempt([](auto& p) { p.PresentationInterval = 3; }));
    CHECK(referencesOf(direct3d.get()) == 1);
}

TEST_CASE("the front buffer holds the last frame presented, opaque and resolved") {
    D3DPRESENT_PARAMETERS parameters = smallWindow();
    parameters.MultiSampleType = D3DMULTISAMPLE_2_SAMPLES;
    const Rig rig(parameters);
    CHECK(frontColor(rig) == kBlack);
    rig->SetRenderState(D3DRS_MULTISAMPLEMASK, 1);
    rig.drawQuad(kWhole, 0x00C80000);
    CHECK_OK(present(rig));
    rig.clear(kGreen);
    CHECK(frontColor(rig) == 0xFF640000);
    CHECK_INVALID(rig->GetFrontBufferData(1, rig.plain(D3DPOOL_SYSTEMMEM).get()));
    CHECK_INVALID(rig->GetFrontBufferData(0, rig.plain(D3DPOOL_SYSTEMMEM, 4).get()));
    CHECK_INVALID(rig->GetFrontBufferData(0, rig.plain(D3DPOOL_DEFAULT).get()));
}

TEST_CASE("a flipping chain moves its contents up by one, and a copying one keeps them") {
    D3DPRESENT_PARAMETERS parameters = smallWindow();
    parameters.SwapEffect = D3DSWAPEFFECT_FLIP;
    parameters.BackBufferCount = 2;
    const Rig flipping(parameters);
    flipping->ColorFill(flipping.backBuffer(1).get(), nullptr, kGreen);
    flipping.drawQuad(kWhole, kRed);
    present(flipping);
    CHECK((frontColor(flipping) == kRed && flipping.pixel(0, 0) == kGreen));
    flipping.drawQuad(kWhole, kBlue);
    present(flipping);
    CHECK((frontColor(flipping) == kBlue && flipping.pixels(flipping.backBuffer(1).get())[0] == kRed));
    IDirect3DSurface9* none = nullptr;
    CHECK_INVALID(flipping->GetBackBuffer(0, 2, D3DBACKBUFFER_TYPE_MONO, &none));

    parameters.SwapEffect = D3DSWAPEFFECT_COPY;
    parameters.BackBufferCount = 1;
    const Rig copying(parameters);
    copying.drawQuad(kWhole, kRed);
    present(copying);
    CHECK(copying.pixel(0, 0) == kRed);
}

TEST_CASE("an additional chain has buffers of its own, which may outlive it") {
    const Rig rig;
    D3DPRESENT_PARAMETERS parameters = smallWindow();
    auto chain = create<IDirect3DSwapChain9>(
        [&](auto out) { return rig->CreateAdditionalSwapChain(&parameters, out); });
    const auto buffer = create<IDirect3DSurface9>(
        [&](auto out) { return chain->GetBackBuffer(0, D3DBACKBUFFER_TYPE_MONO, out); });
    rig->SetRenderTarget(0, buffer.get());
    rig.drawQuad(kWhole, kGreen);
    CHECK_OK(chain->Present(nullptr, nullptr, nullptr, nullptr, 0));
    const Surface front = rig.plain(D3DPOOL_SYSTEMMEM);
    chain->GetFrontBufferData(front.get());
    CHECK((HeadlessDevice::read(front.get()).colors()[0] == kGreen && frontColor(rig) == kBlack));
    chain.reset();
    void* container = nullptr;
    CHECK(buffer->GetContainer(IID_IDirect3DSwapChain9, &container) == E_NOINTERFACE);
    CHECK(rig.pixel(0, 0) == kGreen);
}

TEST_CASE("Reset wipes all state, ends the scene and resizes, but keeps managed resources") {
    const Rig rig;
    const FlatTexture managed = rig.texture(D3DPOOL_MANAGED);
    paint(managed, kGreen);
    D3DMATRIX matrix = scaling(2, 2, 2);
    D3DMATERIAL9 material{{}, {}, {}, {}, 5};
    rig->SetTransform(D3DTS_VIEW, &matrix);
    rig->SetMaterial(&material);
    rig->LightEnable(0, TRUE);
    rig->SetRenderState(D3DRS_ALPHAREF, 5);
    rig->SetTextureStageState(0, D3DTSS_COLOROP, D3DTOP_SUBTRACT);
    rig->SetTexture(0, rig.texture(D3DPOOL_DEFAULT).get());
    rig->SetRenderTarget(0, rig.target().get());
    rig->BeginScene();
    rig.drawQuad(kWhole, kRed);
    rig->BeginStateBlock();

    D3DPRESENT_PARAMETERS parameters = smallWindow();
    parameters.BackBufferWidth = parameters.BackBufferHeight = 40;
    parameters.EnableAutoDepthStencil = FALSE;
    CHECK_OK(rig->Reset(&parameters));
    D3DLIGHT9 light{};
    D3DVIEWPORT9 viewport{};
    rig->GetTransform(D3DTS_VIEW, &matrix);
    rig->GetMaterial(&material);
    rig->GetViewport(&viewport);
    CHECK((matrix._11 == 1 && material.Power == 0 && viewport.Width == 40));
    CHECK_INVALID(rig->GetLight(0, &light));
    CHECK((rig.renderState(D3DRS_ALPHAREF) == 0 && rig.renderState(D3DRS_ZENABLE) == 0));
    CHECK(!create<IDirect3DBaseTexture9>([&](auto out) { return rig->GetTexture(0, out); }));
    CHECK_INVALID(rig->DrawPrimitive(D3DPT_POINTLIST, 0, 1));
    CHECK_OK(rig->BeginScene());
    rig->SetTexture(0, managed.get());
    rig.drawQuad({0, 0, 40, 40}, kWhite);
    CHECK(rig.count(kGreen) == 40 * 40);
}

TEST_CASE("Reset fails while the program holds what it would lose, and works once that is released") {
    const Rig rig;
    D3DPRESENT_PARAMETERS parameters = smallWindow();
    const auto blocks = [&](auto object) {
        rig->SetRenderState(D3DRS_ALPHAREF, 5);
        CHECK_INVALID(rig->Reset(&parameters));
        CHECK(rig->TestCooperativeLevel() == D3DERR_DEVICENOTRESET);
        CHECK(rig.renderState(D3DRS_ALPHAREF) == 0);
        object.reset();
        CHECK_OK(rig->Reset(&parameters));
        CHECK_OK(rig->TestCooperativeLevel());
    };
    blocks(rig.vertexBuffer(16));
    Surface level = surfaceOf(rig.texture(D3DPOOL_DEFAULT).get());
    blocks(std::move(level));
    blocks(rig.backBuffer());
    blocks(rig.stateBlock(D3DSBT_PIXELSTATE));
    blocks(create<IDirect3DSwapChain9>(
        [&](auto out) { return rig->CreateAdditionalSwapChain(&parameters, out); }));
}

TEST_CASE("the cursor and the gamma ramp are kept") {
    const Rig rig;
    CHECK((rig->ShowCursor(TRUE) == FALSE && rig->ShowCursor(TRUE) == FALSE));
    CHECK_INVALID(rig->SetCursorProperties(0, 0, rig.plain(D3DPOOL_SCRATCH, 24).get()));
    CHECK_OK(rig->SetCursorProperties(0, 0, rig.plain(D3DPOOL_SCRATCH, 32).get()));
    CHECK((rig->ShowCursor(TRUE) == FALSE && rig->ShowCursor(FALSE) == TRUE));

    D3DGAMMARAMP ramp{};
    rig->GetGammaRamp(0, &ramp);
    CHECK((ramp.red[255] == 0xFFFF && ramp.blue[1] == 0x0101));
    ramp.green[9] = 77;
    rig->SetGammaRamp(0, 0, &ramp);
    rig->GetGammaRamp(0, &(ramp = {}));
    CHECK(ramp.green[9] == 77);
}

// Gives the colour of the first pixel, and removes the file.
D3DCOLOR takeDumpedFrame(const std::string& path) {
    int width = 0, height = 0, channels = 0;
    stbi_uc* rgb = stbi_load(path.c_str(), &width, &height, &channels, 3);
    REQUIRE(rgb != nullptr);
    CHECK((width == kSide && height == kSide));
    const D3DCOLOR color = D3DCOLOR_XRGB(rgb[0], rgb[1], rgb[2]);
    stbi_image_free(rgb);
    std::remove(path.c_str());
    return color;
}

TEST_CASE("FIXED9_DUMP saves each frame, over no earlier file") {
    std::string root = "dump-XXXXXX";
    REQUIRE(mkdtemp(root.data()) != nullptr);
    const std::string folder = root + "/new";
    const Environment dump("FIXED9_DUMP", folder.c_str());
    for (const D3DCOLOR color : {0xFF102030, 0xFF405060}) {
        const Rig rig;
        rig.clear(color);
        present(rig);
    }
    CHECK(takeDumpedFrame(folder + "/frame-000001.png") == 0xFF102030);
    CHECK(takeDumpedFrame(folder + "/frame-000002.png") == 0xFF405060);
    CHECK((std::remove(folder.c_str()) == 0 && std::remove(root.c_str()) == 0));

    const Environment nowhere("FIXED9_DUMP", "/dev/null/frames");
    Rig rig;
    rig.listen(LogLevel::Error);
    for (int frame = 0; frame < 2; ++frame) CHECK_OK(present(rig));
    CHECK((rig.log.size() == 1 && rig.heard("cannot write /dev/null/frames/frame-000001.png")));
}

}  // namespace
}  // namespace fixed9::test
