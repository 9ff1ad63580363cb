#include "engine/xr/known_runtimes.hpp"

#include <numeric>

#include <catch2/catch.hpp>

namespace ts::engine {
namespace {

using Catch::Contains;

std::string warned_of(const HeadsetNames& names) {
    const std::vector<std::string> warnings = warnings_about(names);
    for (const std::string& warning : warnings) CHECK_THAT(warning, Contains(". "));
    return std::accumulate(warnings.begin(), warnings.end(), std::string());
}

TEST_CASE("SteamVR is warned of up to the version that stopped hanging") {
    const auto steam = [](std::array<int, 3> version) {
        return warned_of({"SteamVR/OpenXR", version, "SteamVR/OpenXR : lighthouse"});
    };
    CHECK_THAT(steam({0, 1, 0}), Contains("hangs"));
    CHECK_THAT(steam({2, 9, 6}), Contains("hangs"));
    CHECK_THAT(steam({2, 11, 1}), Contains("hangs"));
    CHECK_THAT(steam({2, 11, 2}), !Contains("hangs") && !Contains("ALVR") && Contains("disableStageRecentering1_0"));
    CHECK_THAT(steam({3, 0, 0}), !Contains("hangs"));
}

TEST_CASE("each way of reaching a Quest has its warnings, and a wired headset on Monado has none") {
    CHECK_THAT(warned_of({"SteamVR/OpenXR", {2, 12, 0}, "SteamVR/OpenXR : oculus"}), Contains("ALVR"));
    CHECK_THAT(warned_of({"Monado(XRT)", {25, 0, 0}, "Meta Quest 3 on WiVRn"}),
               Contains("walk.room_m") && Contains("stationary boundary") && !Contains("SteamVR"));
    CHECK(warned_of({"Monado(XRT)", {25, 0, 0}, "Monado: Valve Index"}).empty());
}

TEST_CASE("only a headset that nobody wears is let off the watch") {
    CHECK(is_simulated({.headset = "Monado: Simulated HMD"}));
    CHECK(is_simulated({.headset = "SteamVR/OpenXR : null"}));
    CHECK_FALSE(is_simulated({.headset = "Monado: WiVRn HMD"}));
    CHECK_FALSE(is_simulated({}));
}

} // namespace
} // namespace ts::engine
