// d3dx9math.h against worked values and the identities that define its functions.
// windows/d3dx_peer_test.cpp also compares it with another D3DX.
#include <d3dx9.h>
#include <doctest/doctest.h>

#include <type_traits>

#include "port/random_d3dx.h"

namespace {

using fixed9::test::distance;
using fixed9::test::RandomD3dx;
using Vec3 = D3DXVECTOR3;

constexpr float kClose = 2e-4f;
constexpr float kQuarterTurn = D3DX_PI / 2;

Vec3 moved(const Vec3& point, const D3DXMATRIX* matrix) {
    return *D3DXVec3TransformCoord(&Vec3(), &point, matrix);
}

// Vertex structures are made of these, and programs copy them with memcpy.
template <class T>
constexpr bool isPlainFloats(size_t count) {
    return sizeof(T) == count * sizeof(float) && std::is_trivial_v<T> && std::is_standard_layout_v<T>;
}
static_assert(isPlainFloats<D3DXVECTOR2>(2) && isPlainFloats<Vec3>(3) && isPlainFloats<D3DXVECTOR4>(4));
static_assert(isPlainFloats<D3DXQUATERNION>(4) && isPlainFloats<D3DXPLANE>(4) && isPlainFloats<D3DXCOLOR>(4));
static_assert(isPlainFloats<D3DXMATRIX>(16) && alignof(D3DXMATRIXA16) == 16);

TEST_CASE("vector arithmetic") {
    const Vec3 a(1, 2, 2), b(4, -6, 0);
    Vec3 v;
    CHECK((a + b * 2 - (-a) / 0.5f == Vec3(11, -6, 6)));
    CHECK((a != b));
    CHECK(a[1] == 2);
    CHECK(D3DXVec3Length(&a) == 3);
    CHECK(D3DXVec3Dot(&a, &b) == -8);
    CHECK(D3DXVec2CCW(&D3DXVECTOR2(1, 0), &D3DXVECTOR2(0, 2)) == 2);
    CHECK((*D3DXVec3Cross(&v, &a, &b) == Vec3(12, 8, -14)));
    CHECK((*D3DXVec3Cross(&v, &v, &a) == Vec3(44, -38, 16)));
    CHECK((*D3DXVec3Minimize(&v, &a, &b) == Vec3(1, -6, 0)));
    CHECK((*D3DXVec3Maximize(&v, &a, &b) == Vec3(4, 2, 2)));
    CHECK((*D3DXVec3Lerp(&v, &a, &b, 0.25f) == Vec3(1.75f, 0, 1.5f)));
    CHECK((*D3DXVec3Normalize(&v, &Vec3(0, 3, 4)) == Vec3(0, 0.6f, 0.8f)));
    CHECK((*D3DXVec3Normalize(&v, &(a - a)) == Vec3(0, 0, 0)));
    // Catmull-Rom reproduces a parabola: here (t, t^2) at t = 0.5.
    D3DXVECTOR2 p;
    const D3DXVECTOR2 k[] = {{-1, 1}, {0, 0}, {1, 1}, {2, 4}};
    CHECK((*D3DXVec2CatmullRom(&p, &k[0], &k[1], &k[2], &k[3], 0.5f) == D3DXVECTOR2(0.5f, 0.25f)));
}

TEST_CASE("array functions follow their strides") {
    struct Vertex {
        Vec3 position;
        DWORD color;
    } vertices[] = {{{1, 2, 3}, 7}, {{4, 5, 6}, 8}};
    D3DXMATRIX m;
    D3DXVec3TransformCoordArray(&vertices->position, sizeof(Vertex), &vertices->position, sizeof(Vertex),
                                D3DXMatrixTranslation(&m, 10, 20, 30), 2);
    CHECK((vertices[1].position == Vec3(14, 25, 36)));
    CHECK(vertices[0].color == 7);
}

TEST_CASE("rotations are left-handed and products apply from left to right") {
    D3DXMATRIX m, t;
    CHECK(distance(moved({0, 1, 0}, D3DXMatrixRotationX(&m, kQuarterTurn)), Vec3(0, 0, 1)) < kClose);
    CHECK(distance(moved({0, 0, 1}, D3DXMatrixRotationY(&m, kQuarterTurn)), Vec3(1, 0, 0)) < kClose);
    CHECK(distance(moved({1, 0, 0}, D3DXMatrixRotationZ(&m, kQuarterTurn)), Vec3(0, 1, 0)) < kClose);
    CHECK(distance(moved({1, 0, 0}, &(m * *D3DXMatrixTranslation(&t, 5, 0, 0))), Vec3(5, 1, 0)) < kClose);
    D3DXMatrixRotationAxis(&m, &Vec3(2, 2, 2), 2 * D3DX_PI / 3);
    CHECK(distance(moved({1, 2, 3}, &m), Vec3(3, 1, 2)) < kClose);
}

TEST_CASE("cameras map their volume onto clip space") {
    D3DXMATRIX m;
    const Vec3 eye(5, 0, 0), at(0, 0, 0), up(0, 1, 0);
    CHECK((moved({0, 2, 1}, D3DXMatrixLookAtLH(&m, &eye, &at, &up)) == Vec3(1, 2, 5)));
    CHECK((moved({0, 2, 1}, D3DXMatrixLookAtRH(&m, &eye, &at, &up)) == Vec3(-1, 2, -5)));
    D3DXMatrixPerspectiveFovLH(&m, kQuarterTurn, 2, 1, 9);
    CHECK(distance(moved({2, 1, 1}, &m), Vec3(1, 1, 0)) < kClose);
    CHECK(distance(moved({-18, 9, 9}, &m), Vec3(-1, 1, 1)) < kClose);
    CHECK(distance(moved({3, -2, -2}, D3DXMatrixPerspectiveOffCenterRH(&m, 1, 3, -2, 6, 2, 9)),
                   Vec3(1, -1, 0)) < kClose);
    CHECK(distance(moved({1, 6, 9}, D3DXMatrixOrthoOffCenterLH(&m, 1, 3, -2, 6, 2, 9)), Vec3(-1, 1, 1)) <
          kClose);

    const D3DVIEWPORT9 viewport{10, 20, 200, 100, 0.5f, 1};
    Vec3 v;
    D3DXMatrixPerspectiveLH(&m, 2, 2, 1, 3);
    CHECK(distance(*D3DXVec3Project(&v, &Vec3(3, 3, 3), &viewport, &m, nullptr, nullptr), Vec3(210, 20, 1)) <
          kClose);
    CHECK(distance(*D3DXVec3Unproject(&v, &v, &viewport, &m, nullptr, nullptr), Vec3(3, 3, 3)) < kClose);
}

TEST_CASE("inverses, decomposition and quaternions agree with matrices") {
    RandomD3dx random(1);
    for (int i = 0; i < 200; ++i) {
        const auto a = random.value<D3DXQUATERNION>(), b = random.value<D3DXQUATERNION>();
        D3DXMATRIX ma, mb, m, identity;
        D3DXQUATERNION q;
        D3DXMatrixRotationQuaternion(&ma, &a);
        D3DXMatrixRotationQuaternion(&mb, &b);
        CHECK(distance(*D3DXMatrixRotationQuaternion(&m, &(a * b)), ma * mb) < kClose);
        CHECK(fabsf(D3DXQuaternionDot(D3DXQuaternionRotationMatrix(&q, &ma), &a)) > 1 - kClose);
        CHECK(distance(*D3DXQuaternionExp(&q, D3DXQuaternionLn(&q, &a)), a) < kClose);

        // Half way, twice over, is the whole way.
        D3DXQuaternionSlerp(&q, D3DXQuaternionIdentity(&q), &a, 0.5f);
        CHECK(distance(*D3DXMatrixRotationQuaternion(&m, &(q * q)), ma) < kClose);

        const auto angles = random.value<Vec3>();
        D3DXMatrixRotationYawPitchRoll(&m, angles.x, angles.y, angles.z);
        D3DXQuaternionRotationYawPitchRoll(&q, angles.x, angles.y, angles.z);
        CHECK(distance(*D3DXMatrixRotationQuaternion(&mb, &q), m) < kClose);

        const Vec3 scale(i % 2 ? 2.0f : -2.0f, 3, 0.5f), move = random.value<Vec3>();
        Vec3 foundScale, foundMove;
        D3DXMatrixTransformation(&m, nullptr, nullptr, &scale, nullptr, &a, &move);
        CHECK(D3DXMatrixDeterminant(&m) == doctest::Approx(scale.x * 1.5f));
        REQUIRE(D3DXMatrixDecompose(&foundScale, &q, &foundMove, &m) == S_OK);
        CHECK(distance(foundScale, scale) + distance(foundMove, move) < kClose);
        CHECK(fabsf(D3DXQuaternionDot(&q, &a)) > 1 - kClose);

        ma = m = random.value<D3DXMATRIX>();
        CHECK(distance(*D3DXMatrixInverse(&m, nullptr, &m) * ma, *D3DXMatrixIdentity(&identity)) < kClose);
    }
    D3DXMATRIX flat;
    CHECK(D3DXMatrixInverse(&flat, nullptr, D3DXMatrixScaling(&flat, 1, 0, 1)) == nullptr);
}

TEST_CASE("planes, mirrors and shadows") {
    D3DXPLANE floor;
    D3DXPlaneFromPoints(&floor, &Vec3(0, 1, 0), &Vec3(0, 1, 2), &Vec3(2, 1, 0));
    CHECK((floor == D3DXPLANE(0, 1, 0, -1)));
    Vec3 v;
    CHECK((*D3DXPlaneIntersectLine(&v, &floor, &Vec3(0, 5, 0), &Vec3(1, 3, 0)) == Vec3(2, 1, 0)));
    CHECK(D3DXPlaneIntersectLine(&v, &floor, &Vec3(0, 5, 0), &Vec3(1, 5, 0)) == nullptr);
    D3DXMATRIX m;
    CHECK((moved({2, 4, 3}, D3DXMatrixReflect(&m, &(floor * 4))) == Vec3(2, -2, 3)));
    CHECK((moved({1, 3, 0}, D3DXMatrixShadow(&m, &D3DXVECTOR4(0, 5, 0, 1), &floor)) == Vec3(2, 1, 0)));
    CHECK(m._44 > 0);  // or the shadow would be clipped away
}

TEST_CASE("colours") {
    for (DWORD byte = 0; byte < 256; ++byte) {
        const DWORD argb = D3DCOLOR_ARGB(byte, byte + 1, byte + 2, byte + 3);
        CHECK(DWORD(D3DXCOLOR(argb)) == argb);
    }
    CHECK(DWORD(D3DXCOLOR(2, -1, 0.5f, NAN)) == 0x00ff0080);
    D3DMATERIAL9 material{};
    material.Diffuse = D3DXCOLOR(1, 0.5f, 0, 1) * 0.5f;
    D3DXCOLOR c(material.Diffuse);
    CHECK((*D3DXColorNegative(&c, &c) == D3DXCOLOR(0.5f, 0.75f, 1, 0.5f)));
    CHECK((*D3DXColorModulate(&c, &c, &c) == D3DXCOLOR(0.25f, 0.5625f, 1, 0.25f)));
    CHECK(D3DXFresnelTerm(1, 1.5f) == doctest::Approx(0.04));
}

TEST_CASE("the matrix stack") {
    LPD3DXMATRIXSTACK stack = nullptr;
    REQUIRE(D3DXCreateMatrixStack(0, &stack) == D3D_OK);
    stack->Translate(1, 0, 0);
    stack->Push();
    stack->ScaleLocal(2, 2, 2);
    stack->Scale(10, 10, 10);
    CHECK((moved({1, 0, 0}, stack->GetTop()) == Vec3(30, 0, 0)));
    stack->Pop();
    CHECK((moved({1, 0, 0}, stack->GetTop()) == Vec3(2, 0, 0)));
    CHECK(stack->Release() == 0);
}

}  // namespace
