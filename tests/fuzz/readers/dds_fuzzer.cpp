// Any bytes are an Error, or a texture that holds exactly the texels that it describes.
#include <cstdint>
#include <cstdlib>

#include "scene/error.h"
#include "scene/texture.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace fixed9::scene;
    try {
        const Texture texture = decodeDds({reinterpret_cast<const char*>(data), size}, "fuzz.dds");
        const size_t faces = texture.type == D3DRTYPE_CUBETEXTURE ? 6 : 1;
        if (texture.levels.size() != faces * texture.levelCount) std::abort();
        for (const TextureLevel& level : texture.levels)
            if (level.bytes.empty() || level.bytes.size() != level.rowBytes * level.rows * level.slices)
                std::abort();
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
