// Prints the binary interface of whichever <d3d9.h> it is compiled against: values, layouts, the slot and
// signature of each method, and identifiers. Two builds of it must print the same.
#ifdef _WIN32
#include <windows.h>
// Makes the next header define its identifiers.
#include <initguid.h>
#endif
#include <d3d9.h>

#include <cstddef>
#include <cstdio>
#include <cstring>
#include <type_traits>
#include <typeinfo>

namespace {

template <class T>
const char* kindOf() {
    using Element = std::remove_all_extents_t<T>;
    if (std::is_floating_point_v<Element>) return "float";
    if (std::is_pointer_v<Element>) return "pointer";
    if (std::is_enum_v<Element>) return "enum";
    if (!std::is_integral_v<Element>) return "struct";
    return std::is_signed_v<Element> ? "signed" : "unsigned";
}

// In GCC's ABI, a pointer to a virtual method starts with one more than its offset in the table.
template <class Method>
int slotOf(Method method) {
    size_t offset = 0;
    std::memcpy(&offset, &method, sizeof(offset));
    return static_cast<int>((offset - 1) / sizeof(void*));
}

template <class Interface>
struct OneMore : Interface {
    virtual void next() = 0;
};

template <class Interface>
void printInterface(const char* name, const IID& id) {
    std::printf("interface %s has %d methods, id", name, slotOf(&OneMore<Interface>::next));
    for (size_t i = 0; i < sizeof(id); ++i) std::printf(" %02x", reinterpret_cast<const BYTE*>(&id)[i]);
    std::printf("\n");
}

}  // namespace

// mingw spells these two of Microsoft's names otherwise.
#ifndef FIXED9_API
#define D3DBASIS_CATMULL_ROM 2
using D3DDEVINFO_RESOURCEMANAGER = D3DDEVINFO_D3DRESOURCEMANAGER;
#endif

#define VALUE(name) std::printf("value %s %08x\n", #name, static_cast<unsigned>(name));
#define LAYOUT(type) \
    std::printf("layout %s size %d aligned %d\n", #type, int{sizeof(type)}, int{alignof(type)});
#define MEMBER(type, name)                                                                  \
    std::printf("member %s.%s at %d size %d %s\n", #type, #name, int{offsetof(type, name)}, \
                int{sizeof(type::name)}, kindOf<decltype(type::name)>());
#define METHOD(type, method)                                                       \
    std::printf("method %s::%s slot %d\n", #type, #method, slotOf(&type::method)); \
    std::printf("signature %s::%s %s\n", #type, #method, typeid(&type::method).name());
#define TABLE(type) printInterface<type>(#type, IID_##type);

int main() {
#include "facts.inc"

    VALUE(D3DCOLOR_ARGB(0x112, 0x34, 0x56, 0x78))
    VALUE(D3DCOLOR_RGBA(1, 2, 3, 4))
    VALUE(D3DCOLOR_XRGB(1, 2, 3))
    VALUE(D3DCOLOR_AYUV(1, 2, 3, 4))
    VALUE(D3DCOLOR_XYUV(1, 2, 3))
    VALUE(D3DCOLOR_COLORVALUE(0.25f, 0.5f, 0.75f, 1.0f))
    VALUE(D3DFVF_TEXCOORDSIZE1(0) | D3DFVF_TEXCOORDSIZE2(1) | D3DFVF_TEXCOORDSIZE3(2) |
          D3DFVF_TEXCOORDSIZE4(7))
    VALUE(D3DTS_WORLDMATRIX(255))
    VALUE(D3DVS_VERSION(1, 1))
    VALUE(D3DPS_VERSION(2, 0))
    VALUE(D3DSHADER_VERSION_MAJOR(0xffff0104) * 10 + D3DSHADER_VERSION_MINOR(0xffff0104))
    VALUE(MAKEFOURCC('A', 'T', 'I', '2'))
    const D3DVERTEXELEMENT9 end = D3DDECL_END();
    VALUE(end.Stream << 8 | end.Type)

    // What d3d9windows.h provides where there is no Windows.
    VALUE(S_FALSE)
    VALUE(E_FAIL)
    VALUE(E_INVALIDARG)
    VALUE(E_NOINTERFACE)
    VALUE(E_OUTOFMEMORY)
    VALUE(E_POINTER)
    LAYOUT(HRESULT)
    LAYOUT(ULONG)
    LAYOUT(POINT)
    LAYOUT(LUID)
    LAYOUT(RGNDATA)
    MEMBER(RECT, bottom)
    MEMBER(PALETTEENTRY, peFlags)
    TABLE(IUnknown)
    METHOD(IUnknown, AddRef)
    METHOD(IUnknown, Release)
}
