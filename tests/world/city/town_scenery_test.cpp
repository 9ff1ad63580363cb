#include <set>

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "core/plane.hpp"
#include "draw/drawing.hpp"
#include "formats/pictures/image_file.hpp"
#include "painted_towns.hpp"
#include "support/test_files.hpp"
#include "world/city/models/town_models.hpp"
#include "world/city/town_ground.hpp"
#include "world/city/town_scenery.hpp"

namespace ts::world {
using namespace ts::test;

namespace {

Scenery dressed(const City& city, Scenery scenery = flat_site()) {
    Report report;
    add_town_scenery(scenery, city, report);
    return scenery;
}

/// One line for each instance on the tiles that `wanted` accepts, but for models whose names begin as in `left_out`.
template <typename Wanted>
std::vector<std::string> listing(const City& city, const Scenery& scenery, Wanted wanted,
                                 const std::vector<std::string>& left_out = {}, bool with_tint = true) {
    std::vector<std::string> lines;
    for (const Instance& it : scenery.instances) {
        // Half of a pavement's pieces have their origin on the edge of the tile.
        const CityTile* tile = is_named(scenery, it, "town pavement") ? nullptr : tile_under(city, on_map(it.position));
        if (tile && !wanted(*tile)) continue;
        if (std::any_of(left_out.begin(), left_out.end(),
                        [&](const std::string& name) { return is_named(scenery, it, name); }))
            continue;
        const Color tint = with_tint ? it.tint : Color{};
        lines.push_back(fmt::format("{} {} {} {} {} {} {} {} {} {} {}", scenery.models[it.model].name, it.position.x,
                                    it.position.y, it.position.z, it.yaw_rad, it.scale.x, it.scale.z, tint.r, tint.g,
                                    tint.b, it.texture_offset));
    }
    return lines;
}

/// Corners that the line through `points` keeps when it may stray by `tolerance` (Douglas and Peucker), its ends aside.
int corners_between(std::span<const MapPoint> points, double tolerance) {
    const auto stray = [&](MapPoint point) { return distance_to_segment(point, points.front(), points.back()); };
    const auto farthest =
        std::max_element(points.begin(), points.end(), [&](MapPoint a, MapPoint b) { return stray(a) < stray(b); });
    if (stray(*farthest) <= tolerance) return 0;
    const auto index = static_cast<std::size_t>(farthest - points.begin());
    return 1 + corners_between(points.first(index + 1), tolerance) + corners_between(points.subspan(index), tolerance);
}

/// The heights of the surfaces that face up over a point, among triangles given three corners each.
std::vector<float> surfaces_over(const std::vector<Vec3>& corners, Vec2 point_m) {
    std::vector<float> heights_m;
    for (std::size_t at = 0; at < corners.size(); at += 3) {
        const auto weight = [&](std::size_t corner) {
            return cross(MapPoint(on_map(corners[at + (corner + 2) % 3]) - point_m),
                         MapPoint(on_map(corners[at + (corner + 1) % 3]) - point_m));
        };
        const glm::dvec3 weights(weight(0), weight(1), weight(2));
        if (weights.x <= 0 || weights.y <= 0 || weights.z <= 0) continue;
        heights_m.push_back(
            static_cast<float>(glm::dot(weights, {corners[at].y, corners[at + 1].y, corners[at + 2].y}) /
                               (weights.x + weights.y + weights.z)));
    }
    return heights_m;
}

float hills(float x_m, float z_m) { return 0.25f * x_m + 14 * std::sin(x_m / 23) * std::cos(z_m / 31); }

} // namespace

TEST_CASE("repainting a layer changes its own feature on the repainted tiles, and nothing else") {
    const CityLayers before = random_layers(10, 7);
    const City city = town_of(before);
    const Scenery scenery = dressed(city, site_of(hills));
    const std::vector<std::pair<scene::CityLayer, std::vector<std::string>>> features{
        {scene::CityLayer::decoration, {"town storey", "town entrance", "town flowers", "town tree", "town bush"}},
        {scene::CityLayer::roof, {"town body", "town roof"}},
        {scene::CityLayer::floors, {"town storey", "town party wall", "town body", "town roof", "town chimney"}},
        {scene::CityLayer::color, {}},
        {scene::CityLayer::flower_beds, {"town soil", "town flowers"}}};
    const auto repainted = [](const CityTile& tile) { return (tile.col + tile.row) % 2 == 0; };
    for (const auto& [layer, models] : features) {
        CAPTURE(layer);
        CityLayers after = before;
        for (const CityTile& tile : city.tiles) {
            std::uint8_t& cell = after[layer].cells(tile.row, tile.col);
            if (repainted(tile)) cell = static_cast<std::uint8_t>((cell + 1) % (after[layer].legend.size() + 1));
        }
        const Scenery changed = dressed(town_of(after), site_of(hills));
        CHECK(listing(city, changed, repainted) != listing(city, scenery, repainted));
        CHECK(listing(city, changed, std::not_fn(repainted)) == listing(city, scenery, std::not_fn(repainted)));
        const bool same_tints = layer != scene::CityLayer::color;
        CHECK(listing(city, changed, repainted, models, same_tints) ==
              listing(city, scenery, repainted, models, same_tints));
    }
}

TEST_CASE("a seed varies the details and none of the painted features") {
    const CityLayers layers = random_layers(8, 2);
    const City first = town_of(layers, {}, 1);
    const City second = town_of(layers, {}, 2);
    const auto all = [](const CityTile&) { return true; };
    CHECK(city_json_text(first) == city_json_text(second));
    CHECK(listing(first, dressed(first), all) != listing(second, dressed(second), all));
}

TEST_CASE("each roof has the turns it is named for, counted in a picture of its front") {
    constexpr float pixels_per_m = 20;
    for (const int turns : roof_turn_counts) {
        const RoofModels roof = roof_models({}, turns);
        Image picture(200, 200, rgb(0));
        for (const Model* model : {&roof.body, &roof.covering, &roof.trim}) {
            const Mesh& mesh = model->lods[0].mesh;
            const auto pixel = [&](std::size_t at) {
                return Vec2(100, 120) + pixels_per_m * Vec2(1, -1) * Vec2(mesh.vertices[mesh.indices[at]].position);
            };
            for (std::size_t at = 0; at < mesh.indices.size(); at += 3)
                draw::fill_polygon(picture, std::array{pixel(at), pixel(at + 1), pixel(at + 2)}, Color{});
        }
        std::vector<MapPoint> skyline;
        for (int col = 0; col < picture.cols; ++col) {
            int row = 0;
            while (row < picture.rows && picture(row, col) != Color{}) ++row;
            if (row < picture.rows) skyline.emplace_back(col, row);
        }
        skyline.insert(skyline.begin(), {skyline.front().x, picture.rows});
        skyline.emplace_back(skyline.back().x, picture.rows);
        // Two turns are on the ground. Mouldings of under 35 cm are no turns.
        CHECK(2 + corners_between(skyline, 0.35 * pixels_per_m) == turns);
    }
}

TEST_CASE("each level of ornament has much more to it than the one below") {
    const auto triangles = [](Decoration level) {
        return facade_model({}, level, false).lods[0].mesh.triangle_count();
    };
    CHECK(triangles(Decoration::medium) > 3 * triangles(Decoration::low) / 2);
    CHECK(triangles(Decoration::high) > 3 * triangles(Decoration::medium) / 2);
}

TEST_CASE("no layout leaves a hole or lays two pavements on one spot, and all of it follows the ground") {
    const std::uint64_t seed = GENERATE(1, 2, 3);
    const City city = town_of(random_layers(9, seed));
    Scenery site = site_of(hills);
    grade_town_site(site, city, nullptr);
    const Scenery scenery = dressed(city, site);
    Random random{seed};
    for (const CityTile& tile : city.tiles) {
        CAPTURE(seed, tile.col, tile.row);
        std::vector<Vec3> slabs, pavements;
        for (const Instance& instance : scenery.instances) {
            if (glm::distance(on_map(instance.position), tile.centre_m) > 0.6f * city.tile_m()) continue;
            if (!is_named(scenery, instance, "town slab") && !is_named(scenery, instance, "town pavement")) continue;
            std::vector<Vec3>& list = is_named(scenery, instance, "town slab") ? slabs : pavements;
            for (const Vec3 corner : placed_triangles(scenery, instance)) list.push_back(corner);
        }
        for (int trial = 0; trial < 12; ++trial) {
            const Vec2 point_m =
                tile.centre_m + city.tile_m() * Vec2{random.uniform(-0.49f, 0.49f), random.uniform(-0.49f, 0.49f)};
            const std::vector<float> slab_m = surfaces_over(slabs, point_m);
            REQUIRE(slab_m.size() == 1);
            CHECK(slab_m[0] - height_at(scenery.ground, point_m) == Approx(0.08).margin(0.065));
            const bool behind_kerb = std::any_of(tile_sides.begin(), tile_sides.end(), [&](TileSide side) {
                return tile.kerbs[side] && frame_toward(tile, side).local(point_m).y > kerb_offset_m(city.tile_m());
            });
            const std::size_t layers = surfaces_over(pavements, point_m).size();
            CHECK((behind_kerb ? layers == 1 : layers <= (tile.corners.any() ? 1 : 0)));
        }
    }
}

TEST_CASE("on a mountainside by a lake, houses stand upright, dry and founded, with steps that reach the street") {
    scene::CitySettings settings;
    settings.max_grade_pct = GENERATE(0.0f, 20.0f, 35.0f);
    const City city = town_of(random_layers(14, 5), settings);
    Scenery site = site_of(hills);
    site.water_level_m = 32;
    const Scenery untouched = site;
    CHECK(grade_town_site(site, city, nullptr) > 1);
    mark_town_cover(site, city);
    const Scenery scenery = dressed(city, site);
    for (const CityTile& tile : city.tiles) {
        CHECK(100 * glm::length(gradient_at(scenery.ground, tile.centre_m)) <= settings.max_grade_pct + 0.1f);
        CHECK(height_at(scenery.ground, tile.centre_m) > 32);
        CHECK(scenery.cover(static_cast<int>(tile.centre_m.y / 4), static_cast<int>(tile.centre_m.x / 4)).built == 255);
    }
    CHECK(scenery.ground.heights_m(0, 0) == untouched.ground.heights_m(0, 0));
    CHECK(scenery.cover(0, 0).built == 0);

    for (const Instance& instance : scenery.instances) {
        const bool foundation = is_named(scenery, instance, "town foundation");
        if (!foundation && !is_named(scenery, instance, "town steps") && !is_named(scenery, instance, "town stoop"))
            continue;
        CHECK(instance.slope == Vec2(0));
        float lowest_tread_m = 1e9f;
        bool founded = true;
        for (const Vec3 corner : placed_triangles(scenery, instance)) {
            const float above_m = corner.y - height_at(scenery.ground, on_map(corner));
            const bool at_foot = corner.y < instance.position.y - house_footing_m + 0.1f;
            if (!at_foot) lowest_tread_m = std::min(lowest_tread_m, above_m);
            if (at_foot || foundation) founded = founded && (above_m < 0) == at_foot;
        }
        CHECK(founded);
        if (!foundation) CHECK(lowest_tread_m < pavement_level_m + 1.5f * step_rise_m);
    }
}

TEST_CASE("a pool of the researcher's images replaces the generated textures") {
    const TempFolder folder;
    scene::CitySettings settings;
    for (const Color color : {rgb(0x102030), rgb(0x405060)}) {
        settings.textures.roofs.push_back(folder.path() / fmt::format("{}.png", color.r));
        formats::write_png(settings.textures.roofs.back(), Image(8, 8, color));
    }
    const Scenery scenery = dressed(town_of(layers_of({"hhhhhhhhhhhh"}), settings));
    std::set<int> reds;
    for (const Instance& instance : scenery.instances) {
        if (!is_named(scenery, instance, "town roof 5")) continue;
        CHECK(instance.tint == Color{});
        const int id =
            scenery.models[instance.model].lods[0].mesh.vertices[0].material.texture + instance.texture_offset;
        reds.insert(scenery.textures.at(id - 1)(9, 9).r);
    }
    CHECK(reds == std::set{0x10, 0x40});
    settings.textures.roofs.resize(max_pool_images + 1, settings.textures.roofs[0]);
    CHECK_THAT(input_error_of([&] { return dressed(town_of(layers_of({"h"}), settings)); }),
               Catch::Contains("city.textures.roofs"));
}

} // namespace ts::world
