// Recorded work. Everything here points into the recorder's arena and lives until the flush ends.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <optional>
#include <span>

#include "pipeline/draw.h"
#include "pipeline/plan.h"
#include "pipeline/vertex/camera_lights.h"

namespace fixed9::pipeline {

struct Camera {
    Matrix view, projection;
    std::array<Vec4, kMaxClipPlanes> clipPlanes;  // in camera space
};

// The value is the number of corners.
enum class Shape : uint8_t { Point = 1, Line, Triangle };

constexpr Shape shapeOf(Topology topology) {
    if (topology == Topology::Points) return Shape::Point;
    return topology < Topology::Triangles ? Shape::Line : Shape::Triangle;
}

using SampleCounter = std::atomic<uint64_t>;

// All that the tiles need to know of a draw. Draws that agree on it share their batches of pixels.
struct PixelState {
    const Plan* plan = nullptr;
    const BoundTexture* textures = nullptr;  // one for each of the plan's stages
    SampleCounter* passed = nullptr;         // if an occlusion query is open
    Shape shape = Shape::Triangle;           // of the primitives as they were given

    [[nodiscard]] bool isWireframe() const {
        return shape == Shape::Triangle && plan->settings.raster.fill == FillMode::Wireframe;
    }
    // Whether the tiles get lines. Multisampled lines reach them as thin rectangles, and points as squares.
    [[nodiscard]] bool hasLines() const {
        return (shape == Shape::Line || isWireframe()) && !plan->multisampled;
    }

    bool operator==(const PixelState&) const = default;
};

struct DrawCommand {
    PixelState pixels;
    DrawCall call;
    const Camera* camera = nullptr;
    std::span<const Matrix> world;
    const Matrix* textureMatrices = nullptr;
    const Material* material = nullptr;
    const CameraLights* lights = nullptr;

    [[nodiscard]] const Plan& plan() const { return *pixels.plan; }
};

// One pixel of any renderable format, as it lies in memory.
using PixelWords = std::array<uint32_t, 4>;

struct ClearCommand {
    Rect area;
    std::optional<PixelWords> color;
    std::optional<int32_t> depth;
    std::optional<uint8_t> stencil;
};

// A clear, or as much of a draw as one thread takes at a time. The tiles replay pieces in their order.
struct Piece {
    static constexpr uint32_t kMaxPrimitives = 2048;

    const ClearCommand* clear = nullptr;
    const DrawCommand* draw = nullptr;
    uint32_t firstPrimitive = 0, primitiveCount = 0;
};

}  // namespace fixed9::pipeline
