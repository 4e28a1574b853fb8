// The four Draw calls: each becomes one pipeline::DrawCall. This is the per-draw path, so it allocates
// nothing and translates only the state that has changed.
#pragma once

#include <array>
#include <span>

#include "api/diagnostics.h"
#include "api/palettes.h"
#include "api/state.h"
#include "api/targets.h"

namespace fixed9::api {

inline constexpr UINT kMaxPrimitiveCount = 0xFFFFFF;
inline constexpr uint32_t kAllVertices = 0xFFFFFFFF;

struct Primitives {
    // Fails the call if the type or the count is out of range.
    Primitives(D3DPRIMITIVETYPE type, UINT primitiveCount);

    // How many vertices or indices they take.
    [[nodiscard]] uint32_t vertexCount() const { return count * step + shared; }
    // Drops those that would need more.
    void limitTo(uint64_t vertices);

    pipeline::Topology topology;
    uint32_t count;
    uint32_t step,
        shared;  // each primitive adds `step` vertices to the `shared` ones that start a strip or fan
};

// The memory of a DrawPrimitiveUP or DrawIndexedPrimitiveUP.
struct UserVertices {
    const void* data;
    UINT stride;
    UINT first, count;
};

struct UserIndices {
    const void* data = nullptr;
    uint8_t size = 0;
};

class Drawing {
public:
    Drawing(Context& context, State& state, Targets& targets, const Palettes& palettes,
            Diagnostics& diagnostics)
        : context_(context),
          state_(state),
          targets_(targets),
          palettes_(palettes),
          diagnostics_(diagnostics) {}

    void draw(Primitives primitives, UINT firstVertex);
    void drawIndexed(Primitives primitives, INT baseVertex, UINT firstIndex);
    void drawUser(const Primitives& primitives, const UserVertices& vertices, const UserIndices& indices);

    void watchPixel(int x, int y, detail::StoryCallback callback, void* context);

    // Translates what has changed. Fails the call if there is no vertex declaration.
    const Declaration& updateState();
    // The streams that the declaration names, with the vertices before `vertexEnd` noted as read in that
    // batch.
    std::span<const pipeline::Stream> gatherStreams(uint64_t batch, uint32_t vertexEnd = kAllVertices);

private:
    uint64_t prepare();
    [[nodiscard]] bool hasPositions() const;
    void submit(const Primitives& primitives, pipeline::DrawCall call);

    Context& context_;
    State& state_;
    Targets& targets_;
    const Palettes& palettes_;
    Diagnostics& diagnostics_;

    uint32_t drawsInStory_ = 0;
    uint32_t samplingStages_ = 0;
    std::array<pipeline::Stream, pipeline::kMaxStreams> streams_;
    bool readsProgramMemory_ = false;  // which the program may change once the call returns
};

}  // namespace fixed9::api
