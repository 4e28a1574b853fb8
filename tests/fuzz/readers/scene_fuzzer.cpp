// Any bytes are a scene or an Error, and a scene that is saved and loaded again is the same scene.
#include <cstdint>
#include <cstdlib>

#include "scene/scene_file.h"
#include "scene/settings.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace fixed9::scene;
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    const std::string folder = "/no/such/folder", path = folder + "/fuzz.toml";
    Scene scene;
    try {
        scene = parseScene(bytes, path);
    } catch (const Error&) {
        scene.lights.resize(2);
        scene.objects.resize(2);
        try {
            applySetting(scene, bytes.substr(0, bytes.find('\n')));
        } catch (const Error&) {
            return 0;
        }
    }
    scene.description.clear();  // saving tidies its white space
    const std::string saved = formatScene(scene, folder);
    if (formatScene(parseScene(saved, path), folder) != saved) std::abort();
    return 0;
}
