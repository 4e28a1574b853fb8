// A model file through Assimp, in Direct3D's handedness and winding, with its nodes' transforms applied.
// Assimp is not safe against damaged files: call loadModel instead, which runs this in isolation.
#pragma once

#include <string>
#include <vector>

#include "scene/mesh.h"

namespace fixed9::scene {

enum class Transparency : uint8_t { Opaque, Cutout, Blended };

struct Surface {
    D3DMATERIAL9 material{};
    Transparency transparency = Transparency::Opaque;
    bool twoSided = false;
    D3DTEXTUREADDRESS addressU = D3DTADDRESS_WRAP, addressV = D3DTADDRESS_WRAP;
    int texture = -1;  // an index into ImportedModel::textures
};

struct ImportedPart {
    MeshPart mesh;  // only its name, vertices, indices and colour flags
    Surface surface;
};

struct ImportedTexture {
    std::string name;
    std::string bytes;  // an image file that the model holds; empty if `name` is a file of its own
};

struct ImportedModel {
    std::vector<ImportedPart> parts;
    std::vector<ImportedTexture> textures;
    std::vector<std::string> missingFiles;  // that it could do without, such as a material library
};

ImportedModel importModel(const std::string& path);

}  // namespace fixed9::scene
