#include "api/palettes.h"

#include "api/failure.h"

namespace fixed9::api {

void Palettes::set(UINT number, const PALETTEENTRY& first) {
    require(number <= 0xFFFF, "palettes are numbered from 0 to 65535");
    Palette& palette = palettes_[number];
    const PALETTEENTRY* entry = &first;
    for (uint32_t& color : palette.colors) {
        color = D3DCOLOR_ARGB(entry->peFlags, entry->peRed, entry->peGreen, entry->peBlue);
        ++entry;
    }
    palette.edition = ++editions_;
}

void Palettes::get(UINT number, PALETTEENTRY& first) const {
    PALETTEENTRY* entry = &first;
    for (const uint32_t color : at(number).colors)
        *entry++ = {BYTE(color >> 16), BYTE(color >> 8), BYTE(color), BYTE(color >> 24)};
}

const Palette* Palettes::find(std::optional<UINT> number) const {
    const auto found = number ? palettes_.find(*number) : palettes_.end();
    return found != palettes_.end() ? &found->second : nullptr;
}

const Palette& Palettes::at(UINT number) const {
    const Palette* palette = find(number);
    require(palette != nullptr, "SetPaletteEntries has not set that palette");
    return *palette;
}

}  // namespace fixed9::api
