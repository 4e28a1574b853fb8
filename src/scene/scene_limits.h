// What we refuse to go beyond. docs/scene-format.md lists the same figures.
#pragma once

#include <cstddef>

namespace fixed9::scene {

constexpr size_t kMebibyte = size_t{1} << 20;

constexpr int kMaxImageSide = 8192;
constexpr int kMaxTextureSide = 8192;
constexpr int kMaxVolumeSide = 512;
constexpr int kMaxTessellation = 1024;
constexpr int kMaxFrames = 100'000;
constexpr int kMaxSweepValues = 64;
constexpr int kMaxNesting = 16;  // of a scene file's tables and arrays

constexpr size_t kMaxObjects = 10'000;
constexpr size_t kMaxLights = 256;
constexpr size_t kMaxStages = 8;
constexpr size_t kMaxBones = 4;
constexpr size_t kMaxClipPlanes = 6;
constexpr size_t kMaxDraws = 100'000;  // a model takes one for each of its parts
constexpr size_t kMaxTriangles = 100'000'000;
constexpr size_t kMaxValues = 1'000'000;  // in a scene file
constexpr size_t kMaxDottedKeys = 50'000;

constexpr size_t kMaxSceneBytes = 8 * kMebibyte;
constexpr size_t kMaxAssetBytes = 512 * kMebibyte;    // one model or texture file
constexpr size_t kMaxLoadedBytes = 1024 * kMebibyte;  // all meshes and textures of a scene, once loaded

// For reading one model or image file: memory, and seconds of processor time, with one more for each MiB.
constexpr size_t kMaxReaderBytes = 2048 * kMebibyte;
constexpr int kReaderSeconds = 5;

}  // namespace fixed9::scene
