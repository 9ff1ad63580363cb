#include "core/error.hpp"
#include "scene/modes.hpp"
#include "world/sea/course.hpp"
#include "world/sea/reef.hpp"
#include "world/sea/swim_models.hpp"
#include "world/stages/stages.hpp"

namespace ts::world {
namespace {

/// The course of a scene in swim mode, checked.
Course checked_course(World& world) {
    const scene::Scene& scene = world.scene;
    if (scene.swim.start_m && glm::any(glm::greaterThan(*scene.swim.start_m, world.ground().size_m()))) {
        throw InputError(scene.file.string(), "swim.start_m", "the start lies outside the map",
                         "Keep x and z below " + std::to_string(std::lround(world.ground().size_m().x)) +
                             " m, or leave the key out.");
    }

    Course course = plan_course(world.ground(), *world.water_level_m(), scene.swim);
    world.report.set("swim.start_x_m", course.start_m.x);
    world.report.set("swim.start_z_m", course.start_m.y);
    world.report.set("swim.gates", static_cast<double>(course.gates.size()));
    if (scene.swim.course && course.gates.empty()) {
        world.report.notes.emplace_back(
            "There is no course: it needs water that is 2 m deep and 8 m wide, within its length of the start.");
    }
    return course;
}

} // namespace

void marine_stage(World& world, const Progress& /*progress*/) {
    const scene::Scene& scene = world.scene;
    const bool swimming = scene::needs_of(scene.mode).water;
    if (!swimming && !world.sea) return;
    // Such a world can still be built and edited; only playing it is an error.
    if (!has_water(world.scenery)) {
        world.report.notes.emplace_back(
            "There is no water to swim in: set sea.coast, or terrain.water_level_m for a lake.");
        return;
    }

    const Course course = swimming ? checked_course(world) : Course{};
    if (swimming) add_course_models(world.scenery);
    if (scene.sea.life <= 0) return;
    if (swimming) add_animal_models(world.scenery);
    if (world.sea) plant_reefs(world.scenery, scene.sea, course.path_m, scene.seed);
}

} // namespace ts::world
