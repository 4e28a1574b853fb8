#include "pipeline/narrator.h"

#include <algorithm>

#include "pipeline/depth_buffer.h"
#include "pipeline/float_mode.h"
#include "pipeline/raster/primitive_builder.h"

namespace fixed9::pipeline {
namespace {

// The same draw, but on the one pixel, and with nothing that would drop a primitive before it gets there.
Plan rehearsalOf(const Plan& real, const Rect& pixel, const Targets& targets) {
    Plan plan = real;
    plan.bounds = pixel;
    plan.sampleMask = (1U << targets.samples) - 1;
    plan.settings.raster.cull = CullMode::None;
    plan.sharesVertices = false;
    plan.varyings.weights = plan.varyings.usedWords;
    plan.varyings.usedWords += 2;
    return plan;
}

// What would have kept the primitive from the pixel, of all that the rehearsal leaves out.
story::Outcome outcomeBeforeTests(const Plan& real, const Rect& pixel, const story::Event& event) {
    using enum story::Outcome;
    const RasterSettings& raster = real.settings.raster;
    if (event.kind == story::Kind::Triangle && isCulled(raster.cull, event.clockwise)) return Culled;
    if (intersect(real.viewportArea, pixel).empty()) return OutsideViewport;
    if (intersect(real.bounds, pixel).empty()) return OutsideScissor;
    return (real.sampleMask >> event.sample & 1) == 0 ? SampleMasked : Drawn;
}

void noteSettings(const Plan& plan, story::Event& event) {
    const Settings& settings = plan.settings;
    event.flatShaded = settings.raster.flat;
    event.depthTested = plan.depthTest;
    event.stencilTested = plan.stencilTest;
    event.alphaTested = plan.alphaTest;
    event.depthFunc = uint32_t(settings.depthStencil.depthFunc);
    event.alphaFunc = uint32_t(settings.output.alphaFunc);
    event.stencilRef = settings.depthStencil.stencilRef;
    event.alphaRef = settings.output.alphaRef;
}

}  // namespace

// It puts back what it found when it goes.
class Narrator::Sample {
public:
    Sample(const Targets& targets, const Rect& pixel, int number)
        : number_(number), bytes_(image::infoOf(targets.color.format).blockBytes), color_(targets.color) {
        color_.data += number * targets.samplePitch + pixel.top * color_.pitch + size_t(pixel.left) * bytes_;
        color_.width = color_.height = 1;
        std::copy_n(color_.data, bytes_, foundColor_.begin());

        DepthBuffer* buffer = targets.depth;
        if (buffer == nullptr || number >= buffer->samples() ||
            intersect(buffer->grid().bounds(), pixel).empty())
            return;
        DepthBuffer::Tile& tile = buffer->tile(pixel.left >> kTileBits, pixel.top >> kTileBits, number);
        const int offset = offsetInTile(pixel.left % kTileSize, pixel.top % kTileSize);
        depthScale_ = buffer->scale();
        depth_ = tile.depth.materialize() + offset;
        foundDepth_ = *depth_;
        if (!buffer->hasStencil()) return;
        stencil_ = tile.stencil.materialize() + offset;
        foundStencil_ = *stencil_;
    }

    Sample(const Sample&) = delete;
    Sample& operator=(const Sample&) = delete;

    ~Sample() {
        std::copy_n(foundColor_.begin(), bytes_, color_.data);
        if (depth_ != nullptr) *depth_ = foundDepth_;
        if (stencil_ != nullptr) *stencil_ = foundStencil_;
    }

    [[nodiscard]] int number() const { return number_; }
    [[nodiscard]] bool hasDepth() const { return depth_ != nullptr; }

    [[nodiscard]] story::Stored read() const {
        story::Stored stored;
        std::memcpy(stored.bytes.data(), color_.data, bytes_);
        Rgba color;
        image::decode(color_, {0, 0, 1, 1}, &color, 1);
        stored.color = {color.r, color.g, color.b, color.a};
        if (depth_ != nullptr) stored.depth = float(*depth_) / depthScale_;
        if (stencil_ != nullptr) stored.stencil = *stencil_;
        return stored;
    }

    void apply(const ClearCommand& clear) {
        if (clear.color) std::memcpy(color_.data, clear.color->data(), bytes_);
        if (clear.depth && depth_ != nullptr) *depth_ = *clear.depth;
        if (clear.stencil && stencil_ != nullptr) *stencil_ = *clear.stencil;
    }

    void begin(story::Event& event) const {
        event.sample = uint32_t(number_);
        event.format = uint32_t(color_.format);
        event.pixelBytes = bytes_;
        event.hasDepth = depth_ != nullptr;
        event.hasStencil = stencil_ != nullptr;
        event.before = read();
    }

private:
    int number_;
    uint32_t bytes_;
    image::View color_;
    int32_t* depth_ = nullptr;
    uint8_t* stencil_ = nullptr;
    float depthScale_ = 1;
    std::array<std::byte, sizeof(PixelWords)> foundColor_{};
    int32_t foundDepth_ = 0;
    uint8_t foundStencil_ = 0;
};

Narrator::Narrator(Isa isa, const Targets& watched, int x, int y, Renderer::Listener listener)
    : watched_(watched.color.data),
      pixel_{x, y, x + 1, y + 1},
      listener_(std::move(listener)),
      geometry_(makeGeometryUnit(isa)),
      tile_(makeTileUnit(isa)) {}

bool Narrator::watches(const Targets& targets) const {
    return targets.color.data == watched_ &&
           !intersect(pixel_, {0, 0, targets.color.width, targets.color.height}).empty();
}

void Narrator::tell(const ClearCommand& clear, const Targets& targets, const CatchUp& catchUp) {
    if (!watches(targets) || intersect(clear.area, pixel_).empty()) return;
    catchUp();
    for (int number = 0; number < targets.samples; ++number) {
        Sample sample(targets, pixel_, number);
        story::Event event;
        sample.begin(event);
        sample.apply(clear);
        event.after = sample.read();
        listener_(event);
    }
}

void Narrator::tell(const DrawCommand& draw, const Targets& targets, const CatchUp& catchUp) {
    if (!watches(targets)) return;
    const FloatMode mode;
    const Plan plan = rehearsalOf(draw.plan(), pixel_, targets);
    DrawCommand rehearsal = draw;
    rehearsal.call.tally = nullptr;
    rehearsal.pixels.plan = &plan;
    rehearsal.pixels.passed = nullptr;

    std::vector<uint32_t> primitives;
    for (uint64_t first = 0; first < draw.call.primitiveCount; first += Piece::kMaxPrimitives) {
        const auto count =
            uint32_t(std::min<uint64_t>(Piece::kMaxPrimitives, draw.call.primitiveCount - first));
        findPrimitives(rehearsal, targets, uint32_t(first), count, primitives);
    }
    if (primitives.empty()) return;
    catchUp();
    for (int number = 0; number < targets.samples; ++number) {
        Sample sample(targets, pixel_, number);
        if ((plan.depthTest || plan.stencilTest) && !sample.hasDepth()) continue;
        for (const uint32_t primitive : primitives)
            rehearse(rehearsal, draw.plan(), targets, primitive, sample);
    }
}

Bins::Run Narrator::bin(const DrawCommand& draw, const Targets& targets, uint32_t first, uint32_t count) {
    const TileGrid grid{targets.color.width, targets.color.height};
    constexpr size_t kBudget = size_t{1} << 20;
    bins_.reset(grid, kBudget);
    geometry_->run({nullptr, &draw, first, count}, bins_);
    Bins::Reader reader = bins_.read((pixel_.top >> kTileBits) * grid.columns() + (pixel_.left >> kTileBits));
    return reader.done() ? Bins::Run{} : reader.take();
}

// Those whose bounding box holds the pixel, by halving.
void Narrator::findPrimitives(const DrawCommand& draw, const Targets& targets, uint32_t first, uint32_t count,
                              std::vector<uint32_t>& found) {
    if (bin(draw, targets, first, count).primitives.empty()) return;
    if (count == 1) return found.push_back(first);
    findPrimitives(draw, targets, first, count / 2, found);
    findPrimitives(draw, targets, first + count / 2, count - count / 2, found);
}

void Narrator::rehearse(const DrawCommand& draw, const Plan& real, const Targets& targets, uint32_t primitive,
                        Sample& sample) {
    story::Event described;
    described.kind = story::Kind(draw.pixels.shape);
    described.primitive = primitive;
    noteSettings(real, described);
    geometry_->describe(draw, described);

    // Clipping and the fill modes make several binned primitives of one.
    const Bins::Run run = bin(draw, targets, primitive, 1);
    for (const BinnedPrimitive& part : run.primitives) {
        story::Event event = described;
        event.clockwise = (part.c & BinnedPrimitive::kBackFacing) == 0;
        sample.begin(event);
        const story::Outcome early = outcomeBeforeTests(real, pixel_, event);
        Plan plan = draw.plan();
        if (early != story::Outcome::Drawn) {
            plan.depthTest = plan.depthWrite = plan.stencilTest = plan.alphaTest = plan.writesColor = false;
            event.outcome = early;
        }
        PixelState state = draw.pixels;
        state.plan = &plan;
        tile_->begin(targets, pixel_.left >> kTileBits, pixel_.top >> kTileBits, sample.number());
        const bool covers = tile_->witness(state, {run.vertices, {&part, 1}}, event);
        tile_->finish();
        event.after = sample.read();
        if (covers) listener_(event);
    }
}

}  // namespace fixed9::pipeline
