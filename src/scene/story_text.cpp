#include <algorithm>
#include <cmath>
#include <cstdio>

#include "scene/explain.h"
#include "scene/picture.h"
#include "scene/story_names.h"
#include "scene/texture.h"

namespace fixed9::scene {
namespace {

using story::Event;
using story::Outcome;

std::string rounded(float value, int decimals = 3) {
    if (!(std::abs(value) < 1e6F)) return formatFloat(value);
    std::array<char, 32> digits{};
    std::snprintf(digits.data(), digits.size(), "%.*f", decimals, double(value));
    std::string text = digits.data();
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return text == "-0" ? "0" : text;
}

std::string inBrackets(std::span<const float> values) {
    std::vector<std::string> items;
    for (const float value : values) items.push_back(rounded(value));
    return '(' + joined(items, ", ") + ')';
}

std::string rgbText(const story::Color& color) { return inBrackets(std::span(color).first(3)); }
std::string rgbaText(const story::Color& color) { return rgbText(color) + " alpha " + rounded(color[3]); }

story::Color inBytes(story::Color color) {
    for (float& channel : color) channel = std::round(channel * 255);
    return color;
}

// One primitive or clear, with the samples of the pixel for which it went the same way.
struct Episode {
    const Event* event;
    std::vector<std::string> samples;
    bool shows = false;  // nothing later hides it
};

bool hidesWhatWasThere(const Event& event) {
    return event.outcome == Outcome::Drawn && event.shaded && !event.blended && (event.writeMask & 7) == 7;
}

std::vector<Episode> episodesOf(const PixelStory& story) {
    std::map<uint32_t, const Event*> lastOpaque;  // by sample
    for (const Event& event : story.events)
        if (hidesWhatWasThere(event)) lastOpaque[event.sample] = &event;

    std::vector<Episode> episodes;
    std::map<std::tuple<uint32_t, uint32_t, Outcome>, size_t> places;
    for (const Event& event : story.events) {
        const auto [place, isNew] =
            places.try_emplace({event.draw, event.primitive, event.outcome}, episodes.size());
        if (isNew) episodes.push_back({&event, {}});
        Episode& episode = episodes[place->second];
        episode.samples.push_back(std::to_string(event.sample));
        const Event* cover = lastOpaque[event.sample];
        if (event.outcome == Outcome::Drawn && (!cover || &event >= cover)) episode.shows = true;
    }
    std::stable_sort(episodes.begin(), episodes.end(), [](const Episode& a, const Episode& b) {
        return std::pair(a.event->draw, a.event->primitive) < std::pair(b.event->draw, b.event->primitive);
    });
    return episodes;
}

std::string alphaTestText(const Event& event) {
    return "alpha " + rounded(inBytes(event.source)[3]) + ' ' + comparisonName(event.alphaFunc) +
           " ALPHAREF " + std::to_string(event.alphaRef);
}

std::string stencilTestText(const Event& event) {
    return "STENCILREF " + std::to_string(event.stencilRef) + ' ' + comparisonName(event.stencilFunc) +
           " stored " + std::to_string(event.before.stencil);
}

std::string depthTestText(const Event& event) {
    return "depth " + rounded(event.depth, 7) + ' ' + comparisonName(event.depthFunc) + " stored " +
           rounded(event.before.depth, 7);
}

std::string outcomeText(const Episode& episode) {
    const Event& event = *episode.event;
    switch (event.outcome) {
    case Outcome::Culled:
        return event.clockwise ? "culled, as it is clockwise and CULLMODE is CW"
                               : "culled, as it is counter-clockwise and CULLMODE is CCW";
    case Outcome::OutsideViewport: return "outside the viewport";
    case Outcome::OutsideScissor: return "outside the scissor rectangle";
    case Outcome::SampleMasked: return "masked by MULTISAMPLEMASK";
    case Outcome::FailedAlphaTest: return "fails the alpha test, " + alphaTestText(event);
    case Outcome::FailedStencilTest: return "fails the stencil test, " + stencilTestText(event);
    case Outcome::FailedDepthTest: return "fails the depth test, " + depthTestText(event);
    case Outcome::Drawn: break;
    }
    if (!event.shaded) return "drawn, but it writes no colour";
    return episode.shows ? "drawn" : "drawn as " + rgbText(inBytes(event.after.color)) + ", then drawn over";
}

std::string sourceText(const char* name, const story::MaterialColor& color) {
    std::string text = name + (' ' + rgbText(color.value)) + " from " +
                       (color.used == story::Source::Material ? "the material" : nameOf(color.used));
    if (color.reason == story::SourceReason::ColorVertexOff) text += ", as COLORVERTEX is off";
    if (color.reason == story::SourceReason::VertexLacksColor)
        text += ", as the vertex has no " + nameOf(color.asked);
    return text;
}

std::vector<std::string> materialLines(const story::Vertex& vertex) {
    if (vertex.lighting != story::Lighting::Lit) return {};
    return {sourceText("emissive", vertex.emissive), sourceText("ambient", vertex.ambient),
            sourceText("diffuse", vertex.diffuse),
            sourceText("specular", vertex.specular) + "; power " + rounded(vertex.power)};
}

std::string clampText(const story::Color& sum, const story::Color& clamped) {
    return rgbText(sum) + (rgbText(sum) == rgbText(clamped) ? "" : " clamped to " + rgbText(clamped));
}

class StoryTeller {
public:
    explicit StoryTeller(const PixelStory& story) : story_(story) {}

    std::string tell() {
        const std::array<int, 4> channels = channelsOf(story_.color);
        const std::string color = rgbText({float(channels[0]), float(channels[1]), float(channels[2]), 0});
        line(0, "Pixel " + std::to_string(story_.x) + ',' + std::to_string(story_.y) + " is " + color);

        // A pixel may lie behind thousands of triangles.
        constexpr int kMostHidden = 20;
        int hidden = 0;
        for (const Episode& episode : episodesOf(story_))
            if (episode.shows || ++hidden <= kMostHidden) tellEpisode(episode);
        if (hidden > kMostHidden)
            line(0,
                 std::to_string(hidden - kMostHidden) + " more primitives cover the pixel without showing");
        if (std::all_of(story_.events.begin(), story_.events.end(),
                        [](const Event& event) { return event.kind == story::Kind::Clear; }))
            line(0, "No primitive covers this pixel");

        if (story_.samples > 1) {
            std::vector<std::string> samples(size_t(story_.samples));
            for (const Event& event : story_.events)
                samples.at(event.sample) = rgbText(inBytes(event.after.color));
            line(0, "The samples " + joined(samples, " ") + " average to " + color);
        }
        return text_;
    }

private:
    void line(size_t depth, const std::string& words) { text_.append(2 * depth, ' ').append(words) += '\n'; }

    void tellEpisode(const Episode& episode) {
        const Event& event = *episode.event;
        if (event.kind == story::Kind::Clear)
            return line(0, "Cleared to " + rgbText(inBytes(event.after.color)));
        std::string heading = "Draw " + std::to_string(event.draw) + ' ' + cite(story_.drawOf(event).label) +
                              ", " + nameOf(event.kind) + ' ' + std::to_string(event.primitive);
        if (int(episode.samples.size()) < story_.samples)
            heading +=
                (episode.samples.size() == 1 ? ", sample " : ", samples ") + joined(episode.samples, " ");
        line(0, heading + ": " + outcomeText(episode));
        if (event.outcome == Outcome::Drawn && event.shaded && episode.shows) {
            if (event.usesDiffuse || event.usesSpecular) tellVertices(event);
            tellShading(event);
            tellOutput(event);
        }
        if (event.after.stencil != event.before.stencil)
            line(1, "stencil becomes " + std::to_string(event.after.stencil));
    }

    void tellVertices(const Event& event) {
        const auto vertices = std::span(event.vertices).first(event.vertexCount);
        const std::vector<std::string> material = materialLines(vertices.front());
        const bool isShared = std::all_of(vertices.begin(), vertices.end(), [&](const story::Vertex& vertex) {
            return materialLines(vertex) == material;
        });
        if (isShared)
            for (const std::string& words : material) line(1, words);
        for (const story::Vertex& vertex : vertices) {
            const std::string heading =
                "vertex " + std::to_string(vertex.number) + ", weight " + rounded(vertex.weight);
            if (vertex.lighting == story::Lighting::Lit) {
                line(1, heading + ": at " + inBrackets(vertex.position) +
                            (vertex.hasNormal ? ", N " + inBrackets(vertex.normal) : ", with no normal"));
                if (!isShared)
                    for (const std::string& words : materialLines(vertex)) line(2, words);
                tellLighting(vertex, event);
            } else {
                line(1, heading + ": " + rgbText(vertex.diffuseOut) + ", as LIGHTING is off" +
                            (vertex.hasColor1 ? " and this is its COLOR1" : " and it has no COLOR1"));
            }
        }
        line(1, (event.flatShaded ? "flat, from the first vertex: diffuse " : "interpolated: diffuse ") +
                    (event.usesDiffuse ? rgbaText(event.diffuse) : "unused") +
                    (event.usesSpecular ? ", specular " + rgbText(event.specular) : ""));
    }

    void tellLighting(const story::Vertex& vertex, const Event& event) {
        line(2, "emissive gives " + rgbText(vertex.emissive.value) + ", AMBIENT gives " +
                    rgbText(vertex.globalAmbient));
        if (vertex.lightCount == 0) line(2, "no light is enabled");
        for (const story::Light& light : std::span(vertex.lights).first(vertex.lightCount))
            tellLight(light, event.specularAdded);
        line(2, "sum: diffuse " + clampText(vertex.diffuseSum, vertex.diffuseOut) +
                    (event.usesSpecular ? ", specular " + clampText(vertex.specularSum, vertex.specularOut)
                                        : ""));
    }

    void tellLight(const story::Light& light, bool specularEnabled) {
        const std::string& name = story_.lightNames.at(light.index);
        std::string words = "light " + std::to_string(light.index) + (name.empty() ? "" : ' ' + cite(name)) +
                            ", " + lightTypeName(light.type) + ": ";
        if (light.type != D3DLIGHT_DIRECTIONAL) {
            words += "distance " + rounded(light.distance);
            if (!light.inRange) return line(2, words + " is beyond its Range");
            words += ", Atten " + rounded(light.atten) + ", ";
        }
        if (light.type == D3DLIGHT_SPOT) {
            if (light.spot == 0) return line(2, words + "Spot 0: outside its cone");
            words += "Spot " + rounded(light.spot) + ", ";
        }
        words += "N.L " + rounded(light.nDotL) + (light.nDotL < 0 ? " (facing away)" : "");
        if (specularEnabled) words += ", H " + inBrackets(light.halfway) + ", N.H " + rounded(light.nDotH);
        line(2, words);
        line(3, "gives ambient " + rgbText(light.ambient) + ", diffuse " + rgbText(light.diffuse) +
                    (specularEnabled ? ", specular " + rgbText(light.specular)
                                     : ", no specular: SPECULARENABLE is off"));
    }

    void tellShading(const Event& event) {
        const std::vector<PlannedStage>& planned = story_.drawOf(event).stages;
        for (size_t i = 0; i < event.stageCount; ++i) {
            const story::Stage& stage = event.stages[i];
            const std::string name = "stage " + std::to_string(i) + ": ";
            if (stage.sampled) {
                const bool isFlat = planned.at(i).texture->type == D3DRTYPE_TEXTURE;
                line(1, name + "texel " + rgbaText(stage.texel) + " at " +
                            inBrackets(std::span(stage.coordinates).first(isFlat ? 2 : 3)) +
                            (stage.hasDetail ? ", level of detail " + rounded(stage.detail, 2) : ""));
            }
            line(1, name + textureOpName(stage.colorOp) + " gives " + rgbaText(stage.result) +
                        (stage.resultInTemp ? " into TEMP" : ""));
        }
        if (event.specularAdded) line(1, "adding specular gives " + rgbText(event.afterSpecular));
        if (event.fogged)
            line(1, "fog " + rgbText(event.fogColor) + " with factor " + rounded(event.fogFactor) +
                        " gives " + rgbText(event.source));
    }

    void tellOutput(const Event& event) {
        std::vector<std::string> tests;
        if (event.alphaTested) tests.push_back(alphaTestText(event));
        if (event.stencilTested) tests.push_back(stencilTestText(event));
        if (event.depthTested) tests.push_back(depthTestText(event));
        if (!tests.empty()) line(1, "passes: " + joined(tests, "; "));
        if (event.blended)
            line(1, "blend " + blendOpName(event.blendOp) + ": " + rgbaText(event.source) + " by " +
                        blendName(event.sourceBlend) + ", stored " + rgbText(event.before.color) + " by " +
                        blendName(event.destinationBlend));
        line(1, "stores " + rgbaText(inBytes(event.after.color)) + (event.srgb ? ", as sRGB" : "") +
                    ((event.writeMask & 15) == 15 ? "" : ", writing only " + channelNames(event.writeMask)));
    }

    const PixelStory& story_;
    std::string text_;
};

}  // namespace

std::string storyText(const PixelStory& story) { return StoryTeller(story).tell(); }

}  // namespace fixed9::scene
