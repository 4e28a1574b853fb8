// Pictures of one size in a grid, each with a label under it.
#pragma once

#include <string>
#include <vector>

#include "scene/picture.h"
#include "scene/scene.h"

namespace fixed9::app {

class ContactSheet {
public:
    // Throws Error if the sheet would be larger than an image may be.
    ContactSheet(const std::vector<std::string>& labels, scene::Size cell);

    void place(size_t index, const scene::Picture& picture);

    [[nodiscard]] const scene::Picture& picture() const { return sheet_; }

private:
    void drawLabel(std::string text, int left, int top);

    std::vector<std::string> labels_;
    scene::Size cell_;
    int columns_;
    int textScale_;
    int labelHeight_;
    scene::Picture sheet_;
};

}  // namespace fixed9::app
