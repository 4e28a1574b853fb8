// The texture stages' corner cases. The oracle covers each operation's formula.
#include "conformance/fixture.h"

namespace fixed9::test {
namespace {

constexpr D3DCOLOR kDiffuse = 0x80406080, kFactor = 0x20C08040;

Sketch stagedQuad() {
    Sketch sketch = quadSketch(kDiffuse);
    sketch.set(D3DRS_TEXTUREFACTOR, kFactor);
    return sketch;
}

void setColor(Sketch& sketch, int stage, D3DTEXTUREOP op, DWORD arg1, DWORD arg2 = D3DTA_CURRENT) {
    sketch.set(stage, D3DTSS_COLOROP, op);
    sketch.set(stage, D3DTSS_COLORARG1, arg1);
    sketch.set(stage, D3DTSS_COLORARG2, arg2);
}

void selectAlpha(Sketch& sketch, int stage, DWORD argument) {
    sketch.set(stage, D3DTSS_ALPHAOP, D3DTOP_SELECTARG1);
    sketch.set(stage, D3DTSS_ALPHAARG1, argument);
}

void selectBoth(Sketch& sketch, int stage, DWORD argument) {
    setColor(sketch, stage, D3DTOP_SELECTARG1, argument);
    selectAlpha(sketch, stage, argument);
}

TEST_CASE("a missing diffuse colour is white, and a missing specular, TEMP and CONSTANT are 0") {
    Sketch sketch = stagedQuad();
    sketch.clearColor = kRed;
    sketch.layout.diffuse = false;
    CHECK(colorOf(sketch) == kWhite);
    for (const DWORD argument : {D3DTA_SPECULAR, D3DTA_TEMP, D3DTA_CONSTANT}) {
        selectBoth(sketch, 0, argument);
        CHECK(colorOf(sketch) == 0);
    }
}

TEST_CASE("a disabled colour operation ends the cascade, and a disabled alpha keeps the last") {
    Sketch sketch = stagedQuad();
    selectBoth(sketch, 0, D3DTA_TFACTOR);
    setColor(sketch, 1, D3DTOP_SELECTARG1, D3DTA_DIFFUSE);
    CHECK(colorOf(sketch) == 0x20406080);
    sketch.set(0, D3DTSS_COLOROP, D3DTOP_DISABLE);
    selectBoth(sketch, 1, D3DTA_TFACTOR);
    CHECK(colorOf(sketch) == kDiffuse);
}

TEST_CASE("a missing texture ends the cascade only if a colour operation uses it") {
    Sketch sketch = stagedQuad();
    setColor(sketch, 0, D3DTOP_SELECTARG1, D3DTA_TEXTURE, D3DTA_TFACTOR);
    setColor(sketch, 1, D3DTOP_SELECTARG1, D3DTA_CURRENT | D3DTA_COMPLEMENT);
    CHECK(colorOf(sketch) == kDiffuse);
    sketch.set(0, D3DTSS_COLOROP, D3DTOP_SELECTARG2);  // alpha still names the texture, and keeps its value
    CHECK(colorOf(sketch) == 0x803F7FBF);
}

TEST_CASE("each stage clamps its result") {
    Sketch sketch = stagedQuad();
    setColor(sketch, 0, D3DTOP_ADD, D3DTA_TFACTOR, D3DTA_TFACTOR);
    setColor(sketch, 1, D3DTOP_SUBTRACT, D3DTA_CURRENT, D3DTA_DIFFUSE);
    CHECK(colorOf(sketch) == 0x80BF9F00);
    setColor(sketch, 0, D3DTOP_SUBTRACT, D3DTA_DIFFUSE, D3DTA_TFACTOR);
    setColor(sketch, 1, D3DTOP_ADD, D3DTA_CURRENT, D3DTA_DIFFUSE);
    CHECK(colorOf(sketch) == 0x804060C0);
}

TEST_CASE("writing TEMP leaves CURRENT alone, except in the last stage") {
    Sketch sketch = stagedQuad();
    setColor(sketch, 0, D3DTOP_SELECTARG1, D3DTA_TFACTOR);
    sketch.set(0, D3DTSS_ALPHAOP, D3DTOP_DISABLE);
    sketch.set(0, D3DTSS_RESULTARG, D3DTA_TEMP);
    CHECK(colorOf(sketch) == 0x80C08040);
    selectBoth(sketch, 1, D3DTA_CURRENT);
    CHECK(colorOf(sketch) == kDiffuse);
    selectBoth(sketch, 1, D3DTA_TEMP);
    CHECK(colorOf(sketch) == 0x80C08040);
}

TEST_CASE("DOTPRODUCT3 as a colour operation overwrites alpha") {
    Sketch sketch = stagedQuad();
    setColor(sketch, 0, D3DTOP_DOTPRODUCT3, D3DTA_TFACTOR, D3DTA_TFACTOR);
    selectAlpha(sketch, 0, D3DTA_TFACTOR);
    CHECK(colorOf(sketch) == 0x80808080);  // 4 * (64.5^2 + 0.5^2 + 63.5^2) / 255
}

TEST_CASE("PREMODULATE multiplies the next stage's CURRENT by that stage's texture") {
    Sketch sketch = stagedQuad();
    setColor(sketch, 0, D3DTOP_PREMODULATE, D3DTA_TFACTOR);
    CHECK(colorOf(sketch) == 0x80C08040);
    setColor(sketch, 1, D3DTOP_SELECTARG1, D3DTA_CURRENT);
    sketch.textures[1] = textureOf(1, {0xFF80FF00});
    CHECK(colorOf(sketch) == 0x80608000);
}

TEST_CASE("a bump stage shifts and dims the next lookup, and leaves CURRENT") {
    Sketch sketch = stagedQuad();
    sketch.textures = {textureOf(1, {0x0080007F}), textureOf(2, {kBlack, kRed, kGreen, kWhite})};
    sketch.textures[0]->format = sketch.textures[0]->levels[0][0].format =
        D3DFMT_X8L8V8U8;  // du 1, dv 0, L 0.5
    sketch.set(0, D3DTSS_COLOROP, D3DTOP_BUMPENVMAP);
    selectAlpha(sketch, 0, D3DTA_TFACTOR);
    setColor(sketch, 1, D3DTOP_ADD, D3DTA_TEXTURE);
    sketch.set(0, D3DTSS_BUMPENVMAT10, 0.75f);
    CHECK(colorOf(sketch) == kDiffuse);
    sketch.set(0, D3DTSS_BUMPENVMAT01, 0.75f);
    CHECK(colorOf(sketch) == 0x8040FF80);
    sketch.set(0, D3DTSS_COLOROP, D3DTOP_BUMPENVMAPLUMINANCE);
    sketch.set(0, D3DTSS_BUMPENVLSCALE, 0.25f);
    sketch.set(0, D3DTSS_BUMPENVLOFFSET, 0.125f);
    CHECK(colorOf(sketch) == 0x8040A080);
}

}  // namespace
}  // namespace fixed9::test
