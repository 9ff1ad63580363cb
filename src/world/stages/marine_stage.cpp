#include "core/error.hpp"
#include "world/sea/course.hpp"
#include "world/sea/reef.hpp"
#include "world/sea/swim_models.hpp"
#include "world/stages/stages.hpp"

namespace ts {
namespace {

/// The course of a scene in swim mode, checked.
Course checked_course(World& world) {
    const Scene& scene = world.scene;
    const std::vector<float>& heights_m = world.ground().heights_m.cells;
    if (!world.water_level_m() || *std::min_element(heights_m.begin(), heights_m.end()) >= *world.water_level_m()) {
        throw InputError(scene.file.string(), "sea.coast", "swim mode needs water, and this scene has none",
                         "Name a coast image, or set terrain.water_level_m above the lowest ground for a lake.");
    }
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
    const Scene& scene = world.scene;
    const bool swimming = scene.mode == Mode::swim;
    if (!swimming && !world.sea) return;

    const Course course = swimming ? checked_course(world) : Course{};
    if (swimming) add_course_models(world.scenery);
    if (scene.sea.life <= 0) return;
    if (swimming) add_animal_models(world.scenery);
    if (world.sea) plant_reefs(world.scenery, scene.sea, course.path_m, scene.seed);
}

} // namespace ts
