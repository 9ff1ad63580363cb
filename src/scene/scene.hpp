#pragma once

#include <cstdint>

#include "core/look.hpp"
#include "core/path.hpp"
#include "formats/workouts/workout_settings.hpp"
#include "scene/city_settings.hpp"
#include "scene/gan_settings.hpp"
#include "scene/route_settings.hpp"
#include "scene/sculpt_settings.hpp"
#include "scene/sea_settings.hpp"
#include "scene/study_settings.hpp"
#include "scene/swim_settings.hpp"
#include "scene/terrain_settings.hpp"
#include "scene/treadmill_settings.hpp"
#include "scene/walk_settings.hpp"

namespace ts::scene {

inline constexpr int scene_version = 1;

enum class Mode { treadmill, swim, tour, walk };

/// A scene file with every default filled in. Paths in it are absolute, and empty where none was given.
struct Scene {
    Path file; ///< where it was read from, for messages
    int version = scene_version;
    Mode mode = Mode::treadmill;
    std::uint64_t seed = 1;
    std::string title;
    std::string description;

    TerrainSettings terrain;
    GanSettings gan;
    SculptSettings sculpt;
    RouteSettings route;
    formats::WorkoutSettings workout;
    SeaSettings sea;
    CitySettings city;
    LookSettings look;
    TreadmillSettings treadmill;
    SwimSettings swim;
    WalkSettings walk;
    StudySettings study;
};

} // namespace ts::scene
