#include "api/drawing.h"

#include <algorithm>
#include <bit>

#include "api/translate.h"
#include "image/bits.h"

namespace fixed9::api {

using pipeline::DrawState;

namespace {

uint32_t toVertexEnd(int64_t end) { return end > 0 && end < kAllVertices ? uint32_t(end) : kAllVertices; }

// Found from the indices themselves, as the range that programs give is often wrong.
uint32_t vertexEndOf(const pipeline::DrawCall& call, uint32_t indexCount) {
    constexpr uint32_t kMostWorthReading = 4096;
    if (indexCount > kMostWorthReading || call.baseVertex < 0) return kAllVertices;
    uint32_t highest = 0;
    const size_t end =
        std::min(size_t{indexCount} * call.indexSize, call.indices.size() / call.indexSize * call.indexSize);
    for (size_t at = 0; at < end; at += call.indexSize)
        highest = std::max(highest, call.indexSize == 2 ? image::loadWord<uint16_t>(&call.indices[at])
                                                        : image::loadWord<uint32_t>(&call.indices[at]));
    return toVertexEnd(call.baseVertex + highest + 1);
}

}  // namespace

Primitives::Primitives(D3DPRIMITIVETYPE type, UINT primitiveCount)
    : topology(pipeline::Topology(type)), count(primitiveCount) {
    require(type >= D3DPT_POINTLIST && type <= D3DPT_TRIANGLEFAN, "the type is not a D3DPRIMITIVETYPE value");
    require(count <= kMaxPrimitiveCount, "the count is above the MaxPrimitiveCount cap");
    step = type == D3DPT_TRIANGLELIST ? 3 : type == D3DPT_LINELIST ? 2 : 1;
    shared = type >= D3DPT_TRIANGLESTRIP ? 2 : type == D3DPT_LINESTRIP ? 1 : 0;
}

void Primitives::limitTo(uint64_t vertices) {
    if (vertices < vertexCount()) count = vertices > shared ? uint32_t(vertices - shared) / step : 0;
}

const Declaration& Drawing::updateState() {
    require(bool(state_.declaration), "neither SetFVF nor SetVertexDeclaration has given the vertex format");
    const uint32_t changes = state_.changes;
    if ((changes & (kAnySettingChanged | DrawState::kLights)) != 0) translate(state_);
    if ((changes & kAnyStageChanged) != 0) {
        samplingStages_ = samplingStages(state_.draw.settings);
        state_.draw.textures = {};
        state_.changes |= DrawState::kTextures;
    }
    return *state_.declaration;
}

// Decoding one texture may flush, so all are decoded before any is noted in a batch.
uint64_t Drawing::prepare() {
    for (uint32_t stages = samplingStages_; stages != 0; stages &= stages - 1) {
        Texture* texture = state_.textures[std::countr_zero(stages)].get();
        if (texture != nullptr &&
            texture->refresh(texture->needsPalette() ? palettes_.find(state_.palette) : nullptr))
            state_.changes |= DrawState::kTextures;
    }
    const uint64_t batch = targets_.prepare();
    for (uint32_t stages = samplingStages_; stages != 0; stages &= stages - 1) {
        const int stage = std::countr_zero(stages);
        const pipeline::BoundTexture wanted =
            state_.textures[stage] ? state_.textures[stage]->sampleIn(batch) : pipeline::BoundTexture{};
        pipeline::BoundTexture& bound = state_.draw.textures[stage];
        if (bound.texture != wanted.texture || bound.firstLevel != wanted.firstLevel)
            state_.changes |= DrawState::kTextures;
        bound = wanted;
    }
    readsProgramMemory_ = false;
    return batch;
}

std::span<const pipeline::Stream> Drawing::gatherStreams(uint64_t batch, uint32_t vertexEnd) {
    const int count = state_.declaration->streamCount();
    for (int index = 0; index < count; ++index) {
        const StreamBinding& binding = state_.streams[index];
        streams_[index] = {};
        if (!binding.buffer || state_.declaration->vertexSize(index) == 0) continue;
        const uint64_t length =
            uint64_t{vertexEnd - 1} * binding.stride + state_.declaration->vertexSize(index);
        streams_[index] = {binding.buffer->readIn(batch, binding.offset, length), binding.stride};
        readsProgramMemory_ |= binding.buffer->isLocked();
    }
    return {streams_.data(), size_t(count)};
}

bool Drawing::hasPositions() const {
    const pipeline::VertexElement& position = state_.draw.settings.layout.position;
    return position.present() && !streams_[position.stream].bytes.empty();
}

void Drawing::submit(const Primitives& primitives, pipeline::DrawCall call) {
    ++drawsInStory_;
    call.topology = primitives.topology;
    call.primitiveCount = primitives.count;
    call.countSamples = context_.openOcclusionQueries > 0;
    if (context_.log.wants(LogLevel::Warn)) diagnostics_.checkDraw(state_, targets_, call);

    if (call.primitiveCount == 0 || !hasPositions()) return;
    context_.renderer.draw(call, state_.draw, state_.changes);
    state_.changes = 0;
    if (readsProgramMemory_) context_.renderer.flush();
}

void Drawing::watchPixel(int x, int y, detail::StoryCallback callback, void* context) {
    if (callback == nullptr) return context_.renderer.watchPixel(0, 0, nullptr);
    const Extent& size = targets_.color().extent();
    require(x >= 0 && y >= 0 && x < size.width && y < size.height, "the pixel is not on the render target");
    targets_.prepare();
    drawsInStory_ = 0;
    context_.renderer.watchPixel(x, y, [this, callback, context](story::Event& event) {
        if (event.kind != story::Kind::Clear) event.draw = drawsInStory_;
        for (story::Vertex& vertex : event.vertices) {
            for (story::Light& light : std::span(vertex.lights.data(), vertex.lightCount))
                light.index = state_.enabledLights[light.index];
        }
        callback(context, &event);
    });
}

void Drawing::draw(Primitives primitives, UINT firstVertex) {
    const Declaration& declaration = updateState();
    if (primitives.count == 0) return;
    pipeline::DrawCall call;
    call.streams = gatherStreams(prepare(), toVertexEnd(int64_t{firstVertex} + primitives.vertexCount()));
    call.baseVertex = firstVertex;

    // Primitives that lie past the end of the buffer would all be at the origin.
    const pipeline::Stream& positions = streams_[declaration.layout().position.stream];
    const uint64_t start = uint64_t{firstVertex} * positions.stride;
    const uint64_t left = positions.bytes.size() - std::min<uint64_t>(start, positions.bytes.size());
    if (uint64_t{primitives.vertexCount()} * positions.stride > left)
        primitives.limitTo((left + positions.stride - 1) / positions.stride);
    submit(primitives, call);
}

void Drawing::drawIndexed(Primitives primitives, INT baseVertex, UINT firstIndex) {
    const Declaration& declaration = updateState();
    require(bool(state_.indices), "SetIndices has not given an index buffer");
    if (primitives.count == 0) return;
    const uint64_t batch = prepare();
    pipeline::DrawCall call;
    call.indexSize = state_.indices->indexSize();
    call.indices = state_.indices->readIn(batch, uint64_t{firstIndex} * call.indexSize,
                                          uint64_t{primitives.vertexCount()} * call.indexSize);
    call.baseVertex = baseVertex;
    readsProgramMemory_ |= state_.indices->isLocked();
    primitives.limitTo(call.indexSize == 2 ? call.indices.size() / 2 : call.indices.size() / 4);

    const VertexBuffer* positions = state_.streams[declaration.layout().position.stream].buffer.get();
    const bool worthKnowing = positions != nullptr && positions->isRefilledBetweenDraws();
    call.streams =
        gatherStreams(batch, worthKnowing ? vertexEndOf(call, primitives.vertexCount()) : kAllVertices);
    submit(primitives, call);
}

void Drawing::drawUser(const Primitives& primitives, const UserVertices& vertices,
                       const UserIndices& indices) {
    require(vertices.stride != 0, "the stride is 0");
    const Declaration& declaration = updateState();
    if (primitives.count == 0) return;
    require(vertices.data != nullptr && (indices.size == 0 || indices.data != nullptr), "the data is null");
    constexpr uint64_t kLargestData = 0x7FFFFFFF;
    require(uint64_t{vertices.first} + vertices.count <= kLargestData / vertices.stride,
            "the vertices take more than 2 GiB");

    // The last vertex's padding may lie outside the program's memory.
    const size_t lastSize = std::min(vertices.stride, declaration.vertexSize(0));
    std::span<const std::byte> bytes(
        static_cast<const std::byte*>(vertices.data) + size_t{vertices.first} * vertices.stride,
        vertices.count == 0 ? 0 : size_t{vertices.count - 1} * vertices.stride + lastSize);
    pipeline::DrawCall call;
    call.streams = gatherStreams(prepare());
    call.indexSize = indices.size;
    call.indices = {static_cast<const std::byte*>(indices.data),
                    size_t{primitives.vertexCount()} * indices.size};
    call.baseVertex = -int64_t{vertices.first};
    streams_[0] = {bytes, vertices.stride};

    constexpr size_t kLargestCopy = size_t{4} << 20;  // a larger draw runs at once, from where it lies
    if (bytes.size() + call.indices.size() > kLargestCopy) {
        readsProgramMemory_ = true;
    } else if (hasPositions()) {
        if (!bytes.empty()) bytes = context_.renderer.keepCopy(bytes);
        if (indices.size != 0) call.indices = context_.renderer.keepCopy(call.indices);
    }
    streams_[0].bytes = bytes;
    submit(primitives, call);

    state_.streams[0] = {};
    if (indices.size != 0) state_.indices = nullptr;
}

}  // namespace fixed9::api
