// Random values of D3DX's types, and how far apart two of them are.
#pragma once

#include <d3dx9math.h>

#include <type_traits>

#include "support/random.h"

namespace fixed9::test {

class RandomD3dx : public Random {
public:
    using Random::Random;

    // Components lie in -2..2. Quaternions have length 1, and matrices are far from singular.
    template <class T>
    T value() {
        T result{};
        result.assign([&](int) { return real(-2, 2); });
        if constexpr (std::is_same_v<T, D3DXQUATERNION>) D3DXQuaternionNormalize(&result, &result);
        if constexpr (std::is_same_v<T, D3DXMATRIX>)
            result = result / 16 + *D3DXMatrixIdentity(&D3DXMATRIX());
        return result;
    }
};

// The summed differences of the components, relative where they are above 1. NaN if either holds one.
template <class T>
float distance(const T& a, const T& b) {
    float sum = 0;
    for (int i = 0; i < T::kCount; ++i) sum += fabsf(a[i] - b[i]) / fmaxf(1, fabsf(b[i]));
    return sum;
}

}  // namespace fixed9::test
