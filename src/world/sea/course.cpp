#include "world/sea/course.hpp"

#include "world/sea/distance_transform.hpp"

namespace ts::world {
namespace {

constexpr float diving_depth_m = 3.4f;
constexpr float swimmable_depth_m = 2;
constexpr float start_clearance_m = 27;
constexpr float path_clearance_m = 9;
constexpr float least_clearance_m = 4;
constexpr float sharpest_turn_rad = 0.16f; ///< in one metre

/// From each cell to the nearest shallows or the map's border.
Heightfield clearance_field(const Heightfield& ground, float shallows_above_m) {
    const Grid<float>& heights_m = ground.heights_m;
    Grid<std::uint8_t> deep(heights_m.rows, heights_m.cols);
    for (int row = 1; row + 1 < deep.rows; ++row) {
        for (int col = 1; col + 1 < deep.cols; ++col) deep(row, col) = heights_m(row, col) < shallows_above_m;
    }
    Heightfield clearance{distance_to_value(deep, 0), ground.cell_m};
    for (float& cell : clearance.heights_m.cells) cell = std::max(cell - 0.5f, 0.0f) * ground.cell_m;
    return clearance;
}

float widest_clearance_m(const Heightfield& clearance) {
    return *std::max_element(clearance.heights_m.cells.begin(), clearance.heights_m.cells.end());
}

/// Keeps to water that is deep enough for a dive, where there is room in it.
Heightfield choose_clearance(const Heightfield& ground, float level_m) {
    Heightfield clearance = clearance_field(ground, level_m - diving_depth_m);
    if (widest_clearance_m(clearance) >= start_clearance_m) return clearance;
    return clearance_field(ground, level_m - swimmable_depth_m);
}

Vec2 land_centre_m(const Heightfield& ground, float level_m) {
    glm::dvec2 sum(0);
    double count = 0;
    for (int row = 0; row < ground.heights_m.rows; ++row) {
        for (int col = 0; col < ground.heights_m.cols; ++col) {
            if (ground.heights_m(row, col) <= level_m) continue;
            sum += glm::dvec2(col, row);
            ++count;
        }
    }
    return count > 0 ? Vec2(sum / count) * ground.cell_m : ground.size_m() / 2.0f;
}

Vec2 unit_or(Vec2 vector, Vec2 fallback) { return glm::length(vector) > 1e-4f ? glm::normalize(vector) : fallback; }

/// Uphill on the clearance, measured over a few metres so that single rocks do not swing it.
Vec2 away_from_shallows(const Heightfield& clearance, Vec2 point_m) {
    const float reach_m = std::max(3.0f, clearance.cell_m);
    const auto rise = [&](Vec2 way) {
        return height_at(clearance, point_m + reach_m * way) - height_at(clearance, point_m - reach_m * way);
    };
    return Vec2(rise({1, 0}), rise({0, 1})) / (2 * reach_m);
}

struct CourseChart {
    const Heightfield& ground;
    float level_m = 0;
    Heightfield clearance;
    Vec2 land_centre_m{0};
};

/// Toward the nearest land, if there is any within sight of a swimmer; else toward the middle of it all.
Vec2 way_to_land(const CourseChart& chart, Vec2 point_m) {
    const Vec2 to_centre = unit_or(chart.land_centre_m - point_m, {0, -1});
    const Vec2 to_shallows = unit_or(-away_from_shallows(chart.clearance, point_m), to_centre);
    const float beyond_m = height_at(chart.clearance, point_m) + 50;
    return height_at(chart.ground, point_m + beyond_m * to_shallows) > chart.level_m ? to_shallows : to_centre;
}

/// From a start that a scene has put ashore or in the shallows.
Vec2 way_to_deep_water(const CourseChart& chart, Vec2 point_m) {
    const Grid<float>& clearance_m = chart.clearance.heights_m;
    Vec2 nearest_m(1e9f);
    for (int row = 0; row < clearance_m.rows; ++row) {
        for (int col = 0; col < clearance_m.cols; ++col) {
            const Vec2 offset_m = Vec2(col, row) * chart.ground.cell_m - point_m;
            if (clearance_m(row, col) >= least_clearance_m && glm::length(offset_m) < glm::length(nearest_m))
                nearest_m = offset_m;
        }
    }
    return unit_or(nearest_m, {0, -1});
}

/// A good start has much land ahead, a beach on it, the bed in sight, and the morning sun behind.
float rate_start(const CourseChart& chart, Vec2 point_m) {
    const Vec2 way = way_to_land(chart, point_m);
    const auto above_m = [&](float ahead_m, float aside) {
        return height_at(chart.ground, point_m + ahead_m * (way + aside * Vec2(-way.y, way.x))) - chart.level_m;
    };
    float land_ahead = 0;
    for (const float ahead_m : {65.0f, 90.0f, 130.0f, 180.0f}) {
        for (const float aside : {-0.5f, 0.0f, 0.5f}) land_ahead += above_m(ahead_m, aside) > 0 ? 1.0f / 12 : 0;
    }
    return 4 * land_ahead + (above_m(65, 0) > 0 ? 2.0f : 0) + smooth_step(6, 1, above_m(55, 0)) +
           smooth_step(-25, -6, above_m(0, 0)) + 0.8f * glm::dot(way, Vec2(-0.8f, -0.6f)) +
           2 * glm::dot(way, unit_or(chart.land_centre_m - point_m, way));
}

Vec2 choose_start_m(const CourseChart& chart, float widest_m) {
    const Grid<float>& clearance_m = chart.clearance.heights_m;
    const float wanted_m = std::min(start_clearance_m, widest_m);
    Vec2 best_m = chart.ground.size_m() / 2.0f;
    float best_rating = -1e30f;
    for (int row = 0; row < clearance_m.rows; ++row) {
        for (int col = 0; col < clearance_m.cols; ++col) {
            const float spare_m = clearance_m(row, col) - wanted_m;
            if (spare_m < 0 || spare_m > chart.ground.cell_m) continue;
            const Vec2 point_m = Vec2(col, row) * chart.ground.cell_m;
            // With no water to swim in, the least shallow will do.
            const float rating = widest_m > 0 ? rate_start(chart, point_m) : -chart.ground.heights_m(row, col);
            if (rating > best_rating) {
                best_rating = rating;
                best_m = point_m;
            }
        }
    }
    return best_m;
}

/// Steers for the line that lies `wanted_m` off the shallows, and follows it with them to the left (side 1) or right.
std::vector<Vec2> trace_path_m(const Heightfield& clearance, const Course& course, float wanted_m, float length_m,
                               float side) {
    std::vector<Vec2> path_m{course.start_m};
    float yaw_rad = course.start_yaw_rad;
    while (height_at(clearance, path_m.back()) < 1 && static_cast<float>(path_m.size()) <= length_m) {
        path_m.push_back(path_m.back() + heading(yaw_rad));
    }
    while (static_cast<float>(path_m.size()) <= length_m) {
        const Vec2 ahead_m = path_m.back() + 0.4f * wanted_m * heading(yaw_rad);
        const Vec2 away = unit_or(away_from_shallows(clearance, ahead_m), heading(yaw_rad));
        const float too_near = (wanted_m - height_at(clearance, ahead_m)) / (0.6f * wanted_m);
        const Vec2 way = side * Vec2(away.y, -away.x) + too_near * away;
        const float turn_rad = sharpest_turn_rad * path_clearance_m / wanted_m;
        const bool setting_off = path_m.size() < 16 && too_near < -0.3f;
        if (!setting_off) yaw_rad += std::clamp(0.35f * wrap_angle(yaw_of(way) - yaw_rad), -turn_rad, turn_rad);
        path_m.push_back(path_m.back() + heading(yaw_rad));
    }
    return path_m;
}

/// How much of the path is in the shallows or beside the map's border: the less the better.
float path_faults(const CourseChart& chart, const std::vector<Vec2>& path_m) {
    float faults = 0;
    for (const Vec2 point_m : path_m) {
        const Vec2 to_border_m = glm::min(point_m, chart.ground.size_m() - point_m);
        if (height_at(chart.clearance, point_m) < 1) faults += 100;
        if (std::min(to_border_m.x, to_border_m.y) < 2 * path_clearance_m) faults += 1;
    }
    return faults;
}

std::vector<Gate> lay_gates(const CourseChart& chart, const std::vector<Vec2>& path_m,
                            const scene::SwimSettings& settings) {
    const auto last = static_cast<int>(path_m.size()) - 1;
    const int count = std::max(1, static_cast<int>(std::lround(static_cast<float>(last) / settings.gate_spacing_m)));
    std::vector<Gate> gates;
    for (int number = 1; number <= count; ++number) {
        const int at = last * number / count;
        const Vec2 point_m = path_m[at];
        Gate gate{GateKind::buoys, at_height(point_m, chart.level_m),
                  yaw_of(path_m[std::min(at + 3, last)] - path_m[std::max(at - 5, 0)])};
        // Rings come between buoys, which leaves a breath after each, and get deeper as the swimmer learns.
        const float wanted_m = std::min(settings.ring_depth_m, 1.3f + 0.2f * static_cast<float>(number));
        const float depth_m =
            std::min(wanted_m, chart.level_m - height_at(chart.ground, point_m) - ring_radius_m - 0.4f);
        const bool ring_is_due = number % 2 == 0 && number < count;
        const bool is_deep_enough = depth_m > std::min(ring_radius_m, 0.9f * settings.ring_depth_m);
        if (ring_is_due && is_deep_enough) {
            gate.kind = GateKind::ring;
            gate.centre_m.y -= depth_m;
        }
        if (chart.level_m - height_at(chart.ground, point_m) > 1) gates.push_back(gate);
    }
    return gates;
}

} // namespace

bool has_water(const Scenery& scenery) {
    const std::vector<float>& heights_m = scenery.ground.heights_m.cells;
    return scenery.water_level_m && *std::min_element(heights_m.begin(), heights_m.end()) < *scenery.water_level_m;
}

Course plan_course(const Heightfield& ground, float water_level_m, const scene::SwimSettings& settings) {
    const CourseChart chart{ground, water_level_m, choose_clearance(ground, water_level_m),
                            land_centre_m(ground, water_level_m)};
    const float widest_m = widest_clearance_m(chart.clearance);

    Course course;
    course.start_m = settings.start_m ? *settings.start_m : choose_start_m(chart, widest_m);
    course.start_yaw_rad = yaw_of(way_to_land(chart, course.start_m));
    course.path_m = {course.start_m};
    if (widest_m < least_clearance_m) return course;

    const float wanted_m = std::min(path_clearance_m, 0.6f * widest_m);
    if (height_at(chart.clearance, course.start_m) <= 0)
        course.start_yaw_rad = yaw_of(way_to_deep_water(chart, course.start_m));
    std::vector<Vec2> left_m = trace_path_m(chart.clearance, course, wanted_m, settings.course_length_m, 1);
    std::vector<Vec2> right_m = trace_path_m(chart.clearance, course, wanted_m, settings.course_length_m, -1);
    course.path_m = std::move(path_faults(chart, left_m) <= path_faults(chart, right_m) ? left_m : right_m);
    if (settings.course) course.gates = lay_gates(chart, course.path_m, settings);
    return course;
}

} // namespace ts::world
