// The Draw calls, vertex formats, ProcessVertices and queries.
#include <cstring>

#include "api/rig.h"
#include "support/transforms.h"

namespace fixed9::test {
namespace {

struct Binding {
    VertexBuffer buffer;
    UINT offset = 1, stride = 1;
};

Binding streamZero(const Rig& rig) {
    Binding binding;
    binding.buffer = create<IDirect3DVertexBuffer9>(
        [&](auto out) { return rig->GetStreamSource(0, out, &binding.offset, &binding.stride); });
    return binding;
}

bool hasIndices(const Rig& rig) {
    return create<IDirect3DIndexBuffer9>([&](auto out) { return rig->GetIndices(out); }) != nullptr;
}

TEST_CASE("the UP draws unbind what they stand in for, unless they draw nothing") {
    const Rig rig;
    const Quad quad = quadOf(kWhole, kRed);
    const uint16_t order[] = {0, 1, 2, 3};
    const VertexBuffer vertices = rig.bindQuad(quad);
    const IndexBuffer indices = rig.bindIndices({0});
    CHECK_OK(rig->DrawPrimitiveUP(D3DPT_TRIANGLESTRIP, 0, quad.data(), sizeof(quad[0])));
    CHECK_OK(rig->DrawIndexedPrimitiveUP(D3DPT_TRIANGLESTRIP, 0, 4, 0, order, D3DFMT_INDEX16, quad.data(),
                                         sizeof(quad[0])));
    CHECK((streamZero(rig).buffer == vertices && hasIndices(rig)));

    CHECK_OK(rig->DrawPrimitiveUP(D3DPT_TRIANGLESTRIP, 2, quad.data(), sizeof(quad[0])));
    const Binding after = streamZero(rig);
    CHECK((!after.buffer && after.offset == 0 && after.stride == 0 && hasIndices(rig)));
    CHECK_OK(rig->DrawIndexedPrimitiveUP(D3DPT_TRIANGLESTRIP, 0, 4, 2, order, D3DFMT_INDEX16, quad.data(),
                                         sizeof(quad[0])));
    CHECK(!hasIndices(rig));
}

TEST_CASE("a draw needs a vertex format, a stride, a known type and its indices") {
    const Rig rig;
    const Quad quad = quadOf(kWhole, kRed);
    CHECK_INVALID(rig->DrawPrimitiveUP(D3DPT_TRIANGLESTRIP, 2, quad.data(), sizeof(quad[0])));
    CHECK_INVALID(rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2));
    const VertexBuffer vertices = rig.bindQuad(quad);
    CHECK_INVALID(rig->DrawPrimitiveUP(D3DPT_TRIANGLESTRIP, 2, quad.data(), 0));
    CHECK_INVALID(rig->DrawPrimitiveUP(D3DPT_TRIANGLESTRIP, 2, nullptr, sizeof(quad[0])));
    CHECK_INVALID(rig->DrawPrimitive(D3DPRIMITIVETYPE(7), 0, 2));
    CHECK_INVALID(rig->DrawIndexedPrimitive(D3DPT_TRIANGLESTRIP, 0, 0, 4, 0, 2));
    CHECK(rig.count(kRed) == 0);
}

TEST_CASE("DrawIndexedPrimitiveUP counts from the start of the data, and copies it") {
    const Rig rig;
    std::array<Quad, 2> quads = {quadOf(kWhole, kRed), quadOf(kWhole, kGreen)};
    std::array<uint32_t, 4> order = {4, 5, 6, 7};
    rig->SetFVF(ScreenVertex::kFvf);
    CHECK_OK(rig->DrawIndexedPrimitiveUP(D3DPT_TRIANGLESTRIP, 4, 4, 2, order.data(), D3DFMT_INDEX32,
                                         quads.data(), sizeof(ScreenVertex)));
    quads = {};
    order = {};
    CHECK(rig.count(kGreen) == kSide * kSide);
}

TEST_CASE("a UP draw too large to copy is finished before the call returns") {
    const Rig rig;
    std::vector<ScreenVertex> points(200000, {-5, -5, 0, 1, kRed, 0, 0});
    points.back() = {3, 4, 0, 1, kGreen, 0, 0};
    rig->SetFVF(ScreenVertex::kFvf);
    CHECK_OK(rig->DrawPrimitiveUP(D3DPT_POINTLIST, UINT(points.size()), points.data(), sizeof(ScreenVertex)));
    points.back().color = kBlue;
    CHECK(rig.pixel(3, 4) == kGreen);
}

TEST_CASE("the stream's offset, the first vertex, the base vertex and the first index add up") {
    const Rig rig;
    const VertexBuffer vertices = rig.bindQuad(quadOf(kWhole, kRed), 0, 3 * sizeof(Quad));
    store(vertices.get(), quadOf(kWhole, kGreen), 0, sizeof(Quad));
    store(vertices.get(), quadOf(kWhole, kBlue), 0, 2 * sizeof(Quad));
    const IndexBuffer indices = rig.bindIndices({0, 0, 12, 13, 14, 15});
    rig->SetStreamSource(0, vertices.get(), sizeof(Quad), sizeof(ScreenVertex));
    rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 4, 2);
    CHECK(rig.count(kBlue) == kSide * kSide);
    rig->DrawIndexedPrimitive(D3DPT_TRIANGLESTRIP, -12, 12, 4, 2, 2);
    CHECK(rig.count(kGreen) == kSide * kSide);
}

// Each element as usage.index:type@offset.
std::string elementsOf(const Rig& rig, DWORD fvf) {
    rig->SetFVF(fvf);
    const auto declaration =
        create<IDirect3DVertexDeclaration9>([&](auto out) { return rig->GetVertexDeclaration(out); });
    std::array<D3DVERTEXELEMENT9, MAXD3DDECLLENGTH + 1> elements{};
    UINT count = 0;
    declaration->GetDeclaration(elements.data(), &count);
    CHECK(elements[count - 1].Stream == 0xFF);
    const char* usages[] = {"position", "weights", "indices", "normal", "size", "uv",
                            "",         "",        "",        "screen", "color"};
    const char* types[] = {"1f", "2f", "3f", "4f", "color", "4b"};
    std::string text;
    for (const D3DVERTEXELEMENT9& element : std::span(elements.data(), count - 1))
        text += usages[element.Usage] + std::to_string(element.UsageIndex) + ":" + types[element.Type] + "@" +
                std::to_string(element.Offset) + " ";
    return text;
}

TEST_CASE("an FVF code stands for a declaration") {
    const Rig rig;
    CHECK(elementsOf(rig, D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_PSIZE | D3DFVF_DIFFUSE | D3DFVF_SPECULAR) ==
          "position0:3f@0 normal0:3f@12 size0:1f@24 color0:color@28 color1:color@32 ");
    CHECK(elementsOf(rig, D3DFVF_XYZRHW | D3DFVF_TEX4 | D3DFVF_TEXCOORDSIZE1(0) | D3DFVF_TEXCOORDSIZE4(1) |
                              D3DFVF_TEXCOORDSIZE3(3)) ==
          "screen0:4f@0 uv0:1f@16 uv1:4f@20 uv2:2f@36 uv3:3f@44 ");
    CHECK(elementsOf(rig, D3DFVF_XYZW | D3DFVF_SPECULAR) == "position0:4f@0 color1:color@16 ");
    CHECK(elementsOf(rig, D3DFVF_XYZB3) == "position0:3f@0 weights0:3f@12 ");
    CHECK(elementsOf(rig, D3DFVF_XYZB1 | D3DFVF_LASTBETA_UBYTE4) == "position0:3f@0 indices0:4b@12 ");
    CHECK(elementsOf(rig, D3DFVF_XYZB5 | D3DFVF_LASTBETA_D3DCOLOR) ==
          "position0:3f@0 weights0:4f@12 indices0:color@28 ");
    DWORD fvf = 0;
    CHECK_OK(rig->SetFVF(0));
    rig->GetFVF(&fvf);
    CHECK(fvf == (D3DFVF_XYZB5 | D3DFVF_LASTBETA_D3DCOLOR));
}

TEST_CASE("a declaration may spread a vertex over several streams") {
    const Rig rig;
    D3DVERTEXELEMENT9 elements[] = {{3, 0, D3DDECLTYPE_FLOAT4, 0, D3DDECLUSAGE_POSITIONT, 0},
                                    {15, 16, D3DDECLTYPE_D3DCOLOR, 0, D3DDECLUSAGE_COLOR, 0},
                                    D3DDECL_END()};
    const auto declaration = create<IDirect3DVertexDeclaration9>(
        [&](auto out) { return rig->CreateVertexDeclaration(elements, out); });
    rig->SetStreamSource(3, rig.bindQuad(quadOf(kWhole, kRed)).get(), 0, sizeof(ScreenVertex));
    rig->SetStreamSource(15, rig.bindQuad(quadOf({}, kGreen)).get(), 0, 0);
    rig->SetVertexDeclaration(declaration.get());
    rig->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2);
    CHECK(rig.count(kGreen) == kSide * kSide);

    IDirect3DVertexDeclaration9* none = nullptr;
    elements[1].Offset = 2;
    CHECK(rig->CreateVertexDeclaration(elements, &none) == E_FAIL);
    elements[1] = {16, 0, D3DDECLTYPE_D3DCOLOR, 0, D3DDECLUSAGE_COLOR, 0};
    CHECK(rig->CreateVertexDeclaration(elements, &none) == E_FAIL);
}

TEST_CASE("ProcessVertices stores screen positions, lit colours and coordinates") {
    const Rig rig;
    const float source[2][8] = {{}, {0.25f, 0.5f, 0.5f, 0, 0, -1, 3, 4}};
    const VertexBuffer input = rig.vertexBuffer(sizeof(source));
    void* data = nullptr;
    input->Lock(0, 0, &data, 0);
    std::memcpy(data, source, sizeof(source));
    input->Unlock();
    rig->SetStreamSource(0, input.get(), 0, sizeof(source[0]));
    rig->SetFVF(D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX1);
    const D3DMATERIAL9 material{{1, 0.2f, 0, 1}, {}, {}, {}, 0};
    rig->SetMaterial(&material);
    rig->LightEnable(0, TRUE);
    D3DMATRIX projection = identity();
    projection._44 = 2;
    rig->SetTransform(D3DTS_PROJECTION, &projection);

    for (const DWORD flags : {0, D3DPV_DONOTCOPYDATA}) {
        const VertexBuffer output = rig.vertexBuffer(sizeof(Quad), 0, D3DPOOL_SYSTEMMEM, ScreenVertex::kFvf);
        store(output.get(), quadOf(kWhole, kBlue));
        CHECK_OK(rig->ProcessVertices(1, 2, 1, output.get(), nullptr, flags));
        CHECK_INVALID(rig->ProcessVertices(0, 3, 2, output.get(), nullptr, flags));
        output->Lock(0, 0, &data, D3DLOCK_READONLY);
        const Quad result = *static_cast<Quad*>(data);
        CHECK((result[2].x == 9 && result[2].y == 6 && result[2].z == 0.25f && result[2].rhw == 0.5f));
        CHECK(result[2].color == 0xFFFF3300);
        CHECK((result[2].u == (flags == 0 ? 3 : 0) && result[2].v == (flags == 0 ? 4 : 1)));
        CHECK((result[1].color == kBlue && result[3].color == kBlue));
    }
    CHECK_INVALID(rig->ProcessVertices(0, 0, 1, input.get(), nullptr, 0));
}

DWORD resultOf(const ComPtr<IDirect3DQuery9>& query) {
    DWORD result = 0;
    CHECK(query->GetData(&result, sizeof(result), D3DGETDATA_FLUSH) == S_OK);
    return result;
}

TEST_CASE("occlusion queries count the samples that pass, and may overlap and span flushes") {
    const Rig rig;
    const auto outer = rig.query(D3DQUERYTYPE_OCCLUSION), inner = rig.query(D3DQUERYTYPE_OCCLUSION);
    rig.drawQuad({0, 0, 8, 16}, kRed, 0.25f);
    outer->Issue(D3DISSUE_BEGIN);
    rig.drawQuad(kWhole, kGreen);
    CHECK(outer->GetData(nullptr, 0, D3DGETDATA_FLUSH) == S_FALSE);
    rig->Present(nullptr, nullptr, nullptr, nullptr);
    inner->Issue(D3DISSUE_BEGIN);
    rig.drawQuad({0, 0, 3, 3}, kBlue, 0);
    outer->Issue(D3DISSUE_END);
    rig.drawQuad({0, 0, 2, 2}, kBlue, 0);
    inner->Issue(D3DISSUE_END);
    rig.drawQuad(kWhole, kBlue, 0);
    CHECK(resultOf(outer) == 8 * 16 + 9);
    CHECK(resultOf(inner) == 9 + 4);
    inner->Issue(D3DISSUE_END);
    CHECK(resultOf(inner) == 0);
}

TEST_CASE("an event query returns with the pixels in memory") {
    D3DPRESENT_PARAMETERS parameters = smallWindow();
    parameters.Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    const Rig rig(parameters);
    D3DLOCKED_RECT locked{};
    REQUIRE(rig.backBuffer()->LockRect(&locked, nullptr, D3DLOCK_READONLY) == D3D_OK);
    rig.backBuffer()->UnlockRect();
    CHECK((reinterpret_cast<uintptr_t>(locked.pBits) % 64 == 0 && locked.Pitch % 64 == 0));

    const auto event = rig.query(D3DQUERYTYPE_EVENT);
    rig.drawQuad(kWhole, kRed);
    CHECK_OK(event->Issue(D3DISSUE_END));
    CHECK(resultOf(event) == TRUE);
    CHECK(*static_cast<D3DCOLOR*>(locked.pBits) == kRed);
    CHECK_OK(rig->CreateQuery(D3DQUERYTYPE_EVENT, nullptr));
    CHECK(rig->CreateQuery(D3DQUERYTYPE_TIMESTAMP, nullptr) == D3DERR_NOTAVAILABLE);
}

}  // namespace
}  // namespace fixed9::test
