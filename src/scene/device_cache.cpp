#include "scene/device_cache.h"

#include <cstddef>
#include <cstring>

#include "scene/error.h"
#include "scene/scene_limits.h"

namespace fixed9::scene {
namespace {

std::vector<D3DVERTEXELEMENT9> elementsOf(const MeshPart& part) {
    std::vector<D3DVERTEXELEMENT9> elements;
    const auto add = [&](size_t offset, int type, D3DDECLUSAGE usage, size_t index) {
        elements.push_back({0, WORD(offset), BYTE(type), D3DDECLMETHOD_DEFAULT, BYTE(usage), BYTE(index)});
    };
    add(offsetof(Vertex, position), D3DDECLTYPE_FLOAT3, D3DDECLUSAGE_POSITION, 0);
    if (part.hasNormals) add(offsetof(Vertex, normal), D3DDECLTYPE_FLOAT3, D3DDECLUSAGE_NORMAL, 0);
    if (part.hasColor1) add(offsetof(Vertex, color1), D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_COLOR, 0);
    if (part.hasColor2) add(offsetof(Vertex, color2), D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_COLOR, 1);
    for (size_t set = 0; set < kMaxStages; ++set)
        add(offsetof(Vertex, u), D3DDECLTYPE_FLOAT2, D3DDECLUSAGE_TEXCOORD, set);
    if (part.weightCount > 0)
        add(offsetof(Vertex, weights), D3DDECLTYPE_FLOAT1 + part.weightCount - 1, D3DDECLUSAGE_BLENDWEIGHT,
            0);
    elements.push_back(D3DDECL_END());
    return elements;
}

template <class Item>
UINT byteSize(const std::vector<Item>& items) {
    return UINT(items.size() * sizeof(Item));
}

template <class Buffer, class Item>
void fillBuffer(Buffer& buffer, const std::vector<Item>& items) {
    void* data = nullptr;
    check(buffer.Lock(0, 0, &data, 0), "fill a buffer");
    std::memcpy(data, items.data(), byteSize(items));
    buffer.Unlock();
}

void copyLevel(const TextureLevel& level, void* bits, INT rowPitch, INT slicePitch = 0) {
    const char* from = level.bytes.data();
    for (size_t slice = 0; slice < level.slices; ++slice)
        for (size_t row = 0; row < level.rows; ++row, from += level.rowBytes)
            std::memcpy(static_cast<char*>(bits) + slice * slicePitch + row * rowPitch, from, level.rowBytes);
}

constexpr const char* kCreateTexture = "create the texture";
constexpr const char* kFillTexture = "fill the texture";

DWORD usageOf(const Texture& source) { return source.generateMips ? D3DUSAGE_AUTOGENMIPMAP : 0; }
UINT levelsOf(const Texture& source) { return source.generateMips ? 0 : source.levelCount; }

ComPtr<IDirect3DBaseTexture9> uploadFlat(IDirect3DDevice9& device, const Texture& source) {
    auto texture = acquire<IDirect3DTexture9>(kCreateTexture, [&](auto out) {
        return device.CreateTexture(source.width, source.height, levelsOf(source), usageOf(source),
                                    source.format, D3DPOOL_MANAGED, out, nullptr);
    });
    for (UINT level = 0; level < source.levelCount; ++level) {
        D3DLOCKED_RECT locked{};
        check(texture->LockRect(level, &locked, nullptr, 0), kFillTexture);
        copyLevel(source.levels[level], locked.pBits, locked.Pitch);
        texture->UnlockRect(level);
    }
    return texture;
}

ComPtr<IDirect3DBaseTexture9> uploadCube(IDirect3DDevice9& device, const Texture& source) {
    auto cube = acquire<IDirect3DCubeTexture9>(kCreateTexture, [&](auto out) {
        return device.CreateCubeTexture(source.width, levelsOf(source), usageOf(source), source.format,
                                        D3DPOOL_MANAGED, out, nullptr);
    });
    for (UINT i = 0; i < source.levels.size(); ++i) {
        const auto face = D3DCUBEMAP_FACES(i / source.levelCount);
        D3DLOCKED_RECT locked{};
        check(cube->LockRect(face, i % source.levelCount, &locked, nullptr, 0), kFillTexture);
        copyLevel(source.levels[i], locked.pBits, locked.Pitch);
        cube->UnlockRect(face, i % source.levelCount);
    }
    return cube;
}

ComPtr<IDirect3DBaseTexture9> uploadVolume(IDirect3DDevice9& device, const Texture& source) {
    auto volume = acquire<IDirect3DVolumeTexture9>(kCreateTexture, [&](auto out) {
        return device.CreateVolumeTexture(source.width, source.height, source.depth, source.levelCount, 0,
                                          source.format, D3DPOOL_MANAGED, out, nullptr);
    });
    for (UINT level = 0; level < source.levelCount; ++level) {
        D3DLOCKED_BOX box{};
        check(volume->LockBox(level, &box, nullptr, 0), kFillTexture);
        copyLevel(source.levels[level], box.pBits, box.RowPitch, box.SlicePitch);
        volume->UnlockBox(level);
    }
    return volume;
}

ComPtr<IDirect3DBaseTexture9> uploadTexture(IDirect3DDevice9& device, const Texture& source) {
    try {
        if (source.type == D3DRTYPE_CUBETEXTURE) return uploadCube(device, source);
        return source.type == D3DRTYPE_VOLUMETEXTURE ? uploadVolume(device, source)
                                                     : uploadFlat(device, source);
    } catch (const Error& error) {
        throw Error(source.name, error.what());
    }
}

}  // namespace

DeviceCache::Buffers DeviceCache::upload(const std::shared_ptr<const MeshPart>& part) {
    Buffers buffers;
    buffers.original = part;
    buffers.declaration = acquire<IDirect3DVertexDeclaration9>("declare a vertex", [&](auto out) {
        return device_.CreateVertexDeclaration(elementsOf(*part).data(), out);
    });
    buffers.vertices = acquire<IDirect3DVertexBuffer9>("create a vertex buffer", [&](auto out) {
        return device_.CreateVertexBuffer(byteSize(part->vertices), D3DUSAGE_WRITEONLY, 0, D3DPOOL_MANAGED,
                                          out, nullptr);
    });
    buffers.indices = acquire<IDirect3DIndexBuffer9>("create an index buffer", [&](auto out) {
        return device_.CreateIndexBuffer(byteSize(part->indices), D3DUSAGE_WRITEONLY, D3DFMT_INDEX32,
                                         D3DPOOL_MANAGED, out, nullptr);
    });
    fillBuffer(*buffers.vertices, part->vertices);
    fillBuffer(*buffers.indices, part->indices);
    return buffers;
}

void DeviceCache::draw(const std::shared_ptr<const MeshPart>& part) {
    auto found = meshes_.find(part.get());
    if (found == meshes_.end()) found = meshes_.emplace(part.get(), upload(part)).first;
    const Buffers& buffers = found->second;
    device_.SetVertexDeclaration(buffers.declaration.get());
    device_.SetStreamSource(0, buffers.vertices.get(), 0, sizeof(Vertex));
    device_.SetIndices(buffers.indices.get());
    check(device_.DrawIndexedPrimitive(D3DPT_TRIANGLELIST, 0, 0, UINT(part->vertices.size()), 0,
                                       UINT(part->indices.size() / 3)),
          "draw");
}

IDirect3DBaseTexture9* DeviceCache::texture(const std::shared_ptr<const Texture>& texture) {
    if (!texture) return nullptr;
    auto found = textures_.find(texture.get());
    if (found == textures_.end())
        found = textures_.emplace(texture.get(), Uploaded{texture, uploadTexture(device_, *texture)}).first;
    return found->second.texture.get();
}

void DeviceCache::dropOrphans() {
    const auto isOrphan = [](const auto& entry) { return entry.second.original.expired(); };
    std::erase_if(meshes_, isOrphan);
    std::erase_if(textures_, isOrphan);
}

}  // namespace fixed9::scene
