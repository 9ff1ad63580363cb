// The window that opens when the program is given no command.
#pragma once

#include <string>

#include "core/path.hpp"

namespace ts::desktop {

/// What the person has chosen; each field has the values of the flag with its name. It carries over between runs.
struct LaunchChoice {
    Path scene;
    std::string treadmill = "manual";
    std::string control = "incline";
    std::string heart_rate;
    std::string display = "auto";
    std::string participant;
};

enum class LaunchAction { quit, play, edit, new_scene };

/// Shows the window until something is chosen, and closes it. `problem` is what went wrong with the last choice, and
/// `news` what came of it otherwise.
[[nodiscard]] LaunchAction show_launcher(LaunchChoice& choice, const std::string& problem, const std::string& news);

} // namespace ts::desktop
