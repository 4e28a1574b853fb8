// What calls return, right and wrong ones alike: defaults, result codes and reference counts.
#include <fixed9.h>

#include <cstdio>

#include "studio.h"

namespace fixed9::test {
namespace {

void answer(const std::string& question, DWORD value) { printf("%s: %lx\n", question.c_str(), value); }
#define ASK(call) answer(#call, DWORD(call))

struct Named {
    const char* name;
    DWORD value;
};
constexpr Named kPools[] = {{"default", D3DPOOL_DEFAULT},
                            {"managed", D3DPOOL_MANAGED},
                            {"systemmem", D3DPOOL_SYSTEMMEM},
                            {"scratch", D3DPOOL_SCRATCH}};
constexpr Named kUsages[] = {{"plain", 0},
                             {"dynamic", D3DUSAGE_DYNAMIC},
                             {"target", D3DUSAGE_RENDERTARGET},
                             {"autogen", D3DUSAGE_AUTOGENMIPMAP},
                             {"writeonly", D3DUSAGE_WRITEONLY},
                             {"dynamic target", D3DUSAGE_DYNAMIC | D3DUSAGE_RENDERTARGET}};

ULONG referencesTo(IUnknown* object) {
    object->AddRef();
    return object->Release();
}

void defaults(IDirect3DDevice9* device) {
    DWORD value = 0;
    for (const StateInfo& state : statesOf(StateKind::Render)) {
        must(device->GetRenderState(D3DRENDERSTATETYPE(state.id), &value));
        answer(std::string(state.identifier), value);
    }
    for (const DWORD stage : {0, 1, 7}) {
        for (const StateInfo& state : statesOf(StateKind::Stage)) {
            must(device->GetTextureStageState(stage, D3DTEXTURESTAGESTATETYPE(state.id), &value));
            answer(std::string(state.identifier) + " " + std::to_string(stage), value);
        }
        for (const StateInfo& state : statesOf(StateKind::Sampler)) {
            must(device->GetSamplerState(stage, D3DSAMPLERSTATETYPE(state.id), &value));
            answer(std::string(state.identifier) + " " + std::to_string(stage), value);
        }
    }
}

void creation(IDirect3DDevice9* device) {
    for (const Named& namedPool : kPools) {
        for (const Named& usage : kUsages) {
            const std::string how = std::string(namedPool.name) + " " + usage.name + " ";
            const auto pool = D3DPOOL(namedPool.value);
            ComPtr<IDirect3DTexture9> flat;
            ComPtr<IDirect3DCubeTexture9> cube;
            ComPtr<IDirect3DVolumeTexture9> volume;
            ComPtr<IDirect3DVertexBuffer9> vertices;
            ComPtr<IDirect3DIndexBuffer9> indices;
            answer(how + "texture",
                   device->CreateTexture(20, 8, 0, usage.value, D3DFMT_A8R8G8B8, pool, into(flat), nullptr));
            answer(how + "cube",
                   device->CreateCubeTexture(8, 0, usage.value, D3DFMT_A8R8G8B8, pool, into(cube), nullptr));
            answer(how + "volume", device->CreateVolumeTexture(8, 8, 8, 0, usage.value, D3DFMT_A8R8G8B8, pool,
                                                               into(volume), nullptr));
            answer(how + "vertices",
                   device->CreateVertexBuffer(64, usage.value, 0, pool, into(vertices), nullptr));
            answer(how + "indices",
                   device->CreateIndexBuffer(64, usage.value, D3DFMT_INDEX16, pool, into(indices), nullptr));
            if (!flat) continue;
            D3DLOCKED_RECT locked;
            answer(how + "texture's levels", flat->GetLevelCount());
            answer(how + "texture's lock", flat->LockRect(0, &locked, nullptr, 0));
            answer(how + "texture's second lock", flat->LockRect(0, &locked, nullptr, 0));
            answer(how + "texture's unlock", flat->UnlockRect(0));
            answer(how + "texture's second unlock", flat->UnlockRect(0));
            flat->SetLOD(9);
            answer(how + "texture's LOD", flat->GetLOD());
            flat->SetPriority(3);
            answer(how + "texture's priority", flat->GetPriority());
        }
    }
}

// Every call that moves pixels, between every two kinds of surface.
void transfers(IDirect3DDevice9* device) {
    using Surfaces = std::vector<std::pair<std::string, ComPtr<IDirect3DSurface9>>>;
    const auto oneOfEach = [&] {
        Surfaces all;
        const auto add = [&](const std::string& name) {
            return into(all.emplace_back(name, nullptr).second);
        };
        must(device->CreateRenderTarget(8, 8, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE, 0, FALSE, add("target"),
                                        nullptr));
        for (const Named& pool : kPools) {
            ComPtr<IDirect3DTexture9> texture;
            must(device->CreateTexture(8, 8, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL(pool.value), into(texture),
                                       nullptr));
            must(texture->GetSurfaceLevel(0, add(pool.name + std::string(" texture"))));
            if (pool.value == D3DPOOL_MANAGED) continue;
            must(device->CreateOffscreenPlainSurface(8, 8, D3DFMT_A8R8G8B8, D3DPOOL(pool.value),
                                                     add(pool.name + std::string(" surface")), nullptr));
        }
        return all;
    };
    const Surfaces targets = oneOfEach();
    for (const auto& [from, source] : oneOfEach()) {
        answer("ColorFill " + from, device->ColorFill(source.get(), nullptr, 0));
        HDC context = nullptr;
        answer("GetDC " + from, source->GetDC(&context));
        if (context) must(source->ReleaseDC(context));
        for (const auto& [to, target] : targets) {
            const std::string pair = std::string(from).append(" to ").append(to);
            answer("StretchRect " + pair,
                   device->StretchRect(source.get(), nullptr, target.get(), nullptr, D3DTEXF_NONE));
            answer("UpdateSurface " + pair,
                   device->UpdateSurface(source.get(), nullptr, target.get(), nullptr));
        }
    }
}

void vertexFormats(IDirect3DDevice9* device) {
    for (const DWORD position :
         {D3DFVF_XYZ, D3DFVF_XYZW, D3DFVF_XYZRHW, D3DFVF_XYZB1, D3DFVF_XYZB3, D3DFVF_XYZB4,
          D3DFVF_XYZB1 | D3DFVF_LASTBETA_UBYTE4, D3DFVF_XYZB3 | D3DFVF_LASTBETA_D3DCOLOR,
          D3DFVF_XYZB5 | D3DFVF_LASTBETA_UBYTE4}) {
        ComPtr<IDirect3DVertexDeclaration9> declaration;
        D3DVERTEXELEMENT9 elements[MAXD3DDECLLENGTH + 1];
        UINT count = 0;
        must(device->SetFVF(position | D3DFVF_PSIZE | D3DFVF_SPECULAR | D3DFVF_TEX2 |
                            D3DFVF_TEXCOORDSIZE1(0)));
        must(device->GetVertexDeclaration(into(declaration)));
        must(declaration->GetDeclaration(elements, &count));
        for (UINT i = 0; i < count; ++i) {
            const D3DVERTEXELEMENT9& e = elements[i];
            answer("FVF " + std::to_string(position) + " element " + std::to_string(i),
                   D3DCOLOR_ARGB(e.Offset, e.Type, e.Usage, e.UsageIndex));
        }
    }
}

void references(IDirect3DDevice9* device) {
    const ULONG before = referencesTo(device);
    ComPtr<IDirect3DTexture9> texture;
    must(device->CreateTexture(8, 8, 0, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, into(texture), nullptr));
    const ComPtr<IDirect3DSurface9> level = topLevel(texture.get());
    must(device->SetTexture(0, texture.get()));
    ASK(referencesTo(device) - before);
    ASK(referencesTo(texture.get()));
    ASK(referencesTo(level.get()));
    ComPtr<IDirect3DSurface9> back, depth;
    must(device->GetRenderTarget(0, into(back)));
    must(device->GetDepthStencilSurface(into(depth)));
    ASK(referencesTo(back.get()));
    ASK(referencesTo(depth.get()));
    ASK(referencesTo(device) - before);
    must(device->SetTexture(0, nullptr));

    DWORD data = 7, size = 2;
    ASK(level->GetPrivateData(IID_IDirect3D9, &data, &size));
    ASK(level->SetPrivateData(IID_IDirect3D9, &data, sizeof(data), 0));
    ASK(level->GetPrivateData(IID_IDirect3D9, &data, &size));
    ASK(size);
    ASK(level->FreePrivateData(IID_IDirect3D9));
    ASK(level->FreePrivateData(IID_IDirect3D9));
}

void mistakes(IDirect3DDevice9* d) {
    ComPtr<IDirect3DSurface9> surface;
    ComPtr<IDirect3DTexture9> texture;
    ComPtr<IDirect3DStateBlock9> block;
    ComPtr<IDirect3DSwapChain9> chain;
    D3DLIGHT9 light;
    BOOL on = FALSE;
    ASK(d->EndScene());
    ASK(d->BeginScene());
    ASK(d->BeginScene());
    ASK(d->DrawIndexedPrimitive(D3DPT_TRIANGLELIST, 0, 0, 3, 0, 1));
    ASK(d->EndScene());
    ASK(d->GetLight(20, &light));
    ASK(d->GetLightEnable(20, &on));
    ASK(d->LightEnable(20, TRUE));
    ASK(d->GetLightEnable(20, &on));
    ASK(on);
    ASK(d->SetRenderTarget(0, nullptr));
    ASK(d->GetBackBuffer(0, 1, D3DBACKBUFFER_TYPE_MONO, into(surface)));
    ASK(d->GetSwapChain(1, into(chain)));
    ASK(d->CreateTexture(0, 8, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, into(texture), nullptr));
    ASK(d->CreateTexture(8, 8, 1, 0, D3DFMT_UNKNOWN, D3DPOOL_MANAGED, into(texture), nullptr));
    ASK(d->CreateTexture(6, 8, 1, 0, D3DFMT_DXT1, D3DPOOL_MANAGED, into(texture), nullptr));
    ASK(d->CreateTexture(8, 8, 2, D3DUSAGE_AUTOGENMIPMAP, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, into(texture),
                         nullptr));
    ASK(d->CreateOffscreenPlainSurface(8, 8, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, into(surface), nullptr));
    ASK(d->SetStreamSourceFreq(0, D3DSTREAMSOURCE_INSTANCEDATA | 1));
    ASK(d->EndStateBlock(into(block)));
    ASK(d->BeginStateBlock());
    ASK(d->BeginStateBlock());
    ASK(d->CreateStateBlock(D3DSBT_ALL, into(block)));
    ASK(d->EndStateBlock(into(block)));
    block.reset();
    ASK(d->SetDepthStencilSurface(nullptr));
    ASK(d->GetDepthStencilSurface(into(surface)));
    ASK(d->Clear(0, nullptr, D3DCLEAR_ZBUFFER, 0, 1, 0));

    D3DPRESENT_PARAMETERS present = windowed();
    must(d->CreateOffscreenPlainSurface(8, 8, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, into(surface), nullptr));
    ASK(d->Reset(&present));
    ASK(d->TestCooperativeLevel());
    surface.reset();
    ASK(d->Reset(&present));
    ASK(d->TestCooperativeLevel());
    ASK(present.BackBufferWidth + present.BackBufferCount);
}

}  // namespace

void printAnswers(IDirect3DDevice9* device) {
    for (const auto part : {defaults, creation, transfers, vertexFormats, references, mistakes}) part(device);
}

}  // namespace fixed9::test
