#include "world/route/landmarks.hpp"

#include "core/random.hpp"

namespace ts::world {
namespace {

constexpr float climbing_grade = 0.018f;
constexpr float least_climb_m = 5;
constexpr float level_stretch_m = 40; // a shorter one is a breather within the climb
constexpr float crest_reach_m = 150;
constexpr float summit_spacing_m = 200;
constexpr float finish_clearance_m = 30;

constexpr Material landmark_timber{rgb(0xb08354)};
constexpr Material landmark_paint{rgb(0x1f5a70), Surface::satin};
constexpr Material landmark_cloth{rgb(0xffb23e), Surface::satin};

/// The crest that a gentle rise after `index` leads to, if it is near; else `index`.
std::size_t crest_after(const Route& route, std::size_t index) {
    for (std::size_t ahead = index; ahead < route.points.size(); ++ahead) {
        const RoutePoint& point = route.points[ahead];
        if (point.distance_m > route.points[index].distance_m + crest_reach_m) break;
        if (point.grade <= 0.001f) return ahead;
    }
    return index;
}

Pose beside_route(const Route& route, const Heightfield& ground, float distance_m, float right_m, float turn_rad) {
    const RoutePoint point = route_at(route, distance_m);
    const Vec2 spot = on_map(point.position) + heading(point.yaw_rad - pi / 2) * right_m;
    return {at_height(spot, height_at(ground, spot)), yaw_rotation(point.yaw_rad + turn_rad)};
}

void add_pennant(Mesh& mesh, Vec3 low, Vec3 high, Vec3 tip, Material cloth) {
    const std::size_t first = mesh.vertices.size();
    add_triangle(mesh, low, tip, high, cloth);
    add_triangle(mesh, low, high, tip, cloth);
    for (std::size_t index = first; index < mesh.vertices.size(); ++index) {
        if (mesh.vertices[index].position == tip) mesh.vertices[index].material.sway = 160;
    }
}

void add_cairn(Mesh& mesh, Vec3 foot) {
    Random random{11};
    for (int course = 0; course < 5; ++course) {
        const int stones = course == 4 ? 1 : 8 - 2 * course + course / 2;
        const float ring_m = 0.62f - 0.155f * static_cast<float>(course);
        for (int stone = 0; stone < stones; ++stone) {
            const float angle_rad =
                2 * pi * (static_cast<float>(stone) + random.uniform(0, 0.3f)) / static_cast<float>(stones) +
                static_cast<float>(course);
            const float size_m = random.uniform(0.27f, 0.35f) - 0.025f * static_cast<float>(course);
            const Material rock{shaded(rgb(0xa39c90), random.uniform(0.8f, 1.1f)), Surface::rock};
            add_ellipsoid(mesh,
                          foot + at_height(heading(angle_rad) * ring_m, 0.06f + 0.26f * static_cast<float>(course)),
                          Vec3(1, 0.68f, 1) * size_m, 1, rock);
        }
    }
    add_tube(mesh, foot, foot + Vec3(0, 4.2f, 0), 0.04f, 0.028f, 8, landmark_timber);
    add_pennant(mesh, foot + Vec3(0, 3.45f, 0), foot + Vec3(0, 4.15f, 0), foot + Vec3(1.25f, 3.7f, 0.25f),
                {rgb(0xe8553f), Surface::foliage});
}

void add_seat(Mesh& mesh, Vec3 foot) {
    for (const float side_m : {-0.62f, 0.62f}) {
        add_box(mesh, foot + Vec3(side_m - 0.04f, -0.4f, -0.2f), foot + Vec3(side_m + 0.04f, 0.42f, -0.12f),
                landmark_timber);
        add_box(mesh, foot + Vec3(side_m - 0.04f, -0.4f, 0.2f), foot + Vec3(side_m + 0.04f, 0.9f, 0.28f),
                landmark_timber);
    }
    const Material plank{rgb(0xd2a670)};
    for (const float front_m : {-0.24f, -0.01f})
        add_box(mesh, foot + Vec3(-0.8f, 0.42f, front_m), foot + Vec3(0.8f, 0.47f, front_m + 0.2f), plank);
    for (const float low_m : {0.58f, 0.76f})
        add_box(mesh, foot + Vec3(-0.8f, low_m, 0.16f), foot + Vec3(0.8f, low_m + 0.14f, 0.2f), plank);
}

Model landmark(std::string name, Mesh mesh, float until_m) {
    return {.name = std::move(name), .lods = {{std::move(mesh), until_m}}, .shadow_lod = 0, .grows_in = true};
}

} // namespace

std::vector<Summit> find_summits(const Route& route) {
    std::vector<Summit> summits;
    float foot_m = route.points.front().position.y;
    std::size_t last_steep = 0;
    for (std::size_t index = 0; index < route.points.size(); ++index) {
        const RoutePoint& point = route.points[index];
        if (point.grade >= climbing_grade) last_steep = index;
        if (point.distance_m - route.points[last_steep].distance_m < level_stretch_m) continue;
        const RoutePoint& top = route.points[last_steep];
        if (top.position.y - foot_m >= least_climb_m && top.grade >= climbing_grade) {
            const RoutePoint& crest = route.points[crest_after(route, last_steep)];
            const bool has_room = summits.empty() || crest.distance_m - summits.back().distance_m >= summit_spacing_m;
            if (has_room && crest.distance_m < route.length_m() - finish_clearance_m) {
                summits.push_back({crest.distance_m, crest.position.y - foot_m});
            }
        }
        foot_m = point.position.y;
        last_steep = index;
    }
    return summits;
}

Pose post_pose(const Route& route, const Heightfield& ground, float distance_m) {
    return beside_route(route, ground, distance_m, 2.1f, -0.3f);
}

Pose arch_pose(const Route& route, const Heightfield& ground) {
    return beside_route(route, ground, route.length_m(), 0, 0);
}

int post_count(const Route& route, float spacing_m) {
    return std::max(static_cast<int>((route.length_m() - finish_clearance_m) / spacing_m), 0);
}

Model post_model() {
    Mesh mesh;
    add_tube(mesh, {0, -0.3f, 0}, {0, 1.72f, 0}, 0.075f, 0.065f, 10, landmark_timber);
    add_tube(mesh, {0, 1.72f, 0}, {0, 1.82f, 0}, 0.085f, 0.01f, 10, landmark_cloth);
    add_box(mesh, post_board_m - Vec3(0.47f, 0.2f, 0.05f), post_board_m + Vec3(0.47f, 0.2f, -0.02f), landmark_timber);
    add_box(mesh, post_board_m - Vec3(0.44f, 0.17f, 0.02f), post_board_m + Vec3(0.44f, 0.17f, -0.01f), landmark_paint);
    return landmark("distance post", std::move(mesh), 250);
}

Model arch_model() {
    Mesh mesh;
    for (const float side : {-1.0f, 1.0f}) {
        const float x = 2.5f * side;
        add_tube(mesh, {x, -1, 0}, {x, 5.1f, 0}, 0.15f, 0.09f, 12, landmark_timber);
        add_tube(mesh, {x, 2.3f, 0}, {x - 0.8f * side, 3.1f, 0}, 0.06f, 0.06f, 8, landmark_timber);
        add_ellipsoid(mesh, {x, 0, 0}, {0.42f, 0.28f, 0.42f}, 1, {rgb(0xa39c90), Surface::rock});
        add_pennant(mesh, {x, 4.5f, 0}, {x, 5.05f, 0}, {x + 1, 4.7f, 0.2f}, {rgb(0xe8553f), Surface::foliage});
    }
    for (const float height_m : {3.1f, 4.0f})
        add_tube(mesh, {-2.85f, height_m, 0}, {2.85f, height_m, 0}, 0.08f, 0.08f, 10, landmark_timber);
    add_box(mesh, arch_banner_m - Vec3(2.3f, 0.4f, 0.09f), arch_banner_m + Vec3(2.3f, 0.4f, -0.02f), landmark_paint);
    constexpr std::array bunting{rgb(0xffb23e), rgb(0xf6f3ea), rgb(0x4fd0e0), rgb(0xe8553f)};
    for (int flag = 0; flag < 9; ++flag) {
        const float x = 0.36f * static_cast<float>(flag - 4);
        add_pennant(mesh, {x - 0.16f, 3.04f, 0}, {x + 0.16f, 3.04f, 0}, {x, 2.68f, 0},
                    {bunting[flag % 4], Surface::foliage});
    }
    return landmark("finish arch", std::move(mesh), 600);
}

Model lookout_model() {
    Mesh mesh;
    add_cairn(mesh, {0, 0, -1.3f});
    add_seat(mesh, {0, 0, 1.1f});
    return landmark("lookout", std::move(mesh), 500);
}

} // namespace ts::world
