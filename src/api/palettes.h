// The palettes of P8 and A8P8 textures.
#pragma once

#include <d3d9.h>

#include <map>
#include <optional>

#include "image/codec.h"

namespace fixed9::api {

struct Palette {
    image::Palette colors{};
    uint64_t edition = 0;  // differs between any two palettes, and after each change
};

class Palettes {
public:
    void set(UINT number, const PALETTEENTRY& first);
    void get(UINT number, PALETTEENTRY& first) const;

    // Null if that palette has never been set.
    [[nodiscard]] const Palette* find(std::optional<UINT> number) const;
    // Fails the call instead.
    const Palette& at(UINT number) const;

private:
    std::map<UINT, Palette> palettes_;
    uint64_t editions_ = 0;
};

}  // namespace fixed9::api
