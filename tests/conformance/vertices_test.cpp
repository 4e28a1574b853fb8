// How vertices are read: element types, flexible formats, streams and indices; and ProcessVertices.
#include <cstring>

#include "conformance/fixture.h"
#include "conformance/oracle/oracle.h"

namespace fixed9::test {
namespace {

using Bytes = std::vector<std::byte>;

template <class Value>
void append(Bytes& bytes, const Value& value, size_t size = sizeof(Value)) {
    const auto* first = reinterpret_cast<const std::byte*>(&value);
    bytes.insert(bytes.end(), first, first + size);
}

template <class Buffer>
ComPtr<Buffer> filled(ComPtr<Buffer> buffer, const Bytes& bytes) {
    void* memory = nullptr;
    require(buffer->Lock(0, 0, &memory, 0), "lock a buffer");
    std::memcpy(memory, bytes.data(), bytes.size());
    buffer->Unlock();
    return buffer;
}

ComPtr<IDirect3DVertexBuffer9> vertexBufferOf(const Bytes& bytes, DWORD fvf = 0) {
    return filled(create<IDirect3DVertexBuffer9>([&](auto out) {
                      return device()->CreateVertexBuffer(UINT(bytes.size()), 0, fvf, D3DPOOL_SYSTEMMEM, out,
                                                          nullptr);
                  }),
                  bytes);
}

void declare(std::vector<D3DVERTEXELEMENT9> elements) {
    elements.push_back(D3DDECL_END());
    const auto declaration = create<IDirect3DVertexDeclaration9>(
        [&](auto out) { return device()->CreateVertexDeclaration(elements.data(), out); });
    device()->SetVertexDeclaration(declaration.get());
}

void prepare(const Sketch& sketch) {
    prepareTargets(device(), sketch);
    applyState(device(), sketch);
}

// Reads the bytes as a colour, through lighting that scales red, green and blue.
Color elementAsColor(D3DDECLTYPE type, uint64_t low, uint64_t high, float scale) {
    Sketch sketch = wallSketch(0);
    sketch.set(D3DRS_LIGHTING, TRUE);
    sketch.set(D3DRS_AMBIENTMATERIALSOURCE, D3DMCS_COLOR1);
    sketch.lights = {D3DLIGHT9{
        D3DLIGHT_DIRECTIONAL, {}, {}, {scale, scale, scale, 0}, {}, {0, 0, 1}, 0, 0, 0, 0, 0, 0, 0}};
    prepare(sketch);
    declare({{0, 0, D3DDECLTYPE_FLOAT3, 0, D3DDECLUSAGE_POSITION, 0},
             {0, 16, BYTE(type), 0, D3DDECLUSAGE_COLOR, 0}});
    const uint64_t vertex[] = {0, 0, low, high};
    require(device()->DrawPrimitiveUP(D3DPT_POINTLIST, 1, vertex, sizeof vertex), "draw");
    return Picture(device().read()).centre();
}

TEST_CASE("every element type expands as the reference says") {
    constexpr uint64_t kQuarterHalf = 0x3F000000'3E800000, kThreeQuartersEighth = 0x3E000000'3F400000;
    constexpr uint64_t kShorts = 0x1000'6000'4000'2000, kNegativeShorts = 0x0000'A000'C000'E000;
    constexpr struct {
        D3DDECLTYPE type;
        uint64_t low;
        float scale;
        D3DCOLOR expected;
    } kCases[] = {
        {D3DDECLTYPE_FLOAT1, kQuarterHalf, 1, 0xFF400000},
        {D3DDECLTYPE_FLOAT2, kQuarterHalf, 1, 0xFF408000},
        {D3DDECLTYPE_FLOAT3, kQuarterHalf, 1, 0xFF4080BF},
        {D3DDECLTYPE_FLOAT4, kQuarterHalf, 1, 0x204080BF},
        {D3DDECLTYPE_D3DCOLOR, 0x20C08040, 1, 0x20C08040},
        {D3DDECLTYPE_UBYTE4, 0x00C08040, 1.0f / 255, 0x004080C0},
        {D3DDECLTYPE_UBYTE4N, 0x20C08040, 1, 0x204080C0},
        {D3DDECLTYPE_SHORT2, kNegativeShorts, -1.0f / 32768, 0xFF408000},
        {D3DDECLTYPE_SHORT4, kNegativeShorts, -1.0f / 32768, 0x004080BF},
        {D3DDECLTYPE_SHORT2N, kNegativeShorts, -1, 0xFF408000},
        {D3DDECLTYPE_SHORT4N, kShorts, 1, 0x204080BF},
        {D3DDECLTYPE_USHORT2N, kNegativeShorts, 1, 0xFFDFBF00},
        {D3DDECLTYPE_USHORT4N, kShorts, 1, 0x10204060},
        {D3DDECLTYPE_UDEC3, 768 << 20 | 512 << 10 | 256, 1.0f / 1024, 0xFF4080BF},
        {D3DDECLTYPE_DEC3N, (1024 - 384) << 20 | (1024 - 256) << 10 | (1024 - 128), -1, 0xFF4080C0},
        {D3DDECLTYPE_FLOAT16_2, 0x3000'3A00'B800'B400, -1, 0xFF408000},
        {D3DDECLTYPE_FLOAT16_4, 0x3000'3A00'3800'3400, 1, 0x204080BF},
    };
    for (const auto& each : kCases)
        CHECK_MESSAGE(elementAsColor(each.type, each.low, kThreeQuartersEighth, each.scale) == each.expected,
                      "type " << each.type);
}

// The vertices' members in the order of a flexible vertex format, and its code.
std::pair<Bytes, DWORD> packAsFvf(const Sketch& sketch) {
    const Layout& layout = sketch.layout;
    const int betas = layout.weights + layout.matrixIndices;
    DWORD fvf = layout.pretransformed ? D3DFVF_XYZRHW : betas ? D3DFVF_XYZB1 + 2 * (betas - 1) : D3DFVF_XYZ;
    Bytes bytes;
    for (const Vertex& vertex : sketch.vertices) {
        const auto add = [&](bool present, DWORD flag, const auto& member) {
            if (!present) return;
            fvf |= flag;
            append(bytes, member);
        };
        append(bytes, vertex.position, layout.pretransformed ? 16 : 12);
        append(bytes, vertex.weights, sizeof(float) * layout.weights);
        add(layout.matrixIndices, D3DFVF_LASTBETA_UBYTE4, vertex.matrixIndices);
        add(layout.normal, D3DFVF_NORMAL, vertex.normal);
        add(layout.pointSize, D3DFVF_PSIZE, vertex.pointSize);
        add(layout.diffuse, D3DFVF_DIFFUSE, vertex.diffuse);
        add(layout.specular, D3DFVF_SPECULAR, vertex.specular);
        for (int set = 0; set < kStages; ++set)
            append(bytes, vertex.uv[set], sizeof(float) * layout.uvSizes[set]);
    }
    for (int set = 0; set < kStages && layout.uvSizes[set] != 0; ++set) {
        const int sizeCodes[] = {D3DFVF_TEXTUREFORMAT1, D3DFVF_TEXTUREFORMAT2, D3DFVF_TEXTUREFORMAT3,
                                 D3DFVF_TEXTUREFORMAT4};
        fvf += D3DFVF_TEX1 + (DWORD(sizeCodes[layout.uvSizes[set] - 1]) << (16 + 2 * set));
    }
    return {bytes, fvf};
}

TEST_CASE("a flexible vertex format draws as its declaration does") {
    for (int seed = 0; seed < 300; ++seed) {
        Random random(seed);
        Sketch sketch;
        randomizeCamera(sketch, random);
        addRandomVertices(sketch, random, 12, 1.5f);
        randomizeLighting(sketch, random);
        if (random.chance(0.25f))
            scatterOnScreen(sketch, random, 2);
        else if (random.chance())
            randomizeVertexBlend(sketch, random);
        sketch.layout.tween = false;
        if (random.chance(0.3f)) randomizePoints(sketch, random);
        const int sets = random.integer(0, kStages);
        for (int set = 0; set < sets; ++set)
            randomizeCoordinates(sketch, random, set, random.integer(1, 4), 0, 1);
        sketch.textures[0] = randomTexture(random, Texture::Shape::Volume, D3DFMT_A8R8G8B8, {4, 4, 4}, 1);
        sketch.set(0, D3DTSS_TEXCOORDINDEX, std::max(sets - 1, 0));
        const Picture expected = render(sketch);

        const auto [bytes, fvf] = packAsFvf(sketch);
        prepare(sketch);
        device()->SetFVF(fvf);
        device()->DrawPrimitiveUP(sketch.primitive, sketch.primitiveCount(), bytes.data(),
                                  UINT(bytes.size() / 12));
        REQUIRE_MESSAGE(Picture(device().read()) == expected, "seed " << seed);
    }
}

TEST_CASE("streams, offsets, index sizes and the base vertex all reach the same vertices") {
    for (int seed = 0; seed < 40; ++seed) {
        Random random(seed);
        Sketch sketch = screenSketch();
        // Enough to be split among threads.
        addRandomVertices(sketch, random, random.pick({9, 3000}), 1);
        scatterOnScreen(sketch, random, 20);
        randomizeTriangles(sketch, random);
        sketch.set(D3DRS_ZENABLE, TRUE);
        const Picture expected = render(sketch);

        const bool wide = random.chance();
        const int skipped = random.integer(0, 5), added = wide ? 70000 : 40,
                  count = int(sketch.vertices.size());
        Bytes positions(8 + 16 * size_t(skipped)), colors(12 * size_t(skipped)), indices(wide ? 12 : 6);
        for (const Vertex& vertex : sketch.vertices) {
            append(positions, vertex.position);
            append(colors, std::array<D3DCOLOR, 3>{0, vertex.diffuse, 0});
        }
        for (const int index : sketch.indices) append(indices, index + added, wide ? 4 : 2);
        const auto indexBuffer =
            filled(create<IDirect3DIndexBuffer9>([&](auto out) {
                       return device()->CreateIndexBuffer(UINT(indices.size()), 0,
                                                          wide ? D3DFMT_INDEX32 : D3DFMT_INDEX16,
                                                          D3DPOOL_MANAGED, out, nullptr);
                   }),
                   indices);

        prepare(sketch);
        declare({{1, 4, D3DDECLTYPE_D3DCOLOR, 0, D3DDECLUSAGE_COLOR, 0},
                 {7, 0, D3DDECLTYPE_FLOAT4, 0, D3DDECLUSAGE_POSITIONT, 0}});
        device()->SetStreamSource(7, vertexBufferOf(positions).get(), 8, 16);
        device()->SetStreamSource(1, vertexBufferOf(colors).get(), 0, 12);
        device()->SetIndices(indexBuffer.get());
        CHECK((sketch.indices.empty()
                   ? device()->DrawPrimitive(sketch.primitive, skipped, sketch.primitiveCount())
                   : device()->DrawIndexedPrimitive(sketch.primitive, skipped - added, added, count, 3,
                                                    sketch.primitiveCount())) == D3D_OK);
        REQUIRE_MESSAGE(Picture(device().read()) == expected, "seed " << seed);
    }
}

TEST_CASE("the primitives of a long draw land in order") {
    for (const auto primitive : {D3DPT_TRIANGLELIST, D3DPT_LINELIST, D3DPT_POINTLIST}) {
        Random random(primitive);
        Sketch sketch = screenSketch(primitive);
        sketch.target = {100, 70};
        sketch.set(D3DRS_ALPHABLENDENABLE, TRUE);
        sketch.set(D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA);
        sketch.set(D3DRS_SRCBLEND, D3DBLEND_SRCALPHA);
        sketch.set(D3DRS_POINTSIZE, 3.0f);
        for (int cluster = 0; cluster < 1500; ++cluster) {
            const float x = random.real(0, 100), y = random.real(0, 70);
            for (int i = 0; i < 6; ++i)
                sketch.vertices.push_back(
                    {{x + random.real(-4, 4), y + random.real(-4, 4), 0, 1}, random.bits()});
        }
        const Picture atOnce = render(sketch);

        prepare(sketch);
        const size_t step = sketch.vertices.size() / sketch.primitiveCount();
        const auto finished =
            create<IDirect3DQuery9>([](auto out) { return device()->CreateQuery(D3DQUERYTYPE_EVENT, out); });
        for (size_t first = 0; first < sketch.vertices.size(); first += step) {
            device()->DrawPrimitiveUP(primitive, 1, &sketch.vertices[first], sizeof(Vertex));
            finished->Issue(D3DISSUE_END);
            while (finished->GetData(nullptr, 0, D3DGETDATA_FLUSH) == S_FALSE) continue;
        }
        CHECK(Picture(device().read()) == atOnce);
    }
}

TEST_CASE("DrawIndexedPrimitiveUP counts from the start of the data, not from MinVertexIndex") {
    Sketch sketch = screenSketch(D3DPT_POINTLIST);
    sketch.vertices = {{{1, 1, 0, 1}, kRed}, {{8, 8, 0, 1}, kGreen}};
    prepare(sketch);
    const uint16_t index = 1;
    device()->DrawIndexedPrimitiveUP(D3DPT_POINTLIST, 1, 1, 1, &index, D3DFMT_INDEX16, sketch.vertices.data(),
                                     sizeof(Vertex));
    CHECK(Picture(device().read()).centre() == kGreen);
}

TEST_CASE("the matrices are multiplied first, so that what cancels between them is exact") {
    Sketch sketch = wallSketch(0.3f);
    const Picture expected = render(sketch);
    sketch.world = {translation(0x1p26f, 0x1p26f, 0)};
    sketch.view = translation(-0x1p26f, -0x1p26f, 0);
    sketch.vertices[0].position[0] = -1.07f;
    CHECK(render(sketch) == expected);
}

TEST_CASE("ProcessVertices stores what the oracle computes") {
    for (int seed = 0; seed < 100; ++seed) {
        INFO("seed " << seed);
        Random random(seed);
        Sketch sketch;
        sketch.target = {200, 100};
        randomizeCamera(sketch, random);
        addRandomVertices(sketch, random, 20, 0.7f);
        randomizeRaster(sketch, random);
        randomizeLighting(sketch, random);
        if (random.chance()) randomizeVertexBlend(sketch, random);
        randomizeCoordinates(sketch, random, 0, 2, 0, 1);
        prepare(sketch);

        struct Processed {
            Floats screen;
            D3DCOLOR diffuse, specular;
            float u, v;
        };
        const auto input = std::as_bytes(std::span(sketch.vertices));
        const auto output = vertexBufferOf(Bytes(20 * sizeof(Processed)),
                                           D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_SPECULAR | D3DFVF_TEX1);
        device()->SetStreamSource(0, vertexBufferOf({input.begin(), input.end()}).get(), 0, sizeof(Vertex));
        REQUIRE(device()->ProcessVertices(3, 1, 17, output.get(), nullptr, 0) == D3D_OK);
        void* memory = nullptr;
        require(output->Lock(0, 0, &memory, D3DLOCK_READONLY), "lock a buffer");
        for (int i = 0; i < 17; ++i) {
            const Processed& actual = static_cast<const Processed*>(memory)[1 + i];
            const oracle::ShadedVertex expected = oracle::shadeVertex(sketch, sketch.vertices[3 + i]);
            const oracle::Vec screen = withW(expected.screen, 1) * (1 / expected.screen.w);
            for (int axis = 0; axis < 4; ++axis) {
                REQUIRE(actual.screen[axis] == doctest::Approx(screen[axis]).epsilon(1e-4));
                REQUIRE(std::abs(oracle::rgba(actual.diffuse)[axis] - expected.varyings.diffuse[axis]) <
                        1.0 / 255);
            }
            REQUIRE(length(oracle::rgba(actual.specular) - expected.varyings.specular) < 1.0 / 255);
            REQUIRE(actual.v == sketch.vertices[3 + i].uv[0][1]);
        }
        output->Unlock();
    }
}

TEST_CASE("what ProcessVertices stores draws the same picture, also where it reaches behind the eye") {
    Sketch sketch = screenSketch(D3DPT_TRIANGLESTRIP);
    sketch.layout.pretransformed = false;
    sketch.target = {64, 64};
    sketch.projection = perspective(1, 1, 1, 100);
    sketch.set(D3DRS_LIGHTING, FALSE);
    // A floor. Its far edge lies between two rows of pixels.
    sketch.vertices = {{{-50, -2, 15, 1}, kRed},
                       {{50, -2, 15, 1}, kGreen},
                       {{-50, -2, -5, 1}, kBlue},
                       {{50, -2, -5, 1}, kWhite}};
    for (const BOOL depthTest : {TRUE, FALSE}) {
        sketch.set(D3DRS_ZENABLE, depthTest);
        const Picture direct = render(sketch);
        REQUIRE(direct.drawnBounds() == image::Rect{0, 37, 64, 64});  // 32 + 32 * 2 / 15

        constexpr DWORD kFvf = D3DFVF_XYZRHW | D3DFVF_DIFFUSE;
        constexpr UINT kStride = sizeof(Floats) + sizeof(D3DCOLOR);
        const auto input = std::as_bytes(std::span(sketch.vertices));
        const auto output = vertexBufferOf(Bytes(4 * size_t{kStride}), kFvf);
        prepare(sketch);
        device()->SetStreamSource(0, vertexBufferOf({input.begin(), input.end()}).get(), 0, sizeof(Vertex));
        REQUIRE(device()->ProcessVertices(0, 0, 4, output.get(), nullptr, 0) == D3D_OK);
        device()->SetFVF(kFvf);
        device()->SetStreamSource(0, output.get(), 0, kStride);
        require(device()->DrawPrimitive(D3DPT_TRIANGLESTRIP, 0, 2), "draw");

        const Picture processed(device().read());
        REQUIRE(processed.drawnBounds() == direct.drawnBounds());
        for (size_t i = 0; i < direct.pixels.size(); ++i)
            REQUIRE(Color{processed.pixels[i]} == direct.pixels[i]);
    }
}

TEST_CASE("an rhw that no projection could give still draws") {
    for (const float rhw : {0.0f, -1.0f, -1e8f, 1e30f}) {
        Sketch sketch = quadSketch(kGreen);
        for (Vertex& vertex : sketch.vertices) vertex.position[3] = rhw;
        CHECK(render(sketch).drawnCount() == 16 * 16);
    }
}

}  // namespace
}  // namespace fixed9::test
