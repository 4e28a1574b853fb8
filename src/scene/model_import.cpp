#include "scene/model_import.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/GltfMaterial.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <cmath>
#include <map>
#include <span>

#include "scene/error.h"
#include "scene/files.h"
#include "scene/mesh_repair.h"
#include "scene/scene_limits.h"
#include "scene/text.h"

namespace fixed9::scene {
namespace {

// Assimp makes up what a PLY file lacks, or waits for it for ever. As text, an element takes a line; as
// binary, at least a byte.
void checkPlyIsWhole(std::string_view bytes) {
    const size_t end = bytes.find("end_header");
    if (end == std::string_view::npos) throw Error("the PLY header has no end");
    double promised = 0;
    for (const std::string_view line : split(bytes.substr(0, end), '\n')) {
        const std::string_view words = trimmed(line);
        double count = 0;
        if (words.starts_with("element") && parseNumber(words.substr(words.find_last_of(" \t") + 1), count))
            promised += count;
    }
    const std::string_view body = trimmed(bytes.substr(end));
    const bool isText = bytes.substr(0, end).find("format ascii") != std::string_view::npos;
    const auto held = isText ? std::max(std::count(body.begin(), body.end(), '\n'),
                                        std::count(body.begin(), body.end(), '\r'))
                             : std::ssize(body);
    if (promised > double(held))
        throw Error("the PLY file is cut short: its header promises more than it holds");
}

// Finds the files that a model names as we find textures, and opens nothing but plain files.
class LooseFiles : public Assimp::DefaultIOSystem {
public:
    LooseFiles(std::string folder, std::vector<std::string>& missing)
        : folder_(std::move(folder)), missing_(missing) {}

    bool Exists(const char* name) const override { return locate(name).has_value(); }

    Assimp::IOStream* Open(const char* name, const char*) override {
        const std::optional<std::string> path = locate(name);
        if (!path && missing_.empty()) missing_.push_back(fileNameOf(name));  // then Assimp starts guessing
        if (!path) return nullptr;
        const std::string& bytes = contentsOf(*path);
        return new Assimp::MemoryIOStream(reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size());
    }

private:
    [[nodiscard]] std::optional<std::string> locate(const char* name) const {
        return locateFile(name, folder_);
    }

    // Assimp takes a byte-order mark for part of the first word, and so skips that line.
    const std::string& contentsOf(const std::string& path) {
        const auto [entry, isNew] = contents_.try_emplace(path);
        std::string& bytes = entry->second;
        if (!isNew) return bytes;
        bytes = readFile(path, kMaxAssetBytes);
        const std::string extension = extensionOf(path);
        const bool mayBeText = extension == ".obj" || extension == ".mtl" || extension == ".x" ||
                               extension == ".ply" || extension == ".stl" || extension == ".gltf";
        if (mayBeText && hasByteOrderMark(bytes)) bytes = decodeText(bytes);
        if (extension == ".ply") checkPlyIsWhole(bytes);
        return bytes;
    }

    std::map<std::string, std::string> contents_;
    std::string folder_;
    std::vector<std::string>& missing_;
};

template <class Value>
Value property(const aiMaterial& material, const char* name, unsigned type, unsigned index, Value fallback) {
    material.Get(name, type, index, fallback);
    return fallback;
}

D3DCOLORVALUE colorOf(const aiMaterial& material, const char* name, unsigned type, unsigned index,
                      float grey) {
    const aiColor4D color = property(material, name, type, index, aiColor4D(grey, grey, grey, 1));
    const auto sane = [](float channel) { return std::isfinite(channel) ? channel : 0; };
    return {sane(color.r), sane(color.g), sane(color.b), sane(color.a)};
}

float brightestOf(const D3DCOLORVALUE& color) { return std::max({color.r, color.g, color.b}); }

D3DMATERIAL9 materialOf(const aiMaterial& source, bool textured) {
    D3DMATERIAL9 material{};
    material.Diffuse = colorOf(source, AI_MATKEY_COLOR_DIFFUSE, 0.8F);
    material.Emissive = colorOf(source, AI_MATKEY_COLOR_EMISSIVE, 0);
    // Exporters write a black diffuse colour to mean that the texture replaces it, and an opacity of 0 when
    // they have confused it with transparency.
    if (textured && brightestOf(material.Diffuse) == 0) material.Diffuse = {1, 1, 1, 1};
    const float opacity = property(source, AI_MATKEY_OPACITY, material.Diffuse.a);
    material.Diffuse.a = opacity > 0 && opacity < 1 ? opacity : 1;
    // An emissive colour that scales a map would make the whole surface glow.
    if (source.GetTextureCount(aiTextureType_EMISSIVE) > 0) material.Emissive = {};

    // Near black and pure white are what exporters put in when the author chose no ambient colour.
    material.Ambient = colorOf(source, AI_MATKEY_COLOR_AMBIENT, 0);
    const D3DCOLORVALUE& ambient = material.Ambient;
    if (brightestOf(ambient) <= 0.05F || std::min({ambient.r, ambient.g, ambient.b}) >= 1)
        material.Ambient = material.Diffuse;

    // Power 0 means no highlight in a file, but in Direct3D one that covers the whole lit side.
    const float power = property(source, AI_MATKEY_SHININESS, 0.0F);
    if (power > 0 && std::isfinite(power)) {
        material.Specular = colorOf(source, AI_MATKEY_COLOR_SPECULAR, 0);
        material.Power = power;
    }
    return material;
}

D3DTEXTUREADDRESS addressOf(int mode) {
    if (mode == aiTextureMapMode_Clamp) return D3DTADDRESS_CLAMP;
    return mode == aiTextureMapMode_Mirror ? D3DTADDRESS_MIRROR : D3DTADDRESS_WRAP;
}

Transparency transparencyOf(const aiMaterial& source, float opacity) {
    const std::string mode = property(source, AI_MATKEY_GLTF_ALPHAMODE, aiString()).C_Str();
    if (mode == "BLEND" || (mode.empty() && opacity < 1)) return Transparency::Blended;
    const bool hasMask = mode == "MASK" || source.GetTextureCount(aiTextureType_OPACITY) > 0;
    return hasMask ? Transparency::Cutout : Transparency::Opaque;
}

D3DCOLOR packed(const aiColor4D& color) {
    const auto byte = [](float value) {
        return value > 0 ? int(std::lround(std::min(value, 1.0F) * 255)) : 0;
    };
    return D3DCOLOR_ARGB(byte(color.a), byte(color.r), byte(color.g), byte(color.b));
}

// Assimp is right-handed, whatever the file was.
aiMatrix4x4 toLeftHanded() {
    aiMatrix4x4 mirror;
    mirror.c3 = -1;
    return mirror;
}

class ModelBuilder {
public:
    ModelBuilder(const aiScene& source, ImportedModel& model) : source_(source), model_(model) {}

    void addNode(const aiNode& node, const aiMatrix4x4& parent) {
        const aiMatrix4x4 transform = parent * node.mTransformation;
        for (unsigned i = 0; i < node.mNumMeshes; ++i)
            addMesh(*source_.mMeshes[node.mMeshes[i]], node, transform);
        for (unsigned i = 0; i < node.mNumChildren; ++i) addNode(*node.mChildren[i], transform);
    }

private:
    void addMesh(const aiMesh& mesh, const aiNode& node, const aiMatrix4x4& transform) {
        ImportedPart part;
        part.mesh.name = mesh.mName.length > 0 ? mesh.mName.C_Str() : node.mName.C_Str();
        const std::vector<aiMatrix4x4> placements = placementsOf(mesh, transform);
        const bool mirrored = placements.at(0).Determinant() < 0;
        for (unsigned i = 0; i < mesh.mNumFaces; ++i) {
            if (mesh.mFaces[i].mNumIndices != 3) continue;
            const unsigned* corner = mesh.mFaces[i].mIndices;
            part.mesh.indices.insert(part.mesh.indices.end(),
                                     {corner[0], corner[mirrored ? 2 : 1], corner[mirrored ? 1 : 2]});
        }
        if (part.mesh.indices.empty()) return;
        if (model_.parts.size() == kMaxDraws)
            throw Error("the model has more parts than the limit of " + std::to_string(kMaxDraws));

        const aiMaterial& material = *source_.mMaterials[mesh.mMaterialIndex];
        const int wanted = property(material, AI_MATKEY_UVWSRC_DIFFUSE(0), 0);
        const unsigned uvSet = mesh.HasTextureCoords(unsigned(wanted)) ? unsigned(wanted) : 0;
        addVertices(part.mesh, mesh, placements, uvSet);
        if (!mesh.HasNormals()) computeNormals(part.mesh);
        weldVertices(part.mesh);
        part.surface = surfaceOf(material, mesh.HasTextureCoords(uvSet));
        model_.parts.push_back(std::move(part));
    }

    // One matrix for all vertices, or one for each. Bones move a skinned mesh into the pose that the file's
    // nodes are in.
    [[nodiscard]] std::vector<aiMatrix4x4> placementsOf(const aiMesh& mesh,
                                                        const aiMatrix4x4& transform) const {
        if (!mesh.HasBones()) return {transform};
        std::vector<aiMatrix4x4> placements(mesh.mNumVertices, aiMatrix4x4() * 0.0F);
        std::vector<float> totals(mesh.mNumVertices);
        for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
            const aiNode* node = source_.mRootNode->FindNode(bone->mName);
            if (!node) continue;
            aiMatrix4x4 pose = bone->mOffsetMatrix;
            for (; node; node = node->mParent) pose = node->mTransformation * pose;
            pose = toLeftHanded() * pose;
            for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights)) {
                placements.at(weight.mVertexId) = placements.at(weight.mVertexId) + pose * weight.mWeight;
                totals[weight.mVertexId] += weight.mWeight;
            }
        }
        for (size_t i = 0; i < totals.size(); ++i)
            placements[i] = totals[i] > 0 ? placements[i] * (1 / totals[i]) : transform;
        return placements;
    }

    static void addVertices(MeshPart& part, const aiMesh& mesh, std::span<const aiMatrix4x4> placements,
                            unsigned uvSet) {
        part.hasColor1 = mesh.HasVertexColors(0);
        part.hasColor2 = mesh.HasVertexColors(1);
        part.vertices.resize(mesh.mNumVertices);
        for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
            Vertex& vertex = part.vertices[i];
            const aiMatrix4x4& transform = placements[placements.size() == 1 ? 0 : i];
            const aiMatrix3x3 forNormals = aiMatrix3x3(transform).Inverse().Transpose();
            const aiVector3D p = transform * mesh.mVertices[i];
            if (!std::isfinite(p.x + p.y + p.z)) throw Error("the model has a vertex at NaN or infinity");
            vertex.position = {p.x, p.y, p.z};
            const aiVector3D n =
                mesh.HasNormals() ? (forNormals * mesh.mNormals[i]).NormalizeSafe() : aiVector3D();
            if (std::isfinite(n.SquareLength())) vertex.normal = {n.x, n.y, n.z};
            if (part.hasColor1) vertex.color1 = packed(mesh.mColors[0][i]);
            if (part.hasColor2) vertex.color2 = packed(mesh.mColors[1][i]);
            if (!mesh.HasTextureCoords(uvSet)) continue;
            vertex.u = mesh.mTextureCoords[uvSet][i].x;
            vertex.v = mesh.mTextureCoords[uvSet][i].y;
        }
    }

    Surface surfaceOf(const aiMaterial& material, bool hasCoordinates) {
        Surface surface;
        const aiString name = property(material, AI_MATKEY_TEXTURE_DIFFUSE(0), aiString());
        if (name.length > 0 && hasCoordinates) surface.texture = indexOfTexture(name.C_Str());
        surface.material = materialOf(material, surface.texture >= 0);
        surface.transparency = transparencyOf(material, surface.material.Diffuse.a);
        surface.twoSided = property(material, AI_MATKEY_TWOSIDED, 0) != 0;
        surface.addressU = addressOf(property(material, AI_MATKEY_MAPPINGMODE_U_DIFFUSE(0), 0));
        surface.addressV = addressOf(property(material, AI_MATKEY_MAPPINGMODE_V_DIFFUSE(0), 0));
        return surface;
    }

    int indexOfTexture(const std::string& name) {
        const auto [known, isNew] = textureIndices_.emplace(name, int(model_.textures.size()));
        if (!isNew) return known->second;
        ImportedTexture& texture = model_.textures.emplace_back();
        texture.name = name;
        // A height of 0 marks an image file, and the width is then its length.
        if (const aiTexture* held = source_.GetEmbeddedTexture(name.c_str()); held && held->mHeight == 0)
            texture.bytes.assign(reinterpret_cast<const char*>(held->pcData), held->mWidth);
        return known->second;
    }

    const aiScene& source_;
    ImportedModel& model_;
    std::map<std::string, int> textureIndices_;
};

}  // namespace

ImportedModel importModel(const std::string& path) {
    ImportedModel model;
    Assimp::Importer importer;
    importer.SetIOHandler(new LooseFiles(folderOf(path), model.missingFiles));  // which takes it over

    importer.SetPropertyBool(AI_CONFIG_PP_FID_IGNORE_TEXTURECOORDS, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const aiScene* source = importer.ReadFile(path, aiProcess_ValidateDataStructure | aiProcess_Triangulate |
                                                        aiProcess_SortByPType | aiProcess_FindInvalidData |
                                                        aiProcess_TransformUVCoords | aiProcess_FlipUVs);
    if (!source) {
        const std::string reason = importer.GetErrorString();
        if (reason.find("bad_alloc") != std::string::npos) throw std::bad_alloc();
        if (reason.starts_with("No suitable reader"))
            throw Error("the file is damaged, or is not a model of a known kind");
        throw Error("cannot read the model: " + reason);
    }
    if (source->mRootNode) ModelBuilder(*source, model).addNode(*source->mRootNode, toLeftHanded());
    if (model.parts.empty()) throw Error("the model has no triangles");
    return model;
}

}  // namespace fixed9::scene
