#include "api/object.h"

namespace fixed9::api {

ULONG Child::addPublicReference() {
    const std::lock_guard lock(context_.mutex);
    const ULONG count = ++counted_->publicCount_;
    if (count == 1) {
        context_.device.AddRef();
        if (counted_->onReset_ == OnReset::MustBeReleased) ++context_.resetBlockers;
        hold();
    }
    return count;
}

ULONG Child::dropPublicReference() {
    IDirect3DDevice9& device = context_.device;
    {
        const std::lock_guard lock(context_.mutex);
        // Programs do release a back buffer once too often, and Direct3D lets them.
        if (counted_->publicCount_ == 0) return 0;
        if (const ULONG count = --counted_->publicCount_; count != 0) return count;
        if (counted_->onReset_ == OnReset::MustBeReleased) --context_.resetBlockers;
        drop();
    }
    device.Release();  // last, as it may destroy the mutex
    return 0;
}

}  // namespace fixed9::api
