// Rows of a label and an editor, which note whether the user has changed anything.
#pragma once

#include <d3d9.h>

#include <span>
#include <string>

#include "app/viewer/widgets.h"

namespace fixed9::viewer {

struct Label {
    std::string_view name;
    std::string_view help = {};
};

// How fast dragging changes a number, and how far.
struct Span {
    float perPixel = 0.01F;
    float least = -FLT_MAX;
    float most = FLT_MAX;
};

// Editors without a label. They return true on a change, and refuse what is not finite.
bool editFloats(std::span<float> values, const Span& span, const char* format = "%.4g");
bool editPackedColor(D3DCOLOR& color);

class Form {
public:
    [[nodiscard]] bool changed() const { return changed_; }

    // Passes on the result of an editor that is not one of these.
    bool note(bool edited) {
        changed_ |= edited;
        return edited;
    }

    // Writes the label, and leaves the rest of the row for the next widget.
    static void label(const Label& label);

    void toggle(const Label& label, bool& value);
    void number(const Label& label, float& value, const Span& span);
    void vector(const Label& label, D3DVECTOR& value, const Span& span = {});
    void color(const Label& label, D3DCOLORVALUE& value);
    void color(const Label& label, D3DCOLOR& value);
    bool choice(const Label& label, std::span<const std::string> names, size_t& chosen);

    // Kept in radians and shown in degrees, which is also the unit of `span`.
    void angle(const Label& label, float& radians, const Span& span);
    void angles(const Label& label, D3DVECTOR& radians);

private:
    void degrees(std::span<float> radians, const Span& span);

    bool changed_ = false;
};

}  // namespace fixed9::viewer
