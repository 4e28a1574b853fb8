// Reference counting, for everything that a device creates.
//
// The count that AddRef and Release return is the program's alone: binding an object does not change it, and
// the implicit back buffer starts at 0. While it is above 0 the object holds one reference to the device. The
// device's own references, Ref, are counted apart, and the object lives until both counts are 0.
#pragma once

#include <atomic>
#include <utility>

#include "api/context.h"

namespace fixed9::api {

class Child {
public:
    enum class OnReset : uint8_t { MayStay, MustBeReleased };

    Child(Context& context, OnReset onReset) : context_(context), onReset_(onReset) {}
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    virtual ~Child() = default;

    [[nodiscard]] Context& context() const { return context_; }
    virtual IUnknown* asUnknown() = 0;

    ULONG addPublicReference();
    ULONG dropPublicReference();

    // These two need the device's lock.
    void hold() { ++counted_->holders_; }
    void drop() {
        if (--counted_->holders_ == 0) delete counted_;
    }

protected:
    // A texture's levels have no counts of their own; it destroys them.
    void shareCountsOf(Child& owner) { counted_ = &owner; }

private:
    Context& context_;
    Child* counted_ = this;
    std::atomic<ULONG> publicCount_ = 0;
    uint32_t holders_ = 0;  // Refs, and one for the public count
    OnReset onReset_;
};

template <class T>
class Ref {
public:
    Ref() = default;
    Ref(T* object) : object_(object) {
        if (object_ != nullptr) object_->hold();
    }
    Ref(const Ref& other) : Ref(other.object_) {}
    Ref(Ref&& other) noexcept : object_(std::exchange(other.object_, nullptr)) {}
    Ref& operator=(Ref other) noexcept {
        std::swap(object_, other.object_);
        return *this;
    }
    ~Ref() {
        if (object_ != nullptr) object_->drop();
    }

    [[nodiscard]] T* get() const { return object_; }
    T* operator->() const { return object_; }
    T& operator*() const { return *object_; }
    explicit operator bool() const { return object_ != nullptr; }

private:
    T* object_ = nullptr;
};

template <class T, class... Arguments>
Ref<T> create(Arguments&&... arguments) {
    return new T(std::forward<Arguments>(arguments)...);
}

// Hands the program a reference of its own.
template <class T>
T* share(T* object) {
    if (object != nullptr) object->AddRef();
    return object;
}

template <class T>
T* share(const Ref<T>& object) {
    return share(object.get());
}

// Our object behind an argument, which may be null.
template <class T, class Interface>
T* ours(const Context& context, Interface* argument) {
    T* object = static_cast<T*>(argument);
    require(object == nullptr || &object->context() == &context, "the object belongs to another device");
    return object;
}

// QueryInterface, for an object that has the interface asked for or has not.
inline HRESULT answerQuery(IUnknown* object, REFIID asked, bool hasIt, void** result) {
    if (result == nullptr) return E_POINTER;
    *result = hasIt || asked == IID_IUnknown ? share(object) : nullptr;
    return *result != nullptr ? S_OK : E_NOINTERFACE;
}

// Gives a Child the methods that all of a device's objects have. `Ids` name the interface and its bases.
template <class Interface, class Base, const IID&... Ids>
class Com : public Interface, public Base {
public:
    using Base::Base;

    HRESULT WINAPI QueryInterface(REFIID id, void** result) override {
        return answerQuery(this, id, ((id == Ids) || ...), result);
    }
    ULONG WINAPI AddRef() override { return this->addPublicReference(); }
    ULONG WINAPI Release() override { return this->dropPublicReference(); }
    HRESULT WINAPI GetDevice(IDirect3DDevice9** device) override {
        return this->context().call([&] { required(device) = share(&this->context().device); });
    }

    IUnknown* asUnknown() final { return this; }
};

}  // namespace fixed9::api
