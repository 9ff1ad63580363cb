#include "desktop/editor/panels/study_places.hpp"

#include "game/activities/tour/stops.hpp"
#include "scene/modes.hpp"
#include "world/city/city.hpp"

namespace ts::desktop {

std::vector<Vec2> StudyPlaces::points_m(const Desk& desk) const {
    const scene::Scene& scene = desk.scene();
    if (tool == Tool::targets) return scene.walk.targets;
    std::vector<Vec2> points;
    if (tool == Tool::start && scene.walk.start_m) points.push_back(*scene.walk.start_m);
    if (tool != Tool::stops) return points;
    for (const scene::Stop& stop : scene.study.stops)
        points.push_back(game::stop_point_m(stop, *desk.live.world).value_or(Vec2(0)));
    return points;
}

void StudyPlaces::put(Desk& desk, std::size_t index, Vec2 point_m) {
    scene::Scene& scene = desk.scene();
    point_m = glm::round(point_m * 10.0f) / 10.0f;
    if (tool == Tool::start) {
        scene.walk.start_m = point_m;
        desk.changed("place the start");
    } else if (tool == Tool::targets) {
        scene.walk.targets.resize(std::max(scene.walk.targets.size(), index + 1));
        scene.walk.targets[index] = point_m;
        desk.changed("place a target");
    } else {
        // In a town a stop keeps to its tile, however the town is later moved or scaled.
        const world::City* city = desk.live.world->city.get();
        const world::CityTile* tile = city != nullptr ? world::tile_under(*city, point_m) : nullptr;
        if (tile != nullptr && tile->kind != world::TileKind::road && tile->kind != world::TileKind::park) {
            desk.say("A stop stands on a road, in a park or on open ground.");
            return;
        }
        scene.study.stops.resize(std::max(scene.study.stops.size(), index + 1));
        scene::Stop& stop = scene.study.stops[index];
        stop.tile = tile != nullptr ? std::optional(glm::ivec2(tile->col, tile->row)) : std::nullopt;
        stop.at_m = tile != nullptr ? std::nullopt : std::optional(point_m);
        chosen_stop = index;
        desk.changed("place a stop");
    }
}

void StudyPlaces::remove(Desk& desk, std::size_t index) {
    scene::Scene& scene = desk.scene();
    const auto place = static_cast<std::ptrdiff_t>(index);
    if (tool == Tool::stops) scene.study.stops.erase(scene.study.stops.begin() + place);
    if (tool == Tool::targets) scene.walk.targets.erase(scene.walk.targets.begin() + place);
    if (tool == Tool::start) scene.walk.start_m.reset();
    desk.changed("remove a place");
}

bool StudyPlaces::use(Desk& desk, const MapSurface& view) {
    if (!view.held) dragged_.reset();
    if (!view.pointer) return false;
    const bool moves =
        view.held && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 4) && desk.input.cursor_step_px != Vec2(0);
    if (tool == Tool::observer) {
        if (view.pressed) observer = Pose{at_height(*view.pointer, 0), yaw_rotation(desk.live.view.orbit.yaw_rad)};
        if (moves && observer) observer->orientation = yaw_rotation(yaw_of(*view.pointer - on_map(observer->position)));
        return view.pressed || moves;
    }
    const std::vector<Vec2> points = points_m(desk);
    const std::optional<std::size_t> pointed = view.point_at_cursor(points);
    if (pointed) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    if (view.pressed) {
        dragged_ = pointed.value_or(points.size());
        if (pointed && tool == Tool::stops) chosen_stop = *pointed;
    }
    const bool adds_point = view.pressed && !pointed;
    if (dragged_ && (moves || adds_point)) put(desk, std::min(*dragged_, points.size()), *view.pointer);
    if (view.right_clicked && pointed) remove(desk, *pointed);
    return false;
}

void StudyPlaces::draw(const Desk& desk, const MapSurface& view, std::span<const Rig> placed_stops) const {
    const scene::Scene& scene = desk.scene();
    const auto arrow = [&view](Vec2 from_m, float yaw_rad, Color color) {
        const Vec2 tip_m = from_m + heading(yaw_rad) * 5.0f;
        view.line(std::array{from_m, tip_m}, color, 3);
        view.line(std::array{tip_m - heading(yaw_rad + 0.5f) * 1.5f, tip_m, tip_m - heading(yaw_rad - 0.5f) * 1.5f},
                  color, 3);
    };
    if (scene::needs_of(scene.mode).stops) {
        std::vector<Vec2> stops_m;
        stops_m.reserve(scene.study.stops.size());
        for (const scene::Stop& stop : scene.study.stops)
            stops_m.push_back(game::stop_point_m(stop, *desk.live.world).value_or(Vec2(0)));
        view.line(stops_m, with_alpha(palette::text, 0.7f), 2, 8);
        for (const Rig& place : placed_stops) arrow(on_map(place.origin_m), place.yaw_rad, palette::accent);
        for (std::size_t index = 0; index < stops_m.size(); ++index) {
            const std::string number = std::to_string(index + 1);
            view.marker("stop " + number, stops_m[index], palette::accent, index == chosen_stop, number);
        }
    }
    if (scene::needs_of(scene.mode).floor) {
        for (std::size_t index = 0; index < scene.walk.targets.size(); ++index) {
            const std::string number = std::to_string(index + 1);
            view.marker("target " + number, scene.walk.targets[index], palette::accent, false, number);
        }
        if (scene.walk.start_m) view.marker("start", *scene.walk.start_m, palette::good, false, "Start");
    }
    if (observer && tool == Tool::observer) {
        arrow(on_map(observer->position), yaw_of(*observer), palette::text);
        view.marker("observer", on_map(observer->position), palette::text, true);
    }
}

} // namespace ts::desktop
