#include "app/viewer/state_notes.h"

#include <algorithm>
#include <span>

namespace fixed9::viewer {
namespace {

// A name that ends in * stands for all that begin so.
struct StateNote {
    std::string_view name;
    std::string_view summary;

    [[nodiscard]] bool covers(const StateInfo& state) const {
        return name.ends_with('*') ? state.name().starts_with(name.substr(0, name.size() - 1))
                                   : state.name() == name;
    }
};

struct NotesOnTopic {
    const char* title;
    std::span<const StateNote> notes;
};

constexpr StateNote kLightingNotes[] = {
    {"LIGHTING",
     "Computes vertex colours from lights and material. Off, a vertex keeps its own, or is white."},
    {"AMBIENT", "Light that reaches every vertex. It is multiplied by the ambient material colour."},
    {"SPECULARENABLE", "Computes highlights, and adds them after the texture stages."},
    {"LOCALVIEWER", "Highlights use the true direction to the eye. Off, it is (0, 0, -1) for every vertex."},
    {"NORMALIZENORMALS", "Gives normals length 1 after the transform. Off, scaling up darkens an object."},
    {"COLORVERTEX", "Lets the four sources name vertex colours. Off, all four are the material."},
    {"EMISSIVEMATERIALSOURCE", "Where Ce comes from. A colour that the vertex lacks means the material."},
    {"AMBIENTMATERIALSOURCE", "Where Ca comes from. A colour that the vertex lacks means the material."},
    {"DIFFUSEMATERIALSOURCE",
     "Where Cd and alpha come from. A colour that the vertex lacks means the material."},
    {"SPECULARMATERIALSOURCE", "Where Cs comes from. A colour that the vertex lacks means the material."},
};

constexpr StateNote kRasterNotes[] = {
    {"SHADEMODE", "FLAT gives a triangle the colour of its first vertex. PHONG is the same as GOURAUD."},
    {"FILLMODE", "Draws triangles filled, as edges or as corners."},
    {"CULLMODE", "Drops triangles whose vertices run this way round on the screen."},
    {"LASTPIXEL", "Draws the last pixel of a line."},
    {"SCISSORTESTENABLE", "Keeps only the pixels in the scissor rectangle, which here is the whole picture."},
    {"CLIPPLANEENABLE", "One bit for each user clip plane that is on."},
    {"MULTISAMPLEANTIALIAS", "Tests coverage for each sample of a multisampled target."},
    {"MULTISAMPLEMASK", "One bit for each sample that may be written."},
};

constexpr StateNote kFogNotes[] = {
    {"FOGENABLE", "Mixes each pixel with FOGCOLOR. With both modes NONE, specular alpha says how much."},
    {"FOGCOLOR", "The colour that things fade to."},
    {"FOGTABLEMODE", "The formula, evaluated for each pixel. It wins over FOGVERTEXMODE."},
    {"FOGVERTEXMODE", "The formula, evaluated for each vertex."},
    {"FOGSTART", "The distance at which LINEAR fog begins."},
    {"FOGEND", "The distance at which LINEAR fog hides everything."},
    {"FOGDENSITY", "How thick EXP and EXP2 fog are."},
    {"RANGEFOGENABLE", "Vertex fog uses the distance to the eye instead of depth."},
};

constexpr StateNote kDepthNotes[] = {
    {"ZENABLE", "Tests each pixel against the depth buffer. Off, depth is not written either."},
    {"ZWRITEENABLE", "Stores the depth of the pixels that pass."},
    {"ZFUNC", "How a pixel's depth must compare with the stored one."},
    {"DEPTHBIAS", "Added to depth, which runs from 0 to 1. Positive pushes away."},
    {"SLOPESCALEDEPTHBIAS", "Added to depth, times the triangle's steepest change of depth per pixel."},
};

constexpr StateNote kBlendNotes[] = {
    {"ALPHATESTENABLE", "Drops the pixels whose alpha fails ALPHAFUNC."},
    {"ALPHAFUNC", "How a pixel's alpha must compare with ALPHAREF."},
    {"ALPHAREF", "The alpha test's reference, from 0 to 255."},
    {"ALPHABLENDENABLE", "Stores (pixel × SRCBLEND) BLENDOP (target × DESTBLEND)."},
    {"SRCBLEND", "The factor for the new pixel."},
    {"DESTBLEND", "The factor for what the target holds."},
    {"BLENDOP", "How the two products are joined. MIN and MAX ignore the factors."},
    {"BLENDFACTOR", "The colour behind the factors BLENDFACTOR and INVBLENDFACTOR."},
    {"SEPARATEALPHABLENDENABLE", "Blends alpha by the next three states."},
    {"SRCBLENDALPHA", "The factor for the new pixel's alpha."},
    {"DESTBLENDALPHA", "The factor for the target's alpha."},
    {"BLENDOPALPHA", "How the two alpha products are joined."},
    {"COLORWRITEENABLE", "The channels that are written."},
    {"SRGBWRITEENABLE", "Encodes colours as sRGB when they are stored."},
    {"DITHERENABLE", "Dithers on 16-bit targets. This picture has 32 bits."},
};

constexpr StateNote kStencilNotes[] = {
    {"STENCILENABLE", "Tests and updates the stencil buffer."},
    {"STENCILFUNC", "How STENCILREF must compare with the stored value."},
    {"STENCILREF", "The value that is compared, and that REPLACE stores."},
    {"STENCILMASK", "The bits that are compared."},
    {"STENCILWRITEMASK", "The bits that may change."},
    {"STENCILFAIL", "What to store when the stencil test fails."},
    {"STENCILZFAIL", "What to store when the stencil test passes and the depth test fails."},
    {"STENCILPASS", "What to store when both tests pass."},
    {"TWOSIDEDSTENCILMODE", "Counter-clockwise triangles use the CCW_ states."},
    {"CCW_*", "The same, for counter-clockwise triangles."},
};

constexpr StateNote kPointNotes[] = {
    {"POINTSIZE", "The side of a point, in pixels unless POINTSCALEENABLE is on."},
    {"POINTSIZE_*", "A limit to the side of a point, in pixels."},
    {"POINTSPRITEENABLE", "Stretches the whole texture over each point."},
    {"POINTSCALEENABLE", "Scales a point by the viewport's height / sqrt(A + B d + C d²), at distance d."},
    {"POINTSCALE_*", "A coefficient of sqrt(A + B d + C d²)."},
};

constexpr StateNote kSkinningNotes[] = {
    {"VERTEXBLEND", "How many weights a vertex has. It is moved by one more world matrix than that."},
    {"INDEXEDVERTEXBLENDENABLE", "Lets each vertex name its world matrices."},
    {"TWEENFACTOR", "How far a tweened vertex is from its first position to its second."},
};

constexpr StateNote kTexturingNotes[] = {
    {"TEXTUREFACTOR", "The colour that the stages call TFACTOR."},
    {"WRAP*", "These coordinates take the short way round between vertices, across 0 and 1."},
};

constexpr NotesOnTopic kNotesByTopic[] = {
    {"Lighting", kLightingNotes}, {"Shading and culling", kRasterNotes}, {"Fog", kFogNotes},
    {"Depth", kDepthNotes},       {"Alpha and blending", kBlendNotes},   {"Stencil", kStencilNotes},
    {"Points", kPointNotes},      {"Vertex blending", kSkinningNotes},   {"Texturing", kTexturingNotes},
};

constexpr StateNote kStageNotes[] = {
    {"COLOROP", "How the arguments make this stage's colour. DISABLE ends this stage and all later ones."},
    {"COLORARG*", "An argument of COLOROP. CURRENT is the result so far, and starts as DIFFUSE."},
    {"ALPHAOP", "How the arguments make this stage's alpha."},
    {"ALPHAARG*", "An argument of ALPHAOP."},
    {"RESULTARG", "Where the result goes."},
    {"CONSTANT", "The colour of the argument CONSTANT."},
    {"TEXCOORDINDEX", "The vertex's set of coordinates that is used, or how they are generated."},
    {"TEXTURETRANSFORMFLAGS", "How many coordinates the texture matrix gives, and whether the last divides."},
    {"BUMPENVMAT*", "Turns a bump texel into a shift of the next stage's coordinates."},
    {"BUMPENVL*", "The next stage's texel is multiplied by luminance × LSCALE + LOFFSET."},
    {"ADDRESS*", "What a coordinate outside 0 to 1 reads."},
    {"BORDERCOLOR", "What the address mode BORDER reads."},
    {"MAGFILTER", "The filter where a texel is larger than a pixel."},
    {"MINFILTER", "The filter where a texel is smaller than a pixel."},
    {"MIPFILTER", "NONE uses one mip level only, POINT the nearest, and LINEAR the two nearest."},
    {"MIPMAPLODBIAS", "Added to the mip level. Positive blurs."},
    {"MAXMIPLEVEL", "The most detailed mip level that is used."},
    {"MAXANISOTROPY", "The most samples that the ANISOTROPIC filter takes."},
    {"SRGBTEXTURE", "Decodes texels from sRGB."},
};

std::string_view summaryOf(const StateInfo& state) {
    if (!state.hasEffect) return "It is stored, and changes nothing.";
    for (const NotesOnTopic& topic : kNotesByTopic)
        for (const StateNote& note : topic.notes)
            if (note.covers(state)) return note.summary;
    for (const StateNote& note : kStageNotes)
        if (note.covers(state)) return note.summary;
    return {};
}

}  // namespace

std::vector<StateTopic> renderStateTopics() {
    std::vector<StateTopic> topics;
    for (const NotesOnTopic& topic : kNotesByTopic) {
        topics.push_back({topic.title, {}});
        for (const StateNote& note : topic.notes)
            for (const StateInfo& state : statesOf(StateKind::Render))
                if (state.hasEffect && note.covers(state)) topics.back().states.push_back(&state);
    }
    topics.push_back({"Without effect", {}});
    for (const StateInfo& state : statesOf(StateKind::Render))
        if (!state.hasEffect) topics.back().states.push_back(&state);
    return topics;
}

std::string helpFor(const StateInfo& state) {
    return std::string(state.identifier) + "\n" + std::string(summaryOf(state));
}

}  // namespace fixed9::viewer
