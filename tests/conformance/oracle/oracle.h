// A second Direct3D 9, written from Microsoft's reference and sharing nothing with the pipeline: one pixel
// at a time, in double precision, as plainly as can be. It draws solid triangles and points.
#pragma once

#include <optional>
#include <vector>

#include "conformance/oracle/vectors.h"
#include "support/sketch.h"

namespace fixed9::oracle {

using test::kStages;
using test::Sketch;

// What is interpolated across a primitive.
struct Varyings {
    Vec diffuse, specular;
    double fog = 1;
    std::array<Vec, kStages> coordinates;  // by stage; w is the divisor
};

struct ShadedVertex {
    Vec screen;  // x, y and z in the target, each times w; and w
    double clipZ = 0;
    Vec world;
    double pointSize = 0;
    Varyings varyings;
};

ShadedVertex shadeVertex(const Sketch& sketch, const test::Vertex& vertex);
double fogFactor(const Sketch& sketch, DWORD mode, double distance);

double srgbToLinear(double encoded);
double linearToSrgb(double linear);
Vec texelAt(const test::SurfaceBytes& surface, int x, int y, const std::vector<PALETTEENTRY>& palette = {});

// A stage's coordinates at the pixel; and at the top left of its block of 2x2 pixels and that one's two
// neighbours, which give the whole block its level of detail.
struct Footprint {
    Vec at, corner, inRow, inColumn;
};

// A renderer's rounding amounts to small shifts of these. Shifting them shows which results it may give.
struct Nudge {
    double x = 0, y = 0;  // the pixel's position
    double inset = 0;     // every edge, towards the inside
    Vec texels;           // where a texture is point-sampled
    double lod = 0;
    double alpha = 0;  // at the alpha test
};

Vec sampleTexture(const Sketch& sketch, int stage, const Footprint& footprint, const Vec& shift,
                  const Nudge& nudge);
Vec runStages(const Sketch& sketch, const Varyings& varyings,
              const std::array<Footprint, kStages>& footprints, const Nudge& nudge);

struct Pixel {
    Vec color;  // not yet rounded to the target's format
    double depth = 1;
    int stencil = 0;
    int samplesPassed = 0;
};

// One sample's way from the alpha test to the target.
void mergeSample(const Sketch& sketch, const Vec& color, double depth, bool clockwise, double alphaNudge,
                 Pixel& pixel);

class Oracle {
public:
    explicit Oracle(const Sketch& sketch);

    // With multisampling, the mean of the samples.
    [[nodiscard]] Pixel pixel(int x, int y, const Nudge& nudge = {}) const;

private:
    struct Triangle {
        std::array<ShadedVertex, 3> vertices;
        std::array<Vec, 3> edges;  // dot(edges[i], (x, y, 1)) is vertex i's weight, divided by the pixel's w
        bool clockwise = true;
        double depthOffset = 0;
        bool isClipped = true;
    };

    void addTriangle(std::array<ShadedVertex, 3> vertices, int flatVertex);
    void addPoint(const ShadedVertex& centre);
    void setUp(Triangle triangle);
    [[nodiscard]] bool isInsideClipVolume(const Vec& world, double z, double w) const;
    [[nodiscard]] std::optional<double> depthIfCovered(const Triangle& triangle, double x, double y,
                                                       double inset) const;
    [[nodiscard]] Vec shade(const Triangle& triangle, int x, int y, const Nudge& nudge) const;

    const Sketch& sketch_;
    std::vector<Triangle> triangles_;
};

}  // namespace fixed9::oracle
