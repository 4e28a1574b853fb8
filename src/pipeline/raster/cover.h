// Coverage: which pixels of the tile a primitive draws.
#pragma once

#include "pipeline/raster/setup.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

// Each adds the fragments of the primitives from `first` on until the list is full, and returns the
// primitive to go on with.
int coverTriangles(const PrimitiveGroup& group, int first, FragmentList& fragments);
int coverLines(const PrimitiveGroup& group, int first, const Rect& bounds, bool lastPixel,
               FragmentList& fragments);

// Triangles are covered in whole stamps. This cuts them to bounds that run through a stamp.
void cropFragments(const Rect& bounds, FragmentList& fragments);

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
