// Builds a scene's world. Whoever is already watching the display sees the study's words for waiting meanwhile.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/progress.hpp"
#include "runtime/screen.hpp"
#include "world/world.hpp"

namespace ts::runtime {

struct Loading {
    scene::Scene scene;
    std::string status; ///< for the researcher
    Progress progress;  ///< may be told from another thread
    /// Gives the screen that comes next. It is not called if the loading fails or is cut short.
    std::function<std::unique_ptr<Screen>(world::World)> then;
};

[[nodiscard]] std::unique_ptr<Screen> make_loading_screen(Loading loading);

} // namespace ts::runtime
