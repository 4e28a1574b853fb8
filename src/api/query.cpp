#include "api/query.h"

#include <algorithm>
#include <cstring>

namespace fixed9::api {

Query::Query(Context& context, D3DQUERYTYPE type)
    : Com(context, OnReset::MayStay),
      type_(type),
      totalAtBegin_(std::make_shared<uint64_t>()),
      totalAtEnd_(std::make_shared<uint64_t>()) {
    if (!isOffered(type)) refuse("fixed9 has event and occlusion queries only", D3DERR_NOTAVAILABLE);
}

void Query::setOpen(bool open) {
    context().openOcclusionQueries += int(open) - int(std::exchange(isOpen_, open));
}

HRESULT Query::Issue(DWORD flags) {
    return context().call([&] {
        require(flags == D3DISSUE_BEGIN || flags == D3DISSUE_END,
                "the flag must be D3DISSUE_BEGIN or D3DISSUE_END");
        if (type_ == D3DQUERYTYPE_OCCLUSION) {
            // An end with no beginning counts nothing.
            if (flags == D3DISSUE_BEGIN || !isOpen_) context().renderer.reportSamples(totalAtBegin_);
            if (flags == D3DISSUE_END) context().renderer.reportSamples(totalAtEnd_);
            setOpen(flags == D3DISSUE_BEGIN);
        }
        endedInBatch_ = context().renderer.batch();
    });
}

HRESULT Query::GetData(void* data, DWORD size, DWORD /*flags*/) {
    return context().call([&] {
        require(data != nullptr || size == 0, "there is a size but no place for the data");
        if (isOpen_) return S_FALSE;
        if (context().isPending(endedInBatch_)) context().renderer.flush();
        const uint64_t samples = *totalAtEnd_ - std::min(*totalAtBegin_, *totalAtEnd_);
        const DWORD result =
            type_ == D3DQUERYTYPE_EVENT ? TRUE : DWORD(std::min<uint64_t>(samples, 0xFFFFFFFF));
        if (size != 0) std::memcpy(data, &result, std::min<size_t>(size, sizeof(result)));
        return S_OK;
    });
}

}  // namespace fixed9::api
