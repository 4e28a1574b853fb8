// Blending, lighting, fog and texture coordinates of one vertex.
#include "conformance/oracle/oracle.h"

namespace fixed9::oracle {
namespace {

struct Placed {
    Vec world, position, normal;  // the last two in camera space
};

Placed place(const Sketch& sketch, const test::Vertex& vertex) {
    const test::Layout& layout = sketch.layout;
    const DWORD mode = sketch.get(D3DRS_VERTEXBLEND);
    const Matrix view = matrix(sketch.view);
    Vec position = withW(vec(vertex.position), 1), normal = vec(vertex.normal, 0);
    if (mode == D3DVBF_TWEENING && layout.tween) {
        position = mix(position, vec(vertex.tweenPosition, 1), sketch.getFloat(D3DRS_TWEENFACTOR));
        normal = mix(normal, vec(vertex.tweenNormal, 0), sketch.getFloat(D3DRS_TWEENFACTOR));
    }
    if (!layout.normal) normal = {};

    Placed placed;
    const bool indexed = sketch.get(D3DRS_INDEXEDVERTEXBLENDENABLE) && layout.matrixIndices;
    const int weights = mode <= D3DVBF_3WEIGHTS && layout.weights != 0 ? int(mode) : 0;
    if (weights != 0 || (mode == D3DVBF_0WEIGHTS && indexed)) {
        double remaining = 1;
        for (int i = 0; i <= weights; ++i) {
            const double weight = i < weights ? vertex.weights[i] : remaining;
            const Matrix world = matrix(sketch.world[indexed ? vertex.matrixIndices[i] : i]);
            placed.world = placed.world + position * world * weight;
            placed.normal = placed.normal + normal * world * view * weight;
            remaining -= weight;
        }
    } else {
        placed.world = position * matrix(sketch.world[0]);
        placed.normal = normal * inverseTranspose(matrix(sketch.world[0]) * view);
    }
    placed.position = placed.world * view;
    if (sketch.get(D3DRS_NORMALIZENORMALS)) placed.normal = norm(placed.normal);
    return placed;
}

double spotFactor(const D3DLIGHT9& light, double rho) {
    const double inner = std::cos(light.Theta / 2.0), outer = std::cos(light.Phi / 2.0);
    if (rho > inner) return 1;
    if (rho <= outer) return 0;
    return std::pow((rho - outer) / (inner - outer), double{light.Falloff});
}

void light(const Sketch& sketch, const test::Vertex& vertex, const Placed& placed, Varyings& out) {
    const Matrix view = matrix(sketch.view);
    const Vec &P = placed.position, &N = placed.normal;
    Vec ambient = rgba(sketch.get(D3DRS_AMBIENT)), diffuse, specular;
    for (const D3DLIGHT9& source : sketch.lights) {
        const Vec direction = norm(vec(source.Direction, 0) * view);
        Vec L = direction * -1;
        double strength = 1;
        if (source.Type != D3DLIGHT_DIRECTIONAL) {
            const Vec toLight = vec(source.Position, 1) * view - P;
            const double d = length(toLight);
            if (d > source.Range) continue;
            L = norm(toLight);
            strength = 1 / (source.Attenuation0 + source.Attenuation1 * d + source.Attenuation2 * d * d);
            if (source.Type == D3DLIGHT_SPOT) strength *= spotFactor(source, -dot(L, direction));
        }
        const Vec H = norm(L + (sketch.get(D3DRS_LOCALVIEWER) ? norm(P) * -1 : Vec{0, 0, -1}));
        ambient = ambient + rgba(source.Ambient) * strength;
        diffuse = diffuse + rgba(source.Diffuse) * saturate(dot(N, L)) * strength;
        if (dot(N, L) > 0 && dot(N, H) > 0)
            specular = specular + rgba(source.Specular) *
                                      std::pow(saturate(dot(N, H)), double{sketch.material.Power}) * strength;
    }

    const auto colorBy = [&](D3DRENDERSTATETYPE state, const D3DCOLORVALUE& material) {
        const DWORD source = sketch.get(D3DRS_COLORVERTEX) ? sketch.get(state) : DWORD{D3DMCS_MATERIAL};
        if (source == D3DMCS_COLOR1 && sketch.layout.diffuse) return rgba(vertex.diffuse);
        if (source == D3DMCS_COLOR2 && sketch.layout.specular) return rgba(vertex.specular);
        return rgba(material);
    };
    const Vec Ce = colorBy(D3DRS_EMISSIVEMATERIALSOURCE, sketch.material.Emissive);
    const Vec Ca = colorBy(D3DRS_AMBIENTMATERIALSOURCE, sketch.material.Ambient);
    const Vec Cd = colorBy(D3DRS_DIFFUSEMATERIALSOURCE, sketch.material.Diffuse);
    const Vec Cs = colorBy(D3DRS_SPECULARMATERIALSOURCE, sketch.material.Specular);
    out.diffuse = saturate(withW(Ce + Ca * ambient + Cd * diffuse, Cd.w));
    if (sketch.get(D3DRS_SPECULARENABLE)) out.specular = saturate(Cs * specular);
}

Vec coordinatesOf(const Sketch& sketch, const test::Vertex& vertex, const Placed& placed, int stage) {
    const DWORD index = sketch.get(stage, D3DTSS_TEXCOORDINDEX), set = index & 0xFFFF;
    const DWORD generation = sketch.layout.pretransformed ? D3DTSS_TCI_PASSTHRU : index - set;
    const Vec I = norm(placed.position), R = I - placed.normal * (2 * dot(I, placed.normal));
    const double m = 2 * length(R - Vec{0, 0, 1});
    int size = 3;
    Vec input;
    switch (generation) {
    case D3DTSS_TCI_CAMERASPACENORMAL: input = withW(placed.normal, 0); break;
    case D3DTSS_TCI_CAMERASPACEPOSITION: input = withW(placed.position, 0); break;
    case D3DTSS_TCI_CAMERASPACEREFLECTIONVECTOR: input = withW(R, 0); break;
    case D3DTSS_TCI_SPHEREMAP: input = {R.x / m + 0.5, R.y / m + 0.5}; break;
    default:
        size = sketch.layout.uvSizes[set];
        for (int i = 0; i < size; ++i) input[i] = vertex.uv[set][i];
    }

    const DWORD flags = sketch.get(stage, D3DTSS_TEXTURETRANSFORMFLAGS);
    const int count = int(flags & 0xFF);
    Vec output = input;
    if (count >= 2 && !sketch.layout.pretransformed) {
        if (size > 0 && size < 4) input[size] = 1;
        output = input * matrix(sketch.textureMatrices[stage]);
        for (int i = count; i < 4; ++i) output[i] = 0;
        size = count;
    }
    return withW(output, flags & D3DTTFF_PROJECTED ? output[size - 1] : 1);
}

double pointSizeOf(const Sketch& sketch, const test::Vertex& vertex, double distance) {
    double size = sketch.layout.pointSize ? vertex.pointSize : sketch.getFloat(D3DRS_POINTSIZE);
    if (sketch.get(D3DRS_POINTSCALEENABLE) && !sketch.layout.pretransformed)
        size *=
            sketch.effectiveViewport().Height /
            std::sqrt(sketch.getFloat(D3DRS_POINTSCALE_A) + sketch.getFloat(D3DRS_POINTSCALE_B) * distance +
                      sketch.getFloat(D3DRS_POINTSCALE_C) * distance * distance);
    return std::clamp<double>(size, sketch.getFloat(D3DRS_POINTSIZE_MIN),
                              sketch.getFloat(D3DRS_POINTSIZE_MAX));
}

}  // namespace

double fogFactor(const Sketch& sketch, DWORD mode, double distance) {
    const double start = sketch.getFloat(D3DRS_FOGSTART), end = sketch.getFloat(D3DRS_FOGEND);
    const double thickness = distance * sketch.getFloat(D3DRS_FOGDENSITY);
    if (mode == D3DFOG_LINEAR) return saturate((end - distance) / (end - start));
    return saturate(std::exp(mode == D3DFOG_EXP ? -thickness : -thickness * thickness));
}

ShadedVertex shadeVertex(const Sketch& sketch, const test::Vertex& vertex) {
    ShadedVertex out;
    Varyings& varyings = out.varyings;
    varyings.diffuse = sketch.layout.diffuse ? rgba(vertex.diffuse) : all(1);
    varyings.specular = sketch.layout.specular ? rgba(vertex.specular) : all(0);
    varyings.fog = varyings.specular.w;

    Placed placed;
    if (sketch.layout.pretransformed) {
        out.screen = withW(vec(vertex.position), 1) * (1.0 / vertex.position[3]);
        out.clipZ = out.screen.z;
    } else {
        placed = place(sketch, vertex);
        const Vec clip = placed.position * matrix(sketch.projection);
        const D3DVIEWPORT9 viewport = sketch.effectiveViewport();
        out.screen = {viewport.X * clip.w + (clip.w + clip.x) * viewport.Width / 2,
                      viewport.Y * clip.w + (clip.w - clip.y) * viewport.Height / 2,
                      viewport.MinZ * clip.w + clip.z * (viewport.MaxZ - viewport.MinZ), clip.w};
        out.clipZ = clip.z;
        out.world = placed.world;
        if (sketch.get(D3DRS_LIGHTING)) light(sketch, vertex, placed, varyings);
        if (const DWORD mode = sketch.get(D3DRS_FOGVERTEXMODE))
            varyings.fog = fogFactor(
                sketch, mode,
                sketch.get(D3DRS_RANGEFOGENABLE) ? length(placed.position) : std::abs(placed.position.z));
    }
    for (int stage = 0; stage < kStages; ++stage)
        varyings.coordinates[stage] = coordinatesOf(sketch, vertex, placed, stage);
    out.pointSize = pointSizeOf(sketch, vertex, length(placed.position));
    return out;
}

}  // namespace fixed9::oracle
