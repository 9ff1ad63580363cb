#include <catch2/catch.hpp>

#include "world/nature/plant_models.hpp"
#include "world/nature/plants.hpp"
#include "world/route/layout.hpp"
#include "world/terrain/gaussian_process.hpp"

namespace ts::world {

namespace {

Scenery bare_hills() {
    Scenery scenery;
    scenery.ground = {sample_landscape({201, 50, 15, 3}).heights_m, 4};
    scenery.cover = Grid<Cover>(201, 201);
    return scenery;
}

int count_of(const Scenery& scenery, std::string_view name) {
    return static_cast<int>(
        std::count_if(scenery.instances.begin(), scenery.instances.end(),
                      [&](const Instance& instance) { return scenery.models[instance.model].name == name; }));
}

Vec3 top_corner(const Mesh& mesh) {
    Vec3 high(-INFINITY);
    for (const Vertex& vertex : mesh.vertices) high = glm::max(high, vertex.position);
    return high;
}

} // namespace

TEST_CASE("plants stand on the ground, off the trail, out of deep water and out of town") {
    Scenery scenery = bare_hills();
    scenery.water_level_m = -12.0f;
    for (int row = 0; row < 50; ++row) {
        for (int col = 0; col < 201; ++col) scenery.cover(row, col).built = 255;
    }
    const Route route = lay_out_route(unrolled_route({{{600, 1, 0}}}), std::vector<Vec2>{{100, 400}, {750, 400}}, 800);
    add_plants(scenery, &route, 1);
    REQUIRE(scenery.instances.size() > 3000);

    int misplaced = 0;
    int trees = 0;
    int littered = 0;
    for (const Instance& plant : scenery.instances) {
        const Vec3 at = plant.position;
        const bool tree = scenery.models[plant.model].lods.size() == 3;
        const bool on_trail = at.x > 100 && at.x < 700 && std::abs(at.z - 400) < (tree ? 5 : 2.3f);
        const bool wet = at.y < (tree ? -11.5f : -13);
        misplaced += on_trail || wet || at.z < 198 || at.y != height_at(scenery.ground, on_map(at)) ? 1 : 0;
        trees += tree ? 1 : 0;
        littered += tree && scenery.cover(static_cast<int>(at.z / 4), static_cast<int>(at.x / 4)).forest > 0 ? 1 : 0;
    }
    CHECK(misplaced == 0);
    CHECK(trees > 300);
    CHECK(littered > 0.95 * trees);
    CHECK(count_of(scenery, "plant/palm") == 0);

    std::size_t draws = 0;
    for (const Model& model : scenery.models) draws += model.lods.size() + (model.shadow_lod >= 0 ? 1 : 0);
    CHECK(scenery.models.size() >= 10);
    CHECK(draws <= 40);
}

TEST_CASE("look.vegetation scales the planting, down to nothing") {
    const auto planted = [](float vegetation) {
        Scenery scenery = bare_hills();
        scenery.look.vegetation = vegetation;
        add_plants(scenery, nullptr, 1);
        return count_of(scenery, "plant/maple") + count_of(scenery, "plant/spruce");
    };
    const int usual = planted(1);
    CHECK(planted(0) == 0);
    CHECK(planted(0.5f) < usual / 2);
    CHECK(planted(2) > usual * 3 / 2);
}

TEST_CASE("an island has palms on its shore and no spruce, unless its sea is cool") {
    Scenery scenery = bare_hills();
    for (int row = 0; row < 201; ++row) {
        for (int col = 0; col < 201; ++col)
            scenery.ground.heights_m(row, col) = 30 - 0.4f * glm::distance(Vec2(col, row), Vec2(100));
    }
    scenery.water_level_m = 0.0f;
    Scenery cool = scenery;
    add_plants(cool, nullptr, 1, SeaClimate::cool);
    CHECK(count_of(cool, "plant/palm") == 0);
    add_plants(scenery, nullptr, 1);
    CHECK(count_of(scenery, "plant/palm") > 100);
    CHECK(count_of(scenery, "plant/spruce") == 0);
}

TEST_CASE("a tree's levels of detail are sound, and keep its size down to six triangles") {
    Scenery scenery;
    const Plant kind = GENERATE(Plant::oak, Plant::maple, Plant::birch, Plant::spruce, Plant::pine, Plant::palm);
    const ModelId id = plant_model(scenery, kind);
    CHECK(plant_model(scenery, kind) == id);
    const Model& tree = scenery.models[id];
    CHECK(tree.lods.back().mesh.triangle_count() == 6);
    CHECK(tree.lods.back().until_m >= 1000);
    for (const Lod& lod : tree.lods) {
        CHECK(glm::distance(top_corner(lod.mesh), top_corner(tree.lods[0].mesh)) < 2.2f);
        CHECK(std::all_of(lod.mesh.vertices.begin(), lod.mesh.vertices.end(),
                          [](const Vertex& vertex) { return std::abs(glm::length(vertex.normal) - 1) < 1e-3f; }));
    }
}

} // namespace ts::world
