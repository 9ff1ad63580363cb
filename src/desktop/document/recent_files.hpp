// The scenes last opened in the editor or the launcher.
#pragma once

#include <vector>

#include "core/path.hpp"

namespace ts::desktop {

/// Newest first, without those that have gone.
[[nodiscard]] std::vector<Path> recent_scenes();
/// Never fails: the list is a convenience.
void remember_scene(const Path& file);

} // namespace ts::desktop
