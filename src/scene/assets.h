// Builds or reads each mesh and texture once, and keeps it while it is in use.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "scene/error.h"
#include "scene/mesh.h"
#include "scene/scene.h"

namespace fixed9::scene {

class Assets {
public:
    explicit Assets(WarningSink warn = {}) : warn_(std::move(warn)) {}

    std::shared_ptr<const Mesh> mesh(const Object& object);

    // Null if there are no files, or if one is missing.
    std::shared_ptr<const Texture> texture(const TextureFiles& files);

    // Call between frames. Lets go of what the last few frames have not asked for.
    void dropUnused();

    // Lets go of everything, so that files are read again.
    void clear();

private:
    struct Entry {
        std::shared_ptr<const void> asset;
        size_t bytes = 0;
        unsigned lastFrame = 0;
    };

    template <class Asset, class Make>
    std::shared_ptr<const Asset> cached(const std::string& key, Make make);

    WarningSink warn_;
    std::map<std::string, Entry> entries_;
    unsigned frame_ = 0;
    size_t bytesThisFrame_ = 0;
};

}  // namespace fixed9::scene
