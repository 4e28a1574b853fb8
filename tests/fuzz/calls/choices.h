// Turns any bytes into arguments: mostly sensible ones, so that calls get past the checks, and now and then
// the worst ones. When the bytes run out they read as zero.
#pragma once

#include <fixed9.h>

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <limits>
#include <span>

#include "image/format.h"
#include "support/random.h"

namespace fixed9::test {

class Choices {
public:
    explicit Choices(std::span<const uint8_t> bytes) : bytes_(bytes) {}

    [[nodiscard]] bool finished() const { return bytes_.empty(); }

    uint32_t byte() {
        if (bytes_.empty()) return 0;
        const uint8_t first = bytes_.front();
        bytes_ = bytes_.subspan(1);
        return first;
    }
    uint32_t bits() {
        uint32_t value = 0;
        for (int i = 0; i < 4; ++i) value = value << 8 | byte();
        return value;
    }
    uint32_t below(size_t limit) { return uint32_t(byte() % limit); }
    bool oneIn(uint32_t chances) { return below(chances) == chances - 1; }

    template <class T>
    T pick(std::initializer_list<T> values) {
        return values.begin()[below(values.size())];
    }

    uint32_t number(uint32_t usualLimit) {
        if (!oneIn(24)) return below(usualLimit);
        return pick<uint32_t>(
            {usualLimit, 0x10000, 0x1000000, 0x55555556, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFE, 0xFFFFFFFF});
    }

    // An enum holds 31 bits.
    template <class Enum>
    Enum enumerator(uint32_t first, uint32_t last) {
        return Enum((first + number(last - first + 1)) & 0x7FFFFFFF);
    }

    float real(float scale = 2) {
        constexpr float kInfinity = std::numeric_limits<float>::infinity();
        if (!oneIn(24)) return float(int8_t(byte())) / 128 * scale;
        if (oneIn(4)) return std::bit_cast<float>(bits());
        return pick({0.0f, 1.0f, 1e-40f, 1e-20f, 16000.0f, -16001.0f, 1e9f, -3e38f, kInfinity, -kInfinity,
                     std::numeric_limits<float>::quiet_NaN()});
    }

    template <class Floats>
    Floats reals(float scale = 2) {
        std::array<float, sizeof(Floats) / sizeof(float)> values{};
        for (float& value : values) value = real(scale);
        return std::bit_cast<Floats>(values);
    }

    uint32_t side() { return oneIn(3) ? number(150) : 1u << below(7); }

    D3DFORMAT format() {
        if (!oneIn(2)) return pick({D3DFMT_A8R8G8B8, D3DFMT_A8R8G8B8, D3DFMT_R5G6B5, D3DFMT_DXT1});
        if (oneIn(24)) return D3DFORMAT(byte());
        return D3DFORMAT(image::allFormats()[below(image::allFormats().size())].format);
    }
    D3DFORMAT depthFormat() {
        return oneIn(16) ? format()
                         : pick({D3DFMT_D24S8, D3DFMT_D16, D3DFMT_D16_LOCKABLE, D3DFMT_D32, D3DFMT_D24X8});
    }
    D3DMULTISAMPLE_TYPE multisample() { return D3DMULTISAMPLE_TYPE(oneIn(3) ? below(5) : 0); }

    RECT rect() {
        const uint32_t left = number(8), top = number(8);
        const uint32_t right = left + number(32), bottom = top + number(32);
        return {LONG(left), LONG(top), LONG(right), LONG(bottom)};
    }

    DWORD lockFlags() {
        return pick<DWORD>(
            {0, D3DLOCK_DISCARD, D3DLOCK_NOOVERWRITE, D3DLOCK_READONLY, D3DLOCK_NO_DIRTY_UPDATE, 0xFFFFFFEF});
    }

    DWORD valueOf(const StateInfo& state) {
        if (state.type == StateType::Float)
            return std::bit_cast<DWORD>(real(state.id == D3DRS_POINTSIZE ? 40 : 2));
        if (state.type == StateType::Color || oneIn(16)) return bits();
        if (state.values.empty()) return number(state.type == StateType::Bool ? 2 : 64);
        DWORD value = state.values[below(state.values.size())].value;
        if (state.type == StateType::Flags && oneIn(2))
            value |= state.values[below(state.values.size())].value;
        return value;
    }

    // Floats that are plausible as positions, in clip space or in pixels, with a few of the choices' own.
    void fill(std::span<std::byte> memory) {
        Random random(byte());
        const float scale = pick({1.5f, 40.0f, 1.5f, 1000.0f});
        const size_t count = memory.size() / sizeof(float);
        const auto put = [&](size_t index, float value) {
            std::memcpy(&memory[index * sizeof(float)], &value, sizeof(float));
        };
        for (size_t i = 0; i < count; ++i)
            put(i, random.chance() ? random.real(-scale, scale) : random.real());
        for (uint32_t own = count > 0 ? below(6) : 0; own > 0; --own) {
            const size_t index = below(count);
            put(index, oneIn(2) ? std::bit_cast<float>(bits()) : real(scale));
        }
    }

private:
    std::span<const uint8_t> bytes_;
};

}  // namespace fixed9::test
