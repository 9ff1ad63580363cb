// What each value of the key `mode` asks of a scene and of its world. Code that builds, checks or edits a scene asks
// for one of these facts, and never for the mode itself. How each is played is in game/activities/activity_table.cpp.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "scene/scene.hpp"

namespace ts::scene {

struct Needs {
    bool route = false; ///< a workout laid over the land, with posts and summits along it; a shipped one by default
    bool water = false; ///< a sea or a lake of the designer's, with a course and animals in it
    bool floor = false; ///< ground to cross on foot: `walk.floor` is laid, and there are a start and targets
    bool stops = false; ///< `study.stops` are placed, and visited by teleport
};

struct ModeRow {
    Mode mode;
    std::string_view name; ///< in scene files and logs
    Needs needs;
};

inline constexpr std::array mode_rows{
    ModeRow{Mode::treadmill, "treadmill", {.route = true}},
    ModeRow{Mode::swim, "swim", {.water = true}},
    ModeRow{Mode::tour, "tour", {.stops = true}},
    ModeRow{Mode::walk, "walk", {.floor = true}},
};

/// Whether a table can be indexed by `Mode`: it has a row for each, in the order of the enum.
template <typename Table>
[[nodiscard]] constexpr bool has_row_for_each_mode(const Table& table) {
    for (std::size_t index = 0; index < table.size(); ++index)
        if (static_cast<std::size_t>(table[index].mode) != index) return false;
    return table.size() == mode_rows.size();
}
static_assert(has_row_for_each_mode(mode_rows));

[[nodiscard]] constexpr Needs needs_of(Mode mode) { return mode_rows.at(static_cast<std::size_t>(mode)).needs; }

} // namespace ts::scene
