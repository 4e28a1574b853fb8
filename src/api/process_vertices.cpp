#include "api/process_vertices.h"

#include <algorithm>
#include <cstring>

namespace fixed9::api {
namespace {

using pipeline::ElementType;
using pipeline::VertexElement;

// The elements that ProcessVertices writes. The rest of each vertex stays as it is.
pipeline::VertexLayout elementsToStore(const VertexOutput& output, const pipeline::Settings& settings) {
    pipeline::VertexLayout layout = output.declaration.layout();
    require(output.declaration.streamCount() == 1 && layout.position.present(),
            "the destination needs an FVF or a declaration with a position, all in stream 0");
    if ((output.flags & D3DPV_DONOTCOPYDATA) == 0) return layout;

    const bool lit = settings.lighting.enabled;
    const bool fogged = settings.fog.enabled && settings.fog.vertexMode != pipeline::FogMode::None;
    if (!lit) layout.color1 = {};
    if (!(lit && settings.lighting.specular) && !fogged) layout.color2 = {};
    if (!settings.points.scale) layout.pointSize = {};
    for (int index = 0; index < pipeline::kMaxStages; ++index) {
        const pipeline::Stage& stage = settings.stages[index];
        if (stage.texGen == pipeline::TexGen::PassThrough && stage.transformCount == 0)
            layout.texCoords[index] = {};
    }
    return layout;
}

template <class FourFloats>
void storeElement(std::byte* vertex, const VertexElement& element, const FourFloats& value) {
    std::byte* place = vertex + element.offset;
    if (element.type <= ElementType::Float4) {
        std::memcpy(place, &value, (size_t(element.type) + 1) * sizeof(float));
    } else if (element.type == ElementType::Color) {
        const auto color = std::bit_cast<image::Rgba>(value);
        image::encode({place, 1, 1, sizeof(D3DCOLOR), image::Format::A8R8G8B8}, {0, 0, 1, 1}, &color, 1);
    } else {
        require(!element.present(), "the destination's elements must be floats or D3DCOLOR");
    }
}

void storeVertex(std::byte* vertex, const pipeline::VertexLayout& layout,
                 const pipeline::ProcessedVertex& result) {
    storeElement(vertex, layout.position, result.screen);
    storeElement(vertex, layout.color1, result.diffuse);
    storeElement(vertex, layout.color2, result.specular);
    storeElement(vertex, layout.pointSize, pipeline::Vec4{result.pointSize});
    for (int set = 0; set < pipeline::kMaxStages; ++set)
        storeElement(vertex, layout.texCoords[set], result.texCoords[set]);
}

}  // namespace

void processVertices(Drawing& drawing, const State& state, UINT firstSource, const VertexOutput& output) {
    drawing.updateState();
    const pipeline::VertexLayout layout = elementsToStore(output, state.draw.settings);
    const size_t stride = output.declaration.vertexSize(0);
    require((uint64_t{output.first} + output.count) * stride <= output.buffer.size(),
            "the vertices reach past the end of the destination");
    require(uint64_t{firstSource} + output.count <= 0x7FFFFFFF, "the source vertices are out of range");

    std::byte* vertex = output.buffer.access(output.flags & ~DWORD{D3DLOCK_READONLY}) + output.first * stride;
    Context& context = output.buffer.context();
    const std::span<const pipeline::Stream> streams = drawing.gatherStreams(context.renderer.batch());
    constexpr UINT kChunk = 1024;
    std::vector<pipeline::ProcessedVertex> results;
    for (UINT done = 0; done < output.count; done += kChunk) {
        results.resize(std::min(kChunk, output.count - done));
        context.renderer.processVertices(state.draw, streams, firstSource + done, results);
        for (const pipeline::ProcessedVertex& result : results) {
            storeVertex(vertex, layout, result);
            vertex += stride;
        }
    }
}

}  // namespace fixed9::api
