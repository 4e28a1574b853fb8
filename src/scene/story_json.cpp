#include <cmath>

#include "scene/explain.h"
#include "scene/picture.h"
#include "scene/story_names.h"

namespace fixed9::scene {
namespace {

class JsonObject {
public:
    JsonObject& add(const char* key, const std::string& text) { return raw(key, quote(text)); }
    JsonObject& add(const char* key, bool value) { return raw(key, value ? "true" : "false"); }
    JsonObject& add(const char* key, uint32_t value) { return raw(key, number(value)); }
    JsonObject& add(const char* key, float value) { return raw(key, number(value)); }
    JsonObject& add(const char* key, const JsonObject& object) { return raw(key, object.text()); }

    template <class Numbers>
    JsonObject& numbers(const char* key, const Numbers& values) {
        std::vector<std::string> items(values.size());
        for (size_t i = 0; i < items.size(); ++i) items[i] = number(values[i]);
        return raw(key, formatArray(items));
    }

    // One to a line.
    template <class Make>
    JsonObject& objects(const char* key, size_t count, Make make) {
        std::string list = "[";
        for (size_t i = 0; i < count; ++i) list += (i == 0 ? "\n" : ",\n") + make(i).text();
        return raw(key, list + ']');
    }

    [[nodiscard]] std::string text() const { return '{' + members_ + '}'; }

private:
    // JSON has no infinity and no NaN.
    static std::string number(float value) { return std::isfinite(value) ? formatFloat(value) : "null"; }
    static std::string number(std::integral auto value) { return std::to_string(value); }

    JsonObject& raw(const char* key, const std::string& value) {
        members_.append(members_.empty() ? "\"" : ", \"").append(key).append("\": ").append(value);
        return *this;
    }

    std::string members_;
};

template <class Enum>
std::string wordFor(Enum value, std::initializer_list<const char*> words) {
    return words.begin()[size_t(value)];
}

JsonObject toJson(const story::MaterialColor& color) {
    return JsonObject()
        .numbers("value", color.value)
        .add("asked", nameOf(color.asked))
        .add("used", nameOf(color.used))
        .add("reason", wordFor(color.reason, {"as_asked", "colorvertex_off", "vertex_lacks_color"}));
}

JsonObject toJson(const story::Light& light) {
    return JsonObject()
        .add("index", light.index)
        .add("type", lightTypeName(light.type))
        .add("distance", light.distance)
        .add("in_range", light.inRange)
        .add("atten", light.atten)
        .add("spot", light.spot)
        .numbers("l", light.toLight)
        .add("n_dot_l", light.nDotL)
        .numbers("h", light.halfway)
        .add("n_dot_h", light.nDotH)
        .add("specular_factor", light.specularFactor)
        .numbers("ambient", light.ambient)
        .numbers("diffuse", light.diffuse)
        .numbers("specular", light.specular);
}

JsonObject toJson(const story::Vertex& vertex) {
    JsonObject json;
    json.add("number", vertex.number).add("weight", vertex.weight).numbers("screen", vertex.screen);
    json.add("has_normal", vertex.hasNormal)
        .add("has_color1", vertex.hasColor1)
        .add("has_color2", vertex.hasColor2);
    json.add("lighting", wordFor(vertex.lighting, {"lit", "off", "pretransformed", "unused"}));
    if (vertex.lighting == story::Lighting::Lit) {
        json.numbers("position", vertex.position).numbers("normal", vertex.normal);
        json.add("material", JsonObject()
                                 .add("emissive", toJson(vertex.emissive))
                                 .add("ambient", toJson(vertex.ambient))
                                 .add("diffuse", toJson(vertex.diffuse))
                                 .add("specular", toJson(vertex.specular))
                                 .add("power", vertex.power));
        json.numbers("global_ambient", vertex.globalAmbient);
        json.objects("lights", vertex.lightCount, [&](size_t i) { return toJson(vertex.lights[i]); });
    }
    json.numbers("diffuse_sum", vertex.diffuseSum).numbers("specular_sum", vertex.specularSum);
    return json.numbers("diffuse", vertex.diffuseOut).numbers("specular", vertex.specularOut);
}

JsonObject toJson(const story::Stage& stage) {
    JsonObject json;
    json.add("color_op", textureOpName(stage.colorOp)).add("alpha_op", textureOpName(stage.alphaOp));
    if (stage.sampled) json.numbers("coordinates", stage.coordinates).numbers("texel", stage.texel);
    if (stage.hasDetail) json.add("lod", stage.detail);
    return json.numbers("result", stage.result).add("result_in_temp", stage.resultInTemp);
}

JsonObject toJson(const story::Stored& stored, const story::Event& event) {
    JsonObject json;
    json.numbers("bytes", std::span(stored.bytes).first(event.pixelBytes)).numbers("color", stored.color);
    if (event.hasDepth) json.add("depth", stored.depth);
    if (event.hasStencil) json.add("stencil", stored.stencil);
    return json;
}

void addShading(JsonObject& json, const story::Event& event) {
    if (event.usesDiffuse) json.numbers("diffuse", event.diffuse);
    if (event.usesSpecular) json.numbers("specular", event.specular);
    json.objects("stages", event.stageCount, [&](size_t i) { return toJson(event.stages[i]); });
    if (event.specularAdded) json.numbers("after_specular", event.afterSpecular);
    if (event.fogged)
        json.add("fog", JsonObject().add("factor", event.fogFactor).numbers("color", event.fogColor));
    json.numbers("source", event.source);
    if (event.blended)
        json.add("blend", JsonObject()
                              .add("source", blendName(event.sourceBlend))
                              .add("destination", blendName(event.destinationBlend))
                              .add("op", blendOpName(event.blendOp)));
    json.add("write_mask", event.writeMask).add("srgb", event.srgb);
}

void addPrimitive(JsonObject& json, const story::Event& event, const PlannedDraw& draw) {
    json.add("draw", event.draw).add("object", uint32_t(draw.object)).add("name", draw.label);
    json.add("primitive", event.primitive).add("clockwise", event.clockwise).add("flat", event.flatShaded);
    json.add("depth", event.depth);
    const auto test = [](uint32_t comparison) {
        return JsonObject().add("func", comparisonName(comparison));
    };
    if (event.alphaTested) json.add("alpha_test", test(event.alphaFunc).add("ref", event.alphaRef));
    if (event.stencilTested) json.add("stencil_test", test(event.stencilFunc).add("ref", event.stencilRef));
    if (event.depthTested) json.add("depth_test", test(event.depthFunc));
    json.objects("vertices", event.vertexCount, [&](size_t i) { return toJson(event.vertices[i]); });
    if (event.shaded) addShading(json, event);
}

JsonObject toJson(const story::Event& event, const PixelStory& story) {
    JsonObject json;
    json.add("kind", nameOf(event.kind)).add("sample", event.sample);
    json.add("outcome", wordFor(event.outcome,
                                {"culled", "outside_viewport", "outside_scissor", "sample_masked",
                                 "failed_alpha_test", "failed_stencil_test", "failed_depth_test", "drawn"}));
    if (event.kind != story::Kind::Clear) addPrimitive(json, event, story.drawOf(event));
    return json.add("before", toJson(event.before, event)).add("after", toJson(event.after, event));
}

}  // namespace

std::string storyJson(const PixelStory& story) {
    const std::array<int, 4> channels = channelsOf(story.color);
    JsonObject json;
    json.numbers("pixel", std::array{story.x, story.y}).numbers("rgb", std::span(channels).first(3));
    json.add("alpha", uint32_t(channels[3])).add("samples", uint32_t(story.samples));
    json.objects("events", story.events.size(), [&](size_t i) { return toJson(story.events[i], story); });
    return json.text() + '\n';
}

}  // namespace fixed9::scene
