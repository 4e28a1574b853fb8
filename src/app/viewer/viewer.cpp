#include "app/viewer/viewer.h"

#include <algorithm>

#include "app/viewer/shortcuts.h"
#include "app/viewer/toolbar.h"
#include "app/viewer/widgets.h"

namespace fixed9::viewer {
namespace {

// ImGui sizes a new window in one frame and shows it in the next, and an edit reaches the picture and then
// its diagnostics a frame later each.
constexpr int kFramesToSettle = 3;

// Typing, or an open list, has the keyboard.
bool panelsHaveKeyboard() {
    return ImGui::GetIO().WantTextInput ||
           ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopupId | ImGuiPopupFlags_AnyPopupLevel);
}

// The legend lies below the picture, unless it would be so narrow there as to leave the picture no height.
float legendWidth(float windowWidth, float canvasWidth) {
    return canvasWidth >= em(35) ? canvasWidth : windowWidth;
}

}  // namespace

Viewer::Viewer(const Options& options)
    : bench_(options),
      screen_(window_.handle()),
      canvas_(screen_.device()),
      sidebarWidth_(em(27)),
      framesOwed_(kFramesToSettle) {
    showWindow();
}

// The window starts so that the picture has the scene's own size. A frame that nobody sees measures the rest.
void Viewer::showWindow() {
    const ImVec2 minimum{em(50), em(36)};
    const scene::Size picture = bench_.scene().size;
    const float width = std::max(minimum.x, float(picture.width) + sidebarWidth_);
    window_.beginFrame();
    const float around =
        drawToolbar(bench_, width) + legendHeight(legendWidth(width, width - sidebarWidth_)) + statusHeight();
    ImGui::EndFrame();
    window_.show({width, std::max(minimum.y, float(picture.height) + around)}, minimum);
}

bool Viewer::step() {
    using namespace std::chrono_literals;
    const Events events = window_.wait(framesOwed_ > 0 ? 0ms : FileWatch::kInterval);
    const bool reloaded = !ImGui::IsAnyItemActive() && bench_.reloadIfChanged();
    if (events.any || reloaded) framesOwed_ = kFramesToSettle;
    if (framesOwed_ == 0) return false;
    --framesOwed_;

    if (events.closed) bench_.quitting = true;
    if (events.droppedFile) bench_.open(*events.droppedFile);
    window_.beginFrame();
    if (events.key || ImGui::IsMouseClicked(ImGuiMouseButton_Left)) bench_.notice = {};
    if (events.key && !panelsHaveKeyboard()) pressKey(bench_, *events.key);
    layOut(events.key && events.key->key == SDLK_ESCAPE);
    ImGui::Render();
    screen_.present(*ImGui::GetDrawData());

    if (!ImGui::IsAnyItemActive()) bench_.settle();
    const Document& document = bench_.document;
    window_.setTitle("fixed9 - " + scene::fileNameOf(document.path()) +
                     (document.edited() ? " (edited)" : ""));
    return true;
}

void Viewer::drawSplitter(const Area& area) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    const Pane pane("splitter", area);
    ImGui::PopStyleVar();
    ImGui::InvisibleButton("splitter", area.size);
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    if (ImGui::IsItemActive()) sidebarWidth_ -= ImGui::GetIO().MouseDelta.x;
}

void Viewer::layOut(bool escape) {
    const ImVec2 size = ImGui::GetIO().DisplaySize;
    sidebarWidth_ = std::max(em(24), std::min(sidebarWidth_, size.x - em(23)));
    const float left = std::max(1.0F, size.x - sidebarWidth_);
    const float top = drawToolbar(bench_, size.x);
    const float bottom = std::max(top + 1, size.y - statusHeight());
    const float legendSpan = legendWidth(size.x, left);
    const float legendTop = std::max(top + 1, bottom - legendHeight(legendSpan));
    const float sidebarHeight = (legendSpan > left ? legendTop : bottom) - top;
    const float grip = em(0.3F);

    drawLegend(bench_, {{0, legendTop}, {legendSpan, bottom - legendTop}});
    drawSplitter({{left, top}, {grip, sidebarHeight}});
    sidebar_.draw(bench_, {{left + grip, top}, {size.x - left - grip, sidebarHeight}});
    dialog_.draw(bench_, escape);
    canvas_.draw(bench_, {{0, top}, {left, legendTop - top}});
    drawStatus(bench_, {{0, bottom}, {size.x, statusHeight()}}, canvas_.hovered());
}

}  // namespace fixed9::viewer
