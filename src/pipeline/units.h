// The two halves of the pipeline that are compiled for each instruction set. Each thread has one of each.
#pragma once

#include <memory>
#include <span>

#include "fixed9_story.h"
#include "pipeline/commands.h"
#include "pipeline/isa.h"
#include "pipeline/raster/bins.h"

namespace fixed9::pipeline {

// From vertices to primitives, sorted into the tiles that they touch.
class GeometryUnit {
public:
    virtual ~GeometryUnit() = default;

    virtual void run(const Piece& piece, Bins& bins) = 0;

    // The vertex stage alone.
    virtual void process(const DrawCommand& draw, uint32_t firstVertex, std::span<ProcessedVertex> out) = 0;

    // Fills in the event's vertices, which are those of its primitive.
    virtual void describe(const DrawCommand& draw, story::Event& event) = 0;
};

// From a tile's primitives to its pixels.
class TileUnit {
public:
    virtual ~TileUnit() = default;

    virtual void begin(const Targets& targets, int column, int row, int sample) = 0;
    virtual void clear(const ClearCommand& clear) = 0;
    virtual void draw(const PixelState& state, const Bins::Run& primitives) = 0;
    virtual void finish() = 0;

    // Draws one primitive, whose plan is bounded to one pixel, and notes each step that the pixel takes.
    // False if the primitive does not cover it.
    virtual bool witness(const PixelState& state, const Bins::Run& primitive, story::Event& event) = 0;
};

std::unique_ptr<GeometryUnit> makeGeometryUnit(Isa isa);
std::unique_ptr<TileUnit> makeTileUnit(Isa isa);

}  // namespace fixed9::pipeline
