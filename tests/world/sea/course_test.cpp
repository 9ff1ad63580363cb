#include <catch2/catch.hpp>

#include "platform/folders.hpp"
#include "world/sea/course.hpp"
#include "world/sea/reef.hpp"
#include "world/sea/reef_models.hpp"
#include "world/sea/sea.hpp"

namespace ts::world {

namespace {

/// One of the shipped coasts on level ground, with the water at 0.
Scenery shipped_seascape(const std::string& name) {
    Scenery scenery;
    scenery.ground = {Grid<float>(256, 256), 4};
    const CoastMask land = read_coast_mask(platform::data_folder() / "config" / "coasts" / (name + ".png"), 256, 256);
    const Sea sea = deform_to_coast(scenery.ground, land, {});
    for (float& height_m : scenery.ground.heights_m.cells) height_m -= sea.water_level_m;
    scenery.water_level_m = 0;
    return scenery;
}

} // namespace

TEST_CASE("the course starts in open water facing land, and never runs aground") {
    const std::string name = GENERATE("barbados", "taiwan", "new-zealand", "japan-korea");
    CAPTURE(name);
    const Heightfield ground = shipped_seascape(name).ground;
    const Course course = plan_course(ground, 0, {.course_length_m = 4500});
    const auto ahead_m = [&](float distance_m) {
        return height_at(ground, course.start_m + distance_m * heading(course.start_yaw_rad));
    };
    CHECK(ahead_m(0) < -3);
    CHECK(ahead_m(20) < -2);
    CHECK(ahead_m(65) > 0);

    REQUIRE(course.gates.size() == 300);
    CHECK(course.gates.back().kind == GateKind::buoys);
    float shallowest_m = 99;
    float least_under_ring_m = 99;
    int rings = 0;
    Vec2 from_m = course.start_m;
    for (const Gate& gate : course.gates) {
        for (int part = 1; part <= 10; ++part) {
            shallowest_m =
                std::min(shallowest_m, -height_at(ground, glm::mix(from_m, on_map(gate.centre_m), 0.1f * part)));
        }
        from_m = on_map(gate.centre_m);
        if (gate.kind != GateKind::ring) continue;
        ++rings;
        least_under_ring_m = std::min(least_under_ring_m, gate.centre_m.y - ring_radius_m - height_at(ground, from_m));
    }
    CHECK(shallowest_m > 1.6f);
    CHECK(least_under_ring_m > 0.3f);
    CHECK(rings > 100);
}

TEST_CASE("a puddle has a start but no course") {
    Heightfield ground{Grid<float>(20, 20, 1), 2};
    ground.heights_m(7, 12) = -0.5f;
    const Course course = plan_course(ground, 0, {});
    CHECK(course.start_m == Vec2(24, 14));
    CHECK(course.gates.empty());
}

TEST_CASE("reefs stay under water, and leave every ring free") {
    Scenery scenery = shipped_seascape("taiwan");
    const Course course = plan_course(scenery.ground, 0, {.ring_depth_m = 10});
    plant_reefs(scenery, {.life = 2, .kelp = 0.5f}, course.path_m, 1);

    std::vector<float> model_tops_m;
    for (const Model& model : scenery.models) {
        model_tops_m.push_back(0);
        for (const Vertex& vertex : model.lods[0].mesh.vertices)
            model_tops_m.back() = std::max(model_tops_m.back(), vertex.position.y);
    }
    const ModelId boulder = find_model(scenery, boulder_model_name).value();
    std::vector<int> counts(scenery.models.size());
    float highest_m = -99;
    float nearest_rock_m = 99;
    for (const Instance& instance : scenery.instances) {
        ++counts[instance.model];
        highest_m = std::max(highest_m, instance.position.y + instance.scale.y * model_tops_m[instance.model]);
        if (instance.model != boulder) continue;
        for (const Gate& gate : course.gates) {
            nearest_rock_m =
                std::min(nearest_rock_m, glm::distance(gate.centre_m, instance.position) - instance.scale.x);
        }
    }
    CHECK(*std::min_element(counts.begin(), counts.end()) > 100);
    CHECK(highest_m < 0);
    CHECK(nearest_rock_m > ring_radius_m);
}

} // namespace ts::world
