#include <imgui_stdlib.h>

#include <algorithm>

#include "app/viewer/panels.h"
#include "app/viewer/state_editor.h"
#include "app/viewer/widgets.h"
#include "scene/settings.h"
#include "scene/text.h"

namespace fixed9::viewer {
namespace {

// The states that the panel edits: the scene's, over the defaults, or an object's, over the scene's.
scene::RenderStates& statesInScope(scene::Scene& scene, size_t scope) {
    return scope == 0 ? scene.states : scene.objects[scope - 1].states;
}

DWORD inheritedInScope(const scene::Scene& scene, size_t scope, const StateInfo& state) {
    const auto id = D3DRENDERSTATETYPE(state.id);
    return scope == 0 ? scene::valueOf({}, id) : scene::valueOf(scene, id);
}

}  // namespace

void StatesPanel::drawHeader(Workbench& bench) {
    std::vector<std::string> scopes = objectNames(bench.scene());
    scopes.insert(scopes.begin(), "Whole scene");
    if (scope_ >= scopes.size()) scope_ = 0;

    ImGui::SetNextItemWidth(-buttonWidth("Reset all") - ImGui::GetStyle().ItemSpacing.x);
    dropDown("##scope", scopes, scope_);
    tooltip("An object's own states win over the scene's.");
    ImGui::SameLine();
    if (ImGui::Button("Reset all")) {
        statesInScope(bench.scene(), scope_).clear();
        bench.document.markEdited();
    }

    ImGui::SetNextItemWidth(-buttonWidth("Changed only") - ImGui::GetStyle().ItemSpacing.x);
    ImGui::InputTextWithHint("##filter", "Find a state", &filter_);
    ImGui::SameLine();
    if (latchButton("Changed only", changedOnly_)) changedOnly_ = !changedOnly_;
}

void StatesPanel::drawState(Workbench& bench, const StateInfo& state) const {
    scene::Scene& scene = bench.scene();
    const auto id = D3DRENDERSTATETYPE(state.id);
    if (editStateIn(statesInScope(scene, scope_), state, inheritedInScope(scene, scope_, state),
                    helpFor(state))) {
        bench.document.markEdited();
        bench.lastChangedState = id;
    }
    if (scope_ != 0) return;

    const auto owners =
        std::ranges::count_if(scene.objects, [&](auto& object) { return object.states.contains(id); });
    if (owners == 0) return;
    const UsingFont font(Font::Small);
    text(owners == 1 ? "   1 object has its own" : "   " + std::to_string(owners) + " objects have their own",
         kQuietColor);
}

void StatesPanel::draw(Workbench& bench) {
    drawHeader(bench);
    const scene::RenderStates& own = statesInScope(bench.scene(), scope_);
    const auto isChanged = [&](const StateInfo* state) {
        const auto found = own.find(D3DRENDERSTATETYPE(state->id));
        return found != own.end() && found->second != inheritedInScope(bench.scene(), scope_, *state);
    };
    const std::string wanted = scene::lowerCase(scene::trimmed(filter_));
    const auto isHidden = [&](const StateInfo* state) {
        return scene::lowerCase(state->identifier).find(wanted) == std::string::npos ||
               (changedOnly_ && !isChanged(state));
    };

    ImGui::BeginChild("states");
    for (StateTopic topic : topics_) {
        std::erase_if(topic.states, isHidden);
        if (topic.states.empty()) continue;
        if (changedOnly_ || !wanted.empty()) {
            heading(topic.title);
        } else {
            const bool open = section(topic.title, topic.title == topics_.front().title);
            if (const auto count = std::ranges::count_if(topic.states, isChanged); count > 0) {
                const std::string mark = std::to_string(count) + " changed";
                ImGui::SameLine(ImGui::GetContentRegionMax().x - buttonWidth(mark));
                text(mark, kAccentColor);
            }
            if (!open) continue;
        }
        for (const StateInfo* state : topic.states) drawState(bench, *state);
    }
    ImGui::EndChild();
}

}  // namespace fixed9::viewer
