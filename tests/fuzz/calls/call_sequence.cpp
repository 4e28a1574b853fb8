#include "fuzz/calls/call_sequence.h"

#include "fuzz/calls/resource_calls.h"

namespace fixed9::test {
namespace {

D3DPRESENT_PARAMETERS parametersOf(UINT width, UINT height) {
    return {width,
            height,
            D3DFMT_A8R8G8B8,
            1,
            D3DMULTISAMPLE_NONE,
            0,
            D3DSWAPEFFECT_DISCARD,
            nullptr,
            TRUE,
            TRUE,
            D3DFMT_D24S8,
            D3DPRESENTFLAG_LOCKABLE_BACKBUFFER,
            0,
            0};
}

class Player : ResourceCalls {
public:
    using ResourceCalls::ResourceCalls;

    // Binds enough for most draws to reach the pixels.
    void start() {
        device_.SetFVF(fvf());
        device_.SetRenderState(D3DRS_CULLMODE, D3DCULL_NONE);
        device_.LightEnable(0, TRUE);
        for (DWORD stage = 0; stage < 2; ++stage) {
            objects_.textures.replace(choose_, [&](auto out) {
                const UINT width = choose_.side(), height = choose_.side();
                if (SUCCEEDED(createTexture(out, width, height, choose_.format(), D3DPOOL_MANAGED)))
                    writeTexture(**out);
                return device_.SetTexture(stage, *out);
            });
        }
        objects_.vertices.replace(choose_, [&](auto out) {
            filled(device_.CreateVertexBuffer(1024, D3DUSAGE_DYNAMIC, fvf(), D3DPOOL_DEFAULT, out, nullptr),
                   out);
            return device_.SetStreamSource(0, *out, 0, 32);
        });
        objects_.indices.replace(choose_, [&](auto out) {
            filled(device_.CreateIndexBuffer(256, 0, D3DFMT_INDEX32, D3DPOOL_MANAGED, out, nullptr), out);
            return device_.SetIndices(*out);
        });
    }

    HRESULT step() {
        using Call = HRESULT (Player::*)();
        return (this->*choose_.pick<Call>({&Player::setValue, &Player::setValue, &Player::setValue,
                                           &Player::setValue, &Player::setValue, &Player::setStruct,
                                           &Player::bind, &Player::bind, &Player::draw, &Player::draw,
                                           &Player::draw, &Player::createBuffer, &Player::createImage,
                                           &Player::write, &Player::copy, &Player::control}))();
    }

    int drawsThatShowed = 0;

private:
    HRESULT setValue() {
        const StateKind kind =
            choose_.pick({StateKind::Render, StateKind::Render, StateKind::Stage, StateKind::Sampler});
        const StateInfo& state = statesOf(kind)[choose_.below(statesOf(kind).size())];
        const DWORD unit = choose_.number(3), value = choose_.valueOf(state);
        const DWORD id = choose_.oneIn(64) ? choose_.byte() : state.id;
        if (kind == StateKind::Render) return device_.SetRenderState(D3DRENDERSTATETYPE(id), value);
        if (kind == StateKind::Stage)
            return device_.SetTextureStageState(unit, D3DTEXTURESTAGESTATETYPE(id), value);
        return device_.SetSamplerState(unit, D3DSAMPLERSTATETYPE(id), value);
    }

    HRESULT setTransform() {
        const auto id = D3DTRANSFORMSTATETYPE(choose_.pick<DWORD>(
            {D3DTS_VIEW, D3DTS_PROJECTION, D3DTS_TEXTURE0, D3DTS_TEXTURE1, 256, 257, 511, 512}));
        std::array<float, 16> values = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
        for (uint32_t changes = choose_.below(5); changes > 0; --changes)
            values[choose_.below(16)] = choose_.real();
        const auto matrix = std::bit_cast<D3DMATRIX>(values);
        return choose_.oneIn(4) ? device_.MultiplyTransform(id, &matrix) : device_.SetTransform(id, &matrix);
    }

    HRESULT setStruct() {
        const DWORD index = choose_.number(10);
        switch (choose_.below(9)) {
        case 0: {
            auto light = choose_.reals<D3DLIGHT9>();
            const DWORD type = choose_.below(5);
            std::memcpy(&light.Type, &type, sizeof(type));
            return device_.SetLight(index, &light);
        }
        case 1: return device_.LightEnable(index, !choose_.oneIn(4));
        case 2: {
            const auto material = choose_.reals<D3DMATERIAL9>();
            return device_.SetMaterial(&material);
        }
        case 3: {
            const D3DVIEWPORT9 viewport{
                index,          choose_.number(10), choose_.number(150), choose_.number(150),
                choose_.real(), choose_.real()};
            return device_.SetViewport(&viewport);
        }
        case 4: {
            const RECT scissor = choose_.rect();
            return device_.SetScissorRect(&scissor);
        }
        case 5: return device_.SetClipPlane(index, choose_.reals<std::array<float, 4>>().data());
        case 6: {
            std::array<PALETTEENTRY, 256> palette{};
            palette[index % 256].peRed = 255;
            return choose_.oneIn(2) ? device_.SetPaletteEntries(index, palette.data())
                                    : device_.SetCurrentTexturePalette(index);
        }
        default: return setTransform();
        }
    }

    HRESULT bind() {
        const UINT unit = choose_.oneIn(3) ? choose_.number(3) : 0;
        switch (choose_.below(9)) {
        case 0: return device_.SetFVF(fvf());
        case 1:
            return choose_.oneIn(2) ? device_.SetFVF(fvf())
                                    : objects_.declarations.use(choose_, [&](auto& it) {
                                          return device_.SetVertexDeclaration(&it);
                                      });
        case 2: return device_.SetIndices(objects_.indices.any(choose_));
        case 3: return device_.SetRenderTarget(unit, objects_.surfaces.any(choose_));
        case 4: return device_.SetDepthStencilSurface(objects_.depths.any(choose_));
        case 5:
        case 6: return device_.SetTexture(unit, objects_.textures.any(choose_));
        default: {
            const UINT offset = choose_.number(8), stride = choose_.oneIn(8) ? choose_.number(64) : 32;
            return device_.SetStreamSource(unit, objects_.vertices.any(choose_), offset, stride);
        }
        }
    }

    // The data ends where its array does, so that a sanitizer sees any read past it.
    HRESULT drawFromMemory(D3DPRIMITIVETYPE type) {
        std::array<std::byte, 36 * 64> memory{};
        std::array<uint16_t, 36> order{};
        const UINT count = choose_.below(13), stride = choose_.oneIn(4) ? choose_.below(65) : 48;
        const UINT needed = type == D3DPT_TRIANGLELIST ? count * 3
                            : type == D3DPT_LINELIST   ? count * 2
                                                       : count + (type == D3DPT_POINTLIST   ? 0
                                                                  : type == D3DPT_LINESTRIP ? 1
                                                                                            : 2);
        const std::span<std::byte> vertices = std::span(memory).last(needed * stride);
        choose_.fill(vertices);
        if (!choose_.oneIn(3)) return device_.DrawPrimitiveUP(type, count, vertices.data(), stride);
        const std::span<uint16_t> indices = std::span(order).last(needed);
        for (uint16_t& index : indices) index = uint16_t(choose_.number(needed));
        const UINT first = choose_.below(needed / 4 + 1);
        return device_.DrawIndexedPrimitiveUP(type, first, needed - first, count, indices.data(),
                                              D3DFMT_INDEX16, vertices.data(), stride);
    }

    HRESULT draw() {
        const auto type = choose_.enumerator<D3DPRIMITIVETYPE>(1, 6);
        const UINT first = choose_.number(8),
                   count = choose_.oneIn(16) ? choose_.pick({2000u, 0x55555556u}) : choose_.below(40);
        switch (choose_.below(8)) {
        case 0:
        case 1: return device_.DrawPrimitive(type, first, count);
        case 2:
        case 3: return device_.DrawIndexedPrimitive(type, INT(choose_.number(8) - 2), 0, count, first, count);
        case 4: {
            const UINT place = choose_.number(8), flags = choose_.byte();
            IDirect3DVertexDeclaration9* format =
                choose_.oneIn(3) ? objects_.declarations.any(choose_) : nullptr;
            return device_.ProcessVertices(first, place, count, objects_.vertices.any(choose_), format,
                                           flags);
        }
        default: return drawFromMemory(type);
        }
    }

    D3DPRESENT_PARAMETERS presentation() {
        D3DPRESENT_PARAMETERS parameters = parametersOf(choose_.side(), 70);
        parameters.BackBufferCount = choose_.number(3);
        parameters.BackBufferFormat = choose_.format();
        parameters.MultiSampleType = choose_.multisample();
        parameters.SwapEffect = choose_.enumerator<D3DSWAPEFFECT>(1, 3);
        parameters.AutoDepthStencilFormat = choose_.depthFormat();
        parameters.Flags = choose_.below(2);
        parameters.Windowed = !choose_.oneIn(8);
        return parameters;
    }

    HRESULT countDraw(IDirect3DQuery9& query) {
        query.Issue(D3DISSUE_BEGIN);
        draw();
        if (choose_.oneIn(8)) return D3D_OK;
        query.Issue(D3DISSUE_END);
        DWORD samples = 0;
        const HRESULT result = query.GetData(&samples, sizeof(samples), 0);
        drawsThatShowed += query.GetType() == D3DQUERYTYPE_OCCLUSION && samples > 0;
        return result;
    }

    HRESULT reset() {
        D3DPRESENT_PARAMETERS parameters = presentation();
        if (!choose_.oneIn(3)) objects_ = {};
        const HRESULT result = device_.Reset(&parameters);
        start();
        return result;
    }

    // What explainPixel does around a frame, here around any calls.
    HRESULT watchPixel() {
        const int x = int(choose_.number(40)), y = int(choose_.number(40));
        const detail::StoryCallback ignore = [](void*, const story::Event*) {};
        return detail::extrasOf(&device_)->watchPixel(x, y, choose_.oneIn(3) ? ignore : nullptr, nullptr);
    }

    HRESULT control() {
        D3DPRESENT_PARAMETERS parameters{};
        switch (choose_.below(14)) {
        case 0: return choose_.oneIn(2) ? device_.BeginScene() : device_.EndScene();
        case 1:
            return choose_.oneIn(4) ? device_.BeginStateBlock()
                                    : objects_.blocks.replace(
                                          choose_, [&](auto out) { return device_.EndStateBlock(out); });
        case 2:
            return objects_.blocks.replace(choose_, [&](auto out) {
                return device_.CreateStateBlock(choose_.enumerator<D3DSTATEBLOCKTYPE>(1, 3), out);
            });
        case 3:
            return objects_.blocks.use(
                choose_, [&](auto& block) { return choose_.oneIn(2) ? block.Capture() : block.Apply(); });
        case 4:
        case 9:
            return objects_.queries.replace(choose_, [&](auto out) {
                return device_.CreateQuery(
                    choose_.oneIn(3) ? choose_.enumerator<D3DQUERYTYPE>(7, 9) : D3DQUERYTYPE_OCCLUSION, out);
            });
        case 5: return choose_.oneIn(3) ? reset() : device_.EvictManagedResources();
        case 6:
            return objects_.chains.replace(choose_, [&](auto out) {
                return device_.CreateAdditionalSwapChain(&(parameters = presentation()), out);
            });
        case 7:
            return objects_.chains.use(choose_, [&](auto& chain) {
                chain.Present(nullptr, nullptr, nullptr, nullptr, 0);
                return objects_.surfaces.replace(
                    choose_, [&](auto out) { return chain.GetBackBuffer(0, D3DBACKBUFFER_TYPE_MONO, out); });
            });
        case 8:
            return objects_.textures.replace(
                choose_, [&](auto out) { return device_.GetTexture(choose_.number(3), out); });
        case 10: return watchPixel();
        default: return objects_.queries.use(choose_, [&](auto& query) { return countDraw(query); });
        }
    }
};

const char* faultOf(IDirect3DDevice9& device) {
    D3DPRESENT_PARAMETERS parameters = parametersOf(8, 8);
    if (FAILED(device.Reset(&parameters))) return "Reset failed with nothing held";
    const float triangle[3][4] = {{-1, -1, 0, 1}, {20, -1, 0, 1}, {-1, 20, 0, 1}};
    device.Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 1, 0);
    device.SetFVF(D3DFVF_XYZRHW);
    device.DrawPrimitiveUP(D3DPT_TRIANGLELIST, 1, triangle, sizeof(triangle[0]));
    IDirect3DSurface9* target = nullptr;
    device.GetRenderTarget(0, &target);
    const ComPtr<IDirect3DSurface9> held(target);
    D3DLOCKED_RECT locked{};
    if (FAILED(target->LockRect(&locked, nullptr, D3DLOCK_READONLY)))
        return "the back buffer could not be locked";
    return *static_cast<D3DCOLOR*>(locked.pBits) == 0xFFFFFFFF ? "" : "a white triangle did not show";
}

}  // namespace

SequenceOutcome playCalls(std::span<const uint8_t> bytes, void (*beforeCheck)()) {
    Choices choose(bytes);
    SequenceOutcome outcome;
    const ComPtr<IDirect3D9> direct3d(Direct3DCreate9(D3D_SDK_VERSION));
    D3DPRESENT_PARAMETERS parameters = parametersOf(80, 70);
    const DWORD behavior =
        D3DCREATE_HARDWARE_VERTEXPROCESSING | (choose.oneIn(4) ? D3DCREATE_MULTITHREADED : 0);
    IDirect3DDevice9* device = nullptr;
    if (direct3d &&
        SUCCEEDED(direct3d->CreateDevice(0, D3DDEVTYPE_HAL, nullptr, behavior, &parameters, &device))) {
        setLogCallback(device, choose.oneIn(2) ? LogLevel::Warn : LogLevel::Off,
                       [](void*, LogLevel, const char*) {});
        Player player(*device, choose);
        player.start();
        for (; !choose.finished(); ++outcome.calls) outcome.successes += SUCCEEDED(player.step());
        outcome.drawsThatShowed = player.drawsThatShowed;
    }
    if (beforeCheck != nullptr) beforeCheck();
    if (device == nullptr) return outcome;
    outcome.fault = faultOf(*device);
    if (device->Release() != 0) outcome.fault = "the device outlived its last release";
    return outcome;
}

}  // namespace fixed9::test
