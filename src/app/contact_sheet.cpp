#include "app/contact_sheet.h"

#include <stb_easy_font.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "scene/error.h"
#include "scene/scene_limits.h"

namespace fixed9::app {
namespace {

constexpr int kGap = 4;
constexpr int kLabelMargin = 4;
constexpr int kLineHeight = 9;
constexpr D3DCOLOR kPaper = 0xFF202226;
constexpr D3DCOLOR kInk = 0xFFF0F0F0;

// stb_easy_font gives each stroke of a letter as a rectangle.
struct StrokeCorner {
    float x, y, z;
    uint32_t color;
};
using Stroke = std::array<StrokeCorner, 4>;

// The font has no other letters.
std::vector<std::string> inAscii(std::vector<std::string> labels) {
    for (std::string& label : labels)
        for (char& c : label) c = c < ' ' || c > '~' ? '?' : c;
    return labels;
}

// Letters grow with the pictures, as far as the longest label allows.
int textScaleFor(std::vector<std::string> labels, int width) {
    int scale = std::clamp(width / 200 + 1, 1, 2) + width / 1000;
    for (std::string& label : labels)
        while (scale > 1 && stb_easy_font_width(label.data()) * scale > width) --scale;
    return scale;
}

int columnsFor(size_t count) { return count <= 3 ? int(count) : int(std::ceil(std::sqrt(double(count)))); }

}  // namespace

ContactSheet::ContactSheet(const std::vector<std::string>& labels, scene::Size cell)
    : labels_(inAscii(labels)),
      cell_(cell),
      columns_(columnsFor(labels.size())),
      textScale_(textScaleFor(labels_, cell.width)),
      labelHeight_((kLineHeight + 2 * kLabelMargin) * textScale_) {
    const int rows = (int(labels.size()) + columns_ - 1) / columns_;
    const int width = columns_ * (cell.width + kGap) + kGap;
    const int height = rows * (cell.height + labelHeight_) + kGap;
    if (std::max(width, height) > scene::kMaxImageSide)
        throw scene::Error("the sheet would be " + std::to_string(width) + 'x' + std::to_string(height) +
                           ", above the limit of " + std::to_string(scene::kMaxImageSide) +
                           " a side; give its pictures a smaller --size");
    sheet_ = scene::Picture(width, height, kPaper);
}

void ContactSheet::place(size_t index, const scene::Picture& picture) {
    if (scene::Size{picture.width, picture.height} != cell_)
        throw scene::Error("the pictures of a sheet must all have one size");
    const int left = kGap + int(index) % columns_ * (cell_.width + kGap);
    const int top = kGap + int(index) / columns_ * (cell_.height + labelHeight_);
    for (int y = 0; y < picture.height; ++y)
        for (int x = 0; x < picture.width; ++x) sheet_.at(left + x, top + y) = picture.at(x, y);
    drawLabel(labels_[index], left, top + cell_.height + kLabelMargin * textScale_);
}

void ContactSheet::drawLabel(std::string text, int left, int top) {
    stb_easy_font_spacing(0);
    // A label that is too long loses its start: the value is at its end.
    const int scale = textScale_;
    const auto width = [&] { return stb_easy_font_width(text.data()) * scale; };
    while (width() > cell_.width) text.erase(0, 1);
    left += (cell_.width - width()) / 2;

    std::vector<Stroke> strokes(text.size() * 16);
    strokes.resize(size_t(stb_easy_font_print(0, 0, text.data(), nullptr, strokes.data(),
                                              int(strokes.size() * sizeof(Stroke)))));
    for (const Stroke& stroke : strokes)
        for (int y = int(stroke[0].y) * scale; y < int(stroke[2].y) * scale; ++y)
            for (int x = int(stroke[0].x) * scale; x < int(stroke[2].x) * scale; ++x)
                sheet_.at(left + x, top + y) = kInk;
}

}  // namespace fixed9::app
