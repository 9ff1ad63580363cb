#include "game/activities/walk/skeleton_picture.hpp"

#include <numeric>

#include <fmt/format.h>

#include "draw/canvas.hpp"
#include "draw/drawing.hpp"

namespace ts::game {
namespace {

constexpr Color picture_background = with_alpha(palette::panel, 1);
constexpr Color skeleton_color = rgb(0x1d7a48);
constexpr Color waypoint_color = rgb(0x1673b8);

struct MapPicture {
    static constexpr float longest_side_px = 1200, border_px = 30, footer_px = 50;

    Bounds bounds;
    float pixels_per_m = longest_side_px / static_cast<float>(std::max(bounds.size().x, bounds.size().y));
    Image image{static_cast<int>(static_cast<float>(bounds.size().y) * pixels_per_m + 2 * border_px + footer_px),
                static_cast<int>(std::max(static_cast<float>(bounds.size().x) * pixels_per_m, 700.0f) + 2 * border_px),
                picture_background};

    [[nodiscard]] Vec2 pixel(MapPoint point) const { return Vec2(point - bounds.low) * pixels_per_m + border_px; }
    void line(MapPoint from, MapPoint to, float width_px, Color color) {
        draw::draw_line(image, pixel(from), pixel(to), width_px, color);
    }
};

void draw_ground(MapPicture& picture, const navigation::FloorMesh& mesh) {
    std::vector<float> heights_m(mesh.triangle_count());
    for (int i = 0; i < mesh.triangle_count(); ++i)
        heights_m[i] = navigation::rough_height_m(mesh, {mesh.centroid(i), i});
    std::vector<int> order(heights_m.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return heights_m[a] < heights_m[b]; });
    const float top_m = heights_m[order.back()], span_m = std::max(top_m - heights_m[order.front()], 3.0f);
    for (const int triangle : order) {
        const auto [a, b, c] = mesh.triangle(triangle);
        draw::fill_polygon(picture.image, std::array{picture.pixel(a), picture.pixel(b), picture.pixel(c)},
                           mix(rgb(0xf1ead9), rgb(0xa99f8c), (top_m - heights_m[triangle]) / span_m));
    }
    for (int edge = 0; edge < mesh.edge_count(); ++edge) {
        if (mesh.is_wall(edge)) picture.line(mesh.from(edge), mesh.to(edge), 1.5f, rgb(0x6b7885));
    }
}

void draw_sight(MapPicture& picture, const navigation::View& view) {
    Ring outline;
    navigation::outline_of(view, outline);
    std::vector<Vec2> corners(outline.size());
    std::transform(outline.begin(), outline.end(), corners.begin(),
                   [&](MapPoint point) { return picture.pixel(point); });
    draw::fill_polygon(picture.image, corners, with_alpha(palette::accent, 0.4f));
    for (std::size_t i = 0; i < outline.size(); ++i) {
        picture.line(outline[i], outline[(i + 1) % outline.size()], 1.5f, rgb(0xd9820f));
    }
}

void draw_footer(MapPicture& picture) {
    const float y = static_cast<float>(picture.image.rows) - 30;
    const float bar_m = std::pow(10.0f, std::floor(std::log10(250 / picture.pixels_per_m)));
    float x = MapPicture::border_px + bar_m * picture.pixels_per_m;
    draw::draw_line(picture.image, {MapPicture::border_px, y}, {x, y}, 3, palette::text);
    draw::draw_text(picture.image, {x + 10, y + 6}, 17, fmt::format("{:g} m", bar_m), palette::text);
    x += 90;
    for (const auto& [name, color] : {std::pair{"skeleton", skeleton_color}, std::pair{"in view", palette::accent},
                                      std::pair{"waypoint", waypoint_color}, std::pair{"target", palette::danger}}) {
        draw::draw_disc(picture.image, {x, y}, 6, color);
        draw::draw_text(picture.image, {x + 12, y + 6}, 17, name, palette::text);
        x += 105;
    }
}

} // namespace

Image skeleton_picture(const navigation::WalkMap& map, std::span<const navigation::Forecast> forecasts) {
    MapPicture picture{bounds_of(map.area.mesh)};
    draw_ground(picture, map.area.mesh);
    for (const navigation::Forecast& forecast : forecasts) draw_sight(picture, forecast.view);

    const float size = map.skeleton.nodes.size() > 1000 ? 0.5f : 1;
    for (const auto& [from, to] : map.skeleton.edges) {
        picture.line(map.skeleton.nodes[from].point, map.skeleton.nodes[to].point, 2.5f * size, skeleton_color);
    }
    for (const navigation::Spot& node : map.skeleton.nodes)
        draw::draw_disc(picture.image, picture.pixel(node.point), 3.5f * size, skeleton_color);
    for (const navigation::Forecast& forecast : forecasts) {
        for (const navigation::Waypoint& waypoint : forecast.waypoints) {
            const Vec2 at = picture.pixel(waypoint.point);
            draw::draw_line(picture.image, at, at + Vec2(waypoint.direction) * 22.0f, 3.5f, waypoint_color);
            draw::draw_disc(picture.image, at, 6, waypoint_color);
        }
        draw::draw_disc(picture.image, picture.pixel(forecast.view.eye.point), 9, picture_background);
        draw::draw_disc(picture.image, picture.pixel(forecast.view.eye.point), 6, palette::accent);
    }
    for (const navigation::Spot& target : map.targets)
        draw::draw_disc(picture.image, picture.pixel(target.point), 6, palette::danger);
    draw_footer(picture);
    return std::move(picture.image);
}

} // namespace ts::game
