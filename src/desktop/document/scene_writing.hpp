// Writes a scene over a file that a person wrote, and keeps their hand in it.
#pragma once

#include <string>
#include <string_view>

#include "scene/scene.hpp"

namespace ts::desktop {

/// The scene's text for a file in `folder`. The keys of `earlier_text` stay, in their order, even where they hold a
/// default. Its comments stay with their keys; one whose key has gone moves up to the nearest group that remains.
[[nodiscard]] std::string rewritten_scene_text(const scene::Scene& scene, const Path& folder,
                                               std::string_view earlier_text);

} // namespace ts::desktop
