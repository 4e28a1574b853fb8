#include "scene/model.h"

#include <algorithm>

#include "scene/files.h"
#include "scene/isolate.h"
#include "scene/model_import.h"
#include "scene/scene_limits.h"
#include "scene/text.h"
#include "scene/texture.h"

namespace fixed9::scene {
namespace {

template <class Coder, class Item, class Each>
void codeEach(Coder& coder, std::vector<Item>& items, Each each) {
    size_t count = items.size();
    coder.value(count);
    for (size_t i = 0; i < count; ++i) each(i < items.size() ? items[i] : items.emplace_back());
}

// Packs the model or unpacks it, as the coder does.
template <class Coder>
void codeModel(Coder& coder, ImportedModel& model) {
    codeEach(coder, model.parts, [&](ImportedPart& part) {
        coder.list(part.mesh.name);
        coder.list(part.mesh.vertices);
        coder.list(part.mesh.indices);
        coder.value(part.mesh.hasColor1);
        coder.value(part.mesh.hasColor2);
        coder.value(part.surface);
    });
    codeEach(coder, model.textures, [&](ImportedTexture& texture) {
        coder.list(texture.name);
        coder.list(texture.bytes);
    });
    codeEach(coder, model.missingFiles, [&](std::string& name) { coder.list(name); });
}

ImportedModel importSafely(const std::string& path) {
    // A glTF file is small, and its buffers lie beside it.
    const size_t size =
        sizeOfFile(path, kMaxAssetBytes) + (extensionOf(path) == ".gltf" ? 25 * kMebibyte : 0);
    if (size == 0) throw Error(path, "the file is empty");
    const std::string packed = runIsolated(path, size, [&] {
        ImportedModel model = importModel(path);
        Packer packer;
        codeModel(packer, model);
        return std::move(packer.bytes);
    });
    ImportedModel model;
    Unpacker unpacker(packed);
    codeModel(unpacker, model);
    return model;
}

// glTF writes a space in a file's name as %20.
std::string withoutPercentEscapes(const std::string& name) {
    std::string plain;
    for (size_t i = 0; i < name.size(); ++i) {
        const bool escaped = name[i] == '%' && i + 2 < name.size() && std::isxdigit(uint8_t(name[i + 1])) &&
                             std::isxdigit(uint8_t(name[i + 2]));
        plain += escaped ? char(std::stoi(name.substr(i + 1, 2), nullptr, 16)) : name[i];
        if (escaped) i += 2;
    }
    return plain;
}

Texture loadModelTexture(const ImportedTexture& texture, const std::string& model) {
    if (!texture.bytes.empty())
        return decodeTexture(texture.bytes, model + ", texture " + cite(texture.name));
    for (const std::string& name : {texture.name, withoutPercentEscapes(texture.name)})
        if (const auto file = locateFile(name, folderOf(model))) return loadTexture({*file});
    throw Error(model, "cannot find the texture " + cite(texture.name));
}

void applySurface(MeshPart& part, const Surface& surface) {
    part.material = surface.material;
    part.sampler = {{D3DSAMP_ADDRESSU, surface.addressU},
                    {D3DSAMP_ADDRESSV, surface.addressV},
                    {D3DSAMP_MAGFILTER, D3DTEXF_LINEAR},
                    {D3DSAMP_MINFILTER, D3DTEXF_LINEAR},
                    {D3DSAMP_MIPFILTER, D3DTEXF_LINEAR}};
    RenderStates& states = part.states;
    if (surface.twoSided) states[D3DRS_CULLMODE] = D3DCULL_NONE;
    if (part.hasColor1) states[D3DRS_AMBIENTMATERIALSOURCE] = D3DMCS_COLOR1;
    if (surface.transparency == Transparency::Cutout)
        states.insert(
            {{D3DRS_ALPHATESTENABLE, TRUE}, {D3DRS_ALPHAFUNC, D3DCMP_GREATEREQUAL}, {D3DRS_ALPHAREF, 128}});
    if (surface.transparency == Transparency::Blended)
        states.insert({{D3DRS_ALPHABLENDENABLE, TRUE},
                       {D3DRS_SRCBLEND, D3DBLEND_SRCALPHA},
                       {D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA}});
}

}  // namespace

Mesh loadModel(const std::string& path, const WarningSink& warn) {
    ImportedModel model = importSafely(path);
    for (const std::string& name : model.missingFiles)
        if (warn) warn(path + ": cannot find " + cite(name));

    std::vector<std::shared_ptr<const Texture>> textures;
    size_t textureBytes = 0;
    for (const ImportedTexture& texture : model.textures) {
        textures.emplace_back();
        try {
            textures.back() = std::make_shared<Texture>(loadModelTexture(texture, path));
            textureBytes += bytesIn(*textures.back());
        } catch (const Error& error) {
            if (warn) warn(error.what());
        }
        if (textureBytes > kMaxLoadedBytes) throw Error(path, "its textures take more memory than the limit");
    }

    // What is blended needs the rest behind it first.
    std::stable_partition(model.parts.begin(), model.parts.end(), [](const ImportedPart& part) {
        return part.surface.transparency != Transparency::Blended;
    });
    Mesh mesh;
    for (ImportedPart& imported : model.parts) {
        MeshPart& part = mesh.parts.emplace_back(std::move(imported.mesh));
        if (*std::max_element(part.indices.begin(), part.indices.end()) >= part.vertices.size())
            throw Error(path, "the model has a triangle whose vertex does not exist");
        part.name = printable(part.name);
        applySurface(part, imported.surface);
        if (imported.surface.texture >= 0) part.texture = textures.at(size_t(imported.surface.texture));
    }
    return mesh;
}

}  // namespace fixed9::scene
