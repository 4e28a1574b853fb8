// The table itself, in a header so that the codecs can be specialised from it at compile time.
#pragma once

#include <array>

#include "image/format.h"

namespace fixed9::image {

namespace table {

using enum Encoding;
using enum Format;

constexpr Channel s(uint8_t bits, uint8_t shift) { return {bits, shift, true}; }

// Compressed, YUV and palette rows give only the width of the channels that they decode to.
// clang-format off
inline constexpr auto kFormats = std::to_array<FormatInfo>({
    // format       name             encoding    block     red       green      blue       alpha
    {R8G8B8,        "R8G8B8",        Unsigned,   1, 1, 3,  {8, 16},  {8, 8},    {8, 0},    {}},
    {A8R8G8B8,      "A8R8G8B8",      Unsigned,   1, 1, 4,  {8, 16},  {8, 8},    {8, 0},    {8, 24}},
    {X8R8G8B8,      "X8R8G8B8",      Unsigned,   1, 1, 4,  {8, 16},  {8, 8},    {8, 0},    {}},
    {R5G6B5,        "R5G6B5",        Unsigned,   1, 1, 2,  {5, 11},  {6, 5},    {5, 0},    {}},
    {X1R5G5B5,      "X1R5G5B5",      Unsigned,   1, 1, 2,  {5, 10},  {5, 5},    {5, 0},    {}},
    {A1R5G5B5,      "A1R5G5B5",      Unsigned,   1, 1, 2,  {5, 10},  {5, 5},    {5, 0},    {1, 15}},
    {A4R4G4B4,      "A4R4G4B4",      Unsigned,   1, 1, 2,  {4, 8},   {4, 4},    {4, 0},    {4, 12}},
    {R3G3B2,        "R3G3B2",        Unsigned,   1, 1, 1,  {3, 5},   {3, 2},    {2, 0},    {}},
    {A8,            "A8",            Unsigned,   1, 1, 1,  {},       {},        {},        {8, 0}},
    {A8R3G3B2,      "A8R3G3B2",      Unsigned,   1, 1, 2,  {3, 5},   {3, 2},    {2, 0},    {8, 8}},
    {X4R4G4B4,      "X4R4G4B4",      Unsigned,   1, 1, 2,  {4, 8},   {4, 4},    {4, 0},    {}},
    {A2B10G10R10,   "A2B10G10R10",   Unsigned,   1, 1, 4,  {10, 0},  {10, 10},  {10, 20},  {2, 30}},
    {A8B8G8R8,      "A8B8G8R8",      Unsigned,   1, 1, 4,  {8, 0},   {8, 8},    {8, 16},   {8, 24}},
    {X8B8G8R8,      "X8B8G8R8",      Unsigned,   1, 1, 4,  {8, 0},   {8, 8},    {8, 16},   {}},
    {G16R16,        "G16R16",        Unsigned,   1, 1, 4,  {16, 0},  {16, 16},  {},        {}},
    {A2R10G10B10,   "A2R10G10B10",   Unsigned,   1, 1, 4,  {10, 20}, {10, 10},  {10, 0},   {2, 30}},
    {A16B16G16R16,  "A16B16G16R16",  Unsigned,   1, 1, 8,  {16, 0},  {16, 16},  {16, 32},  {16, 48}},
    {A8P8,          "A8P8", Encoding::Palette,   1, 1, 2,  {8},      {8},       {8},       {8, 8}},
    {P8,            "P8",   Encoding::Palette,   1, 1, 1,  {8},      {8},       {8},       {8}},
    {L8,            "L8",            Luminance,  1, 1, 1,  {8, 0},   {8, 0},    {8, 0},    {}},
    {A8L8,          "A8L8",          Luminance,  1, 1, 2,  {8, 0},   {8, 0},    {8, 0},    {8, 8}},
    {A4L4,          "A4L4",          Luminance,  1, 1, 1,  {4, 0},   {4, 0},    {4, 0},    {4, 4}},
    {L16,           "L16",           Luminance,  1, 1, 2,  {16, 0},  {16, 0},   {16, 0},   {}},
    {V8U8,          "V8U8",          Signed,     1, 1, 2,  s(8, 0),  s(8, 8),   {},        {}},
    {L6V5U5,        "L6V5U5",        Signed,     1, 1, 2,  s(5, 0),  s(5, 5),   {6, 10},   {}},
    {X8L8V8U8,      "X8L8V8U8",      Signed,     1, 1, 4,  s(8, 0),  s(8, 8),   {8, 16},   {}},
    {Q8W8V8U8,      "Q8W8V8U8",      Signed,     1, 1, 4,  s(8, 0),  s(8, 8),   s(8, 16),  s(8, 24)},
    {V16U16,        "V16U16",        Signed,     1, 1, 4,  s(16, 0), s(16, 16), {},        {}},
    {A2W10V10U10,   "A2W10V10U10",   Signed,     1, 1, 4,  s(10, 0), s(10, 10), s(10, 20), {2, 30}},
    {Q16W16V16U16,  "Q16W16V16U16",  Signed,     1, 1, 8,  s(16, 0), s(16, 16), s(16, 32), s(16, 48)},
    {R16F,          "R16F",          Float,      1, 1, 2,  {16, 0},  {},        {},        {}},
    {G16R16F,       "G16R16F",       Float,      1, 1, 4,  {16, 0},  {16, 16},  {},        {}},
    {A16B16G16R16F, "A16B16G16R16F", Float,      1, 1, 8,  {16, 0},  {16, 16},  {16, 32},  {16, 48}},
    {R32F,          "R32F",          Float,      1, 1, 4,  {32, 0},  {},        {},        {}},
    {G32R32F,       "G32R32F",       Float,      1, 1, 8,  {32, 0},  {32, 32},  {},        {}},
    {A32B32G32R32F, "A32B32G32R32F", Float,      1, 1, 16, {32, 0},  {32, 32},  {32, 64},  {32, 96}},
    {Dxt1,          "DXT1",          Compressed, 4, 4, 8,  {8},      {8},       {8},       {1}},
    {Dxt2,          "DXT2",          Compressed, 4, 4, 16, {8},      {8},       {8},       {4}},
    {Dxt3,          "DXT3",          Compressed, 4, 4, 16, {8},      {8},       {8},       {4}},
    {Dxt4,          "DXT4",          Compressed, 4, 4, 16, {8},      {8},       {8},       {8}},
    {Dxt5,          "DXT5",          Compressed, 4, 4, 16, {8},      {8},       {8},       {8}},
    {Ati1,          "ATI1",          Compressed, 4, 4, 8,  {8},      {8},       {8},       {8}},
    {Ati2,          "ATI2",          Compressed, 4, 4, 16, {8},      {8},       {},        {}},
    {Yuy2,          "YUY2",          Yuv,        2, 1, 4,  {8},      {8},       {8},       {}},
    {Uyvy,          "UYVY",          Yuv,        2, 1, 4,  {8},      {8},       {8},       {}},
    {D16Lockable,   "D16_LOCKABLE",  Depth,      1, 1, 2,  {16, 0},  {},        {},        {}},
    {D16,           "D16",           Depth,      1, 1, 2,  {16, 0},  {},        {},        {}},
    {D24X8,         "D24X8",         Depth,      1, 1, 4,  {24, 8},  {},        {},        {}},
    {D24S8,         "D24S8",         Depth,      1, 1, 4,  {24, 8},  {8, 0},    {},        {}},
    {D32,           "D32",           Depth,      1, 1, 4,  {32, 0},  {},        {},        {}},
});
// clang-format on

}  // namespace table

// The row's index, or the table's size if there is none.
constexpr size_t rowOf(Format format) {
    size_t row = 0;
    while (row < table::kFormats.size() && table::kFormats[row].format != format) ++row;
    return row;
}

}  // namespace fixed9::image
