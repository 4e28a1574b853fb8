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

}  // namespace

ContactSheet::ContactSheet(size_t count, scene::Size cell)
    : cell_(cell),
      columns_(count <= 3 ? int(count) : int(std::ceil(std::sqrt(double(count))))),
      textScale_(std::clamp(cell.width / 200 + 1, 1, 2) + cell.width / 1000),
      labelHeight_((kLineHeight + 2 * kLabelMargin) * textScale_) {
    const int rows = (int(count) + columns_ - 1) / columns_;
    const int width = columns_ * (cell.width + kGap) + kGap;
    const int height = rows * (cell.height + labelHeight_) + kGap;
    if (std::max(width, height) > scene::kMaxImageSide)
        throw scene::Error("the sheet would be " + std::to_string(width) + 'x' + std::to_string(height) +
                           ", above the limit of " + std::to_string(scene::kMaxImageSide) +
                           " a side; give its pictures a smaller --size");
    sheet_ = scene::Picture(width, height, kPaper);
}

void ContactSheet::place(size_t index, const scene::Picture& picture, const std::string& label) {
    if (scene::Size{picture.width, picture.height} != cell_)
        throw scene::Error("the pictures of a sheet must all have one size");
    const int left = kGap + int(index) % columns_ * (cell_.width + kGap);
    const int top = kGap + int(index) / columns_ * (cell_.height + labelHeight_);
    for (int y = 0; y < picture.height; ++y)
        for (int x = 0; x < picture.width; ++x) sheet_.at(left + x, top + y) = picture.at(x, y);
    drawLabel(label, left, top + cell_.height + kLabelMargin * textScale_);
}

void ContactSheet::drawLabel(std::string text, int left, int top) {
    std::replace_if(
        text.begin(), text.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    stb_easy_font_spacing(0);
    // A long label gets smaller letters, and then loses its start: the value is at its end.
    int scale = textScale_;
    const auto width = [&] { return stb_easy_font_width(text.data()) * scale; };
    while (scale > 1 && width() > cell_.width) --scale;
    while (width() > cell_.width) text.erase(0, 1);
    left += (cell_.width - width()) / 2;
    top += (kLineHeight * textScale_ - std::min(stb_easy_font_height(text.data()), kLineHeight) * scale) / 2;

    std::vector<Stroke> strokes(text.size() * 16);
    strokes.resize(size_t(stb_easy_font_print(0, 0, text.data(), nullptr, strokes.data(),
                                              int(strokes.size() * sizeof(Stroke)))));
    for (const Stroke& stroke : strokes)
        for (int y = int(stroke[0].y) * scale; y < int(stroke[2].y) * scale; ++y)
            for (int x = int(stroke[0].x) * scale; x < int(stroke[2].x) * scale; ++x)
                sheet_.at(left + x, top + y) = kInk;
}

}  // namespace fixed9::app
