#include "world/route/costs.hpp"

#include <string>

#include "world/terrain/grid_math.hpp"

namespace ts::world {
namespace {

std::vector<float> height_errors_m(const Heightfield& ground, const Route& route) {
    std::vector<float> errors;
    errors.reserve(route.points.size());
    for (const RoutePoint& point : route.points) {
        errors.push_back(height_at(ground, on_map(point.position)) - point.position.y);
    }
    return errors;
}

/// Without their signs.
std::vector<float> slope_errors(const Route& route, const std::vector<float>& errors_m) {
    const float step_m = route.length_m() / static_cast<float>(errors_m.size() - 1);
    const std::size_t window = std::min<std::size_t>(std::lround(grade_window_m / step_m), errors_m.size() - 1);
    std::vector<float> slopes;
    for (std::size_t i = window; i < errors_m.size(); ++i) {
        slopes.push_back(std::abs(errors_m[i] - errors_m[i - window]) / (step_m * static_cast<float>(window)));
    }
    return slopes;
}

float percentile(std::vector<float> values, float share) {
    const auto place = values.begin() + std::lround(share * static_cast<float>(values.size() - 1));
    std::nth_element(values.begin(), place, values.end());
    return *place;
}

Vec2 rightward(const RoutePoint& point) { return heading(point.yaw_rad - pi / 2); }

/// With the route's line turned about the middle of the map, and then shifted. What leaves the map does not count.
double rms_bank_m(const Heightfield& ground, const Route& route, float turn_rad, Vec2 shift_m) {
    const Quat turn = yaw_rotation(turn_rad);
    const Vec3 middle = at_height(ground.size_m() / 2.0f, 0);
    double sum = 0;
    int count = 0;
    for (std::size_t i = 0; i < route.points.size(); i += 4) {
        RoutePoint point = route.points[i];
        const Vec3 offset = turn * (point.position - middle) + at_height(shift_m, 0);
        if (std::max(std::abs(offset.x), std::abs(offset.z)) > middle.x - shoulder_m) continue;
        point.position = middle + offset;
        point.yaw_rad += turn_rad;
        sum += std::pow(bank_height_m(ground, point), 2);
        ++count;
    }
    return std::sqrt(sum / std::max(count, 1));
}

} // namespace

float mean_side_slope(const Heightfield& ground, const Route& route) {
    double sum = 0;
    int count = 0;
    for (std::size_t i = 0; i < route.points.size(); i += 10) {
        for (const float away_m : {-150.0f, -113.0f, -77.0f, -40.0f, 40.0f, 77.0f, 113.0f, 150.0f}) {
            const RoutePoint& point = route.points[i];
            sum += glm::length(gradient_at(ground, on_map(point.position) + away_m * rightward(point)));
            ++count;
        }
    }
    return static_cast<float>(sum / count);
}

RouteCosts route_costs(const Heightfield& ground, const Route& route, std::optional<float> water_level_m) {
    const std::vector<float> errors_m = height_errors_m(ground, route);
    const float offset_m = percentile(errors_m, 0.5f);
    const HeightRange range = range_of(ground.heights_m);
    double off_m = 0;
    double wet = 0;
    for (std::size_t i = 0; i < errors_m.size(); ++i) {
        off_m += std::abs(errors_m[i] - offset_m);
        if (water_level_m && route.points[i].position.y + errors_m[i] < *water_level_m) ++wet;
    }
    const std::vector<float> slopes = slope_errors(route, errors_m);
    double squares = 0;
    for (const float slope : slopes) squares += slope * slope;

    const auto count = static_cast<double>(errors_m.size());
    const float range_m = std::max(range.highest_m - range.lowest_m, 1.0f);
    return {static_cast<float>(off_m / count / range_m),
            static_cast<float>(std::sqrt(squares / static_cast<double>(slopes.size()))),
            static_cast<float>(wet / count)};
}

void report_costs(Report& report, std::string_view when, const RouteCosts& costs) {
    const std::string prefix = "costs." + std::string(when);
    report.set(prefix + ".elevation", costs.elevation);
    report.set(prefix + ".smoothness", costs.smoothness);
    report.set(prefix + ".water", costs.water);
}

float median_offset_m(const Heightfield& ground, const Route& route) {
    return percentile(height_errors_m(ground, route), 0.5f);
}

float bank_height_m(const Heightfield& ground, const RoutePoint& point) {
    const Vec2 place = on_map(point.position);
    const Vec2 side = shoulder_m * rightward(point);
    return height_at(ground, place) - (height_at(ground, place + side) + height_at(ground, place - side)) / 2;
}

float embankment_ratio(const Heightfield& ground, const Route& route) {
    constexpr int places = 21;
    constexpr float golden_angle_rad = 2.39996f;
    std::vector<float> elsewhere_m(places);
    parallel_for(places, [&](int index) {
        const auto place = static_cast<float>(index + 1);
        const Vec2 shift_m = 200.0f * heading(golden_angle_rad * place);
        elsewhere_m[index] = static_cast<float>(rms_bank_m(ground, route, 2 * pi * place / (places + 1), shift_m));
    });
    return static_cast<float>(rms_bank_m(ground, route, 0, Vec2(0))) / std::max(percentile(elsewhere_m, 0.5f), 1e-3f);
}

FitErrors fit_errors(const Heightfield& ground, const Route& route) {
    const std::vector<float> errors_m = height_errors_m(ground, route);
    const auto [lowest, highest] = std::minmax_element(errors_m.begin(), errors_m.end());
    return {std::max(-*lowest, *highest), 100 * percentile(slope_errors(route, errors_m), 0.95f),
            embankment_ratio(ground, route), mean_side_slope(ground, route)};
}

} // namespace ts::world
