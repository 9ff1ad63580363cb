// Builds a scene's world and prepares its activity, off the frame's thread. It shows the study's words for waiting and
// how far it has come, and Escape gives it up.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "core/progress.hpp"
#include "runtime/screen.hpp"
#include "runtime/screens/run_screen.hpp"

namespace ts::runtime {

struct Loading {
    scene::Scene scene;
    std::optional<world::World> built; ///< the scene's world, if there is one already
    std::string status;                ///< for the researcher
    Progress progress;                 ///< may be told from another thread
    /// Gives the screen that comes next. It is not called if the loading fails or is cut short.
    std::function<std::unique_ptr<Screen>(Venue)> then;
    std::function<void()> on_cancel; ///< hears that the researcher gave it up
};

[[nodiscard]] std::unique_ptr<Screen> make_loading_screen(Loading loading);

} // namespace ts::runtime
