// IDirect3D9: the caps and Check answers, held against what the device then does.
#include "api/rig.h"
#include "image/format.h"

namespace fixed9::test {
namespace {

constexpr D3DFORMAT kDisplay = D3DFMT_X8R8G8B8;

// True if it could be created.
template <class Interface, class Call>
bool canCreate(const Call& call) {
    Interface* object = nullptr;
    const HRESULT result = call(&object);
    CHECK_EQ(result, object != nullptr ? D3D_OK : D3DERR_INVALIDCALL);
    return ComPtr<Interface>(object) != nullptr;
}

TEST_CASE("CheckDeviceFormat says yes to exactly what can be created") {
    const Rig rig;
    int offered = 0;
    std::vector<D3DFORMAT> formats = {D3DFMT_UNKNOWN, D3DFMT_D15S1, D3DFMT_CxV8U8,
                                      D3DFORMAT(MAKEFOURCC('I', 'N', 'T', 'Z'))};
    for (const image::FormatInfo& info : image::allFormats()) formats.push_back(D3DFORMAT(info.format));
    for (const D3DFORMAT format : formats) {
        CAPTURE(format);
        const auto says = [&](DWORD usage, D3DRESOURCETYPE type) {
            const bool yes =
                SUCCEEDED(rig.direct3d->CheckDeviceFormat(0, D3DDEVTYPE_HAL, kDisplay, usage, type, format));
            offered += yes;
            return yes;
        };
        for (const DWORD usage :
             {0, D3DUSAGE_RENDERTARGET, D3DUSAGE_DEPTHSTENCIL, D3DUSAGE_DYNAMIC, D3DUSAGE_AUTOGENMIPMAP}) {
            CHECK(says(usage, D3DRTYPE_TEXTURE) == canCreate<IDirect3DTexture9>([&](auto out) {
                      return rig->CreateTexture(8, 4, 0, usage, format, D3DPOOL_DEFAULT, out, nullptr);
                  }));
            CHECK(says(usage, D3DRTYPE_CUBETEXTURE) == canCreate<IDirect3DCubeTexture9>([&](auto out) {
                      return rig->CreateCubeTexture(4, 0, usage, format, D3DPOOL_DEFAULT, out, nullptr);
                  }));
            CHECK(says(usage, D3DRTYPE_VOLUMETEXTURE) == canCreate<IDirect3DVolumeTexture9>([&](auto out) {
                      return rig->CreateVolumeTexture(4, 4, 2, 0, usage, format, D3DPOOL_DEFAULT, out,
                                                      nullptr);
                  }));
        }
        CHECK(says(0, D3DRTYPE_SURFACE) == canCreate<IDirect3DSurface9>([&](auto out) {
                  return rig->CreateOffscreenPlainSurface(4, 4, format, D3DPOOL_DEFAULT, out, nullptr);
              }));
        for (int samples = 0; samples <= 16; ++samples) {
            const auto type = D3DMULTISAMPLE_TYPE(samples);
            const bool multisamples = SUCCEEDED(
                rig.direct3d->CheckDeviceMultiSampleType(0, D3DDEVTYPE_HAL, format, TRUE, type, nullptr));
            CHECK((multisamples && says(D3DUSAGE_RENDERTARGET, D3DRTYPE_SURFACE)) ==
                  canCreate<IDirect3DSurface9>([&](auto out) {
                      return rig->CreateRenderTarget(4, 4, format, type, 0, FALSE, out, nullptr);
                  }));
            CHECK((multisamples && says(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_SURFACE)) ==
                  canCreate<IDirect3DSurface9>([&](auto out) {
                      return rig->CreateDepthStencilSurface(4, 4, format, type, 0, FALSE, out, nullptr);
                  }));
        }
    }
    CHECK(offered > 400);
}

TEST_CASE("the Check methods tell a bad question from a no") {
    const ComPtr<IDirect3D9> direct3d(Direct3DCreate9(D3D_SDK_VERSION));
    const auto check = [&](DWORD usage, D3DFORMAT format) {
        return direct3d->CheckDeviceFormat(0, D3DDEVTYPE_HAL, kDisplay, usage, D3DRTYPE_TEXTURE, format);
    };
    CHECK_OK(check(D3DUSAGE_QUERY_LEGACYBUMPMAP, D3DFMT_V8U8));
    CHECK_OK(check(D3DUSAGE_QUERY_SRGBREAD | D3DUSAGE_QUERY_FILTER, D3DFMT_DXT1));
    CHECK(check(D3DUSAGE_AUTOGENMIPMAP, D3DFMT_P8) == D3DOK_NOAUTOGEN);
    CHECK(check(D3DUSAGE_QUERY_VERTEXTEXTURE, D3DFMT_R32F) == D3DERR_NOTAVAILABLE);
    CHECK(check(D3DUSAGE_RENDERTARGET, D3DFMT_DXT1) == D3DERR_NOTAVAILABLE);
    CHECK_INVALID(direct3d->CheckDeviceFormat(99, D3DDEVTYPE_HAL, kDisplay, 0, D3DRTYPE_TEXTURE, kDisplay));

    CHECK_OK(direct3d->CheckDeviceType(0, D3DDEVTYPE_HAL, kDisplay, D3DFMT_R5G6B5, TRUE));
    CHECK_OK(direct3d->CheckDeviceType(0, D3DDEVTYPE_HAL, kDisplay, D3DFMT_A8R8G8B8, FALSE));
    CHECK(direct3d->CheckDeviceType(0, D3DDEVTYPE_HAL, kDisplay, D3DFMT_R5G6B5, FALSE) ==
          D3DERR_NOTAVAILABLE);
    CHECK(direct3d->CheckDeviceType(0, D3DDEVTYPE_HAL, D3DFMT_A8R8G8B8, D3DFMT_A8R8G8B8, TRUE) ==
          D3DERR_NOTAVAILABLE);
    CHECK_OK(direct3d->CheckDepthStencilMatch(0, D3DDEVTYPE_HAL, kDisplay, D3DFMT_R5G6B5, D3DFMT_D24S8));
    CHECK(direct3d->CheckDepthStencilMatch(0, D3DDEVTYPE_HAL, kDisplay, kDisplay, D3DFMT_D15S1) ==
          D3DERR_NOTAVAILABLE);
    CHECK_OK(direct3d->CheckDeviceFormatConversion(0, D3DDEVTYPE_HAL, D3DFMT_YUY2, kDisplay));
    CHECK(direct3d->CheckDeviceFormatConversion(0, D3DDEVTYPE_HAL, kDisplay, D3DFMT_DXT1) ==
          D3DERR_NOTAVAILABLE);
}

TEST_CASE("without a display there is one adapter, with the classic modes") {
    const ComPtr<IDirect3D9> direct3d(Direct3DCreate9(D3D_SDK_VERSION));
    CHECK(direct3d->GetAdapterCount() == 1);
    D3DADAPTER_IDENTIFIER9 identifier{};
    CHECK_OK(direct3d->GetAdapterIdentifier(0, 0, &identifier));
    CHECK(std::string(identifier.Description).starts_with("fixed9"));
    CHECK_INVALID(direct3d->GetAdapterIdentifier(1, 0, &identifier));

    D3DDISPLAYMODE mode{};
    CHECK_OK(direct3d->EnumAdapterModes(0, D3DFMT_R5G6B5, 0, &mode));
    CHECK((mode.Width == 640 && mode.Height == 480 && mode.Format == D3DFMT_R5G6B5));
    CHECK_INVALID(direct3d->EnumAdapterModes(0, kDisplay, direct3d->GetAdapterModeCount(0, kDisplay), &mode));
    CHECK(direct3d->GetAdapterModeCount(0, D3DFMT_A8R8G8B8) == 0);
}

TEST_CASE("the limits in the caps are the limits that the device keeps") {
    const Rig rig;
    D3DCAPS9 caps{};
    CHECK_OK(rig->GetDeviceCaps(&caps));
    const auto fits = [&](UINT width) {
        return canCreate<IDirect3DTexture9>([&](auto out) {
            return rig->CreateTexture(width, 1, 0, 0, kDisplay, D3DPOOL_MANAGED, out, nullptr);
        });
    };
    CHECK((fits(caps.MaxTextureWidth) && !fits(caps.MaxTextureWidth + 1) && fits(3) && !fits(0)));
    CHECK_OK(rig->SetStreamSource(caps.MaxStreams - 1, nullptr, 0, 0));
    CHECK_INVALID(rig->SetStreamSource(caps.MaxStreams, nullptr, 0, 0));
    const float plane[4] = {};
    CHECK_OK(rig->SetClipPlane(caps.MaxUserClipPlanes - 1, plane));
    CHECK_INVALID(rig->SetClipPlane(caps.MaxUserClipPlanes, plane));
    CHECK(caps.NumSimultaneousRTs == 1);
    CHECK_INVALID(rig->SetRenderTarget(1, rig.target().get()));
    CHECK(std::bit_cast<float>(rig.renderState(D3DRS_POINTSIZE_MAX)) == caps.MaxPointSize);
    CHECK((caps.RasterCaps & D3DPRASTERCAPS_WBUFFER) == 0);
    CHECK((caps.LineCaps & D3DLINECAPS_ANTIALIAS) == 0);
    CHECK((caps.VertexShaderVersion == 0 && caps.PixelShaderVersion == 0));
}

TEST_CASE("shaders and patches are refused with a log line, and a null shader is accepted") {
    Rig rig;
    rig.listen(LogLevel::Error);
    CHECK_OK(rig->SetVertexShader(nullptr));
    CHECK_OK(rig->SetPixelShader(nullptr));
    CHECK_OK(rig->SetNPatchMode(0));
    CHECK_OK(rig->SetStreamSourceFreq(0, 1));
    CHECK(rig.log.empty());

    const DWORD program[] = {D3DVS_VERSION(1, 1), 0xFFFF};
    auto* shader = reinterpret_cast<IDirect3DVertexShader9*>(&rig);
    CHECK_INVALID(rig->CreateVertexShader(program, &shader));
    CHECK(shader == nullptr);
    CHECK(rig.heard("CreateVertexShader failed: fixed9 has no programmable shaders"));
    const float values[4] = {};
    CHECK_INVALID(rig->SetPixelShaderConstantF(0, values, 1));
    CHECK_INVALID(rig->DrawRectPatch(0, values, nullptr));
    CHECK_INVALID(rig->SetNPatchMode(4));
    CHECK_INVALID(rig->SetStreamSourceFreq(0, D3DSTREAMSOURCE_INDEXEDDATA | 2));
    CHECK(rig.log.size() == 5);

    IDirect3D9Ex* extended = nullptr;
    CHECK(Direct3DCreate9Ex(D3D_SDK_VERSION, &extended) == D3DERR_NOTAVAILABLE);
}

TEST_CASE("each device reads FIXED9_THREADS and FIXED9_ISA") {
    const Environment quiet("FIXED9_LOG", "off"), noIsa("FIXED9_ISA", nullptr),
        noThreads("FIXED9_THREADS", nullptr);
    const auto infoWith = [](const char* name, const char* value) {
        const Environment variable(name, value);
        return deviceInfo(Rig().device.get());
    };
    const DeviceInfo usual = deviceInfo(Rig().device.get());
    CHECK(infoWith("FIXED9_THREADS", "5").threads == 5);
    CHECK(infoWith("FIXED9_THREADS", "1000").threads == 64);
    for (const char* nonsense : {"0", "-2", "two", "3x", "99999999999"})
        CHECK(infoWith("FIXED9_THREADS", nonsense).threads == usual.threads);
    CHECK(std::string(infoWith("FIXED9_ISA", "Portable").instructionSet) == "portable");
    const char* foreign = std::string(usual.instructionSet) == "neon" ? "avx2" : "neon";
    for (const char* absent : {foreign, "mmx"})
        CHECK(std::string(infoWith("FIXED9_ISA", absent).instructionSet) == usual.instructionSet);
    CHECK(deviceInfo(nullptr).threads == 0);
}

}  // namespace
}  // namespace fixed9::test
