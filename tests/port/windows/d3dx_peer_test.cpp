// Calls each function of d3dx9math.h and its namesake in d3dx9_43.dll with the same random arguments.
#include <d3dx9.h>
#include <doctest/doctest.h>

#include <tuple>

#include "port/random_d3dx.h"
#include "port/windows/window.h"

namespace fixed9::test {
namespace {

// Holds one random argument. What a pointer leads to is compared after the call.
template <class Parameter>
struct Argument {
    using Value = std::remove_const_t<std::remove_pointer_t<Parameter>>;

    explicit Argument(RandomD3dx& random) {
        if constexpr (std::is_same_v<Value, float>) {
            // Apart from each other, as a near and a far plane must be.
            value = float(random.integer(1, 64)) / 32 + random.real(0, 0.001f);
        } else if constexpr (std::is_same_v<Value, D3DVIEWPORT9>) {
            value = {1, 2, DWORD(random.integer(2, 9)), DWORD(random.integer(2, 9)), 0.25f, 0.75f};
        } else {
            value = random.value<Value>();
        }
    }

    Parameter get() {
        if constexpr (std::is_pointer_v<Parameter>)
            return std::addressof(value);
        else
            return value;
    }

    [[nodiscard]] float distanceTo(const Argument& other) const {
        if constexpr (std::is_same_v<Value, float>)
            return fabsf(value - other.value);
        else if constexpr (std::is_same_v<Value, D3DVIEWPORT9>)
            return 0;
        else
            return distance(value, other.value);
    }

    Value value;
};

template <class Result, class... Parameters>
void compare(const char* name, Result (*ours)(Parameters...)) {
    const auto theirs = exportOf<Result WINAPI(Parameters...)>(LoadLibraryA("d3dx9_43.dll"), name);
    INFO(std::string(name));
    REQUIRE(bool(theirs));
    RandomD3dx random(1);
    int strays = 0;
    for (int round = 0; round < 200; ++round) {
        std::tuple<Argument<Parameters>...> a{Argument<Parameters>(random)...}, b = a;
        const auto call = [](auto function, auto& arguments) {
            return std::apply([&](auto&... each) { return function(each.get()...); }, arguments);
        };
        float apart = 0;
        if constexpr (std::is_same_v<Result, float>) {
            apart = fabsf(call(ours, a) - call(theirs, b));
        } else {
            call(ours, a);
            call(theirs, b);
        }
        std::apply([&](auto&... x) { std::apply([&](auto&... y) { apart += (x.distanceTo(y) + ...); }, b); },
                   a);
        strays += !(apart < 1e-3f);
    }
    // A few random arguments are nearly singular, where rounding decides.
    CHECK(strays <= 4);
}

#define COMPARE(name) compare("D3DX" #name, D3DX##name);
#define COMPARE_VECTOR(Vec) \
    COMPARE(Vec##Normalize) \
    COMPARE(Vec##Hermite) COMPARE(Vec##CatmullRom) COMPARE(Vec##BaryCentric) COMPARE(Vec##Transform)
#define COMPARE_HANDS(name) COMPARE(Matrix##name##LH) COMPARE(Matrix##name##RH)

// The rest are inline in Microsoft's header too, so no DLL has them.
TEST_CASE("d3dx9math.h agrees with d3dx9_43.dll") {
    // clang-format off
    COMPARE_VECTOR(Vec2) COMPARE(Vec2TransformCoord) COMPARE(Vec2TransformNormal)
    COMPARE_VECTOR(Vec3) COMPARE(Vec3TransformCoord) COMPARE(Vec3TransformNormal)
    COMPARE(Vec3Project) COMPARE(Vec3Unproject) COMPARE_VECTOR(Vec4) COMPARE(Vec4Cross)

    COMPARE(MatrixDeterminant) COMPARE(MatrixInverse) COMPARE(MatrixDecompose) COMPARE(MatrixTranspose)
    COMPARE(MatrixMultiply) COMPARE(MatrixMultiplyTranspose) COMPARE(MatrixScaling) COMPARE(MatrixTranslation)
    COMPARE(MatrixRotationX) COMPARE(MatrixRotationY) COMPARE(MatrixRotationZ) COMPARE(MatrixRotationAxis)
    COMPARE(MatrixRotationQuaternion) COMPARE(MatrixRotationYawPitchRoll) COMPARE(MatrixReflect)
    COMPARE(MatrixTransformation) COMPARE(MatrixAffineTransformation) COMPARE(MatrixShadow)
    COMPARE(MatrixTransformation2D) COMPARE(MatrixAffineTransformation2D)
    COMPARE_HANDS(LookAt) COMPARE_HANDS(Perspective) COMPARE_HANDS(PerspectiveFov)
    COMPARE_HANDS(PerspectiveOffCenter) COMPARE_HANDS(Ortho) COMPARE_HANDS(OrthoOffCenter)

    COMPARE(QuaternionNormalize) COMPARE(QuaternionInverse) COMPARE(QuaternionMultiply)
    COMPARE(QuaternionRotationAxis) COMPARE(QuaternionRotationMatrix) COMPARE(QuaternionRotationYawPitchRoll)
    COMPARE(QuaternionToAxisAngle) COMPARE(QuaternionLn) COMPARE(QuaternionExp) COMPARE(QuaternionSlerp)
    COMPARE(QuaternionBaryCentric) COMPARE(QuaternionSquad) COMPARE(QuaternionSquadSetup)

    COMPARE(PlaneNormalize) COMPARE(PlaneFromPointNormal) COMPARE(PlaneFromPoints) COMPARE(PlaneIntersectLine)
    COMPARE(PlaneTransform) COMPARE(ColorAdjustContrast) COMPARE(ColorAdjustSaturation)
    // clang-format on
}

}  // namespace
}  // namespace fixed9::test
