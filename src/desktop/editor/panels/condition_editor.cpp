#include "desktop/editor/panels/condition_editor.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/text.hpp"
#include "desktop/document/condition_edits.hpp"
#include "desktop/editor/panels/slide_editor.hpp"
#include "desktop/widgets/controls.hpp"
#include "game/session/scene_check.hpp"
#include "scene/fields.hpp"

namespace ts::desktop {

void ConditionEditor::show(Desk& desk) {
    ui::heading("Conditions");
    show_list(desk);
    std::vector<scene::Condition>& conditions = desk.scene().study.conditions;
    if (conditions.empty()) {
        ui::note("A condition is this scene with some settings changed. Each participant meets them all, in a "
                 "balanced order.");
        desk.view_condition(std::nullopt);
        return;
    }
    chosen_ = std::min(chosen_, conditions.size() - 1);
    desk.view_condition(chosen_);
    if (const std::pair now(desk.revision, chosen_); std::exchange(made_for_, now) != now) {
        try {
            variant_ = game::scene_of_condition(desk.scene(), chosen_);
            problem_.clear();
        } catch (const InputError& error) {
            variant_ = desk.scene();
            problem_ = desk.readable(error.what());
        }
    }
    ImGui::PushID(static_cast<int>(chosen_));
    ui::label("Name", "The condition column of the results.");
    if (const auto typed = ui::text_box("condition name", conditions[chosen_].name)) {
        conditions[chosen_].name = *typed;
        desk.changed("condition name");
    }
    if (!problem_.empty()) ui::text(problem_, palette::accent);
    ui::note("The view and Play show this condition. It differs from the scene in:");
    show_changes(desk, conditions[chosen_]);
    offer_keys(desk);
    ImGui::PopID();
}

void ConditionEditor::show_list(Desk& desk) {
    scene::StudySettings& study = desk.scene().study;
    for (std::size_t index = 0; index < study.conditions.size(); ++index) {
        const RowAction action =
            list_row(fmt::format("condition {}", index + 1), study.conditions[index].name, index == chosen_);
        if (apply_row_action(action, study.conditions, index, chosen_)) desk.changed("conditions");
    }
    if (!ui::button("Add a condition", ui::Tone::plain, {-FLT_MIN, 0})) return;
    // Conditions mostly differ in the same settings, so a new one starts as a copy.
    scene::Condition added = chosen_ < study.conditions.size() ? study.conditions[chosen_] : scene::Condition{};
    added.name = unused_condition_name(study);
    chosen_ = study.conditions.size();
    study.conditions.push_back(std::move(added));
    desk.changed("add a condition");
}

void ConditionEditor::show_changes(Desk& desk, scene::Condition& condition) {
    const KeyOwner owner{variant_, [this, &desk](const std::string& key) { keep(desk, key); }};
    const float cross_px = ImGui::GetFrameHeight();
    for (const std::string& name : keys_set_by(condition)) {
        const auto key = std::ranges::find(variant_keys_, name, &scene::SceneKey::name);
        if (ui::button(fmt::format("×##{} unset", name).c_str(), ui::Tone::plain, Vec2(cross_px))) {
            remove_from_condition(condition, name);
            desk.changed("condition");
        }
        ui::tooltip("Leaves this as it is in the scene.");
        ImGui::SameLine();
        if (key != variant_keys_.end()) {
            key_row(desk, *key, owner);
        } else {
            ImGui::AlignTextToFramePadding();
            ui::note(problem_.empty() ? fmt::format("All of {} at its defaults", name) : name);
        }
    }
}

void ConditionEditor::offer_keys(Desk& desk) {
    constexpr int most_offers = 8;
    ImGui::SetNextItemWidth(-FLT_MIN);
    ui::live_text_box("condition search", search_, "Find a setting to vary");
    if (trim(search_).empty()) return;
    int offers = 0;
    std::vector<const scene::SceneKey*> found = keys_mentioning(variant_keys_, search_);
    // A word in the name says more than one in the help.
    std::ranges::stable_partition(found, [wanted = lower_case(trim(search_))](const scene::SceneKey* key) {
        return lower_case(label_of(*key) + " " + key->name).find(wanted) != std::string::npos;
    });
    for (const scene::SceneKey* key : found) {
        if (key->name == "study.conditions" || offers++ >= most_offers) continue;
        const std::string words = fmt::format("{} ({})", label_of(*key), key->name);
        const bool picked = list_row("vary " + key->name, words, false) == RowAction::choose;
        ui::tooltip(key->help);
        if (!picked) continue;
        keep(desk, key->name);
        search_.clear();
    }
    if (offers == 0) ui::note("No setting mentions that.");
    if (offers > most_offers) ui::note(fmt::format("And {} more: type on.", offers - most_offers));
}

void ConditionEditor::keep(Desk& desk, const std::string& key) {
    std::vector<scene::Condition>& conditions = desk.scene().study.conditions;
    // The scene may have been reloaded while a file dialog was open.
    if (chosen_ >= conditions.size()) return;
    set_in_condition(conditions[chosen_], key,
                     scene::field_json(*std::ranges::find(variant_keys_, key, &scene::SceneKey::name), {}));
    desk.changed("condition");
}

} // namespace ts::desktop
