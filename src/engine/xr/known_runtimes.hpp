// What is known of particular runtimes, from their sources and their trackers of bugs.
#pragma once

#include <array>
#include <string>
#include <vector>

namespace ts::engine {

/// As the runtime gives them.
struct HeadsetNames {
    std::string runtime;
    std::array<int, 3> version{};
    std::string headset;
};

/// Nobody wears it. It may stand perfectly still, leap about, and be drawn far too slowly.
[[nodiscard]] bool is_simulated(const HeadsetNames& names);

/// The versions and settings that matter, each as a sentence of cause and then the fix.
[[nodiscard]] std::vector<std::string> warnings_about(const HeadsetNames& names);

} // namespace ts::engine
