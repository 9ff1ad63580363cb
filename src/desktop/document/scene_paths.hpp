// The files that a scene names.
#pragma once

#include <functional>
#include <string>

#include "scene/scene.hpp"

namespace ts::desktop {

/// Calls `visit` with the key and the path of each file named, those in a study's conditions included, and keeps what
/// it changes. Paths reach it absolute. Those of conditions are written back relative to `folder`, if one is given.
void visit_paths(scene::Scene& scene, const std::function<void(const std::string& key, Path& path)>& visit,
                 const Path& folder = {});

/// Differs whenever the file is replaced or changed.
[[nodiscard]] std::string stamp_of(const Path& file);

[[nodiscard]] bool lies_under(const Path& file, const Path& folder);
/// Whether it came with the program, and so must not be changed.
[[nodiscard]] bool is_shipped(const Path& file);
/// `wanted`, or the first of NAME-2.EXT, NAME-3.EXT and so on that does not exist.
[[nodiscard]] Path unused_path(const Path& wanted);

} // namespace ts::desktop
