// What buffers, surfaces, volumes and textures have in common: a pool, a usage and private data.
#pragma once

#include <memory>
#include <vector>

#include "api/object.h"

namespace fixed9::api {

class PrivateData {
public:
    void set(const GUID& key, const void* data, DWORD size, DWORD flags);
    HRESULT get(const GUID& key, void* data, DWORD& size) const;
    HRESULT erase(const GUID& key);

private:
    struct Releaser {
        void operator()(IUnknown* object) const { object->Release(); }
    };
    struct Entry {
        GUID key;
        std::vector<std::byte> bytes;
        std::unique_ptr<IUnknown, Releaser> object;  // with D3DSPD_IUNKNOWN; the bytes are then its address
    };

    std::vector<Entry> entries_;
};

struct Placement {
    DWORD usage = 0;
    D3DPOOL pool = D3DPOOL_DEFAULT;

    [[nodiscard]] bool has(DWORD usageFlags) const { return (usage & usageFlags) != 0; }
};

class Resource : public Child {
public:
    Resource(Context& context, D3DRESOURCETYPE type, Placement placement);
    ~Resource() override;

    [[nodiscard]] D3DRESOURCETYPE type() const { return type_; }
    [[nodiscard]] const Placement& placement() const { return placement_; }

protected:
    // Counts against GetAvailableTextureMem, in the default pool.
    void noteSize(uint64_t bytes);

    PrivateData privateData_;
    DWORD priority_ = 0;

private:
    D3DRESOURCETYPE type_;
    Placement placement_;
    uint64_t defaultPoolBytes_ = 0;
};

// A volume has only these of a resource's methods.
template <class Interface, class Base, const IID&... Ids>
class ComWithPrivateData : public Com<Interface, Base, Ids...> {
public:
    using Com<Interface, Base, Ids...>::Com;

    HRESULT WINAPI SetPrivateData(REFGUID key, const void* data, DWORD size, DWORD flags) override {
        return this->context().call([&] { this->privateData_.set(key, data, size, flags); });
    }
    HRESULT WINAPI GetPrivateData(REFGUID key, void* data, DWORD* size) override {
        return this->context().call([&] { return this->privateData_.get(key, data, required(size)); });
    }
    HRESULT WINAPI FreePrivateData(REFGUID key) override {
        return this->context().call([&] { return this->privateData_.erase(key); });
    }
};

template <class Interface, class Base, const IID&... Ids>
class ComResource : public ComWithPrivateData<Interface, Base, IID_IDirect3DResource9, Ids...> {
public:
    using ComWithPrivateData<Interface, Base, IID_IDirect3DResource9, Ids...>::ComWithPrivateData;

    // Only managed buffers and textures have a priority.
    DWORD WINAPI SetPriority(DWORD priority) override {
        if (this->placement().pool != D3DPOOL_MANAGED || this->type() == D3DRTYPE_SURFACE) return 0;
        return this->context().ask([&] { return std::exchange(this->priority_, priority); });
    }
    DWORD WINAPI GetPriority() override {
        return this->context().ask([&] { return this->priority_; });
    }
    // There is no video memory to load it into.
    void WINAPI PreLoad() override {}
    D3DRESOURCETYPE WINAPI GetType() override { return this->type(); }
};

}  // namespace fixed9::api
