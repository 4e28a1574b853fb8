// Reference counts, containers, private data and the order of release.
#include <algorithm>
#include <numeric>

#include "api/rig.h"

namespace fixed9::test {
namespace {

TEST_CASE("a resource holds its device, and binding it changes no count") {
    const Rig rig;
    CHECK(referencesOf(rig.direct3d.get()) == 2);
    CHECK(referencesOf(rig.device.get()) == 1);
    FlatTexture texture = rig.texture(D3DPOOL_MANAGED);
    const VertexBuffer buffer = rig.bindQuad(quadOf(kWhole, kRed));
    rig->SetTexture(0, texture.get());
    CHECK(referencesOf(rig.device.get()) == 3);
    CHECK(referencesOf(texture.get()) == 1);
    CHECK(referencesOf(buffer.get()) == 1);

    // The device keeps what is bound alive, and can hand it back.
    IDirect3DBaseTexture9* const address = texture.get();
    CHECK(texture.release()->Release() == 0);
    CHECK(referencesOf(rig.device.get()) == 2);
    const auto again = create<IDirect3DBaseTexture9>([&](auto out) { return rig->GetTexture(0, out); });
    CHECK(again.get() == address);
    CHECK(referencesOf(rig.device.get()) == 3);
}

TEST_CASE("the implicit back buffer starts with no references and survives a release too many") {
    const Rig rig;
    IDirect3DSurface9* buffer = rig.backBuffer().release();
    CHECK(referencesOf(rig.device.get()) == 2);
    CHECK(buffer->Release() == 0);
    CHECK(buffer->Release() == 0);
    CHECK(referencesOf(rig.device.get()) == 1);
    CHECK(rig.pixel(0, 0) == kBlack);
}

template <class Interface, class Object>
ComPtr<Interface> containerOf(const Object& object, REFIID id) {
    void* container = nullptr;
    object->GetContainer(id, &container);
    return ComPtr<Interface>(static_cast<Interface*>(container));
}

TEST_CASE("a level shares its texture's count, and every surface knows its container") {
    const Rig rig;
    FlatTexture texture = rig.texture(D3DPOOL_MANAGED, 0, kSide, 0);
    const Surface level = surfaceOf(texture.get(), 2);
    CHECK(referencesOf(texture.get()) == 2);
    CHECK(referencesOf(rig.device.get()) == 2);
    IDirect3DTexture9* const address = texture.get();
    texture.reset();
    CHECK(containerOf<IDirect3DTexture9>(level, IID_IDirect3DTexture9).get() == address);
    CHECK(containerOf<IDirect3DDevice9>(level, IID_IDirect3DDevice9) == nullptr);
    CHECK(containerOf<IDirect3DDevice9>(rig.target(), IID_IDirect3DDevice9) == rig.device);
    CHECK(containerOf<IDirect3DSwapChain9>(rig.backBuffer(), IID_IDirect3DSwapChain9) ==
          create<IDirect3DSwapChain9>([&](auto out) { return rig->GetSwapChain(0, out); }));
}

TEST_CASE("QueryInterface gives an object's own interfaces and no others") {
    const Rig rig;
    const auto has = [](IUnknown* object, REFIID id) {
        void* result = object;
        const HRESULT answer = object->QueryInterface(id, &result);
        CHECK(result == (answer == S_OK ? object : nullptr));
        if (answer == S_OK) object->Release();
        return answer != E_NOINTERFACE;
    };
    const FlatTexture texture = rig.texture(D3DPOOL_MANAGED);
    for (const IID& id :
         {IID_IUnknown, IID_IDirect3DResource9, IID_IDirect3DBaseTexture9, IID_IDirect3DTexture9})
        CHECK(has(texture.get(), id));
    CHECK(!has(texture.get(), IID_IDirect3DCubeTexture9));
    CHECK(has(rig.device.get(), IID_IUnknown));
    CHECK(!has(rig.device.get(), IID_IDirect3DDevice9Ex));
    CHECK(!has(rig.direct3d.get(), IID_IDirect3D9Ex));
}

TEST_CASE("private data is copied, or held if it is an object") {
    const Rig rig;
    const GUID key{1, 2, 3, {4}};
    VertexBuffer buffer = rig.vertexBuffer(16);
    char text[8] = {};
    DWORD size = 2;
    CHECK(buffer->GetPrivateData(key, text, &size) == D3DERR_NOTFOUND);
    CHECK_OK(buffer->SetPrivateData(key, "abcd", 5, 0));
    CHECK(buffer->GetPrivateData(key, text, &size) == D3DERR_MOREDATA);
    CHECK(size == 5);
    CHECK_OK(buffer->GetPrivateData(key, text, &size));
    CHECK(std::string(text) == "abcd");
    CHECK_OK(buffer->FreePrivateData(key));
    CHECK(buffer->FreePrivateData(key) == D3DERR_NOTFOUND);

    const Surface object = rig.target();
    CHECK_INVALID(buffer->SetPrivateData(key, object.get(), 1, D3DSPD_IUNKNOWN));
    CHECK_OK(buffer->SetPrivateData(key, object.get(), sizeof(void*), D3DSPD_IUNKNOWN));
    IUnknown* back = nullptr;
    size = sizeof(void*);
    CHECK_OK(buffer->GetPrivateData(key, &back, &size));
    CHECK(back == object.get());
    CHECK(back->Release() == 2);
    buffer.reset();
    CHECK(referencesOf(object.get()) == 1);
}

TEST_CASE("only managed resources have a priority, and the default pool counts as video memory") {
    const Rig rig;
    const FlatTexture managed = rig.texture(D3DPOOL_MANAGED);
    CHECK((managed->SetPriority(7) == 0 && managed->GetPriority() == 7));
    const UINT before = rig->GetAvailableTextureMem();
    FlatTexture large = rig.texture(D3DPOOL_DEFAULT, 0, 1024);
    CHECK((large->SetPriority(7) == 0 && large->GetPriority() == 0));
    CHECK(before - rig->GetAvailableTextureMem() == 4 << 20);
    large.reset();
    CHECK(rig->GetAvailableTextureMem() == before);
}

TEST_CASE("objects can be released in any order, with draws still recorded") {
    const Environment alone("FIXED9_THREADS", "1");
    std::array<int, 6> order{};
    std::iota(order.begin(), order.end(), 0);
    do {
        Rig rig;
        FlatTexture texture = rig.texture(D3DPOOL_MANAGED);
        Surface target = rig.target();
        VertexBuffer buffer = rig.bindQuad(quadOf(kWhole, kRed));
        rig->SetTexture(0, texture.get());
        rig->SetRenderTarget(0, target.get());
        rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2);
        IDirect3D9* const direct3d = rig.direct3d.release();
        const std::array<IUnknown*, 6> objects = {surfaceOf(texture.get()).release(),
                                                  rig.stateBlock(D3DSBT_ALL).release(),
                                                  texture.release(),
                                                  target.release(),
                                                  buffer.release(),
                                                  rig.device.release()};
        for (const int index : order) {
            CHECK(referencesOf(direct3d) == 2);
            objects[index]->Release();
        }
        CHECK(direct3d->Release() == 0);
    } while (std::next_permutation(order.begin(), order.end()));
}

TEST_CASE("two devices draw at once, and refuse each other's objects") {
    const Rig first, second;
    first.drawQuad(kWhole, kRed);
    second.drawQuad(kWhole, kGreen);
    CHECK_INVALID(second->SetTexture(0, first.texture(D3DPOOL_MANAGED).get()));
    CHECK_INVALID(second->SetRenderTarget(0, first.target().get()));
    CHECK_INVALID(second->SetStreamSource(0, first.vertexBuffer(16).get(), 0, 4));
    CHECK_INVALID(
        second->StretchRect(first.target().get(), nullptr, second.target().get(), nullptr, D3DTEXF_NONE));
    CHECK(first.count(kRed) == kSide * kSide);
    CHECK(second.count(kGreen) == kSide * kSide);
}

}  // namespace
}  // namespace fixed9::test
