#include "scene/export_cpp.h"

#include <bit>
#include <cmath>

#include "scene/calls.h"
#include "scene/files.h"
#include "scene/state_text.h"
#include "scene/text.h"
#include "scene/texture.h"

namespace fixed9::scene {
namespace {

constexpr std::string_view kOpening = R"(#include <d3d9.h>

#include <cmath>
#include <cstring>

inline DWORD floatBits(float value) {
    DWORD bits;
    std::memcpy(&bits, &value, sizeof bits);
    return bits;
}

// Draws the scene on a new device with a D24S8 depth buffer. Meshes and textures are the caller's:
// drawMesh makes the draw call for the mesh of that number, and textureNamed may return null.
void drawScene(IDirect3DDevice9* device, void (*drawMesh)(int number, const char* name),
               IDirect3DBaseTexture9* (*textureNamed)(const char* name)) {
)";

std::string floatLiteral(float value) {
    if (std::isnan(value)) return "NAN";
    if (std::isinf(value)) return value > 0 ? "INFINITY" : "-INFINITY";
    const std::string text = formatFloat(value);
    return text + (text.find_first_of(".e") == std::string::npos ? ".0f" : "f");
}

std::string floatList(std::span<const float> values) {
    std::vector<std::string> literals;
    for (const float value : values) literals.push_back(floatLiteral(value));
    return joined(literals, ", ");
}

// Octal escapes have a fixed length, and an escaped question mark cannot start a trigraph.
std::string stringLiteral(std::string_view text) {
    std::string literal = "\"";
    for (const char c : text) {
        const auto code = uint8_t(c);
        if (code < 0x20 || code >= 0x7F) {
            literal += {'\\', char('0' + (code >> 6)), char('0' + (code >> 3 & 7)), char('0' + (code & 7))};
            continue;
        }
        if (c == '"' || c == '\\' || c == '?') literal += '\\';
        literal += c;
    }
    return literal + '"';
}

std::string stateLiteral(const StateInfo& state, DWORD value) {
    switch (state.type) {
    case StateType::Bool: return value ? "TRUE" : "FALSE";
    case StateType::Float: return "floatBits(" + floatLiteral(std::bit_cast<float>(value)) + ")";
    case StateType::Color: return formatHex(value);
    case StateType::Integer: return formatStateValue(state, value);
    case StateType::Enum:
    case StateType::Flags: break;
    }
    return joined(namesIn(state, value, Prefixes::With), " | ");
}

std::string transformName(D3DTRANSFORMSTATETYPE type) {
    if (type == D3DTS_VIEW) return "D3DTS_VIEW";
    if (type == D3DTS_PROJECTION) return "D3DTS_PROJECTION";
    if (type < D3DTS_WORLD) return "D3DTS_TEXTURE" + std::to_string(type - D3DTS_TEXTURE0);
    return type == D3DTS_WORLD ? "D3DTS_WORLD"
                               : "D3DTS_WORLDMATRIX(" + std::to_string(type - D3DTS_WORLD) + ")";
}

std::string vertexContents(const MeshPart& part) {
    std::string contents = "position";
    if (part.weightCount > 0) contents += ", " + std::to_string(part.weightCount) + " weights";
    if (part.hasNormals) contents += ", normal";
    if (part.hasColor1) contents += ", diffuse";
    if (part.hasColor2) contents += ", specular";
    return contents;
}

class CppWriter : public Calls {
public:
    std::string code;

    void call(const std::string& method, const std::vector<std::string>& arguments) {
        line("device->" + method + '(' + joined(arguments, ", ") + ");");
    }

    void setTransform(D3DTRANSFORMSTATETYPE type, const D3DMATRIX& matrix) override {
        const std::string name = newName("matrix");
        line("const D3DMATRIX " + name + " = {{{");
        for (const auto& row : matrix.m) line("    " + floatList(row) + ',');
        line("}}};");
        call("SetTransform", {transformName(type), '&' + name});
    }

    void setLight(DWORD index, const D3DLIGHT9& light) override {
        const std::string name = "light" + std::to_string(index);
        const bool isSpot = light.Type == D3DLIGHT_SPOT, isPoint = light.Type == D3DLIGHT_POINT;
        code += '\n';
        line("D3DLIGHT9 " + name + " = {};");
        line(name + ".Type = D3DLIGHT_" + (isSpot ? "SPOT;" : isPoint ? "POINT;" : "DIRECTIONAL;"));
        assign(name, "Diffuse", light.Diffuse);
        assign(name, "Specular", light.Specular);
        assign(name, "Ambient", light.Ambient);
        if (!isPoint) assign(name, "Direction", light.Direction);
        if (isPoint || isSpot) {
            assign(name, "Position", light.Position);
            assign(name, {{"Range", light.Range},
                          {"Attenuation0", light.Attenuation0},
                          {"Attenuation1", light.Attenuation1},
                          {"Attenuation2", light.Attenuation2}});
        }
        if (isSpot) assign(name, {{"Theta", light.Theta}, {"Phi", light.Phi}, {"Falloff", light.Falloff}});
        call("SetLight", {std::to_string(index), '&' + name});
    }

    void enableLight(DWORD index, bool enabled) override {
        call("LightEnable", {std::to_string(index), enabled ? "TRUE" : "FALSE"});
    }

    void setMaterial(const D3DMATERIAL9& material) override {
        const std::string name = newName("material");
        line("D3DMATERIAL9 " + name + " = {};");
        assign(name, "Diffuse", material.Diffuse);
        assign(name, "Ambient", material.Ambient);
        assign(name, "Specular", material.Specular);
        assign(name, "Emissive", material.Emissive);
        assign(name, {{"Power", material.Power}});
        call("SetMaterial", {'&' + name});
    }

    void setState(StateKind kind, DWORD stage, const StateInfo& state, DWORD value) override {
        std::vector<std::string> arguments{std::string(state.identifier), stateLiteral(state, value)};
        if (kind == StateKind::Render) return call("SetRenderState", arguments);
        arguments.insert(arguments.begin(), std::to_string(stage));
        call(kind == StateKind::Stage ? "SetTextureStageState" : "SetSamplerState", arguments);
    }

    void setTexture(DWORD stage, const std::shared_ptr<const Texture>& texture) override {
        call("SetTexture",
             {std::to_string(stage),
              texture ? "textureNamed(" + stringLiteral(fileNameOf(texture->name)) + ')' : "nullptr"});
    }

    void setClipPlane(DWORD index, const ClipPlane& plane) override {
        const std::string name = newName("plane");
        line("const float " + name + "[4] = {" + floatList(plane) + "};");
        call("SetClipPlane", {std::to_string(index), name});
    }

    void announce(const PlannedDraw&) override { code += '\n'; }

    void draw(const PlannedDraw& draw) override {
        line("drawMesh(" + std::to_string(uses_["mesh"]++) + ", " + stringLiteral(draw.label) + ");  // " +
             vertexContents(*draw.part) +
             (draw.stages.empty() ? "" : ", texture coordinates for each stage"));
    }

private:
    void line(const std::string& text) { code += "    " + text + '\n'; }
    std::string newName(const std::string& stem) { return stem + std::to_string(uses_[stem]++); }

    // These leave out members that stay zero.
    void assign(const std::string& name, std::initializer_list<std::pair<const char*, float>> members) {
        for (const auto& [member, value] : members)
            if (value != 0) line(name + '.' + member + " = " + floatLiteral(value) + ';');
    }

    template <class Floats>
    void assign(const std::string& name, const char* member, const Floats& value) {
        using Array = std::array<float, sizeof(Floats) / sizeof(float)>;
        const auto numbers = std::bit_cast<Array>(value);
        if (numbers != Array{}) line(name + '.' + member + " = {" + floatList(numbers) + "};");
    }

    std::map<std::string, int> uses_;
};

}  // namespace

std::string exportCpp(const Scene& scene, Assets& assets) {
    CppWriter writer;
    writer.code = "// A scene from fixed9, for a target of " + std::to_string(scene.size.width) + 'x' +
                  std::to_string(scene.size.height) + ".\n" + std::string(kOpening);
    writer.call("Clear", {"0", "nullptr", "D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL",
                          formatHex(scene.background), "1.0f", "0"});
    writer.call("BeginScene", {});
    makeCalls(scene, scene.size, planDraws(scene, assets), writer);
    writer.call("EndScene", {});
    for (const std::string callback : {"drawMesh", "textureNamed"})
        if (writer.code.find(callback + '(') == std::string::npos)
            writer.code += "    (void)" + callback + ";\n";
    return writer.code + "}\n";
}

}  // namespace fixed9::scene
