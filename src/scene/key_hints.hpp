#pragma once

#include <span>
#include <string>

#include "scene/keys.hpp"

namespace ts::scene {

/// The fix for a dotted `name` that is no key: the key that it resembles, or else what may stand in its place.
[[nodiscard]] std::string hint_for_key(std::span<const SceneKey> keys, const std::string& name);

} // namespace ts::scene
