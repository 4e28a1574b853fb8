// Lighting's corner cases, with values worked out from the equations. The oracle covers the general case.
#include <cmath>

#include "conformance/fixture.h"

namespace fixed9::test {
namespace {

constexpr D3DCOLORVALUE kFull{1, 1, 1, 1};

// One lit vertex, 4 units in front of the camera and facing it, with a white diffuse material and no light.
Sketch litVertex() {
    Sketch sketch = wallSketch(0);
    sketch.primitive = D3DPT_POINTLIST;
    sketch.layout = {.normal = true};
    sketch.vertices = {{.position = {0, 0, 4, 1}, .normal = {0, 0, -1}}};
    sketch.set(D3DRS_LIGHTING, TRUE);
    sketch.material.Diffuse = kFull;
    return sketch;
}

D3DLIGHT9 directionalLight(D3DVECTOR direction, float level = 1) {
    D3DLIGHT9 light{};
    light.Type = D3DLIGHT_DIRECTIONAL;
    light.Direction = direction;
    light.Diffuse = light.Specular = {level, level, level, level};
    return light;
}

// At the camera, and so 4 units from the vertex.
D3DLIGHT9 pointLight() {
    D3DLIGHT9 light = directionalLight({0, 0, 1});
    light.Type = D3DLIGHT_POINT;
    light.Range = 100;
    light.Attenuation0 = 1;
    return light;
}

Sketch shinyVertex(float power, const D3DLIGHT9& light) {
    Sketch sketch = litVertex();
    sketch.material = {{0, 0, 0, 1}, {}, kFull, {}, power};
    sketch.lights = {light};
    sketch.set(D3DRS_SPECULARENABLE, TRUE);
    return sketch;
}

TEST_CASE("an emissive green of 0.75 is exactly 191") {
    Sketch sketch = litVertex();
    sketch.material.Emissive.g = 0.75f;
    CHECK(colorOf(sketch).value == 0xFF00BF00);
}

TEST_CASE("an untouched device lights vertices, and so draws them black") {
    const HeadlessDevice fresh({16, 16});
    const struct {
        float x, y, z;
        D3DCOLOR color;
    } vertices[] = {{-1, -3, 0, 0x80FF0000}, {-1, 3, 0, 0x80FF0000}, {3, 0, 0, 0x80FF0000}};
    for (const DWORD colors : {D3DFVF_DIFFUSE, 0}) {
        fresh->Clear(0, nullptr, D3DCLEAR_TARGET, kWhite, 1, 0);
        fresh->SetFVF(D3DFVF_XYZ | colors);
        fresh->DrawPrimitiveUP(D3DPT_TRIANGLELIST, 1, vertices, sizeof vertices[0]);
        CHECK(Picture(fresh.read()).centre() == (colors ? 0x80000000 : 0));
    }
}

TEST_CASE("normals go through the inverse transpose of the whole matrix") {
    Sketch sketch = litVertex();
    sketch.lights = {directionalLight({0, 0, 1})};
    sketch.vertices[0].position[2] = 0;
    SUBCASE("scaling by 4 quarters them, unless they are normalised") {
        sketch.world = {scaling(4, 4, 4)};
        CHECK(colorOf(sketch) == grey(0.25));
        sketch.set(D3DRS_NORMALIZENORMALS, TRUE);
        CHECK(colorOf(sketch) == kWhite);
    }
    SUBCASE("the fourth row and column count") {
        // The z and w block is (1 -1; 1 1), whose inverse has 1/2 in its corner.
        sketch.world[0].m[2][3] = -1;
        sketch.world[0].m[3][2] = 1;
        CHECK(colorOf(sketch) == grey(0.5));
    }
    SUBCASE("a singular matrix leaves them as they are") {
        sketch.world = {scaling(1, 1, 0)};
        CHECK(colorOf(sketch) == kWhite);
    }
    SUBCASE("a tiny matrix is not singular") {
        sketch.world = {scaling(1e-6f, 1e-6f, 1e-6f) * rotation(Axis::Y, kPi / 3)};
        sketch.set(D3DRS_NORMALIZENORMALS, TRUE);
        CHECK(colorOf(sketch) == grey(0.5));
    }
}

TEST_CASE("a missing or zero normal leaves emissive and both kinds of ambient light") {
    Sketch sketch = shinyVertex(0, directionalLight({0, 0, 1}));
    sketch.material = {kFull, kFull, kFull, {0.25f, 0, 0, 0}, 0};
    sketch.lights[0].Ambient = {0, 0, 0.5f, 0};
    sketch.set(D3DRS_AMBIENT, 0x002000);
    sketch.set(D3DRS_NORMALIZENORMALS, TRUE);
    sketch.vertices[0].normal = {};
    CHECK(colorOf(sketch) == 0xFF402080);
    sketch.layout.normal = false;
    CHECK(colorOf(sketch) == 0xFF402080);
}

TEST_CASE("an over-long normal gives no more than full light") {
    Sketch sketch = shinyVertex(2, directionalLight({0, 0, 1}, 0.25f));
    sketch.material.Diffuse = kFull;
    sketch.vertices[0].normal.z = -3;
    CHECK(colorOf(sketch) == grey(0.5));
}

TEST_CASE("the distant viewer lies along -z, and the local one is seen from each vertex") {
    Sketch sketch = shinyVertex(4, directionalLight({0, 0, 1}));
    sketch.vertices[0].position[0] = 4;  // 45 degrees off the axis
    sketch.projection = translation(-4, 0, 0) * sketch.projection;
    CHECK(colorOf(sketch) == grey(std::pow(std::cos(kPi / 8), 4)));
    sketch.set(D3DRS_LOCALVIEWER, FALSE);
    CHECK(colorOf(sketch) == kWhite);
}

TEST_CASE("a highlight needs the light and the halfway vector in front, but is not scaled by N.L") {
    CHECK(colorOf(shinyVertex(1, directionalLight({1, 0, 0.001f}))) == grey(std::sqrt(0.5)));
    CHECK(colorOf(shinyVertex(1, directionalLight({1, 0, -0.001f}))) == kBlack);

    Sketch facingAway = shinyVertex(0, directionalLight({-1, 0, 0}));
    facingAway.vertices[0].normal = {0.6f, 0, 0.8f};
    CHECK(colorOf(facingAway) == kBlack);
}

TEST_CASE("a power of 0 is a full highlight, still attenuated") {
    Sketch sketch = shinyVertex(0, pointLight());
    sketch.vertices[0].normal = {0.8f, 0, -0.6f};
    sketch.lights[0].Attenuation0 = 4;
    CHECK(colorOf(sketch) == grey(0.25));
}

TEST_CASE("colours are clamped after the lights are summed") {
    Sketch sketch = litVertex();
    sketch.lights = {directionalLight({0, 0, 1}, 3), directionalLight({0, 0, 1}, -2.5f)};
    CHECK(colorOf(sketch) == grey(0.5));
}

TEST_CASE("lit alpha is the diffuse source's") {
    Sketch sketch = litVertex();
    sketch.material = {{0, 0, 0, 0.25f}, kFull, {}, {0, 0, 0, 1}, 0};
    CHECK(colorOf(sketch) == 0x40000000);
    sketch.layout.diffuse = true;
    sketch.vertices[0].diffuse = 0x80FFFFFF;
    CHECK(colorOf(sketch) == 0x80000000);
}

TEST_CASE("a material source falls back to the material") {
    Sketch sketch = litVertex();
    sketch.material.Emissive = {0, 1, 0, 0};
    sketch.layout.diffuse = true;
    sketch.vertices[0].diffuse = kRed;
    sketch.vertices[0].specular = kBlue;
    CHECK(colorOf(sketch) == kGreen);
    sketch.set(D3DRS_EMISSIVEMATERIALSOURCE, D3DMCS_COLOR1);
    CHECK(colorOf(sketch) == kRed);
    sketch.set(D3DRS_EMISSIVEMATERIALSOURCE, D3DMCS_COLOR2);
    CHECK(colorOf(sketch) == kGreen);
    sketch.layout.specular = true;
    CHECK(colorOf(sketch) == kBlue);
    sketch.set(D3DRS_COLORVERTEX, FALSE);
    CHECK(colorOf(sketch) == kGreen);
    sketch.set(D3DRS_LIGHTING, FALSE);
    CHECK(colorOf(sketch) == kRed);
}

TEST_CASE("with SPECULARENABLE off the vertex's own specular reaches the stages, and is not added") {
    Sketch sketch = shinyVertex(1, directionalLight({0, 0, 1}, 0.5f));
    sketch.set(D3DRS_SPECULARENABLE, FALSE);
    sketch.layout.specular = true;
    sketch.vertices[0].specular = 0xFF204060;
    CHECK(colorOf(sketch) == kBlack);
    sketch.set(0, D3DTSS_COLOROP, D3DTOP_SELECTARG1);
    sketch.set(0, D3DTSS_COLORARG1, D3DTA_SPECULAR);
    CHECK(colorOf(sketch) == 0xFF204060);
}

TEST_CASE("range cuts off all of a light, just past its distance") {
    Sketch sketch = litVertex();
    sketch.material.Ambient = kFull;
    sketch.lights = {pointLight()};
    D3DLIGHT9& light = sketch.lights[0];
    light.Diffuse = {1, 0, 0, 0};
    light.Ambient = {0, 1, 0, 0};
    light.Range = 4;
    CHECK(colorOf(sketch) == 0xFFFFFF00);
    light.Range = 3.999f;
    CHECK(colorOf(sketch) == kBlack);
    light.Type = D3DLIGHT_DIRECTIONAL;
    light.Attenuation1 = 50;
    CHECK(colorOf(sketch) == 0xFFFFFF00);
}

TEST_CASE("attenuation may brighten, and with all terms 0 saturates what is lit") {
    Sketch sketch = litVertex();
    sketch.lights = {pointLight()};
    sketch.lights[0].Diffuse = {0.125f, 0, 0.001f, 0};
    sketch.lights[0].Attenuation0 = 0.25f;
    CHECK(colorOf(sketch) == 0xFF800001);
    sketch.lights[0].Attenuation0 = 0;
    CHECK(colorOf(sketch) == 0xFFFF00FF);
}

TEST_CASE("a spotlight's cones are whole angles") {
    Sketch sketch = litVertex();
    sketch.lights = {pointLight()};
    D3DLIGHT9& light = sketch.lights[0];
    light.Type = D3DLIGHT_SPOT;
    light.Direction = {7 * std::sin(0.5f), 0, 7 * std::cos(0.5f)};
    const auto through = [&](float theta, float phi, float falloff) {
        light.Theta = theta;
        light.Phi = phi;
        light.Falloff = falloff;
        return colorOf(sketch);
    };
    const double between = (std::cos(0.5) - std::cos(0.8)) / (std::cos(0.2) - std::cos(0.8));
    CHECK(through(0.4f, 1.6f, 1) == grey(between));
    CHECK(through(0.4f, 1.6f, 3) == grey(std::pow(between, 3)));
    CHECK(through(0.4f, 1.01f, 0) == kWhite);
    CHECK(through(0.4f, 0.99f, 0) == kBlack);
    CHECK(through(1.01f, 1.01f, 1) == kWhite);
    CHECK(through(0.99f, 0.99f, 1) == kBlack);
}

TEST_CASE("a light of an unknown type gives nothing") {
    Sketch sketch = litVertex();
    sketch.material.Ambient = kFull;
    sketch.lights = {pointLight()};
    sketch.lights[0].Ambient = kFull;
    sketch.lights[0].Type = D3DLIGHTTYPE(0);
    CHECK(colorOf(sketch) == kBlack);
}

TEST_CASE("enabling a light that was never set gives a white one along z") {
    const HeadlessDevice fresh({16, 16});
    fresh->Clear(0, nullptr, D3DCLEAR_TARGET, 0, 1, 0);
    fresh->LightEnable(1000, TRUE);
    Sketch sketch = litVertex();
    sketch.vertices[0].normal = {0, 0.8f, -0.6f};
    draw(fresh, sketch);
    CHECK(Picture(fresh.read()).centre() == grey(0.6));
}

}  // namespace
}  // namespace fixed9::test
