// Reads the text that the panels show from the triangles that were drawn, so that tests find widgets by
// their labels, as a user does.
#pragma once

#include <imgui.h>

#include <string>
#include <vector>

namespace fixed9::test {

// A stretch of text on one line.
struct Phrase {
    std::string text;
    ImVec2 centre;
    ImU32 color = 0;
};

// Of the last frame, in the order of drawing.
std::vector<Phrase> readPhrases();

}  // namespace fixed9::test
