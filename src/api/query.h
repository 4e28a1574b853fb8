// Event and occlusion queries. Asking for a result runs the recorded draws, so the answer is never "not yet".
#pragma once

#include <memory>

#include "api/object.h"

namespace fixed9::api {

class Query final : public Com<IDirect3DQuery9, Child, IID_IDirect3DQuery9> {
public:
    static bool isOffered(D3DQUERYTYPE type) {
        return type == D3DQUERYTYPE_EVENT || type == D3DQUERYTYPE_OCCLUSION;
    }

    Query(Context& context, D3DQUERYTYPE type);
    ~Query() override { setOpen(false); }

    D3DQUERYTYPE WINAPI GetType() override { return type_; }
    DWORD WINAPI GetDataSize() override { return sizeof(DWORD); }
    HRESULT WINAPI Issue(DWORD flags) override;
    HRESULT WINAPI GetData(void* data, DWORD size, DWORD flags) override;

private:
    void setOpen(bool open);

    D3DQUERYTYPE type_;
    bool isOpen_ = false;
    uint64_t endedInBatch_ = 0;
    // The renderer's running total of samples, at the two ends.
    std::shared_ptr<uint64_t> totalAtBegin_, totalAtEnd_;
};

}  // namespace fixed9::api
