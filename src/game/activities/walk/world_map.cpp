#include "game/activities/walk/world_map.hpp"

#include <future>
#include <thread>

#include "core/error.hpp"
#include "formats/meshes/floor_file.hpp"
#include "world/city/city.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

constexpr double largest_furniture_m = 2.4;
constexpr double narrowest_gap_m = 0.45;
constexpr double widest_land_m = 10'000;

Ring rectangle_between(MapPoint low, MapPoint high) { return {low, {high.x, low.y}, high, {low.x, high.y}}; }

std::optional<MapPoint> start_of(const scene::WalkSettings& settings) {
    if (!settings.start_m) return std::nullopt;
    return MapPoint(*settings.start_m);
}

/// Rectangles over the water that is too deep to wade, on a grid coarse enough to keep their number small.
std::vector<Ring> deep_water(const world::World& world, const Bounds& land) {
    constexpr float wading_depth_m = 0.3f;
    if (!world.water_level_m()) return {};
    const double longest_m = std::max(land.size().x, land.size().y);
    const double cell_m = std::ceil(std::max<double>(world.ground().cell_m / 2, longest_m / 256));
    const glm::ivec2 cells(glm::ceil(land.size() / cell_m));
    const auto corner = [&](double col, double row) { return glm::floor(land.low) + MapPoint(col, row) * cell_m; };
    const auto wet = [&](int col, int row) {
        return col <= cells.x &&
               height_at(world.ground(), corner(col + 0.5, row + 0.5)) < *world.water_level_m() - wading_depth_m;
    };
    std::vector<Ring> water;
    for (int row = 0; row <= cells.y; ++row) {
        for (int col = 0; col <= cells.x; ++col) {
            const int first = col;
            while (wet(col, row)) ++col;
            if (col > first) water.push_back(rectangle_between(corner(first, row), corner(col, row + 1)));
        }
    }
    return water;
}

void require_ground(const navigation::WalkableArea& area, const Path& file, const std::string& fix) {
    if (area.empty()) throw InputError(file.string(), "", "there is nowhere to walk", fix);
}

struct TownPlan {
    Ring outline;
    std::vector<Ring> obstacles;
};

TownPlan town_plan(const world::World& world) {
    const world::CityFloor floor = world::city_floor(*world.city);
    TownPlan plan{Ring(floor.outline.begin(), floor.outline.end())};
    Bounds bounds;
    for (const MapPoint corner : plan.outline) bounds.include(corner);
    plan.obstacles = deep_water(world, bounds);
    for (const auto& obstacle : floor.obstacles) plan.obstacles.emplace_back(obstacle.begin(), obstacle.end());
    return plan;
}

/// The town without its furniture.
struct Streets {
    navigation::WalkableArea area;
    navigation::Skeleton skeleton;
};

Streets streets_around(const TownPlan& plan, MapPoint inside, const Progress& progress) {
    const navigation::AreaChoice choice{inside, largest_furniture_m, narrowest_gap_m};
    Streets streets{navigation::area_within(plan.outline, plan.obstacles, choice, progress)};
    if (streets.area.empty()) return streets;
    progress.report("streets", 0);
    streets.skeleton = navigation::extract_skeleton(streets.area);
    return streets;
}

navigation::WalkMap town_map(const world::World& world, const Progress& progress) {
    const TownPlan plan = town_plan(world);
    scene::WalkSettings settings = world.scene.walk;
    const world::CitySpot street = world::start_spot(*world.city);
    const MapPoint start = settings.start_m.value_or(street.position_m);

    // Parts of each area can use only one core, so the two are made side by side. A failure here stops that thread.
    std::promise<Streets> promised;
    std::future<Streets> coming = promised.get_future();
    const std::jthread beside([&](const std::stop_token& stop) {
        const auto watch_for_stop = [&](std::string_view, float, std::span<const float>) {
            if (stop.stop_requested()) throw Cancelled();
        };
        try {
            promised.set_value(streets_around(plan, start, {watch_for_stop}));
        } catch (...) {
            promised.set_exception(std::current_exception());
        }
    });
    navigation::WalkableArea footing =
        navigation::area_within(plan.outline, plan.obstacles, {start, 0, narrowest_gap_m}, progress);
    require_ground(footing, world.scene.file, "Give the town a road or a park above the water");
    Streets streets = coming.get();

    if (!navigation::locate(footing, start)) {
        // The footing is then the largest part, and the streets must be those of the same part.
        streets = streets_around(plan, footing.mesh.centroid(0), progress);
    } else if (!settings.start_m) {
        settings.start_m = street.position_m;
        settings.start_yaw_deg = settings.start_yaw_deg.value_or(glm::degrees(street.yaw_rad));
    }
    return navigation::make_walk_map(std::move(streets.area), std::move(streets.skeleton), std::move(footing), settings,
                                     world.scene.file);
}

navigation::WalkMap open_land_map(const world::World& world) {
    const MapPoint size_m = world.ground().size_m();
    const MapPoint half_m = glm::min(size_m * 0.495, widest_land_m / 2);
    const Bounds land{size_m / 2.0 - half_m, size_m / 2.0 + half_m};
    navigation::WalkableArea area =
        navigation::area_within(rectangle_between(land.low, land.high), deep_water(world, land),
                                {start_of(world.scene.walk), 0, narrowest_gap_m});
    require_ground(area, world.scene.file, "Lower terrain.water_level_m, so that some land is dry");
    return navigation::make_walk_map(area, area, world.scene.walk, world.scene.file);
}

} // namespace

navigation::WalkMap walk_map_of(const world::World& world, const Progress& progress) {
    if (world.floor) return walk_map_of(*world.floor, world.scene.walk, world.scene.file);
    return world.city ? town_map(world, progress) : open_land_map(world);
}

navigation::WalkMap walk_map_of(const Floor& floor, const scene::WalkSettings& settings, const Path& scene_file,
                                std::optional<MapPoint> inside) {
    const navigation::WalkableArea area =
        navigation::area_of_floor(floor, {settings.start_m ? start_of(settings) : inside});
    require_ground(area, floor.file,
                   floor.is_level()
                       ? "Export it with y up and floors facing up, and set walk.floor_scale if its unit is "
                         "not the metre; a floor needs 1.8 m of headroom"
                       : "Leave some of the outline outside the holes");
    return navigation::make_walk_map(area, area, settings, scene_file);
}

float floor_height_m(const world::World& world, const navigation::WalkableArea& area, navigation::Spot spot) {
    return world.floor ? world.floor->lift_m + navigation::level_height_m(area, spot)
                       : height_at(world.ground(), spot.point);
}

Report check_floor(const Path& file, const scene::WalkSettings& settings) {
    const Floor floor = formats::read_floor(file, settings.floor_scale);
    const navigation::WalkMap map = walk_map_of(floor, settings, file);
    Report report;
    report.set_text("kind", floor.is_level() ? "level" : "floor plan");
    const auto rounded = [](double value) { return std::round(value * 1000) / 1000; };
    report.set("width_m", rounded(bounds_of(floor).size().x));
    report.set("depth_m", rounded(bounds_of(floor).size().y));
    report.set("walkable_m2", rounded(navigation::area_m2(map.area.mesh)));
    report.set("obstacles", navigation::obstacle_count(map.area.mesh));
    report.set("start_x_m", rounded(map.start.point.x));
    report.set("start_z_m", rounded(map.start.point.y));
    return report;
}

} // namespace ts::game
