// Reads and changes what a study's condition sets, key by key.
#pragma once

#include <string>
#include <vector>

#include "formats/text/json.hpp"
#include "scene/scene.hpp"

namespace ts::desktop {

/// The dotted names that the condition sets, in its own order, however it nests them. A group that it takes away,
/// as in `"city": null`, is listed by the group's name.
[[nodiscard]] std::vector<std::string> keys_set_by(const scene::Condition& condition);
void set_in_condition(scene::Condition& condition, const std::string& key, const formats::Json& value);
void remove_from_condition(scene::Condition& condition, const std::string& key);

/// "A" for the first, "B" for the second, and so on past the names that are taken.
[[nodiscard]] std::string unused_condition_name(const scene::StudySettings& study);

} // namespace ts::desktop
