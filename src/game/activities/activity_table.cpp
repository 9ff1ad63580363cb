#include "game/activities/activity_table.hpp"

#include <array>

#include "game/activities/swim/swim_activity.hpp"
#include "game/activities/tour/tour_activity.hpp"
#include "game/activities/treadmill/treadmill_activity.hpp"
#include "game/activities/walk/walk_activity.hpp"
#include "scene/modes.hpp"

namespace ts::game {
namespace {

constexpr std::array activity_kinds{
    ActivityKind{.mode = scene::Mode::treadmill,
                 .make = make_treadmill_activity,
                 .start_near = start_treadmill_near,
                 .uses_belt = true,
                 .has_own_ending = true,
                 .settings_title = "Treadmill",
                 .settings_prefix = "treadmill."},
    ActivityKind{.mode = scene::Mode::swim,
                 .make = make_swim_activity,
                 .start_near = start_swim_near,
                 .has_own_ending = true,
                 .settings_title = "Swimming",
                 .settings_prefix = "swim."},
    ActivityKind{.mode = scene::Mode::tour, .make = make_tour_activity, .start_near = start_tour_near},
    ActivityKind{.mode = scene::Mode::walk,
                 .make = make_walk_activity,
                 .prepare = prepare_walk,
                 .start_near = start_walk_near,
                 .has_own_ending = true,
                 .settings_title = "Walking",
                 .settings_prefix = "walk."},
};
static_assert(scene::has_row_for_each_mode(activity_kinds), "The rows must be those of scene/modes.hpp, in its order");

} // namespace

const ActivityKind& activity_kind(scene::Mode mode) { return activity_kinds.at(static_cast<std::size_t>(mode)); }

} // namespace ts::game
