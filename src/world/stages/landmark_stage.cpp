#include <limits>

#include "core/parallel.hpp"
#include "scene/modes.hpp"
#include "world/route/landmarks.hpp"
#include "world/stages/stages.hpp"

namespace ts::world {
namespace {

constexpr float view_reach_m = 140;
constexpr float view_half_angle_rad = 0.75f;

/// A place that is kept free of plants and rocks, and perhaps a view from it that is kept free of trees.
struct Clearing {
    Vec3 centre{0};
    float radius_m = 0;
    std::optional<float> view_yaw_rad;
};

/// 1 where the land ahead falls away to the left, -1 where it does to the right.
float open_side(const Heightfield& ground, const RoutePoint& point) {
    float left_less_right_m = 0;
    for (const float reach_m : {20.0f, 50.0f, 100.0f, 200.0f}) {
        for (const float side : {1.0f, -1.0f}) {
            left_less_right_m +=
                side * height_at(ground, on_map(point.position) + heading(point.yaw_rad + side * 0.9f) * reach_m) /
                reach_m;
        }
    }
    return left_less_right_m < 0 ? 1 : -1;
}

void stand(Scenery& scenery, ModelId model, const Pose& pose, Vec2 slope = Vec2(0)) {
    scenery.instances.push_back({.model = model, .position = pose.position, .yaw_rad = yaw_of(pose), .slope = slope});
}

void add_lookouts(World& world, std::vector<Clearing>& clearings) {
    const std::vector<Summit> summits = find_summits(*world.route);
    if (summits.empty()) return;
    const ModelId model = add_model(world.scenery, lookout_model());
    for (const Summit& summit : summits) {
        const RoutePoint top = route_at(*world.route, summit.distance_m + 5);
        const float side = open_side(world.ground(), top);
        const Vec2 spot = on_map(top.position) + heading(top.yaw_rad + side * pi / 2) * 3.6f;
        const Pose pose{at_height(spot, height_at(world.ground(), spot)), yaw_rotation(top.yaw_rad + side * 0.5f)};
        stand(world.scenery, model, pose, gradient_at(world.ground(), spot));
        clearings.push_back({pose.position, 5});
        clearings.push_back({route_at(*world.route, summit.distance_m - 15).position, 0, top.yaw_rad + side * 0.55f});
    }
}

bool is_in_the_way(const Instance& instance, float height_m, const Clearing& clearing) {
    const Vec2 offset_m = on_map(instance.position - clearing.centre);
    const float squared_m2 = glm::dot(offset_m, offset_m);
    if (!clearing.view_yaw_rad) return squared_m2 < clearing.radius_m * clearing.radius_m;
    if (squared_m2 > view_reach_m * view_reach_m || height_m < 2.5f) return false;
    return instance.position.y + height_m > clearing.centre.y &&
           std::abs(wrap_angle(yaw_of(offset_m) - *clearing.view_yaw_rad)) < view_half_angle_rad;
}

/// Only the first `wild_count` instances may go.
void clear_the_way(Scenery& scenery, std::size_t wild_count, std::vector<Clearing> clearings) {
    std::vector<float> heights_m;
    for (const Model& model : scenery.models) {
        heights_m.push_back(0);
        for (const Vertex& vertex : model.lods.front().mesh.vertices)
            heights_m.back() = std::max(heights_m.back(), vertex.position.y);
    }
    const auto east_of = [](const Clearing& clearing) { return clearing.centre.x; };
    std::ranges::sort(clearings, {}, east_of);
    constexpr ModelId cleared = std::numeric_limits<ModelId>::max();
    parallel_cells(wild_count, [&](std::size_t index) {
        Instance& instance = scenery.instances[index];
        const float height_m = heights_m[instance.model] * instance.scale.y;
        auto near = std::ranges::lower_bound(clearings, instance.position.x - view_reach_m, {}, east_of);
        for (; near != clearings.end() && near->centre.x < instance.position.x + view_reach_m; ++near) {
            if (is_in_the_way(instance, height_m, *near)) instance.model = cleared;
        }
    });
    std::erase_if(scenery.instances, [](const Instance& instance) { return instance.model == cleared; });
}

} // namespace

bool has_summits(const World& world) {
    return world.scene.treadmill.summits && world.scene.route.fit != scene::RouteFit::none && !world.city;
}

void landmark_stage(World& world, const Progress& /*progress*/) {
    if (!scene::needs_of(world.scene.mode).route || !world.route) return;
    const scene::TreadmillSettings& settings = world.scene.treadmill;
    const std::size_t wild_count = world.scenery.instances.size();
    std::vector<Clearing> clearings;
    if (const int posts = settings.posts ? post_count(*world.route, settings.post_spacing_m) : 0; posts > 0) {
        const ModelId model = add_model(world.scenery, post_model());
        for (int post = 1; post <= posts; ++post) {
            const Pose pose =
                post_pose(*world.route, world.ground(), static_cast<float>(post) * settings.post_spacing_m);
            stand(world.scenery, model, pose);
            clearings.push_back({transform(pose, {0, 0, 1}), 2.5f});
        }
    }
    if (has_summits(world)) add_lookouts(world, clearings);
    const Pose arch = arch_pose(*world.route, world.ground());
    if (settings.finish) stand(world.scenery, add_model(world.scenery, arch_model()), arch);
    clearings.push_back({transform(arch, {0, 0, -4}), 9});
    if (!world.city) clear_the_way(world.scenery, wild_count, std::move(clearings));
}

} // namespace ts::world
