// Assembles primitives and finds the pixels that they cover. Nothing is cut to the view volume: weights are
// solved in homogeneous coordinates, and each sample is tested against the planes by itself.
#include "conformance/oracle/oracle.h"

namespace fixed9::oracle {
namespace {

// The standard patterns, in sixteenths of a pixel.
Vec sampleOffset(int samples, int index) {
    constexpr Vec kTwo[] = {{4, 4}, {-4, -4}}, kFour[] = {{-2, -6}, {6, -2}, {-6, 2}, {2, 6}};
    return samples == 1 ? Vec{} : (samples == 2 ? kTwo[index] : kFour[index]) * (1.0 / 16);
}

// Moves coordinates by whole turns, to where they are nearest to the first vertex's.
void wrapCoordinates(const Sketch& sketch, std::array<ShadedVertex, 3>& vertices) {
    for (int stage = 0; stage < kStages; ++stage) {
        const DWORD axes =
            sketch.get(D3DRENDERSTATETYPE(D3DRS_WRAP0 + (sketch.get(stage, D3DTSS_TEXCOORDINDEX) & 7)));
        const Vec first = vertices[0].varyings.coordinates[stage];
        for (ShadedVertex& vertex : vertices) {
            Vec& coordinates = vertex.varyings.coordinates[stage];
            for (int axis = 0; axis < 3; ++axis)
                if (axes >> axis & 1) coordinates[axis] -= std::round(coordinates[axis] - first[axis]);
        }
    }
}

// The three vertices' weights at a point, and its w.
Vec weightsAt(const std::array<Vec, 3>& edges, double x, double y) {
    const Vec point{x, y, 1};
    const Vec overW{dot(edges[0], point), dot(edges[1], point), dot(edges[2], point), 1};
    return overW * (1 / (overW.x + overW.y + overW.z));
}

template <class Member>
auto interpolate(const std::array<ShadedVertex, 3>& vertices, const Vec& weights, Member member) {
    return member(vertices[0]) * weights.x + member(vertices[1]) * weights.y +
           member(vertices[2]) * weights.z;
}

double depthAt(const std::array<ShadedVertex, 3>& vertices, const Vec& weights) {
    return interpolate(vertices, weights, [](const ShadedVertex& v) { return v.screen.z; }) / weights.w;
}

bool isIn(const RECT& area, int x, int y) {
    return x >= area.left && x < area.right && y >= area.top && y < area.bottom;
}

}  // namespace

Oracle::Oracle(const Sketch& sketch) : sketch_(sketch) {
    const auto vertex = [&](int i) {
        return shadeVertex(sketch, sketch.vertices[sketch.indices.empty() ? i : sketch.indices[i]]);
    };
    for (int i = 0; i < sketch.primitiveCount(); ++i) {
        switch (sketch.primitive) {
        case D3DPT_POINTLIST: addPoint(vertex(i)); break;
        case D3DPT_TRIANGLELIST: addTriangle({vertex(3 * i), vertex(3 * i + 1), vertex(3 * i + 2)}, 0); break;
        case D3DPT_TRIANGLESTRIP:
            addTriangle({vertex(i), vertex(i + 1 + i % 2), vertex(i + 2 - i % 2)}, 0);
            break;
        default: addTriangle({vertex(0), vertex(i + 1), vertex(i + 2)}, 1);
        }
    }
}

void Oracle::addTriangle(std::array<ShadedVertex, 3> vertices, int flatVertex) {
    if (sketch_.get(D3DRS_SHADEMODE) == D3DSHADE_FLAT) {
        const Varyings flat = vertices[flatVertex].varyings;
        for (ShadedVertex& vertex : vertices) {
            vertex.varyings.diffuse = flat.diffuse;
            vertex.varyings.specular = withW(flat.specular, vertex.varyings.specular.w);
        }
    }
    wrapCoordinates(sketch_, vertices);
    setUp({vertices, {}});

    Triangle& triangle = triangles_.back();
    const auto depth = [&](double x, double y) { return depthAt(vertices, weightsAt(triangle.edges, x, y)); };
    const double slope = std::max(std::abs(depth(1, 0) - depth(0, 0)), std::abs(depth(0, 1) - depth(0, 0)));
    triangle.depthOffset =
        sketch_.getFloat(D3DRS_DEPTHBIAS) + sketch_.getFloat(D3DRS_SLOPESCALEDEPTHBIAS) * slope;
    if (sketch_.get(D3DRS_CULLMODE) == (triangle.clockwise ? D3DCULL_CW : D3DCULL_CCW)) triangles_.pop_back();
}

void Oracle::addPoint(const ShadedVertex& centre) {
    if (!isInsideClipVolume(centre.world, centre.clipZ, centre.screen.w) || centre.pointSize == 0) return;
    const auto corner = [&](double u, double v) {
        ShadedVertex vertex = centre;
        vertex.screen = vertex.screen + Vec{u - 0.5, v - 0.5} * (centre.pointSize * centre.screen.w);
        if (sketch_.get(D3DRS_POINTSPRITEENABLE)) vertex.varyings.coordinates.fill({u, v, 0, 1});
        return vertex;
    };
    setUp({.vertices = {corner(0, 0), corner(1, 0), corner(0, 1)}, .edges = {}, .isClipped = false});
    setUp({.vertices = {corner(0, 1), corner(1, 0), corner(1, 1)}, .edges = {}, .isClipped = false});
}

void Oracle::setUp(Triangle triangle) {
    const auto corner = [&](int i) {
        const Vec& screen = triangle.vertices[i % 3].screen;
        return Vec{screen.x, screen.y, screen.w};
    };
    const double determinant = dot(corner(0), cross(corner(1), corner(2)));
    for (int i = 0; i < 3; ++i) triangle.edges[i] = cross(corner(i + 1), corner(i + 2)) * (1 / determinant);
    triangle.clockwise = determinant > 0;
    triangles_.push_back(triangle);
}

bool Oracle::isInsideClipVolume(const Vec& world, double z, double w) const {
    const bool withinDepth = z >= 0 && z <= w;
    if (sketch_.layout.pretransformed)
        return withinDepth || !sketch_.get(D3DRS_ZENABLE) || sketch_.target.depth == D3DFMT_UNKNOWN;
    for (int i = 0; i < 6; ++i) {
        const Vec plane = vec(sketch_.clipPlanes[i]);
        if ((sketch_.get(D3DRS_CLIPPLANEENABLE) >> i & 1) && dot(plane, world) + plane.w * world.w < 0)
            return false;
    }
    return withinDepth;
}

std::optional<double> Oracle::depthIfCovered(const Triangle& triangle, double x, double y,
                                             double inset) const {
    for (const Vec& edge : triangle.edges)
        if (!(dot(edge, {x, y, 1}) >= inset * std::sqrt(edge.x * edge.x + edge.y * edge.y)))
            return std::nullopt;
    const Vec weights = weightsAt(triangle.edges, x, y);
    const Vec world = interpolate(triangle.vertices, weights, [](const ShadedVertex& v) { return v.world; });
    const double z = interpolate(triangle.vertices, weights, [](const ShadedVertex& v) { return v.clipZ; });
    if (triangle.isClipped && !isInsideClipVolume(world, z, weights.w)) return std::nullopt;
    return saturate(depthAt(triangle.vertices, weights) + triangle.depthOffset);
}

Vec Oracle::shade(const Triangle& triangle, int x, int y, const Nudge& nudge) const {
    const auto weightsOf = [&](int column, int row) {
        return weightsAt(triangle.edges, column + nudge.x, row + nudge.y);
    };
    const Vec weights = weightsOf(x, y);
    const auto varying = [&](auto member) {
        return saturate(interpolate(triangle.vertices, weights,
                                    [&](const ShadedVertex& v) { return v.varyings.*member; }));
    };
    const Varyings varyings{
        varying(&Varyings::diffuse), varying(&Varyings::specular), varying(&Varyings::fog), {}};

    std::array<Footprint, kStages> footprints;
    for (int stage = 0; stage < kStages; ++stage) {
        if (!sketch_.textures[stage]) continue;
        const auto at = [&](int column, int row) {
            const Vec coordinates =
                interpolate(triangle.vertices, weightsOf(column, row),
                            [&](const ShadedVertex& v) { return v.varyings.coordinates[stage]; });
            return coordinates * (1 / coordinates.w);
        };
        footprints[stage] = {at(x, y), at(x & ~1, y & ~1), at(x | 1, y & ~1), at(x & ~1, y | 1)};
    }

    Vec color = runStages(sketch_, varyings, footprints, nudge);
    if (sketch_.get(D3DRS_SPECULARENABLE)) color = saturate(color + withW(varyings.specular, 0));
    if (!sketch_.get(D3DRS_FOGENABLE)) return color;
    double fog = varyings.fog;
    if (const DWORD mode = sketch_.get(D3DRS_FOGTABLEMODE)) {
        const auto& p = sketch_.projection.m;
        const bool affine = p[0][3] == 0 && p[1][3] == 0 && p[2][3] == 0 && p[3][3] == 1;
        fog = fogFactor(sketch_, mode, affine ? depthAt(triangle.vertices, weights) : weights.w);
    }
    return withW(mix(rgba(sketch_.get(D3DRS_FOGCOLOR)), color, fog), color.w);
}

Pixel Oracle::pixel(int x, int y, const Nudge& nudge) const {
    const Pixel before{sketch_.background ? texelAt(*sketch_.background, x, y) : rgba(sketch_.clearColor),
                       sketch_.clearDepth, sketch_.clearStencil};
    const D3DVIEWPORT9 viewport = sketch_.effectiveViewport();
    if (!isIn({LONG(viewport.X), LONG(viewport.Y), LONG(viewport.X + viewport.Width),
               LONG(viewport.Y + viewport.Height)},
              x, y) ||
        (sketch_.get(D3DRS_SCISSORTESTENABLE) && !isIn(sketch_.scissor, x, y)))
        return before;

    const int samples = std::max<int>(sketch_.target.samples, 1);
    Pixel mean{{}, 0};
    for (int index = 0; index < samples; ++index) {
        Pixel sample = before;
        const Vec offset = sketch_.get(D3DRS_MULTISAMPLEANTIALIAS) ? sampleOffset(samples, index) : Vec{};
        const bool isMasked = samples > 1 && !(sketch_.get(D3DRS_MULTISAMPLEMASK) >> index & 1);
        for (const Triangle& triangle : triangles_) {
            const std::optional<double> depth =
                depthIfCovered(triangle, x + offset.x + nudge.x, y + offset.y + nudge.y, nudge.inset);
            if (depth && !isMasked)
                mergeSample(sketch_, shade(triangle, x, y, nudge), *depth, triangle.clockwise, nudge.alpha,
                            sample);
        }
        mean = {mean.color + sample.color * (1.0 / samples), mean.depth + sample.depth / samples,
                mean.stencil + sample.stencil, mean.samplesPassed + sample.samplesPassed};
    }
    mean.stencil = (mean.stencil + samples / 2) / samples;
    return mean;
}

}  // namespace fixed9::oracle
