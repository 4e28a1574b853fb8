// A device with a small back buffer, and short ways to draw on it and look at it.
#pragma once

#include <doctest/doctest.h>
#include <fixed9.h>

#include <array>
#include <bit>
#include <string>
#include <vector>

#include "support/headless.h"

#define CHECK_OK(call) CHECK_EQ(call, D3D_OK)
#define CHECK_INVALID(call) CHECK_EQ(call, D3DERR_INVALIDCALL)

namespace fixed9::test {

inline constexpr int kSide = 16;
inline constexpr RECT kWhole{0, 0, kSide, kSide};
inline constexpr D3DCOLOR kBlack = 0xFF000000, kWhite = 0xFFFFFFFF;
inline constexpr D3DCOLOR kRed = 0xFFFF0000, kGreen = 0xFF00FF00, kBlue = 0xFF0000FF;

struct ScreenVertex {
    static constexpr DWORD kFvf = D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_TEX1;
    float x, y, z, rhw;
    D3DCOLOR color;
    float u, v;
};

// A strip that covers exactly those pixels, with texture coordinates from 0 to 1.
using Quad = std::array<ScreenVertex, 4>;
Quad quadOf(const RECT& area, D3DCOLOR color, float z = 0.5f);

// A8R8G8B8 with D24S8.
D3DPRESENT_PARAMETERS smallWindow();

using Surface = ComPtr<IDirect3DSurface9>;
using FlatTexture = ComPtr<IDirect3DTexture9>;
using VertexBuffer = ComPtr<IDirect3DVertexBuffer9>;
using IndexBuffer = ComPtr<IDirect3DIndexBuffer9>;

class Rig {
public:
    // The back buffer starts black, at depth 1. No state is touched.
    explicit Rig(D3DPRESENT_PARAMETERS parameters = smallWindow(), DWORD behavior = 0);

    IDirect3DDevice9* operator->() const { return device.get(); }

    void listen(LogLevel level = LogLevel::Warn);
    [[nodiscard]] bool heard(const std::string& words) const;

    void clear(D3DCOLOR color = kBlack) const;
    void drawQuad(const RECT& area, D3DCOLOR color, float z = 0.5f) const;
    // Draws a texture over the target, and gives the colour at a pixel.
    D3DCOLOR sample(IDirect3DBaseTexture9* texture, int x = 1, int y = 1) const;
    [[nodiscard]] DWORD renderState(D3DRENDERSTATETYPE id) const;

    // Of any A8R8G8B8 target, or of the one that is set.
    [[nodiscard]] std::vector<D3DCOLOR> pixels(IDirect3DSurface9* surface = nullptr) const;
    [[nodiscard]] D3DCOLOR pixel(int x, int y) const { return pixels()[y * kSide + x]; }
    [[nodiscard]] int count(D3DCOLOR color) const;

    [[nodiscard]] Surface backBuffer(UINT index = 0) const;
    [[nodiscard]] Surface target(UINT side = kSide, D3DFORMAT format = D3DFMT_A8R8G8B8,
                                 D3DMULTISAMPLE_TYPE samples = D3DMULTISAMPLE_NONE) const;
    [[nodiscard]] Surface depth(UINT side = kSide, D3DFORMAT format = D3DFMT_D24S8) const;
    [[nodiscard]] Surface plain(D3DPOOL pool, UINT side = kSide, D3DFORMAT format = D3DFMT_A8R8G8B8) const;
    [[nodiscard]] FlatTexture texture(D3DPOOL pool, DWORD usage = 0, UINT side = kSide, UINT levels = 1,
                                      D3DFORMAT format = D3DFMT_A8R8G8B8) const;
    [[nodiscard]] VertexBuffer vertexBuffer(UINT bytes, DWORD usage = 0, D3DPOOL pool = D3DPOOL_DEFAULT,
                                            DWORD fvf = 0) const;
    // Holds the quad, and is set as stream 0 with its FVF.
    [[nodiscard]] VertexBuffer bindQuad(const Quad& quad, DWORD usage = 0, UINT bytes = sizeof(Quad)) const;
    [[nodiscard]] IndexBuffer bindIndices(const std::vector<uint16_t>& indices) const;
    [[nodiscard]] ComPtr<IDirect3DStateBlock9> stateBlock(D3DSTATEBLOCKTYPE type) const;
    [[nodiscard]] ComPtr<IDirect3DQuery9> query(D3DQUERYTYPE type) const;

    std::vector<std::string> log;
    ComPtr<IDirect3D9> direct3d;
    ComPtr<IDirect3DDevice9> device;
};

HRESULT createDevice(IDirect3D9* direct3d, D3DPRESENT_PARAMETERS& parameters, DWORD behavior,
                     IDirect3DDevice9** device);

ULONG referencesOf(IUnknown* object);

// Fills a part of a lockable surface of 32-bit pixels.
void paint(IDirect3DSurface9* surface, D3DCOLOR color, const RECT* area = nullptr, DWORD flags = 0);
void paint(const FlatTexture& texture, D3DCOLOR color, int level = 0, const RECT* area = nullptr,
           DWORD flags = 0);
void store(IDirect3DVertexBuffer9* buffer, const Quad& quad, DWORD flags = 0, UINT offset = 0);

// Sets a variable for a scope.
class Environment {
public:
    Environment(const char* name, const char* value);
    ~Environment() { setEnvironment(name_, earlier_.empty() ? nullptr : earlier_.c_str()); }

private:
    const char* name_;
    std::string earlier_;
};

}  // namespace fixed9::test
