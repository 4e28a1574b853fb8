#include "api/resource.h"

#include <algorithm>

namespace fixed9::api {

void PrivateData::set(const GUID& key, const void* data, DWORD size, DWORD flags) {
    require(data != nullptr, "the data is null");
    const bool isObject = (flags & D3DSPD_IUNKNOWN) != 0;
    require(!isObject || size == sizeof(void*), "with D3DSPD_IUNKNOWN the size must be that of a pointer");
    const auto* bytes = static_cast<const std::byte*>(isObject ? &data : data);
    Entry entry{key, {bytes, bytes + size}, nullptr};
    if (isObject) entry.object.reset(share(static_cast<IUnknown*>(const_cast<void*>(data))));
    entries_.reserve(entries_.size() + 1);
    erase(key);
    entries_.push_back(std::move(entry));
}

HRESULT PrivateData::get(const GUID& key, void* data, DWORD& size) const {
    const auto entry = std::ranges::find(entries_, key, &Entry::key);
    if (entry == entries_.end()) return D3DERR_NOTFOUND;
    const DWORD room = std::exchange(size, DWORD(entry->bytes.size()));
    if (data == nullptr) return D3D_OK;
    if (room < size) return D3DERR_MOREDATA;
    std::ranges::copy(entry->bytes, static_cast<std::byte*>(data));
    share(entry->object.get());
    return D3D_OK;
}

HRESULT PrivateData::erase(const GUID& key) {
    const auto entry = std::ranges::find(entries_, key, &Entry::key);
    if (entry == entries_.end()) return D3DERR_NOTFOUND;
    const Entry last = std::move(*entry);  // releasing its object may run any code, so that comes last
    entries_.erase(entry);
    return D3D_OK;
}

Resource::Resource(Context& context, D3DRESOURCETYPE type, Placement placement)
    : Child(context, placement.pool == D3DPOOL_DEFAULT ? OnReset::MustBeReleased : OnReset::MayStay),
      type_(type),
      placement_(placement) {
    require(placement.pool <= D3DPOOL_SCRATCH, "the pool is not a D3DPOOL value");
    require(placement.pool == D3DPOOL_DEFAULT || placement.pool == D3DPOOL_SYSTEMMEM ||
                !placement.has(D3DUSAGE_DYNAMIC),
            "D3DUSAGE_DYNAMIC needs D3DPOOL_DEFAULT or D3DPOOL_SYSTEMMEM");
    require(
        placement.pool == D3DPOOL_DEFAULT || !placement.has(D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL),
        "render targets and depth buffers must be in D3DPOOL_DEFAULT");
}

Resource::~Resource() { context().defaultPoolBytes -= defaultPoolBytes_; }

void Resource::noteSize(uint64_t bytes) {
    if (placement_.pool != D3DPOOL_DEFAULT) return;
    defaultPoolBytes_ += bytes;
    context().defaultPoolBytes += bytes;
}

}  // namespace fixed9::api
