#include "app/viewer/shortcuts.h"

#include <algorithm>

#include "app/viewer/state_editor.h"
#include "app/viewer/state_notes.h"
#include "app/viewer/widgets.h"
#include "scene/settings.h"

namespace fixed9::viewer {
namespace {

// A key that steps a render state to its next value.
struct StateKey {
    char key;
    D3DRENDERSTATETYPE state;
};

constexpr StateKey kStateKeys[] = {
    {'1', D3DRS_SPECULARENABLE},
    {'2', D3DRS_LOCALVIEWER},
    {'3', D3DRS_EMISSIVEMATERIALSOURCE},
    {'4', D3DRS_AMBIENTMATERIALSOURCE},
    {'5', D3DRS_DIFFUSEMATERIALSOURCE},
    {'6', D3DRS_SPECULARMATERIALSOURCE},
    {'7', D3DRS_COLORVERTEX},
    {'8', D3DRS_NORMALIZENORMALS},
    {'l', D3DRS_LIGHTING},
    {'s', D3DRS_SHADEMODE},
    {'f', D3DRS_FILLMODE},
};

struct ActionKey {
    char key;
    bool control;
    const char* name;
    void (*act)(Workbench&);
};

void showNextTerm(Workbench& bench) {
    Term& term = bench.view.isolation.term;
    term = Term((size_t(term) + 1) % kTermNames.size());
}

constexpr ActionKey kActionKeys[] = {
    {'n', false, "next scene", [](Workbench& bench) { bench.openNeighbour(1); }},
    {'b', false, "back", [](Workbench& bench) { bench.openNeighbour(-1); }},
    {'p', false, "save PNG", [](Workbench& bench) { bench.savePicture(); }},
    {'t', false, "term", showNextTerm},
    {'x', false, "split", [](Workbench& bench) { bench.toggleSplit(); }},
    {'m', false, "markers", [](Workbench& bench) { bench.markers = !bench.markers; }},
    {'v', false, "normals", [](Workbench& bench) { bench.view.normals = !bench.view.normals; }},
    {'c', false, "camera", [](Workbench& bench) { bench.resetCamera(); }},
    {'r', false, "revert", [](Workbench& bench) { bench.document.revert(); }},
    {'z', true, "undo", [](Workbench& bench) { bench.document.undo(); }},
    {'o', true, "open", [](Workbench& bench) { bench.requestedDialog = FileAction::Open; }},
    {'s', true, "save", [](Workbench& bench) { bench.requestedDialog = FileAction::Save; }},
    {'c', true, "copy C++", [](Workbench& bench) { bench.copyCode(); }},
    {'q', false, "quit", [](Workbench& bench) { bench.quitting = true; }},
};

constexpr int kLightKeys = 8;  // F1 and on

void stepState(Workbench& bench, D3DRENDERSTATETYPE state) {
    bench.setEverywhere(state, nextValue(renderState(state), scene::valueOf(bench.scene(), state)));
}

std::string keyName(char key, bool control) {
    return std::string(control ? "Ctrl+" : "") + char(SDL_toupper(key));
}

float rowHeight() { return em(1.3F); }
float keyCapWidth(std::string_view key) { return std::max(em(1.1F), widthOf(key) + em(0.5F)); }

// Draws a key and its name in a part of the row, and returns true if that has been clicked.
bool keyButton(const std::string& key, std::string_view name, ImVec2 corner, float width) {
    const IdScope scope(key);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float inset = std::floor((rowHeight() - ImGui::GetTextLineHeight()) / 2);
    const float cap = keyCapWidth(key);
    ImGui::SetCursorScreenPos(corner);
    const bool clicked = ImGui::InvisibleButton("key", {width, rowHeight()});
    list.AddRectFilled(corner + ImVec2{0, 2}, corner + ImVec2{cap, rowHeight() - 2},
                       ImGui::IsItemHovered() ? kChosenColor : IM_COL32(70, 70, 76, 255), em(0.2F));
    list.AddText(corner + ImVec2{std::round((cap - widthOf(key)) / 2), inset}, kTextColor, key.c_str());
    list.AddText(corner + ImVec2{cap + em(0.35F), inset}, kQuietColor, name.data(),
                 name.data() + name.size());
    return clicked;
}

void drawValue(const std::string& value, ImVec2 corner, ImU32 color) {
    const float inset = std::floor((rowHeight() - ImGui::GetTextLineHeight()) / 2);
    ImGui::GetWindowDrawList()->AddText(corner + ImVec2{0, inset}, color, value.c_str());
}

float keyButtonWidth(std::string_view key, std::string_view name) {
    return keyCapWidth(key) + em(0.35F) + widthOf(name);
}

float stateValueWidth() { return widthOf("WIREFRAME"); }

void drawStateKey(Workbench& bench, const StateKey& entry, const Area& place) {
    const StateInfo& state = renderState(entry.state);
    if (keyButton(keyName(entry.key, false), state.name(), place.corner, place.size.x))
        stepState(bench, entry.state);
    tooltip(helpFor(state));

    const DWORD value = scene::valueOf(bench.scene(), entry.state);
    const bool mixed = std::ranges::any_of(bench.scene().objects, [&](const scene::Object& object) {
        return object.states.contains(entry.state) && object.states.at(entry.state) != value;
    });
    drawValue(mixed ? "by object" : valueText(state, value),
              place.corner + ImVec2{place.size.x - stateValueWidth(), 0},
              mixed || value != state.defaultValue ? kAccentColor : kTextColor);
}

void drawLightKeys(Workbench& bench, ImVec2 corner, float width) {
    const std::vector<scene::Light>& lights = bench.scene().lights;
    const size_t count = std::min<size_t>(lights.size(), kLightKeys);
    if (count == 0) return drawValue("No lights", corner, kQuietColor);

    const float roomy = keyButtonWidth("F8", "light 7 off") + em(0.8F);
    const bool cramped = roomy * float(count) > width;
    if (cramped) {
        drawValue("Lights", corner, kQuietColor);
        corner.x += em(3.2F);
        width -= em(3.2F);
    }
    const float step = std::min(roomy, std::floor(width / float(count)));
    for (size_t i = 0; i < count; ++i) {
        const ImVec2 at = corner + ImVec2{step * float(i), 0};
        const std::string key = "F" + std::to_string(i + 1);
        const std::string name = cramped ? "" : "light " + std::to_string(i) + " ";
        const std::string value = lights[i].enabled ? "on" : "off";
        if (keyButton(key, name, at, keyButtonWidth(key, name + value))) bench.toggleLight(i);
        drawValue(value, at + ImVec2{keyButtonWidth(key, name), 0},
                  lights[i].enabled ? kTextColor : kAccentColor);
    }
}

// Where each entry goes, from the legend's corner: columns of states, a row of lights, and the actions.
class LegendLayout {
public:
    explicit LegendLayout(float width) {
        size_t rows = 3;
        while (placeStates(rows) > width && rows < states.size()) ++rows;
        lights = {0, float(rows) * rowHeight()};

        ImVec2 next{0, lights.y + rowHeight() + em(0.3F)};
        for (size_t i = 0; i < actions.size(); ++i) {
            const ActionKey& entry = kActionKeys[i];
            const float needed = keyButtonWidth(keyName(entry.key, entry.control), entry.name);
            if (next.x + needed > width) next = {0, next.y + rowHeight()};
            actions[i] = {next, {needed, rowHeight()}};
            next.x += needed + em(0.8F);
        }
        height = next.y + rowHeight();
    }

    std::array<Area, std::size(kStateKeys)> states;
    std::array<Area, std::size(kActionKeys)> actions;
    ImVec2 lights;
    float height = 0;

private:
    // Returns the width that they take.
    float placeStates(size_t rows) {
        const float gap = em(1);
        float x = 0;
        for (size_t first = 0; first < states.size(); first += rows) {
            const size_t end = std::min(first + rows, states.size());
            float column = 0;
            for (size_t i = first; i < end; ++i)
                column = std::max(column, keyButtonWidth("W", renderState(kStateKeys[i].state).name()));
            column += em(0.5F) + stateValueWidth();
            for (size_t i = first; i < end; ++i)
                states[i] = {{x, float(i - first) * rowHeight()}, {column, rowHeight()}};
            x += column + gap;
        }
        return x - gap;
    }
};

}  // namespace

void pressKey(Workbench& bench, const KeyPress& press) {
    for (const ActionKey& entry : kActionKeys)
        if (press.key == entry.key && press.control == entry.control) entry.act(bench);
    if (press.control) return;
    for (const StateKey& entry : kStateKeys)
        if (press.key == entry.key) stepState(bench, entry.state);
    if (press.key >= SDLK_F1 && press.key < SDLK_F1 + kLightKeys) bench.toggleLight(press.key - SDLK_F1);
    if (press.key == SDLK_ESCAPE) bench.picked.reset();
}

float legendHeight(float width) {
    const UsingFont font(Font::Small);
    const ImVec2 padding = ImGui::GetStyle().WindowPadding;
    return LegendLayout(width - 2 * padding.x).height + 2 * padding.y;
}

void drawLegend(Workbench& bench, const Area& area) {
    const Pane pane("legend", area);
    const UsingFont font(Font::Small);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float width = ImGui::GetContentRegionAvail().x;
    const LegendLayout layout(width);
    for (size_t i = 0; i < layout.states.size(); ++i)
        drawStateKey(bench, kStateKeys[i], {corner + layout.states[i].corner, layout.states[i].size});
    drawLightKeys(bench, corner + layout.lights, width);
    for (size_t i = 0; i < layout.actions.size(); ++i) {
        const ActionKey& entry = kActionKeys[i];
        const Area& place = layout.actions[i];
        if (keyButton(keyName(entry.key, entry.control), entry.name, corner + place.corner, place.size.x))
            entry.act(bench);
    }
}

}  // namespace fixed9::viewer
