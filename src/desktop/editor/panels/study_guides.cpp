#include "desktop/editor/panels/study_guides.hpp"

#include "game/activities/tour/stops.hpp"
#include "game/activities/walk/world_map.hpp"
#include "scene/modes.hpp"

namespace ts::desktop {
namespace {

StudyGuides work_out_guides(const world::World& built, const scene::Scene& scene, bool wants_walk_map,
                            const Progress& progress) {
    const auto world = std::make_shared<world::World>(built);
    world->scene = scene;
    StudyGuides guides{world};
    try {
        if (scene::needs_of(scene.mode).stops) guides.stops = game::place_stops(*world);
        if (wants_walk_map)
            guides.walk_map = std::make_shared<const navigation::WalkMap>(game::walk_map_of(*world, progress));
    } catch (const Cancelled&) {
        return guides; // the change that cancelled it asks for them again
    } catch (const std::exception& error) {
        guides.problem = error.what();
    }
    return guides;
}

} // namespace

bool StudyGuideKeeper::update(Desk& desk, bool wants_walk_map) {
    const bool arrived = is_ready(coming_);
    if (arrived) guides_ = coming_.get();
    const bool current =
        asked_world_ == desk.live.world && asked_revision_ == desk.revision && asked_walk_map_ == wants_walk_map;
    if (current || coming_.valid() || !desk.live.is_final()) return arrived;
    asked_world_ = desk.live.world;
    asked_revision_ = desk.revision;
    asked_walk_map_ = wants_walk_map;
    coming_ = desk.live.builder.later(
        [world = asked_world_, scene = desk.scene(), wants_walk_map, progress = desk.live.builder.giving_way()] {
            return work_out_guides(*world, scene, wants_walk_map, progress);
        });
    return arrived;
}

} // namespace ts::desktop
