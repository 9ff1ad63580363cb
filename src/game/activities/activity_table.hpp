// The one list of activities. To add one, give it a folder beside this file and a row in activity_table.cpp; its name
// in scene files, and what it needs of a world, are its row in scene/modes.hpp.
#pragma once

#include <memory>
#include <string_view>

#include "core/progress.hpp"
#include "game/activity.hpp"
#include "scene/scene.hpp"

namespace ts::game {

struct ActivityKind {
    scene::Mode mode;
    /// Throws InputError for bad options, or a world that cannot be played.
    std::unique_ptr<Activity> (*make)(const ActivityContext& context);
    /// The slow part of `make`, for any thread, with the same errors. Null where there is none.
    std::shared_ptr<const Preparation> (*prepare)(const world::World& world, const Progress& progress) = nullptr;
    /// Changes the scene so that the activity starts as near to this place as it can, for trying a scene out.
    void (*start_near)(scene::Scene& scene, const world::World& world, const Rig& place);

    /// The person stands on a treadmill: one is chosen for the run, and the run cannot end at a stroke.
    bool uses_belt = false;
    /// It shows its own ending, so a run that asked no questions needs no thanks after it.
    bool has_own_ending = false;

    std::string_view settings_title;  ///< heads its own scene keys in the editor; empty if it has none
    std::string_view settings_prefix; ///< with which those keys begin
};

[[nodiscard]] const ActivityKind& activity_kind(scene::Mode mode);

} // namespace ts::game
