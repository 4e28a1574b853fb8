// Vertex declarations, whether the program lists their elements or names them by an FVF code.
#pragma once

#include <array>
#include <map>
#include <span>
#include <vector>

#include "api/object.h"
#include "pipeline/settings.h"

namespace fixed9::api {

class Declaration final : public Com<IDirect3DVertexDeclaration9, Child, IID_IDirect3DVertexDeclaration9> {
public:
    // The elements run up to D3DDECL_END.
    Declaration(Context& context, const D3DVERTEXELEMENT9& first, DWORD fvf = 0);

    [[nodiscard]] const pipeline::VertexLayout& layout() const { return layout_; }
    [[nodiscard]] DWORD fvf() const { return fvf_; }
    // One more than the highest stream that an element names.
    [[nodiscard]] int streamCount() const { return streamCount_; }
    // Where a stream's last element ends; 0 if it has none.
    [[nodiscard]] uint32_t vertexSize(int stream) const { return vertexSizes_[stream]; }

    HRESULT WINAPI GetDeclaration(D3DVERTEXELEMENT9* elements, UINT* count) override;

private:
    void add(const D3DVERTEXELEMENT9& element);

    std::vector<D3DVERTEXELEMENT9> elements_;
    pipeline::VertexLayout layout_;
    std::array<uint32_t, pipeline::kMaxStreams> vertexSizes_{};
    int streamCount_ = 0;
    DWORD fvf_;
};

// One declaration for each FVF code in use.
class FvfDeclarations {
public:
    Declaration& of(Context& context, DWORD fvf);

private:
    std::map<DWORD, Ref<Declaration>> known_;
};

}  // namespace fixed9::api
