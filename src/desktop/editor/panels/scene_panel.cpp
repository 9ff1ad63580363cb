// The scene as a whole: its name, its mode and that mode's rules, its look, and a search through every key.
#include "core/text.hpp"
#include "desktop/editor/panels/key_rows.hpp"
#include "desktop/widgets/controls.hpp"
#include "game/activities/activity_table.hpp"

namespace ts::desktop {
namespace {

class ScenePanel final : public Panel {
public:
    void show(Desk& desk) override {
        ImGui::SetNextItemWidth(-FLT_MIN);
        ui::live_text_box("search", search_, "Search every setting");
        if (!trim(search_).empty()) {
            show_matches(desk);
            return;
        }
        ui::heading("Scene");
        key_row(desk, "title");
        key_row(desk, "description");
        key_row(desk, "mode");
        ui::heading("Look");
        key_rows(desk, "look.");
        const game::ActivityKind& activity = game::activity_kind(desk.scene().mode);
        const bool has_settings = !activity.settings_title.empty();
        if (has_settings && ui::fold(std::string(activity.settings_title).c_str()))
            key_rows(desk, activity.settings_prefix);

        if (!desk.live.is_final() || desk.live.world->report.notes.empty()) return;
        ui::heading("Notes from the build");
        for (const std::string& note : desk.live.world->report.notes) ui::note(note);
    }

private:
    void show_matches(Desk& desk) const {
        std::string group;
        for (const scene::SceneKey* key : keys_mentioning(desk.keys, search_)) {
            const std::size_t dot = key->name.rfind('.');
            const std::string own_group = dot == std::string::npos ? "scene" : key->name.substr(0, dot);
            if (std::exchange(group, own_group) != own_group) ui::heading(own_group);
            key_row(desk, key->name);
        }
        if (group.empty()) ui::note("No setting mentions that.");
    }

    std::string search_;
};

} // namespace

std::unique_ptr<Panel> make_scene_panel() { return std::make_unique<ScenePanel>(); }

} // namespace ts::desktop
