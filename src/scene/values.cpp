#include "scene/values.h"

#include <algorithm>
#include <cfloat>
#include <charconv>
#include <cmath>
#include <cstdio>

#include "scene/scene_limits.h"
#include "scene/text.h"
#include "scene/transforms.h"

namespace fixed9::scene {
namespace {

using Kind = Node::Kind;

// Larger numbers are taken for a slip: degrees for radians, or bytes for a colour.
constexpr float kLargestRadians = 6.3F;
constexpr float kBrightestInArray = 10;
constexpr double kRadiansPerDegree = std::numbers::pi / 180;

float narrowed(const Node& node, double value) {
    if (std::isnan(value)) node.fail("NaN is not a usable number");
    if (std::isinf(float(value))) node.fail("the number is infinite, or too large for a float");
    return float(value);
}

float readFloat(const Node& node) {
    if (node.is(Kind::String)) node.fail("expected a number without quotes, not " + cite(node.text));
    if (!node.isNumber()) node.fail("expected a number");
    return narrowed(node, node.number);
}

std::string formatFloats(std::span<const float> values) {
    std::vector<std::string> items;
    for (const float value : values) items.push_back(formatFloat(value));
    return formatArray(items);
}

bool readBool(const Node& node) {
    if (node.is(Kind::String)) {
        const std::string word = lowerCase(trimmed(node.text));
        if (word == "true" || word == "on" || word == "d3dzb_true") return true;
        if (word == "false" || word == "off" || word == "d3dzb_false") return false;
    } else if ((node.is(Kind::Bool) || node.isNumber()) && (node.number == 0 || node.number == 1)) {
        return node.number == 1;
    }
    node.fail("expected true or false");
}

std::string readString(const Node& node) {
    if (!node.is(Kind::String)) node.fail("expected text in quotes");
    return node.text;
}

float readAngle(const Node& node) {
    if (!node.is(Kind::String)) {
        const float radians = readFloat(node);
        if (std::abs(radians) <= kLargestRadians) return radians;
        node.fail(formatFloat(radians) + " looks like degrees, but angles are in radians; write \"" +
                  formatFloat(radians) + "deg\"");
    }
    const std::string text = lowerCase(trimmed(node.text));
    for (const std::string_view unit : {"deg", "degrees", "°"}) {
        double degrees = 0;
        if (text.ends_with(unit) && parseNumber(trimmed({text.data(), text.size() - unit.size()}), degrees))
            return narrowed(node, degrees * kRadiansPerDegree);
    }
    node.fail("expected radians, or degrees such as \"45deg\", not " + cite(node.text));
}

std::string formatAngle(const float& radians) {
    const double exact = radians / kRadiansPerDegree;
    const double rounded = std::round(exact * 100) / 100;
    const bool isRound = radians != 0 && float(rounded * kRadiansPerDegree) == radians;
    if (!isRound && std::abs(radians) <= kLargestRadians) return formatFloat(radians);
    std::array<char, 32> buffer{};
    char* end = std::to_chars(buffer.begin(), buffer.end(), isRound ? rounded : exact).ptr;
    return '"' + std::string(buffer.begin(), end) + "deg\"";
}

D3DVECTOR readTriple(const Node& node, float (*read)(const Node&), const char* expected) {
    const auto items = readItems(node, 3, 3, expected);
    return {read(items[0]), read(items[1]), read(items[2])};
}

std::string formatVector(const D3DVECTOR& v) { return formatFloats(std::array{v.x, v.y, v.z}); }

D3DVECTOR readScale(const Node& node) {
    if (!node.isNumber()) return readTriple(node, readFloat, "a number or [x, y, z]");
    const float all = readFloat(node);
    return {all, all, all};
}

D3DCOLORVALUE unpacked(D3DCOLOR color) {
    const auto channel = [&](int shift) { return float(color >> shift & 0xFF) / 255; };
    return {channel(16), channel(8), channel(0), channel(24)};
}

constexpr const char* kColorForms = "a colour: [r, g, b], [r, g, b, a], \"#rrggbb\" or 0xAARRGGBB";

D3DCOLOR readHexColor(const Node& node) {
    if (node.is(Kind::Integer)) {
        if (!node.isHex && node.number >= 1 && node.number <= 255)
            node.fail("expected " + std::string(kColorForms));
        return D3DCOLOR(readInteger(node, 0, UINT32_MAX));
    }
    const std::string text = lowerCase(trimmed(node.text));
    const std::string_view digits = text;
    uint32_t value = 0;
    if (text.size() == 7 && text[0] == '#' && parseNumber(digits.substr(1), value, 16))
        return 0xFF000000 | value;
    if (text.starts_with("0x") && parseNumber(digits.substr(2), value, 16)) return value;
    node.fail("expected " + std::string(kColorForms));
}

std::array<float, 4> readChannels(const Node& node, float brightest) {
    std::array<float, 4> channels{0, 0, 0, 1};
    const auto items = readItems(node, 3, 4, kColorForms);
    std::transform(items.begin(), items.end(), channels.begin(), readFloat);
    const float largest = *std::max_element(channels.begin(), channels.end());
    if (largest <= brightest) return channels;
    if (largest < 2) node.fail("this colour is stored in bytes, so its channels cannot exceed 1");

    for (float& channel : channels) channel = std::round(channel / 255 * 1000) / 1000;
    node.fail("this looks like a colour from 0 to 255, but channels go from 0 to 1; write " +
              formatFloats({channels.data(), items.size()}) +
              (brightest > 1 ? " or, for a colour that is this bright, { r = ..., g = ..., b = ... }" : ""));
}

D3DCOLORVALUE readColor(const Node& node) {
    std::array<float, 4> channels{0, 0, 0, 1};
    if (node.is(Kind::Array)) {
        channels = readChannels(node, kBrightestInArray);
    } else if (node.is(Kind::Table)) {
        std::string left = "rgba";
        for (const Node& member : node.children) {
            const size_t index =
                member.key.size() == 1 ? left.find(lowerCase(member.key)) : std::string::npos;
            if (index == std::string::npos || member.key == " ")
                member.fail("a colour has r, g, b and a, once each");
            left[index] = ' ';
            channels[index] = readFloat(member);
        }
    } else {
        return unpacked(readHexColor(node));
    }
    return {channels[0], channels[1], channels[2], channels[3]};
}

std::string formatColor(const D3DCOLORVALUE& c) {
    const std::array channels{c.r, c.g, c.b, c.a};
    if (*std::max_element(channels.begin(), channels.end()) <= kBrightestInArray)
        return formatFloats({channels.data(), c.a == 1 ? size_t{3} : size_t{4}});
    return "{ r = " + formatFloat(c.r) + ", g = " + formatFloat(c.g) + ", b = " + formatFloat(c.b) +
           ", a = " + formatFloat(c.a) + " }";
}

D3DCOLOR readPackedColor(const Node& node) {
    if (!node.is(Kind::Array)) return readHexColor(node);
    const auto [r, g, b, a] = readChannels(node, 1);
    if (std::min({r, g, b, a}) < 0) node.fail("this colour is stored in bytes, so it cannot be negative");
    const auto byte = [](float channel) { return D3DCOLOR(std::lround(channel * 255)); };
    return byte(a) << 24 | byte(r) << 16 | byte(g) << 8 | byte(b);
}

std::string formatPackedColor(const D3DCOLOR& color) {
    return color >> 24 == 0xFF ? "\"#" + formatHex(color).substr(4) + '"' : formatHex(color);
}

D3DMATRIX readMatrix(const Node& node) {
    const char* expected = "a square matrix of 2 to 4 rows, such as [[2, 0], [0, 2]]";
    D3DMATRIX matrix = identityMatrix();
    const auto rows = readItems(node, 2, 4, expected);
    for (size_t i = 0; i < rows.size(); ++i) {
        const auto row = readItems(rows[i], rows.size(), rows.size(), expected);
        std::transform(row.begin(), row.end(), matrix.m[i], readFloat);
    }
    return matrix;
}

std::string formatMatrix(const D3DMATRIX& matrix) {
    std::vector<std::string> rows;
    for (const auto& row : matrix.m) rows.push_back(formatFloats(row));
    return formatArray(rows);
}

Size readSize(const Node& node) {
    if (!node.is(Kind::String)) {
        const auto sides = readItems(node, 2, 2, "[width, height]");
        return {int(readInteger(sides[0], 1, kMaxImageSide)), int(readInteger(sides[1], 1, kMaxImageSide))};
    }
    const std::string text = lowerCase(node.text);
    Node pair = node;
    pair.kind = Kind::Array;
    for (const std::string_view digits : split(text, 'x')) {
        Node side = node;
        side.kind = Kind::Float;
        if (pair.children.size() == 2 || !parseNumber(trimmed(digits), side.number)) pair.kind = Kind::String;
        if (pair.is(Kind::String)) break;
        pair.children.push_back(side);
    }
    if (pair.is(Kind::String) || pair.children.size() != 2)
        node.fail("expected WIDTHxHEIGHT, such as 640x480, not " + cite(node.text));
    return readSize(pair);
}

int readMultisample(const Node& node) {
    if (!node.isNumber() || (node.number != 0 && node.number != 1 && node.number != 2 && node.number != 4))
        node.fail("expected 1, 2 or 4 samples");
    return std::max(int(node.number), 1);
}

D3DLIGHTTYPE readLightType(const Node& node) {
    if (node.isNumber()) return D3DLIGHTTYPE(readInteger(node, D3DLIGHT_POINT, D3DLIGHT_DIRECTIONAL));
    const std::string name = lowerCase(trimmed(readString(node)));
    for (size_t i = 0; i < kLightTypeNames.size(); ++i)
        if (name == kLightTypeNames[i] || name == "d3dlight_" + std::string(kLightTypeNames[i]))
            return D3DLIGHTTYPE(D3DLIGHT_POINT + i);
    node.fail("unknown light type " + cite(node.text) +
              suggestion(name, {kLightTypeNames.begin(), kLightTypeNames.end()}));
}

std::vector<int> readLightList(const Node& node) {
    std::vector<int> indices;
    for (const Node& item : readItems(node, 0, kMaxLights, "a list of light numbers, such as [0, 2]"))
        indices.push_back(int(readInteger(item, 0, kMaxLights - 1)));
    return indices;
}

std::string formatLightList(const std::vector<int>& indices) {
    const std::vector<float> numbers(indices.begin(), indices.end());
    return formatFloats(numbers);
}

std::vector<ClipPlane> readPlanes(const Node& node) {
    const char* expected = "up to six planes, such as [[0, 1, 0, 0]]";
    std::vector<ClipPlane> planes;
    for (const Node& item : readItems(node, 0, kMaxClipPlanes, expected)) {
        const auto terms = readItems(item, 4, 4, expected);
        std::transform(terms.begin(), terms.end(), planes.emplace_back().begin(), readFloat);
    }
    return planes;
}

std::string formatPlanes(const std::vector<ClipPlane>& planes) {
    std::vector<std::string> items(planes.size());
    std::transform(planes.begin(), planes.end(), items.begin(), formatFloats);
    return formatArray(items);
}

std::string formatInt(const int& value) { return std::to_string(value); }

}  // namespace

int64_t readInteger(const Node& node, int64_t least, int64_t most) {
    if (!node.isNumber() || node.number != std::floor(node.number)) node.fail("expected a whole number");
    if (node.number > double(most)) node.fail("this is above the limit of " + std::to_string(most));
    if (node.number < double(least)) node.fail("this must be at least " + std::to_string(least));
    return int64_t(node.number);
}

std::span<const Node> readItems(const Node& node, size_t least, size_t most, const std::string& expected) {
    if (!node.is(Kind::Array) || node.children.size() < least || node.children.size() > most)
        node.fail("expected " + expected);
    return node.children;
}

std::string formatArray(const std::vector<std::string>& items) { return '[' + joined(items, ", ") + ']'; }

const Syntax<bool> kBoolSyntax{readBool, [](const bool& on) { return std::string(on ? "true" : "false"); }};
const Syntax<float> kFloatSyntax{readFloat, [](const float& value) { return formatFloat(value); }};
const Syntax<float> kAngleSyntax{readAngle, formatAngle};
const Syntax<std::string> kStringSyntax{readString, [](const std::string& text) { return quote(text); }};
const Syntax<D3DVECTOR> kVectorSyntax{
    [](const Node& node) { return readTriple(node, readFloat, "[x, y, z]"); }, formatVector};
const Syntax<D3DVECTOR> kScaleSyntax{readScale, [](const D3DVECTOR& v) {
                                         return v.x == v.y && v.y == v.z ? formatFloat(v.x) : formatVector(v);
                                     }};
const Syntax<D3DVECTOR> kRotationSyntax{
    [](const Node& node) { return readTriple(node, readAngle, "three angles, about x, y and z"); },
    [](const D3DVECTOR& v) {
        return formatArray({formatAngle(v.x), formatAngle(v.y), formatAngle(v.z)});
    }};
const Syntax<D3DCOLORVALUE> kColorSyntax{readColor, formatColor};
const Syntax<D3DCOLOR> kPackedColorSyntax{readPackedColor, formatPackedColor};
const Syntax<D3DMATRIX> kMatrixSyntax{readMatrix, formatMatrix};
const Syntax<Size> kSizeSyntax{readSize, [](const Size& size) {
                                   return formatArray({formatInt(size.width), formatInt(size.height)});
                               }};
const Syntax<int> kMultisampleSyntax{readMultisample, formatInt};
const Syntax<int> kTessellationSyntax{
    [](const Node& node) { return int(readInteger(node, 1, kMaxTessellation)); }, formatInt};
const Syntax<D3DLIGHTTYPE> kLightTypeSyntax{
    readLightType, [](const D3DLIGHTTYPE& type) { return quote(kLightTypeNames.at(type - D3DLIGHT_POINT)); }};
const Syntax<std::vector<int>> kLightListSyntax{readLightList, formatLightList};
const Syntax<std::vector<ClipPlane>> kPlanesSyntax{readPlanes, formatPlanes};

}  // namespace fixed9::scene
