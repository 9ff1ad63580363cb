#pragma once

#include <cstdint>

#include "core/files.hpp"
#include "core/settings/look.hpp"
#include "core/settings/study.hpp"
#include "core/settings/swim.hpp"
#include "core/settings/treadmill.hpp"
#include "core/settings/walk.hpp"
#include "world/scene/city_settings.hpp"
#include "world/scene/gan_settings.hpp"
#include "world/scene/route_settings.hpp"
#include "world/scene/sculpt_settings.hpp"
#include "world/scene/sea_settings.hpp"
#include "world/scene/terrain_settings.hpp"
#include "world/scene/workout_settings.hpp"

namespace ts {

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
    WorkoutSettings workout;
    SeaSettings sea;
    CitySettings city;
    LookSettings look;
    TreadmillSettings treadmill;
    SwimSettings swim;
    WalkSettings walk;
    StudySettings study;
};

} // namespace ts
