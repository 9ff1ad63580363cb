// The scenes that the launcher offers.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scene/scene.hpp"

namespace ts::desktop {

struct ListedScene {
    Path file;
    std::string title;
    std::string description;
    std::string tag;
    std::optional<scene::Scene> scene; ///< nothing if it cannot be read
    std::string problem;
};

[[nodiscard]] ListedScene listed_scene(const Path& file);
/// Those that come with the program, by mode, with the default first.
[[nodiscard]] std::vector<ListedScene> shipped_scenes();
[[nodiscard]] Path default_scene_file();
/// In the order of their names.
[[nodiscard]] std::vector<Path> shipped_scene_files();

} // namespace ts::desktop
