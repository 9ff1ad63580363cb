// Writes a scene over a file that a person wrote, and keeps their hand in it.
#pragma once

#include <string>
#include <string_view>

#include "world/scene/scene.hpp"

namespace ts {

/// The scene's text for a file in `folder`. The keys of `earlier_text` stay, in their order, even where they hold a
/// default. Its comments stay with their keys; one whose key has gone moves up to the nearest group that remains.
[[nodiscard]] std::string rewritten_scene_text(const Scene& scene, const Path& folder, std::string_view earlier_text);

} // namespace ts
