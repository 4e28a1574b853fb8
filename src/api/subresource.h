// What a surface and a volume have in common: pixels that can be locked, alone or as a level of a texture.
#pragma once

#include <memory>
#include <optional>

#include "api/formats.h"
#include "api/pixels.h"
#include "api/resource.h"
#include "pipeline/depth_buffer.h"

namespace fixed9::api {

class Texture;

struct ImageDescription {
    D3DFORMAT format = D3DFMT_UNKNOWN;
    Extent extent;
    Placement placement;
    Multisampling multisampling;
    bool lockable = true;
};

// Fails the call unless resources of that type can have that format and usage.
void requireFormat(const ImageDescription& description, D3DRESOURCETYPE type);

struct TextureLevel {
    Texture* texture = nullptr;
    int face = 0, level = 0;
};

class Subresource : public Resource {
public:
    Subresource(Context& context, D3DRESOURCETYPE type, const ImageDescription& description,
                TextureLevel place);

    [[nodiscard]] const ImageDescription& description() const { return description_; }
    [[nodiscard]] const Extent& extent() const { return description_.extent; }
    [[nodiscard]] int samples() const { return samples_; }
    [[nodiscard]] Texture* texture() const { return place_.texture; }
    [[nodiscard]] bool isLocked() const { return lock_.has_value(); }
    // Null unless the format is a depth format.
    [[nodiscard]] pipeline::DepthBuffer* depthBuffer() const { return depthBuffer_.get(); }

    // The memory as it is, which recorded draws may have yet to draw on.
    [[nodiscard]] const Pixels& memory() const { return pixels_; }
    // The memory with all drawing finished. Whoever changes it calls noteWritten.
    Pixels& pixels();
    void noteWritten(const Box& box);
    void noteDrawnIn(uint64_t batch) {
        drawnInBatch_ = batch;
        if (place_.texture != nullptr) noteWritten(Box::of(extent()));
    }

    // What GetContainer gives, if not the device.
    void setContainer(IUnknown* container) { container_ = container; }

protected:
    D3DLOCKED_BOX lock(const Box& box, DWORD flags);
    void unlock();
    HRESULT queryContainer(REFIID id, void** result);

    // The members that the two kinds of description share.
    template <class Description>
    Description describe() const {
        Description result{};
        result.Format = description_.format;
        result.Type = type();
        result.Usage = placement().usage;
        result.Pool = placement().pool;
        result.Width = extent().width;
        result.Height = extent().height;
        return result;
    }

private:
    struct Lock {
        Box box;
        DWORD flags;
    };

    ImageDescription description_;
    TextureLevel place_;
    int samples_;
    Pixels pixels_;  // of a depth buffer, only the copy that a lock shows
    std::unique_ptr<pipeline::DepthBuffer> depthBuffer_;
    std::optional<Lock> lock_;
    uint64_t drawnInBatch_ = 0;
    IUnknown* container_ = nullptr;
};

}  // namespace fixed9::api
