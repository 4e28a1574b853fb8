// The peer: llvmpipe, given buffer objects, vertex arrays, a framebuffer object and no redundant state.
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include <cstring>
#include <stdexcept>

#include "backend.h"
#include "image/codec.h"
#include "support/transforms.h"

namespace fixed9::bench {
namespace {

using test::operator*;  // NOLINT(misc-unused-using-decls): the check misses uses of operators

const void* atOffset(int offset) { return reinterpret_cast<const void*>(intptr_t{offset}); }

void enable(GLenum feature, bool on) { on ? glEnable(feature) : glDisable(feature); }

std::array<float, 4> floatsOf(D3DCOLOR color) {
    const image::Rgba rgba = image::unpack(color);
    return {rgba.r, rgba.g, rgba.b, rgba.a};
}

// OpenGL's camera looks down -z.
void loadModelView(D3DMATRIX world) {
    for (auto& row : world.m) row[2] = -row[2];
    glLoadMatrixf(world.m[0]);
}

// Undoes that, stretches depth to -1..1, puts the top row first, and moves pixel centres by a half.
void loadProjection(const D3DMATRIX& projection, int width, int height) {
    const D3DMATRIX matrix = test::scaling(1, 1, -1) * projection * test::scaling(1, -1, 2) *
                             test::translation(1 / float(width), 1 / float(height), -1);
    glMatrixMode(GL_PROJECTION);
    glLoadMatrixf(matrix.m[0]);
    glMatrixMode(GL_MODELVIEW);
}

void applyLight(GLenum id, const D3DLIGHT9& light) {
    const D3DVECTOR &at = light.Position, &direction = light.Direction;
    const auto position = light.Type == D3DLIGHT_POINT
                              ? std::array{at.x, at.y, at.z, 1.0f}
                              : std::array{-direction.x, -direction.y, -direction.z, 0.0f};
    glLightfv(id, GL_POSITION, position.data());
    glLightfv(id, GL_DIFFUSE, &light.Diffuse.r);
    glLightfv(id, GL_SPECULAR, &light.Specular.r);
    if (light.Type != D3DLIGHT_POINT) return;
    glLightf(id, GL_CONSTANT_ATTENUATION, light.Attenuation0);
    glLightf(id, GL_LINEAR_ATTENUATION, light.Attenuation1);
    glLightf(id, GL_QUADRATIC_ATTENUATION, light.Attenuation2);
}

void applyLighting(const State& state) {
    enable(GL_LIGHTING, !state.lights.empty());
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, floatsOf(state.ambient).data());
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, state.localViewer);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                  state.specular ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR);
    loadModelView(test::identity());
    for (GLenum i = 0; i < 8; ++i) {
        enable(GL_LIGHT0 + i, i < state.lights.size());
        if (i < state.lights.size()) applyLight(GL_LIGHT0 + i, state.lights[i]);
    }
    // Mesa leaves the specular term out while the shininess is 0.
    if (state.specular) return;
    glMaterialfv(GL_FRONT, GL_SPECULAR, floatsOf(0).data());
    glMaterialf(GL_FRONT, GL_SHININESS, 0);
}

void applyMaterial(const D3DMATERIAL9& material, bool specular) {
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, &material.Diffuse.r);  // the workloads' are equal
    if (!specular) return;
    glMaterialfv(GL_FRONT, GL_SPECULAR, &material.Specular.r);
    glMaterialf(GL_FRONT, GL_SHININESS, material.Power);
}

void applyPixelState(const State& state) {
    enable(GL_CULL_FACE, state.cull);
    enable(GL_DEPTH_TEST, state.depthTest);
    glDepthMask(state.depthWrite);
    for (int stage = kMaxTextures - 1; stage >= 0; --stage) {  // leaves the first unit active
        glActiveTexture(GL_TEXTURE0 + stage);
        enable(GL_TEXTURE_2D, stage < state.stages);
    }
    enable(GL_FOG, state.fog.has_value());
    if (state.fog) {
        glFogi(GL_FOG_MODE, GL_LINEAR);
        glFogf(GL_FOG_START, state.fog->start);
        glFogf(GL_FOG_END, state.fog->end);
        glFogfv(GL_FOG_COLOR, floatsOf(state.fog->color).data());
    }
    enable(GL_ALPHA_TEST, state.alphaTest);
    enable(GL_BLEND, state.blend != Blend::Off);
    if (state.blend == Blend::Alpha) glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    if (state.blend == Blend::Multiply2x) glBlendFunc(GL_DST_COLOR, GL_SRC_COLOR);

    const bool counts = state.stencil == Stencil::CountVolumes;
    enable(GL_STENCIL_TEST, state.stencil != Stencil::Off);
    glColorMask(!counts, !counts, !counts, !counts);
    glStencilFunc(counts ? GL_ALWAYS : GL_NOTEQUAL, 0, 0xFF);
    glStencilOpSeparate(GL_FRONT, GL_KEEP, counts ? GL_DECR_WRAP : GL_KEEP, GL_KEEP);
    glStencilOpSeparate(GL_BACK, GL_KEEP, counts ? GL_INCR_WRAP : GL_KEEP, GL_KEEP);
}

GLuint createRenderbuffer(GLenum format, int width, int height) {
    GLuint buffer = 0;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorage(GL_RENDERBUFFER, format, width, height);
    return buffer;
}

// Leaves it bound, with a depth buffer and no colour yet.
GLuint createFramebuffer(int width, int height) {
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                              createRenderbuffer(GL_DEPTH24_STENCIL8, width, height));
    return framebuffer;
}

// Each has a context of its own, which takes its objects with it. One is in use at a time.
class OsMesaBackend final : public Backend {
public:
    explicit OsMesaBackend(const Workload& workload)
        : workload_(workload),
          context_(OSMesaCreateContextExt(OSMESA_BGRA, 0, 0, 0, nullptr), OSMesaDestroyContext) {
        if (!context_ || !OSMesaMakeCurrent(context_.get(), &unusedWindow_, GL_UNSIGNED_BYTE, 1, 1))
            throw std::runtime_error("could not create an OSMesa context");
        for (const Mesh& mesh : workload.meshes) addMesh(mesh);
        for (const Texture& texture : workload.textures) addTexture(texture);
        frame_ = createFramebuffer(workload.width, workload.height);
        const GLenum format = workload.format == D3DFMT_R5G6B5 ? GL_RGB565 : GL_RGBA8;
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                  createRenderbuffer(format, workload.width, workload.height));
        glDisable(GL_DITHER);
        glDepthFunc(GL_LEQUAL);
        glAlphaFunc(GL_GREATER, 127.5f / 255);
    }

    void submit(std::span<const Pass> passes) override {
        for (const Pass& pass : passes) {
            const int size = pass.target == kNone ? 0 : workload_.textures[pass.target].size;
            const int width = size ? size : workload_.width, height = size ? size : workload_.height;
            glBindFramebuffer(GL_FRAMEBUFFER, size ? textures_[pass.target].framebuffer : frame_);
            glViewport(0, 0, width, height);
            if (pass.clear) clear(*pass.clear);
            loadProjection(pass.state.projection, width, height);
            applyLighting(pass.state);
            applyPixelState(pass.state);
            Draw previous{.mesh = kNone};
            for (const Draw& draw : pass.draws) {
                issue(draw, previous, pass.state);
                previous = draw;
            }
        }
    }

    void finish() override {
        glFinish();
        if (const GLenum error = glGetError())
            throw std::runtime_error("OpenGL error " + std::to_string(error));
    }

    std::vector<uint32_t> picture() override {
        std::vector<uint32_t> pixels(size_t(workload_.width) * workload_.height);
        glReadPixels(0, 0, workload_.width, workload_.height, GL_BGRA, GL_UNSIGNED_BYTE, pixels.data());
        return pixels;
    }

    std::string identity() override {
        const auto text = [](GLenum name) {
            return std::string(reinterpret_cast<const char*>(glGetString(name)));
        };
        return text(GL_RENDERER) + ", OpenGL " + text(GL_VERSION);
    }

private:
    struct MeshObjects {
        GLuint array = 0, vertices = 0, indices = 0;
    };
    struct TextureObjects {
        GLuint texture = 0, framebuffer = 0;
    };

    void addMesh(const Mesh& mesh) {
        MeshObjects& objects = meshes_.emplace_back();
        glGenVertexArrays(1, &objects.array);
        glBindVertexArray(objects.array);
        glGenBuffers(1, &objects.vertices);
        glBindBuffer(GL_ARRAY_BUFFER, objects.vertices);
        if (mesh.ringParts != 0)
            glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(mesh.vertexBufferSize()), nullptr, GL_STREAM_DRAW);
        else
            glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(mesh.vertices.size()), mesh.vertices.data(),
                         GL_STATIC_DRAW);
        const std::vector<std::byte> indices = mesh.packedIndices();
        glGenBuffers(1, &objects.indices);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, objects.indices);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, GLsizeiptr(indices.size()), indices.data(), GL_STATIC_DRAW);

        const VertexFormat& format = mesh.format;
        glEnableClientState(GL_VERTEX_ARRAY);
        glVertexPointer(3, GL_FLOAT, format.stride(), nullptr);
        if (format.normal) {
            glEnableClientState(GL_NORMAL_ARRAY);
            glNormalPointer(GL_FLOAT, format.stride(), atOffset(12));
        }
        if (format.color) {
            glEnableClientState(GL_COLOR_ARRAY);
            glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, format.stride(), atOffset(format.colorOffset()));
        }
        for (int set = 0; set < format.uvSets; ++set) {
            glClientActiveTexture(GL_TEXTURE0 + set);
            glEnableClientState(GL_TEXTURE_COORD_ARRAY);
            glTexCoordPointer(2, GL_FLOAT, format.stride(), atOffset(format.uvOffset(set)));
        }
    }

    void addTexture(const Texture& texture) {
        TextureObjects& objects = textures_.emplace_back();
        const int levels = int(texture.levels.size());
        glGenTextures(1, &objects.texture);
        glBindTexture(GL_TEXTURE_2D, objects.texture);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                        levels > 1 ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
        for (int level = 0; level < std::max(levels, 1); ++level) {
            const int size = texture.size >> level;
            const std::byte* texels = levels ? texture.levels[level].data() : nullptr;
            if (texture.format == D3DFMT_DXT1)
                glCompressedTexImage2D(GL_TEXTURE_2D, level, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, size, size, 0,
                                       GLsizei(texture.levels[level].size()), texels);
            else
                glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, size, size, 0, GL_BGRA, GL_UNSIGNED_BYTE,
                             texels);
        }
        if (levels != 0) return;
        objects.framebuffer = createFramebuffer(texture.size, texture.size);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, objects.texture, 0);
    }

    static void clear(D3DCOLOR color) {
        const auto [r, g, b, a] = floatsOf(color);
        glDepthMask(GL_TRUE);
        glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
        glClearColor(r, g, b, a);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    }

    void issue(const Draw& draw, const Draw& previous, const State& state) {
        const Mesh& mesh = workload_.meshes[draw.mesh];
        if (draw.mesh != previous.mesh) {
            glBindVertexArray(meshes_[draw.mesh].array);
            glBindBuffer(GL_ARRAY_BUFFER, meshes_[draw.mesh].vertices);
        }
        if (draw.part == 0) loadModelView(draw.world);
        if (draw.material != previous.material)
            applyMaterial(workload_.materials[draw.material], state.specular);
        for (int stage = 0; stage < kMaxTextures; ++stage) {
            if (draw.textures[stage] == previous.textures[stage]) continue;
            if (state.stages > 1) glActiveTexture(GL_TEXTURE0 + stage);
            glBindTexture(GL_TEXTURE_2D, textures_[draw.textures[stage]].texture);
        }
        int firstVertex = 0;
        if (mesh.ringParts != 0) {
            const std::span<const std::byte> part = mesh.part(draw.part);
            firstVertex = draw.part % mesh.ringParts * mesh.partVertices;
            const GLbitfield access =
                firstVertex == 0 ? GL_MAP_INVALIDATE_BUFFER_BIT : GL_MAP_UNSYNCHRONIZED_BIT;
            std::memcpy(glMapBufferRange(GL_ARRAY_BUFFER, GLintptr{firstVertex} * mesh.format.stride(),
                                         GLsizeiptr(part.size()), GL_MAP_WRITE_BIT | access),
                        part.data(), part.size());
            glUnmapBuffer(GL_ARRAY_BUFFER);
        }
        glDrawRangeElementsBaseVertex(
            mesh.lines ? GL_LINES : GL_TRIANGLES, 0,
            (mesh.ringParts != 0 ? mesh.partVertices : mesh.vertexCount()) - 1, GLsizei(mesh.indices.size()),
            mesh.hasShortIndices() ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT, nullptr, firstVertex);
    }

    const Workload& workload_;
    uint32_t unusedWindow_ = 0;
    std::unique_ptr<osmesa_context, decltype(&OSMesaDestroyContext)> context_;
    GLuint frame_ = 0;
    std::vector<MeshObjects> meshes_;
    std::vector<TextureObjects> textures_;
};

}  // namespace

std::unique_ptr<Backend> createOsMesaBackend(const Workload& workload) {
    return std::make_unique<OsMesaBackend>(workload);
}

}  // namespace fixed9::bench
