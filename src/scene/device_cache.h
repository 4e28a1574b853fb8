// The device's copy of each mesh and texture, kept for as long as the original lives.
#pragma once

#include <map>
#include <memory>

#include "scene/com_ptr.h"
#include "scene/mesh.h"
#include "scene/texture.h"

namespace fixed9::scene {

class DeviceCache {
public:
    explicit DeviceCache(IDirect3DDevice9& device) : device_(device) {}

    // Binds the part's buffers and draws it. All eight sets of texture coordinates are the part's one.
    void draw(const std::shared_ptr<const MeshPart>& part);

    IDirect3DBaseTexture9* texture(const std::shared_ptr<const Texture>& texture);

    // Call before each frame, as a new original may take the address of one that is gone.
    void dropOrphans();

private:
    struct Buffers {
        std::weak_ptr<const MeshPart> original;
        ComPtr<IDirect3DVertexDeclaration9> declaration;
        ComPtr<IDirect3DVertexBuffer9> vertices;
        ComPtr<IDirect3DIndexBuffer9> indices;
    };

    struct Uploaded {
        std::weak_ptr<const Texture> original;
        ComPtr<IDirect3DBaseTexture9> texture;
    };

    Buffers upload(const std::shared_ptr<const MeshPart>& part);

    IDirect3DDevice9& device_;
    std::map<const MeshPart*, Buffers> meshes_;
    std::map<const Texture*, Uploaded> textures_;
};

}  // namespace fixed9::scene
