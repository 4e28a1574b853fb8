#include "d3d9_backend.h"

#include <fixed9.h>

#include <bit>
#include <cstring>

namespace fixed9::bench {
namespace {

using test::ComPtr;
using test::create;
using test::require;

template <class Buffer>
void writeBuffer(Buffer& buffer, size_t offset, std::span<const std::byte> bytes, DWORD flags) {
    void* memory = nullptr;
    require(buffer.Lock(UINT(offset), UINT(bytes.size()), &memory, flags), "lock a buffer");
    std::memcpy(memory, bytes.data(), bytes.size());
    buffer.Unlock();
}

DWORD fvfOf(const VertexFormat& format) {
    return D3DFVF_XYZ | (format.normal ? D3DFVF_NORMAL : 0) | (format.color ? D3DFVF_DIFFUSE : 0) |
           format.uvSets << D3DFVF_TEXCOUNT_SHIFT;
}

class D3d9Backend final : public Backend {
public:
    D3d9Backend(std::shared_ptr<test::HeadlessDevice> device, const Workload& workload)
        : workload_(workload),
          sharedDevice_(std::move(device)),
          device_(*sharedDevice_),
          finished_(create<IDirect3DQuery9>(
              [&](auto out) { return device_->CreateQuery(D3DQUERYTYPE_EVENT, out); })) {
        for (const Mesh& mesh : workload.meshes) addMesh(mesh);
        for (const Texture& texture : workload.textures) addTexture(texture);
        device_->SetRenderState(D3DRS_LASTPIXEL, FALSE);
        for (DWORD stage = 0; stage < kMaxTextures; ++stage) {
            device_->SetSamplerState(stage, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
            device_->SetSamplerState(stage, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
        }
    }

    void submit(std::span<const Pass> passes) override {
        for (const Pass& pass : passes) {
            bindTarget(pass.target);
            if (pass.clear)
                require(device_->Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL,
                                       *pass.clear, 1, 0),
                        "clear");
            applyLighting(pass.state);
            applyPixelState(pass.state);
            applyStencil(pass.state.stencil);
            Draw previous{.mesh = kNone};
            for (const Draw& draw : pass.draws) {
                issue(draw, previous);
                previous = draw;
            }
            for (DWORD stage = 0; stage < kMaxTextures; ++stage) device_->SetTexture(stage, nullptr);
        }
    }

    void finish() override {
        require(finished_->Issue(D3DISSUE_END), "issue an event query");
        HRESULT result = S_FALSE;
        while (result == S_FALSE) result = finished_->GetData(nullptr, 0, D3DGETDATA_FLUSH);
        require(result, "wait for an event query");
    }

    std::vector<uint32_t> picture() override { return device_.read().colors(); }

    std::string identity() override {
        const DeviceInfo info = deviceInfo(device_.get());
        if (info.threads == 0) return "a Direct3D 9 that is not fixed9";
        return std::string("fixed9 ") + kVersion + ", " + info.instructionSet +
               ", threads: " + std::to_string(info.threads);
    }

private:
    struct Buffers {
        ComPtr<IDirect3DVertexBuffer9> vertices;
        ComPtr<IDirect3DIndexBuffer9> indices;
    };

    void addMesh(const Mesh& mesh) {
        const bool dynamic = mesh.ringParts != 0;

        const std::vector<std::byte> indices = mesh.packedIndices();
        Buffers& buffers = buffers_.emplace_back();
        buffers.vertices = create<IDirect3DVertexBuffer9>([&](auto out) {
            return device_->CreateVertexBuffer(UINT(mesh.vertexBufferSize()),
                                               D3DUSAGE_WRITEONLY | (dynamic ? D3DUSAGE_DYNAMIC : 0), 0,
                                               D3DPOOL_DEFAULT, out, nullptr);
        });
        buffers.indices = create<IDirect3DIndexBuffer9>([&](auto out) {
            return device_->CreateIndexBuffer(UINT(indices.size()), D3DUSAGE_WRITEONLY,
                                              mesh.hasShortIndices() ? D3DFMT_INDEX16 : D3DFMT_INDEX32,
                                              D3DPOOL_DEFAULT, out, nullptr);
        });
        if (!dynamic) writeBuffer(*buffers.vertices, 0, mesh.vertices, 0);
        writeBuffer(*buffers.indices, 0, indices, 0);
    }

    void addTexture(const Texture& texture) {
        const int levels = int(texture.levels.size());
        textures_.push_back(levels ? device_.createTexture(texture.size, texture.size, levels, texture.format)
                                   : device_.createTargetTexture(texture.size, texture.size, texture.format));
        for (int level = 0; level < levels; ++level)
            test::upload(test::surfaceOf(textures_.back().get(), level).get(), texture.levels[level]);
    }

    void bindTarget(int target) {
        if (target == boundTarget_) return;
        boundTarget_ = target;
        require(target == kNone ? device_->SetRenderTarget(0, device_.target())
                                : device_->SetRenderTarget(0, test::surfaceOf(textures_[target].get()).get()),
                "set the target");
    }

    void set(D3DRENDERSTATETYPE state, DWORD value) { device_->SetRenderState(state, value); }

    void applyLighting(const State& state) {
        device_->SetTransform(D3DTS_PROJECTION, &state.projection);
        set(D3DRS_LIGHTING, !state.lights.empty());
        set(D3DRS_AMBIENT, state.ambient);
        set(D3DRS_SPECULARENABLE, state.specular);
        set(D3DRS_LOCALVIEWER, state.localViewer);
        for (DWORD i = 0; i < 8; ++i) {
            if (i < state.lights.size()) device_->SetLight(i, &state.lights[i]);
            device_->LightEnable(i, i < state.lights.size());
        }
    }

    void applyPixelState(const State& state) {
        set(D3DRS_CULLMODE, state.cull ? D3DCULL_CCW : D3DCULL_NONE);
        set(D3DRS_ZENABLE, state.depthTest);
        set(D3DRS_ZWRITEENABLE, state.depthWrite);
        for (int stage = 0; stage < kMaxTextures; ++stage) {
            const DWORD op = stage < state.stages ? D3DTOP_MODULATE : D3DTOP_DISABLE;
            device_->SetTextureStageState(stage, D3DTSS_COLOROP, op);
            device_->SetTextureStageState(stage, D3DTSS_ALPHAOP, op);
        }
        set(D3DRS_FOGENABLE, state.fog.has_value());
        if (state.fog) {
            set(D3DRS_FOGTABLEMODE, D3DFOG_LINEAR);
            set(D3DRS_FOGSTART, std::bit_cast<DWORD>(state.fog->start));
            set(D3DRS_FOGEND, std::bit_cast<DWORD>(state.fog->end));
            set(D3DRS_FOGCOLOR, state.fog->color);
        }
        set(D3DRS_ALPHATESTENABLE, state.alphaTest);
        set(D3DRS_ALPHAFUNC, D3DCMP_GREATER);
        set(D3DRS_ALPHAREF, 127);
        set(D3DRS_ALPHABLENDENABLE, state.blend != Blend::Off);
        set(D3DRS_SRCBLEND, state.blend == Blend::Multiply2x ? D3DBLEND_DESTCOLOR : D3DBLEND_SRCALPHA);
        set(D3DRS_DESTBLEND, state.blend == Blend::Multiply2x ? D3DBLEND_SRCCOLOR : D3DBLEND_INVSRCALPHA);
    }

    void applyStencil(Stencil stencil) {
        const bool counts = stencil == Stencil::CountVolumes;
        set(D3DRS_STENCILENABLE, stencil != Stencil::Off);
        set(D3DRS_COLORWRITEENABLE, counts ? 0 : 0xF);
        set(D3DRS_TWOSIDEDSTENCILMODE, counts);
        set(D3DRS_STENCILFUNC, counts ? D3DCMP_ALWAYS : D3DCMP_NOTEQUAL);
        set(D3DRS_STENCILZFAIL, counts ? D3DSTENCILOP_DECR : D3DSTENCILOP_KEEP);
        set(D3DRS_CCW_STENCILZFAIL, D3DSTENCILOP_INCR);
    }

    // Sets only what differs from the previous draw, as a program would.
    void issue(const Draw& draw, const Draw& previous) {
        const Mesh& mesh = workload_.meshes[draw.mesh];
        const Buffers& buffers = buffers_[draw.mesh];
        if (draw.mesh != previous.mesh) {
            device_->SetFVF(fvfOf(mesh.format));
            device_->SetStreamSource(0, buffers.vertices.get(), 0, mesh.format.stride());
            device_->SetIndices(buffers.indices.get());
        }
        if (draw.part == 0) device_->SetTransform(D3DTS_WORLD, &draw.world);
        if (draw.material != previous.material) device_->SetMaterial(&workload_.materials[draw.material]);
        for (DWORD stage = 0; stage < kMaxTextures; ++stage) {
            const int texture = draw.textures[stage];
            if (texture == previous.textures[stage]) continue;
            device_->SetTexture(stage, textures_[texture].get());
            if (previous.textures[stage] == kNone)
                device_->SetSamplerState(
                    stage, D3DSAMP_MIPFILTER,
                    workload_.textures[texture].levels.size() > 1 ? D3DTEXF_LINEAR : D3DTEXF_NONE);
        }
        int firstVertex = 0, vertexCount = mesh.vertexCount();
        if (mesh.ringParts != 0) {
            vertexCount = mesh.partVertices;
            firstVertex = draw.part % mesh.ringParts * vertexCount;
            writeBuffer(*buffers.vertices, size_t(firstVertex) * mesh.format.stride(), mesh.part(draw.part),
                        firstVertex == 0 ? D3DLOCK_DISCARD : D3DLOCK_NOOVERWRITE);
        }
        require(
            device_->DrawIndexedPrimitive(mesh.lines ? D3DPT_LINELIST : D3DPT_TRIANGLELIST, firstVertex, 0,
                                          vertexCount, 0, UINT(mesh.indices.size() / (mesh.lines ? 2 : 3))),
            "draw");
    }

    const Workload& workload_;
    std::shared_ptr<test::HeadlessDevice> sharedDevice_;
    const test::HeadlessDevice& device_;
    ComPtr<IDirect3DQuery9> finished_;
    std::vector<Buffers> buffers_;
    std::vector<ComPtr<IDirect3DTexture9>> textures_;
    int boundTarget_ = kNone;
};

}  // namespace

std::unique_ptr<Backend> createD3d9BackendOn(std::shared_ptr<test::HeadlessDevice> device,
                                             const Workload& workload) {
    return std::make_unique<D3d9Backend>(std::move(device), workload);
}

std::unique_ptr<Backend> createD3d9Backend(const Workload& workload) {
    const test::TargetFormat format{workload.width, workload.height, workload.format};
    return createD3d9BackendOn(std::make_shared<test::HeadlessDevice>(format), workload);
}

}  // namespace fixed9::bench
