// Controls for scene keys, made from the table that the reader and the reference page use.
#pragma once

#include <initializer_list>
#include <string_view>

#include "desktop/editor/panels/desk.hpp"

namespace ts::desktop {

/// A label, a control that suits the key's type, and a tooltip with its meaning, unit and limits. With no label, the
/// key's name gives one. The control is exposed by the key's name.
void key_row(Desk& desk, std::string_view name, std::string_view label = {});
/// A row for each key that starts with `prefix`, but for those that start with any of `except`.
void key_rows(Desk& desk, std::string_view prefix, std::initializer_list<std::string_view> except = {});

/// The scene that a key points into, and who is told when its value has changed.
struct KeyOwner {
    scene::Scene& scene;
    std::function<void(const std::string& key)> changed;
};
/// The same for a key of another scene than the document's.
void key_row(Desk& desk, const scene::SceneKey& key, const KeyOwner& owner, std::string_view label = {});

/// Those whose name, label or help holds what was typed, in any letter case.
[[nodiscard]] std::vector<const scene::SceneKey*> keys_mentioning(const std::vector<scene::SceneKey>& keys,
                                                                  std::string_view typed);
/// "Height std" for "terrain.height_std_m".
[[nodiscard]] std::string label_of(const scene::SceneKey& key);

} // namespace ts::desktop
