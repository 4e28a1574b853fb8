// Vertex and index buffers.
#pragma once

#include <algorithm>
#include <span>

#include "api/resource.h"

namespace fixed9::api {

class Buffer : public Resource {
public:
    Buffer(Context& context, D3DRESOURCETYPE type, Placement placement, UINT size);
    ~Buffer() override;

    [[nodiscard]] UINT size() const { return size_; }
    [[nodiscard]] bool isLocked() const { return locks_ > 0; }

    // True once a DISCARD has found it in use. From then on it pays to know just how much each draw reads.
    [[nodiscard]] bool isRefilledBetweenDraws() const { return isRefilledBetweenDraws_; }

    // The bytes from `offset` on. The first `length` of them then stay as they are until that batch has run.
    std::span<const std::byte> readIn(uint64_t batch, uint64_t offset, uint64_t length) {
        if (offset >= size_) return {};
        const size_t end = size_t(offset + std::min(length, size_ - offset));
        readEnd_ = std::exchange(readInBatch_, batch) == batch ? std::max(readEnd_, end) : end;
        return {data() + offset, size_t(size_ - offset)};
    }

    // The whole buffer, to use as the D3DLOCK_ flags say. No recorded draw will see a change.
    std::byte* access(DWORD flags);

protected:
    void* lock(UINT offset, UINT bytes, DWORD flags);
    void unlock();

    // The members that the two kinds of description share.
    template <class Description>
    Description describe(D3DFORMAT format) const {
        Description description{};
        description.Format = format;
        description.Type = type();
        description.Usage = placement().usage;
        description.Pool = placement().pool;
        description.Size = size_;
        return description;
    }

private:
    [[nodiscard]] std::byte* data() const { return storage_.get() + start_; }
    void leaveReadBytes(bool discard);

    // A dynamic buffer's storage is larger than it is. Programs DISCARD a large buffer to draw a few
    // vertices, and it then only has to move along its storage, past the bytes that recorded draws read.
    Storage storage_;
    size_t capacity_ = 0, start_ = 0;
    UINT size_;
    uint32_t locks_ = 0;
    uint64_t readInBatch_ = 0;
    size_t readEnd_ = 0;  // in that batch
    bool isRefilledBetweenDraws_ = false;
};

template <class Interface, const IID& Id>
class ComBuffer : public ComResource<Interface, Buffer, Id> {
public:
    using ComResource<Interface, Buffer, Id>::ComResource;

    HRESULT WINAPI Lock(UINT offset, UINT bytes, void** data, DWORD flags) override {
        return this->context().call([&] {
            void*& result = cleared(data);
            result = this->lock(offset, bytes, flags);
        });
    }
    HRESULT WINAPI Unlock() override {
        return this->context().call([&] { this->unlock(); });
    }
};

class VertexBuffer final : public ComBuffer<IDirect3DVertexBuffer9, IID_IDirect3DVertexBuffer9> {
public:
    VertexBuffer(Context& context, Placement placement, UINT size, DWORD fvf);

    [[nodiscard]] DWORD fvf() const { return fvf_; }
    HRESULT WINAPI GetDesc(D3DVERTEXBUFFER_DESC* description) override;

private:
    DWORD fvf_;
};

// 2 or 4. Any other format fails the call.
uint8_t indexSizeOf(D3DFORMAT format);

class IndexBuffer final : public ComBuffer<IDirect3DIndexBuffer9, IID_IDirect3DIndexBuffer9> {
public:
    IndexBuffer(Context& context, Placement placement, UINT size, D3DFORMAT format);

    [[nodiscard]] uint8_t indexSize() const { return indexSize_; }
    HRESULT WINAPI GetDesc(D3DINDEXBUFFER_DESC* description) override;

private:
    uint8_t indexSize_;
};

}  // namespace fixed9::api
