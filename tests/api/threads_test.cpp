// Several threads on one multithreaded device, and on devices of their own.
#include <thread>

#include "api/rig.h"

namespace fixed9::test {
namespace {

template <class Work>
void onThreads(int count, const Work& work) {
    std::vector<std::jthread> threads;
    threads.reserve(count);
    for (int index = 0; index < count; ++index) threads.emplace_back(work, index);
}

TEST_CASE("D3DCREATE_MULTITHREADED lets threads load and release while another draws") {
    const Rig rig(smallWindow(), D3DCREATE_MULTITHREADED);
    const FlatTexture shared = rig.texture(D3DPOOL_MANAGED);
    onThreads(4, [&](int index) {
        for (int round = 0; round < 200; ++round) {
            if (index == 0) {
                rig.drawQuad(kWhole, kRed + round);
                CHECK(rig.pixel(5, 5) == kRed + round);
                rig->Present(nullptr, nullptr, nullptr, nullptr);
            } else {
                const FlatTexture texture = rig.texture(D3DPOOL_MANAGED);
                paint(texture, kWhite);
                rig->SetTexture(0, texture.get());
                store(rig.vertexBuffer(sizeof(Quad)).get(), {});
                CHECK(surfaceOf(shared.get()) != rig.backBuffer());
            }
        }
    });
    CHECK(referencesOf(shared.get()) == 1);
    CHECK(referencesOf(rig.device.get()) == 2);
}

TEST_CASE("devices on separate threads share nothing") {
    const Environment workers("FIXED9_THREADS", "3");
    onThreads(3, [](int index) {
        D3DPRESENT_PARAMETERS parameters = smallWindow();
        parameters.BackBufferWidth = parameters.BackBufferHeight = 200;
        const Rig rig(parameters);
        for (int round = 0; round < 10; ++round) {
            const D3DCOLOR color = kRed + index * 0x100 + round;
            rig.drawQuad({0, 0, 200, 200}, color);
            CHECK(rig.count(color) == 200 * 200);
        }
    });
}

}  // namespace
}  // namespace fixed9::test
