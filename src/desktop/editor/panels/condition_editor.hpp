// Lists a study's conditions, and edits the settings in which each differs from the scene.
#pragma once

#include "desktop/editor/panels/key_rows.hpp"

namespace ts::desktop {

class ConditionEditor {
public:
    void show(Desk& desk);

private:
    void show_list(Desk& desk);
    void show_changes(Desk& desk, scene::Condition& condition);
    void offer_keys(Desk& desk);
    /// Copies the key's value from `variant_` into the chosen condition.
    void keep(Desk& desk, const std::string& key);

    std::size_t chosen_ = 0;
    std::string search_;
    scene::Scene variant_; ///< the scene under the chosen condition, for the controls to work on
    std::vector<scene::SceneKey> variant_keys_ = scene::scene_keys(variant_);
    std::string problem_;                         ///< why the condition cannot be applied
    std::pair<int, std::size_t> made_for_{-1, 0}; ///< the revision and the condition that `variant_` shows
};

} // namespace ts::desktop
