// The keys of a scene file. docs/scene-format.md describes each.
#pragma once

#include <string>

#include "scene/document.h"
#include "scene/error.h"
#include "scene/scene.h"

namespace fixed9::scene {

constexpr int kFormatVersion = 1;

struct SchemaContext {
    std::string file;    // for warnings
    std::string folder;  // where relative paths start
    WarningSink warn;
    // A setting changes a scene that exists: in it, a table in the place of a list picks items to change.
    bool isSetting = false;
};

// Changes what `root` gives. Throws Mistake.
void readScene(Scene& scene, const Node& root, const SchemaContext& context);

std::string writeScene(Scene scene, const SchemaContext& context);

}  // namespace fixed9::scene
