#include "api/buffer.h"

namespace fixed9::api {

Buffer::Buffer(Context& context, D3DRESOURCETYPE type, Placement placement, UINT size)
    : Resource(context, type, placement), size_(size) {
    require(size > 0, "the length is 0");
    require(placement.pool != D3DPOOL_SCRATCH, "a buffer cannot be in D3DPOOL_SCRATCH");
    require(!placement.has(D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL | D3DUSAGE_AUTOGENMIPMAP),
            "the usage is one that only surfaces and textures have");
    constexpr UINT kMostSlack = 1 << 20;
    const uint64_t capacity =
        uint64_t{size} + (placement.has(D3DUSAGE_DYNAMIC) ? std::min(size, kMostSlack) : 0);
    storage_ = allocateStorage(capacity);
    capacity_ = size_t(capacity);
    noteSize(size);
}

Buffer::~Buffer() {
    if (context().isPending(readInBatch_)) context().renderer.retire(std::move(storage_), capacity_);
}

std::byte* Buffer::access(DWORD flags) {
    // Only a dynamic buffer's promises count, and neither does beside the other.
    const DWORD promise =
        placement().has(D3DUSAGE_DYNAMIC) ? flags & (D3DLOCK_DISCARD | D3DLOCK_NOOVERWRITE) : 0;
    const bool mayOverwrite = (flags & D3DLOCK_READONLY) == 0 && promise != D3DLOCK_NOOVERWRITE;
    if (mayOverwrite && context().isPending(readInBatch_)) leaveReadBytes(promise == D3DLOCK_DISCARD);
    return data();
}

void Buffer::leaveReadBytes(bool discard) {
    if (isLocked()) return context().renderer.flush();  // the program has a pointer into this storage
    isRefilledBetweenDraws_ |= discard;
    const size_t next = start_ + (readEnd_ + kStorageAlignment - 1) / kStorageAlignment * kStorageAlignment;
    if (discard && next + size_ <= capacity_) {
        start_ = next;
    } else if (readEnd_ != 0) {
        context().recycler.exchange(storage_, capacity_, !discard);
        if (discard) start_ = 0;
        readInBatch_ = 0;
    }
    readEnd_ = 0;
}

void* Buffer::lock(UINT offset, UINT bytes, DWORD flags) {
    require(offset <= size_ && bytes <= size_ - offset, "the range reaches past the end of the buffer");
    std::byte* data = access(flags);
    ++locks_;
    return data + offset;
}

void Buffer::unlock() {
    if (locks_ > 0) --locks_;
}

VertexBuffer::VertexBuffer(Context& context, Placement placement, UINT size, DWORD fvf)
    : ComBuffer(context, D3DRTYPE_VERTEXBUFFER, placement, size), fvf_(fvf) {}

HRESULT VertexBuffer::GetDesc(D3DVERTEXBUFFER_DESC* description) {
    return context().call([&] {
        required(description) = describe<D3DVERTEXBUFFER_DESC>(D3DFMT_VERTEXDATA);
        description->FVF = fvf_;
    });
}

uint8_t indexSizeOf(D3DFORMAT format) {
    require(format == D3DFMT_INDEX16 || format == D3DFMT_INDEX32,
            "the format is neither D3DFMT_INDEX16 nor D3DFMT_INDEX32");
    return format == D3DFMT_INDEX16 ? 2 : 4;
}

IndexBuffer::IndexBuffer(Context& context, Placement placement, UINT size, D3DFORMAT format)
    : ComBuffer(context, D3DRTYPE_INDEXBUFFER, placement, size), indexSize_(indexSizeOf(format)) {}

HRESULT IndexBuffer::GetDesc(D3DINDEXBUFFER_DESC* description) {
    const D3DFORMAT format = indexSize_ == 2 ? D3DFMT_INDEX16 : D3DFMT_INDEX32;
    return context().call([&] { required(description) = describe<D3DINDEXBUFFER_DESC>(format); });
}

}  // namespace fixed9::api
