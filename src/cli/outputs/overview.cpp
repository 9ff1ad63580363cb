#include "cli/outputs/overview.hpp"

#include <fmt/format.h>

#include "draw/canvas.hpp"
#include "draw/drawing.hpp"
#include "draw/font.hpp"
#include "world/city/city.hpp"
#include "world/route/layout.hpp"
#include "world/terrain/grid_math.hpp"
#include "world/terrain/relief_map.hpp"
#include "world/world.hpp"

namespace ts::cli {
namespace {

constexpr int map_side_px = 900;
constexpr int chart_height_px = 260;
constexpr float label_px = 14;
constexpr Color paper = with_alpha(palette::panel, 1);

void draw_label(Image& image, Vec2 middle, std::string_view text, Color ink) {
    draw::draw_text(image, middle + Vec2(-draw::text_width_em(text) / 2, 0.36f) * label_px, label_px, text, ink);
}

void draw_tag(Image& image, Vec2 middle, std::string_view text) {
    const Vec2 half(std::max(0.0f, draw::text_width_em(text) * label_px / 2 - 3), 0);
    draw::draw_line(image, middle - half, middle + half, 22, paper);
    draw_label(image, middle, text, palette::text);
}

std::string distance_text(float distance_m) {
    return distance_m < 1000 ? fmt::format("{:g} m", distance_m) : fmt::format("{:g} km", distance_m / 1000);
}

void draw_woods(Image& map, const Scenery& scenery) {
    const float cells_per_px = static_cast<float>(scenery.cover.rows - 1) / (map_side_px - 1);
    std::vector<int> cell_of(map_side_px);
    for (int px = 0; px < map_side_px; ++px)
        cell_of[px] = static_cast<int>(std::lround(static_cast<float>(px) * cells_per_px));
    world::parallel_rows(map, [&](int row) {
        for (int col = 0; col < map.cols; ++col) {
            const float forest = static_cast<float>(scenery.cover(cell_of[row], cell_of[col]).forest) / 255;
            if (forest > 0) map(row, col) = mix(map(row, col), rgb(0x2f6b3c), 0.3f * forest);
        }
    });
}

void draw_route(Image& map, const world::Route& route, float px_per_m) {
    const auto pixel_at = [&](float distance_m) {
        return on_map(world::route_at(route, distance_m).position) * px_per_m;
    };
    const int pieces = 1 + static_cast<int>(route.length_m() * px_per_m / 4);
    const float piece_m = route.length_m() / static_cast<float>(pieces);
    for (const auto& [width_px, color] : {std::pair(6.0f, paper), std::pair(3.2f, palette::accent)}) {
        for (int piece = 0; piece < pieces; ++piece) {
            const float from_m = static_cast<float>(piece) * piece_m;
            draw::draw_line(map, pixel_at(from_m), pixel_at(from_m + piece_m), width_px, color);
        }
    }
    const auto mark = [&](float distance_m, std::string_view text) {
        const Vec2 aside = heading(world::route_at(route, distance_m).yaw_rad + pi / 2);
        draw::draw_disc(map, pixel_at(distance_m), 6, paper);
        draw::draw_disc(map, pixel_at(distance_m), 4, palette::text);
        draw_tag(map, pixel_at(distance_m) + aside * Vec2(46, 26), text);
    };
    const float step_m =
        round_step(route.length_m(), std::clamp(static_cast<int>(route.length_m() * px_per_m / 90), 1, 8));
    for (int i = 1; (static_cast<float>(i) + 0.3f) * step_m < route.length_m(); ++i) {
        mark(static_cast<float>(i) * step_m, distance_text(static_cast<float>(i) * step_m));
    }
    mark(0, "Start");
    mark(route.length_m(), "Finish");
}

void draw_scale(Image& map, float px_per_m) {
    const float bar_m = round_step(map_side_px / px_per_m, 12);
    const std::string text = distance_text(bar_m);
    const Vec2 left(30, map_side_px - 26);
    const Vec2 right = left + Vec2(bar_m * px_per_m, 0);
    const float text_px = draw::text_width_em(text) * label_px;
    draw::draw_line(map, left, right + Vec2(text_px + 10, 0), 26, paper);
    draw::draw_line(map, left, right, 3, palette::text);
    draw_label(map, right + Vec2(10 + text_px / 2, 0), text, palette::text);
    draw_tag(map, Vec2(map_side_px - 36, 26), "N ↑");
}

/// Maps metres along and up to pixels.
struct Chart {
    static constexpr Vec2 low_px{72, map_side_px + chart_height_px - 36};
    static constexpr Vec2 high_px{map_side_px - 28, map_side_px + 50};
    Vec2 low_m{0};
    Vec2 high_m{1};

    [[nodiscard]] Vec2 pixel(Vec2 point_m) const {
        return glm::mix(low_px, high_px, (point_m - low_m) / (high_m - low_m));
    }
};

Chart chart_around(const std::vector<Vec2>& first, const std::vector<Vec2>& second) {
    Chart chart{first.front(), first.back()};
    for (const auto* profile : {&first, &second}) {
        for (const Vec2 point : *profile) {
            chart.low_m = glm::min(chart.low_m, point);
            chart.high_m = glm::max(chart.high_m, point);
        }
    }
    const float spare_m = std::max(2.0f, 0.06f * (chart.high_m.y - chart.low_m.y));
    return {chart.low_m - Vec2(0, spare_m), chart.high_m + Vec2(0, spare_m)};
}

void draw_axes(Image& image, const Chart& chart) {
    const Vec2 step_m(round_step(chart.high_m.x, 8), round_step(chart.high_m.y - chart.low_m.y, 5));
    const glm::ivec2 first = glm::ceil(chart.low_m / step_m);
    const glm::ivec2 last = glm::floor(chart.high_m / step_m);
    for (int i = first.x; i <= last.x; ++i) {
        const float along_m = static_cast<float>(i) * step_m.x;
        const Vec2 foot = chart.pixel({along_m, chart.low_m.y});
        draw::draw_line(image, foot, chart.pixel({along_m, chart.high_m.y}), 1, palette::raised);
        draw_label(image, foot + Vec2(0, 16), distance_text(along_m), palette::muted);
    }
    for (int i = first.y; i <= last.y; ++i) {
        const float height_m = static_cast<float>(i) * step_m.y;
        const Vec2 left = chart.pixel({0, height_m});
        draw::draw_line(image, left, chart.pixel({chart.high_m.x, height_m}), 1, palette::raised);
        draw_label(image, left - Vec2(36, 0), fmt::format("{:g} m", height_m), palette::muted);
    }
}

void draw_profile(Image& image, const Chart& chart, const std::vector<Vec2>& profile, float width_px, Color color) {
    for (std::size_t i = 1; i < profile.size(); ++i) {
        draw::draw_line(image, chart.pixel(profile[i - 1]), chart.pixel(profile[i]), width_px, color);
    }
}

void draw_key(Image& image, float left_px, std::string_view name, float width_px, Color color) {
    const Vec2 place(left_px, map_side_px + 24);
    draw::draw_line(image, place, place + Vec2(24, 0), width_px, color);
    draw::draw_text(image, place + Vec2(34, 5), label_px, name, palette::text);
}

void draw_route_chart(Image& image, const world::World& world) {
    constexpr int samples = 800;
    const world::Route& route = *world.route;
    // On a plain the route's own heights are the ground's, so the target comes from the workout.
    const world::Route asked = world::unrolled_route(*world.workout);
    std::vector<Vec2> target;
    std::vector<Vec2> actual;
    for (int i = 0; i <= samples; ++i) {
        const float along_m = route.length_m() * static_cast<float>(i) / samples;
        target.emplace_back(along_m, route.points[0].position.y + world::route_at(asked, along_m).position.y);
        actual.emplace_back(along_m, height_at(world.ground(), on_map(world::route_at(route, along_m).position)));
    }
    const Chart chart = chart_around(target, actual);
    draw_axes(image, chart);
    draw_profile(image, chart, target, 6, palette::accent);
    draw_profile(image, chart, actual, 2, palette::cool);
    draw_key(image, Chart::low_px.x, "Workout", 6, palette::accent);
    draw_key(image, Chart::low_px.x + 120, "Ground", 2, palette::cool);

    const std::string summary =
        fmt::format("{:.2f} km, {:.0f} m of climb. Height is within {:.2f} m, and 95% of grades within {:.2f} points.",
                    route.length_m() / 1000, totals_of(*world.workout).climb_m,
                    world.report.number("route.worst_height_error_m").value_or(0),
                    world.report.number("route.grade_error_p95_pct").value_or(0));
    draw::draw_text(image, Vec2(Chart::high_px.x - draw::text_width_em(summary) * 13, map_side_px + 29), 13, summary,
                    palette::muted);
}

void draw_section_chart(Image& image, const Heightfield& ground) {
    std::vector<Vec2> section;
    section.reserve(ground.heights_m.cols);
    for (int col = 0; col < ground.heights_m.cols; ++col) {
        section.emplace_back(static_cast<float>(col) * ground.cell_m, ground.heights_m(ground.heights_m.rows / 2, col));
    }
    const Chart chart = chart_around(section, {});
    draw_axes(image, chart);
    draw_profile(image, chart, section, 2, palette::cool);
    draw_key(image, Chart::low_px.x, "Ground from west to east, through the middle", 2, palette::cool);
}

} // namespace

Image overview_image(const world::World& world) {
    const float px_per_m = (map_side_px - 1) / world.ground().size_m().x;
    Image image(map_side_px + chart_height_px, map_side_px, paper);
    Image map;
    const auto draw_chart = [&] {
        world.route ? draw_route_chart(image, world) : draw_section_chart(image, world.ground());
    };
    const auto draw_land = [&] {
        map = world::relief_map(world.ground(), world.water_level_m(), map_side_px);
        draw_woods(map, world.scenery);
        if (world.city) world::draw_city(map, *world.city, Vec2(0), px_per_m);
    };
    run_together({draw_chart, draw_land}); // text stays on this thread, which keeps the letters that it has drawn
    if (world.route) draw_route(map, *world.route, px_per_m);
    draw_scale(map, px_per_m);
    std::copy(map.cells.begin(), map.cells.end(), image.cells.begin());
    return image;
}

} // namespace ts::cli
