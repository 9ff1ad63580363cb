#pragma once

#include <memory>
#include <optional>

#include "core/progress.hpp"
#include "core/report.hpp"
#include "core/scenery.hpp"
#include "core/workout.hpp"
#include "scene/scene.hpp"
#include "world/route/route.hpp"

namespace ts::inline core {
struct Floor;
}

namespace ts::world {

struct City;
struct Sea;

/// All that a scene describes, built. The same scene gives the same bytes on any number of threads.
struct World {
    scene::Scene scene;
    std::optional<Workout> workout;
    std::optional<Route> route;
    std::shared_ptr<const City> city;   ///< null without one
    std::shared_ptr<const Sea> sea;     ///< null without one
    std::shared_ptr<const Floor> floor; ///< null without one
    Scenery scenery;
    Report report;

    [[nodiscard]] const Heightfield& ground() const { return scenery.ground; }
    [[nodiscard]] std::optional<float> water_level_m() const { return scenery.water_level_m; }
};

/// Runs the stages of world/stages in order. Throws InputError for a bad file that the scene names.
[[nodiscard]] World build_world(const scene::Scene& scene, const Progress& progress = {});

} // namespace ts::world
