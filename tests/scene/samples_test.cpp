// The samples show what their comments say. Expected colours come from the lighting equations.
#include "scene/samples.h"

#include <d3dx9math.h>

#include <cmath>

#include "scene/scene_support.h"
#include "scene/settings.h"
#include "scene/transforms.h"

namespace fixed9::scene::test {
namespace {

class Sample {
public:
    explicit Sample(const std::string& name, const char* setting = nullptr)
        : scene_(loadScene(findScene(name))) {
        if (setting) applySetting(scene_, setting);
        picture = pictureOf(scene_);
    }

    // The pixel that shows a point of the world.
    [[nodiscard]] D3DCOLOR at(D3DXVECTOR3 point) const {
        const D3DXMATRIX toClip =
            D3DXMATRIX(viewMatrix(scene_.camera)) * D3DXMATRIX(projectionMatrix(scene_.camera, scene_.size));
        D3DXVec3TransformCoord(&point, &point, &toClip);
        return picture.at(int(std::lround((1 + point.x) / 2 * float(picture.width))),
                          int(std::lround((1 - point.y) / 2 * float(picture.height))));
    }

    Picture picture;

private:
    Scene scene_;
};

D3DCOLOR rgb(double red, double green, double blue) {
    const auto byte = [](double value) { return int(std::lround(std::min(value, 1.0) * 255)); };
    return D3DCOLOR_XRGB(byte(red), byte(green), byte(blue));
}

TEST_CASE("the emissive and ambient samples are flat discs") {
    for (const auto& [name, color] : {std::pair("emissive", 0xFF00BF00), std::pair("ambient", 0xFF8F0000)}) {
        const std::vector<D3DCOLOR> pixels = Sample(name).picture.pixels;
        const auto inside = std::count(pixels.begin(), pixels.end(), color);
        CHECK(inside + std::count(pixels.begin(), pixels.end(), 0xFF000000) == 640 * 480);
        const double radius = 240 / std::tan(kPi / 8) / std::sqrt(15.0);
        CHECK(double(inside) == doctest::Approx(kPi * radius * radius).epsilon(0.005));
    }
}

TEST_CASE("the diffuse, specular and combined samples follow the equations around their equator") {
    const Sample diffuse("diffuse"), specular("specular"), combined("combined");
    for (int degrees = -60; degrees <= 60; degrees += 5) {
        // Angles are from -z towards +x. The light is at -45 degrees.
        const double normal = degrees * double(kPi) / 180, light = -kPi / 4;
        const D3DXVECTOR3 point(float(std::sin(normal)), 0, float(-std::cos(normal)));
        const double eye = std::atan2(-point.x, 4 + point.z);
        const double facing = std::max(std::cos(normal - light), 0.0);
        const double highlight = facing > 0 ? std::pow(std::cos(normal - (light + eye) / 2), 20) : 0;
        checkColor(diffuse.at(point), rgb(0.75 * facing, 0, 0), 3);
        checkColor(specular.at(point), rgb(highlight / 2, highlight / 2, highlight / 2), 3);
        checkColor(combined.at(point),
                   rgb(0.75 * 191 / 255 + 0.75 * facing + highlight, 0.75 + highlight, highlight), 5);
    }
}

TEST_CASE("each of the three named states changes the sample spheres") {
    const Picture plain = Sample("spheres").picture;
    for (const char* setting : {"SPECULARENABLE=false", "LOCALVIEWER=false", "EMISSIVEMATERIALSOURCE=COLOR1"})
        CHECK(Sample("spheres", setting).picture != plain);
}

TEST_CASE("the material sources sample is green, red, blue and green again") {
    const Sample sample("material_sources");
    checkColor(sample.at({-3.6F, 1.2F, -1}), rgb(0, 0.75, 0));
    checkColor(sample.at({-1.2F, 1.2F, -1}), rgb(0.9, 0.15, 0.1));
    checkColor(sample.at({1.2F, 1.2F, -1}), rgb(0.15, 0.35, 1));
    checkColor(sample.at({3.6F, 1.2F, -1}), rgb(0, 0.75, 0));
}

TEST_CASE("only the distant viewer's highlight is at the pole") {
    const Sample sample("local_viewer");
    CHECK(channelsOf(sample.at({3.4F, -1.2F, -1}))[2] > 250);
    CHECK(channelsOf(sample.at({3.4F, 1.2F, -1}))[0] < 50);
}

TEST_CASE("the point light ends at its range, and the spotlight at its cone") {
    const Sample points("point_lights");
    const double facing = 0.8 / std::hypot(0.8, 1.6);
    CHECK(channelsOf(points.at({-5.6F, 0, 0}))[0] > 255 * facing);
    CHECK(channelsOf(points.at({-5.85F, 0, 0}))[0] < 25);
    const Sample spots("spotlights");
    CHECK(channelsOf(spots.at({-2.8F - 1.15F, 1.4F, 0}))[0] > 230);
    checkColor(spots.at({-2.8F - 1.35F, 1.4F, 0}), rgb(0.06, 0.06, 0.08));
}

TEST_CASE("the mirror shows the ball's reflection, and the fog hides all but the ball") {
    const auto isRed = [](D3DCOLOR color) { return channelsOf(color)[0] > 2 * channelsOf(color)[1]; };
    const D3DXVECTOR3 reflection(-1.9F, 0.9F, 1.5F), farBall(0, 1.2F, 40);
    CHECK(isRed(Sample("stencil_mirror").at(reflection)));
    CHECK(!isRed(Sample("stencil_mirror", "object.mask.visible=false").at(reflection)));
    CHECK(isRed(Sample("fog").at(farBall)));
    checkColor(Sample("fog", "FOGENABLE=true").at(farBall), 0xFFB4C3D4, 6);
}

TEST_CASE("no sample draws a warning, except the one that shows a fall-back") {
    REQUIRE(sampleScenes().size() >= 15);
    for (const std::string& path : sampleScenes()) {
        INFO(path);
        Bench bench;
        const Scene scene = loadScene(path, [](const std::string& message) { FAIL(message); });
        bench.renderer.renderPicture(scene);
        CHECK(!scene.description.empty());
        if (stemOf(path) == "material_sources") {
            checkSays(bench.warnings, "COLOR2");
        } else {
            CHECK(bench.warnings == "");
        }
    }
}

}  // namespace
}  // namespace fixed9::scene::test
