// What a random case draws with: a device in its default state, random values, and a note of each choice.
#pragma once

#include <d3dx9.h>

#include <span>
#include <string>
#include <vector>

#include "port/random_d3dx.h"
#include "port/windows/window.h"

namespace fixed9::test {

inline constexpr int kSide = 64;

// Every member that an FVF code can ask for.
struct Vertex {
    D3DXVECTOR4 position;
    D3DXVECTOR3 weights, normal;
    float size;
    D3DCOLOR diffuse, specular;
    D3DXVECTOR4 coordinates[2];
};
using Vertices = std::vector<Vertex>;

inline constexpr DWORD kColored = D3DFVF_XYZ | D3DFVF_DIFFUSE;
inline constexpr DWORD kTextured = kColored | D3DFVF_TEX1;

class Studio : public RandomD3dx {
public:
    // Clears to grey, and turns lighting and culling off.
    Studio(IDirect3DDevice9* device, uint64_t seed);

    IDirect3DDevice9* operator->() const { return device_; }

    // These also add to the notes.
    void set(D3DRENDERSTATETYPE state, DWORD value);
    void set(DWORD stage, D3DTEXTURESTAGESTATETYPE state, DWORD value);
    void set(DWORD sampler, D3DSAMPLERSTATETYPE state, DWORD value);
    void setFloat(D3DRENDERSTATETYPE state, float value);
    template <class T>
    T note(const char* what, T value) {
        notes_ += std::string(" ") + what + "=" + std::to_string(value);
        return value;
    }
    [[nodiscard]] const std::string& notes() const { return notes_; }

    // Random in every member; x and y lie within `reach` of the centre of clip space, and z inside it.
    Vertices scatter(int count, float reach = 1.1f);
    // A strip of four that covers the target, with coordinates from 0 to 1 and random colours.
    Vertices screen();
    // A list of triangles that make a bumpy patch round the origin, facing roughly -z.
    Vertices patch();
    // Random world and view matrices, with a perspective projection that keeps the origin in sight.
    void aimCamera();

    // By one of the four Draw calls, at random.
    void draw(D3DPRIMITIVETYPE type, DWORD fvf, const Vertices& vertices);
    void drawScreen(DWORD fvf) { draw(D3DPT_TRIANGLESTRIP, fvf, screen()); }
    // Copies a texture to the target, texel for pixel.
    void show(IDirect3DTexture9* texture);

    // Smooth random colours, other ones for each call.
    void paint(void* texels, int pitch, int width, int height);
    // A8R8G8B8, with each level painted.
    ComPtr<IDirect3DTexture9> texture(int width, int height, int levels = 1, D3DPOOL pool = D3DPOOL_MANAGED);
    ComPtr<IDirect3DCubeTexture9> cubeTexture(int side);
    ComPtr<IDirect3DVertexBuffer9> vertexBuffer(std::span<const BYTE> bytes);
    ComPtr<IDirect3DSurface9> backBuffer() { return test::backBuffer(device_); }

    static std::vector<BYTE> pack(DWORD fvf, const Vertices& vertices);

private:
    IDirect3DDevice9* device_;
    std::string notes_;
};

ComPtr<IDirect3DSurface9> topLevel(IDirect3DTexture9* texture);

// One feature, drawn in random ways. Two pictures agree if at most `strays` of their pixels differ by more
// than `tolerance` in any of the four channels.
struct Family {
    const char* name;
    void (*draw)(Studio&);
    int tolerance;
    int strays;
};

std::vector<Family> geometryFamilies();
std::vector<Family> textureFamilies();
std::vector<Family> targetFamilies();

// Prints what calls return, a line for each.
void printAnswers(IDirect3DDevice9* device);

}  // namespace fixed9::test
