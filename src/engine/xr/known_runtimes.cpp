#include "engine/xr/known_runtimes.hpp"

#include <algorithm>
#include <string_view>

namespace ts::engine {
namespace {

bool mentions(const HeadsetNames& names, std::string_view word) {
    return names.runtime.find(word) != std::string::npos || names.headset.find(word) != std::string::npos;
}

} // namespace

bool is_simulated(const HeadsetNames& names) {
    constexpr std::array<std::string_view, 4> simulated{"Monado: Simulated HMD", "Monado: Remote HMD",
                                                        "Monado: Qwerty HMD", "SteamVR/OpenXR : null"};
    return std::ranges::count(simulated, names.headset) > 0;
}

std::vector<std::string> warnings_about(const HeadsetNames& names) {
    std::vector<std::string> warnings;
    if (is_simulated(names)) {
        warnings.emplace_back("the headset is simulated, so a frozen or jumping head goes unnoticed. "
                              "Connect a real one before anyone steps on a belt.");
    }
    if (mentions(names, "SteamVR")) {
        // Before 1.26.2 it gave its version as 0.1.0, which counts as old too.
        if (names.version < std::array{2, 11, 2})
            warnings.emplace_back("on Linux, SteamVR before 2.11.2 hangs when a program leaves it. Update it.");
        warnings.emplace_back("a recentring moves SteamVR's play area away from the real room. "
                              "Turn on its setting disableStageRecentering1_0, where it has one.");
        // ALVR passes for the driver of the headset that it imitates, so only Valve's own tracking rules it out.
        if (!mentions(names, "lighthouse")) {
            warnings.emplace_back("ALVR, if you use it, moves the room to the head at each recentring, and hides lost "
                                  "tracking. Set its recentering mode to Stage, or to Disabled in older versions.");
        }
    }
    if (mentions(names, "WiVRn")) {
        warnings.emplace_back("WiVRn does not pass on the play area. For redirected walking, give walk.room_m.");
        warnings.emplace_back("older versions of WiVRn invent poses while the network stalls, which hides the stall. "
                              "Keep it up to date.");
    }
    if (mentions(names, "WiVRn") || mentions(names, "Quest")) {
        warnings.emplace_back("a Quest's stationary boundary moves at each recentring. "
                              "Draw a room-scale boundary around the treadmill.");
    }
    return warnings;
}

} // namespace ts::engine
