#include "api/declaration.h"

#include <algorithm>

namespace fixed9::api {
namespace {

constexpr D3DVERTEXELEMENT9 kEndOfElements = D3DDECL_END();

// By D3DDECLTYPE.
constexpr std::array<uint8_t, D3DDECLTYPE_UNUSED> kElementSizes = {4, 8, 12, 16, 4, 4, 4, 8, 4,
                                                                   4, 8, 4,  8,  4, 4, 4, 8};

// Null for an element that only a shader could read.
pipeline::VertexElement* placeOf(const D3DVERTEXELEMENT9& element, pipeline::VertexLayout& layout) {
    const int index = element.UsageIndex;
    const auto pick = [&](pipeline::VertexElement* first, pipeline::VertexElement* second = nullptr) {
        return index == 0 ? first : index == 1 ? second : nullptr;
    };
    switch (element.Usage) {
    case D3DDECLUSAGE_POSITION: return pick(&layout.position, &layout.tweenPosition);
    case D3DDECLUSAGE_POSITIONT: return pick(&layout.position);
    case D3DDECLUSAGE_NORMAL: return pick(&layout.normal, &layout.tweenNormal);
    case D3DDECLUSAGE_BLENDWEIGHT: return pick(&layout.blendWeights);
    case D3DDECLUSAGE_BLENDINDICES: return pick(&layout.blendIndices);
    case D3DDECLUSAGE_PSIZE: return pick(&layout.pointSize);
    case D3DDECLUSAGE_COLOR: return pick(&layout.color1, &layout.color2);
    case D3DDECLUSAGE_TEXCOORD: return index < pipeline::kMaxStages ? &layout.texCoords[index] : nullptr;
    default: return nullptr;
    }
}

class FvfElements {
public:
    explicit FvfElements(DWORD fvf) {
        addPosition(fvf);
        if ((fvf & D3DFVF_NORMAL) != 0) add(D3DDECLTYPE_FLOAT3, D3DDECLUSAGE_NORMAL);
        if ((fvf & D3DFVF_PSIZE) != 0) add(D3DDECLTYPE_FLOAT1, D3DDECLUSAGE_PSIZE);
        if ((fvf & D3DFVF_DIFFUSE) != 0) add(D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_COLOR, 0);
        if ((fvf & D3DFVF_SPECULAR) != 0) add(D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_COLOR, 1);
        const int sets =
            std::min(int((fvf & D3DFVF_TEXCOUNT_MASK) >> D3DFVF_TEXCOUNT_SHIFT), pipeline::kMaxStages);
        constexpr std::array kByTextureFormat = {2, 3, 4, 1};
        for (int set = 0; set < sets; ++set)
            add(floats(kByTextureFormat[fvf >> (16 + 2 * set) & 3]), D3DDECLUSAGE_TEXCOORD, set);
        elements_.push_back(kEndOfElements);
    }

    [[nodiscard]] const D3DVERTEXELEMENT9& first() const { return elements_.front(); }

private:
    static D3DDECLTYPE floats(int count) { return D3DDECLTYPE(D3DDECLTYPE_FLOAT1 + count - 1); }

    void add(D3DDECLTYPE type, D3DDECLUSAGE usage, int index = 0) {
        elements_.push_back({0, size_, BYTE(type), D3DDECLMETHOD_DEFAULT, BYTE(usage), BYTE(index)});
        size_ = WORD(size_ + kElementSizes[type]);
    }

    void addPosition(DWORD fvf) {
        const DWORD position = fvf & D3DFVF_POSITION_MASK;
        if (position == D3DFVF_XYZRHW) return add(D3DDECLTYPE_FLOAT4, D3DDECLUSAGE_POSITIONT);
        if (position == D3DFVF_XYZW) return add(D3DDECLTYPE_FLOAT4, D3DDECLUSAGE_POSITION);
        if (position < D3DFVF_XYZ || position > D3DFVF_XYZB5) return;
        add(D3DDECLTYPE_FLOAT3, D3DDECLUSAGE_POSITION);
        if (position == D3DFVF_XYZ) return;

        // The last beta holds matrix indices if a flag says so, and always if it is the fifth.
        const int betas = int(position - D3DFVF_XYZB1) / 2 + 1;
        const bool hasIndices =
            betas == 5 || (fvf & (D3DFVF_LASTBETA_UBYTE4 | D3DFVF_LASTBETA_D3DCOLOR)) != 0;
        const int weights = hasIndices ? betas - 1 : betas;
        if (weights > 0) add(floats(weights), D3DDECLUSAGE_BLENDWEIGHT);
        if (hasIndices)
            add((fvf & D3DFVF_LASTBETA_D3DCOLOR) != 0 ? D3DDECLTYPE_D3DCOLOR : D3DDECLTYPE_UBYTE4,
                D3DDECLUSAGE_BLENDINDICES);
    }

    std::vector<D3DVERTEXELEMENT9> elements_;
    WORD size_ = 0;
};

}  // namespace

Declaration::Declaration(Context& context, const D3DVERTEXELEMENT9& first, DWORD fvf)
    : Com(context, OnReset::MayStay), fvf_(fvf) {
    for (const D3DVERTEXELEMENT9* element = &first; element->Stream != kEndOfElements.Stream; ++element)
        add(*element);
    elements_.push_back(kEndOfElements);
}

void Declaration::add(const D3DVERTEXELEMENT9& element) {
    require(elements_.size() < MAXD3DDECLLENGTH, "there are more than 64 elements, or no D3DDECL_END",
            E_FAIL);
    require(element.Stream < pipeline::kMaxStreams, "an element names a stream beyond 15", E_FAIL);
    require(element.Type < D3DDECLTYPE_UNUSED, "an element's Type is unknown or D3DDECLTYPE_UNUSED", E_FAIL);
    require(element.Usage <= MAXD3DDECLUSAGE, "an element's Usage is not a D3DDECLUSAGE value", E_FAIL);
    require(element.Offset % 4 == 0, "an element's Offset is not a multiple of 4", E_FAIL);
    elements_.push_back(element);

    uint32_t& size = vertexSizes_[element.Stream];
    size = std::max(size, uint32_t(element.Offset + kElementSizes[element.Type]));
    streamCount_ = std::max(streamCount_, element.Stream + 1);
    pipeline::VertexElement* place = placeOf(element, layout_);
    if (place == nullptr || place->present()) return;
    *place = {pipeline::ElementType(element.Type), uint8_t(element.Stream), element.Offset};
    if (element.Usage == D3DDECLUSAGE_POSITIONT) layout_.pretransformed = true;
}

HRESULT Declaration::GetDeclaration(D3DVERTEXELEMENT9* elements, UINT* count) {
    return context().call([&] {
        required(count) = UINT(elements_.size());
        if (elements != nullptr) std::ranges::copy(elements_, elements);
    });
}

Declaration& FvfDeclarations::of(Context& context, DWORD fvf) {
    Ref<Declaration>& declaration = known_[fvf];
    if (!declaration) declaration = create<Declaration>(context, FvfElements(fvf).first(), fvf);
    return *declaration;
}

}  // namespace fixed9::api
