#include "game/activities/walk/walk_overlays.hpp"

#include "draw/canvas.hpp"
#include "game/activities/walk/world_map.hpp"
#include "navigation/prediction.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

/// Draws lines that follow the ground.
struct GroundPen {
    Frame& frame;
    const world::World& world;
    const navigation::WalkableArea& area;
    Color color;
    float width_m;
    float lift_m;

    [[nodiscard]] Vec3 above(navigation::Spot spot) const {
        return at_height(spot.point, floor_height_m(world, area, spot) + lift_m);
    }

    void line(navigation::Spot from, navigation::Spot to) const {
        const Vec3 a = above(from), b = above(to);
        const double length_m = glm::distance(from.point, to.point);
        const MapPoint halfway = (from.point + to.point) / 2.0;
        const navigation::Spot middle{halfway, navigation::trace(area.mesh, from, halfway).end.triangle};
        // A long line may meet the ground at its middle by chance.
        const bool follows_ground = length_m < 20 && std::abs(above(middle).y - (a.y + b.y) / 2) < 0.03f;
        if (length_m < 1 || follows_ground) {
            frame.lines.push_back({a, b, width_m, color});
        } else {
            line(from, middle);
            line(middle, to);
        }
    }
};

navigation::Spot spot_on_wall(MapPoint point, int wall) { return {point, wall / 3}; }

void draw_view(const GroundPen& pen, const navigation::Forecast& forecast) {
    const auto& stretches = forecast.view.stretches;
    for (std::size_t i = 0; i < stretches.size(); ++i) {
        const navigation::View::Stretch &seen = stretches[i], &next = stretches[(i + 1) % stretches.size()];
        pen.line(spot_on_wall(seen.from, seen.wall), spot_on_wall(seen.to, seen.wall));
        if (seen.to != next.from) pen.line(spot_on_wall(seen.to, seen.wall), spot_on_wall(next.from, next.wall));
    }
    for (const navigation::Waypoint& waypoint : forecast.waypoints) {
        const Vec3 foot = pen.above(
            {waypoint.point, navigation::trace(pen.area.mesh, forecast.view.eye, waypoint.point).end.triangle});
        const Color color = waypoint.is_designers() ? palette::danger : palette::cool;
        pen.frame.lines.push_back({foot, foot + up_axis * 1.5f, 2 * pen.width_m, color});
        pen.frame.lines.push_back({foot, foot + at_height(waypoint.direction, 0) * 1.5f, 2 * pen.width_m, color});
    }
}

void draw_paths(GroundPen pen, const navigation::Forecast& forecast) {
    const float full_width_m = 3 * pen.width_m;
    for (const navigation::PredictedPath& path : forecast.paths) {
        pen.width_m = full_width_m * (0.1f + 0.9f * std::sqrt(path.probability));
        navigation::Spot last = forecast.view.eye;
        for (const MapPoint point : path.points) {
            const navigation::Spot next = navigation::slide(pen.area.mesh, last, point);
            if (next.point != last.point) pen.line(last, next);
            last = next;
        }
    }
}

} // namespace

void add_walk_overlays(Frame& frame, const world::World& world, const navigation::WalkMap& map, const Pose& pose,
                       const WalkOverlays& overlays) {
    const MapPoint eye = on_map(pose.position);
    const navigation::FloorMesh& mesh = map.area.mesh;
    const auto pen = [&](Color color, float lift_m) {
        return GroundPen{frame, world, map.area, color, overlays.line_width_m, lift_m + overlays.line_width_m / 2};
    };
    const auto in_range = [&](MapPoint from, MapPoint to) {
        return distance_to_segment(eye, from, to) < overlays.range_m;
    };
    for (int edge = 0; overlays.area && edge < mesh.edge_count(); ++edge) {
        if (!mesh.is_wall(edge) || !in_range(mesh.from(edge), mesh.to(edge))) continue;
        pen(palette::text, 0.35f).line(spot_on_wall(mesh.from(edge), edge), spot_on_wall(mesh.to(edge), edge));
    }
    for (const auto& [a, b] : map.skeleton.edges) {
        const navigation::Spot from = map.skeleton.nodes[a], to = map.skeleton.nodes[b];
        if (overlays.skeleton && in_range(from.point, to.point)) pen(palette::good, 0.15f).line(from, to);
    }

    const float feet_m = pose.position.y - standing_eye_height_m - (world.floor ? world.floor->lift_m : 0);
    const auto spot = navigation::locate(map.area, eye, feet_m);
    if (!spot || !(overlays.visibility || overlays.paths)) return;
    navigation::Walker walker{*spot, yaw_of(pose)};
    for (int back = static_cast<int>(walker.track.points.size()); back-- > 0;) {
        walker.track.add(eye - MapPoint(heading(walker.yaw_rad)) * (1.01 * navigation::RecentTrack::spacing_m * back));
    }
    navigation::Forecast forecast;
    navigation::predict(map, walker, world.scene.walk.prediction, {}, forecast);
    if (overlays.visibility) draw_view(pen(palette::cool, 0.45f), forecast);
    if (overlays.paths) draw_paths(pen(palette::accent, 0.25f), forecast);
}

} // namespace ts::game
