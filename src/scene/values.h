// Each kind of value in a scene file: how it is read from a node, and the text that reads back as it.
// The readers throw Mistake.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "scene/document.h"
#include "scene/scene.h"

namespace fixed9::scene {

inline constexpr std::array kLightTypeNames{"point", "spot", "directional"};  // from D3DLIGHT_POINT on

template <class Value>
struct Syntax {
    Value (*read)(const Node&);
    std::string (*format)(const Value&);
};

extern const Syntax<bool> kBoolSyntax;
extern const Syntax<float> kFloatSyntax;
extern const Syntax<float> kAngleSyntax;
extern const Syntax<std::string> kStringSyntax;
extern const Syntax<D3DVECTOR> kVectorSyntax;
extern const Syntax<D3DVECTOR> kScaleSyntax;  // one number, or three
extern const Syntax<D3DVECTOR> kRotationSyntax;
extern const Syntax<D3DCOLORVALUE> kColorSyntax;
extern const Syntax<D3DCOLOR> kPackedColorSyntax;
extern const Syntax<D3DMATRIX> kMatrixSyntax;
extern const Syntax<Size> kSizeSyntax;
extern const Syntax<int> kMultisampleSyntax;
extern const Syntax<int> kTessellationSyntax;
extern const Syntax<D3DLIGHTTYPE> kLightTypeSyntax;
extern const Syntax<std::vector<int>> kLightListSyntax;
extern const Syntax<std::vector<ClipPlane>> kPlanesSyntax;

int64_t readInteger(const Node& node, int64_t least, int64_t most);

// The items of an array that has from `least` to `most` of them. `expected` says what, for the message.
std::span<const Node> readItems(const Node& node, size_t least, size_t most, const std::string& expected);

std::string formatArray(const std::vector<std::string>& items);

}  // namespace fixed9::scene
