#include "navigation/visibility.hpp"

#include <cassert>

namespace ts::navigation {
namespace {

/// Below this cross product, two lines of sight are one. It is far under anything that the mesh's grid can express
/// at the scale of a room, and far over rounding.
constexpr double in_line_m2 = 1e-11;

void add_stretch(const FloorMesh& mesh, const View::Cone& cone, View& view) {
    const MapPoint from = mesh.from(cone.edge), to = mesh.to(cone.edge);
    const MapPoint a = from - view.eye.point, b = to - view.eye.point;
    const auto hit = [&](MapPoint sight) {
        const double before = cross(a, sight), after = cross(sight, b);
        if (before <= in_line_m2) return from;
        return after <= in_line_m2 ? to : from + (to - from) * (before / (before + after));
    };
    view.stretches.push_back({hit(cone.right), hit(cone.left), cone.edge});
}

void expand(const FloorMesh& mesh, View::Cone cone, View& view) {
    for (;;) {
        const int entry = mesh.twins[cone.edge];
        if (entry == FloorMesh::wall) {
            add_stretch(mesh, cone, view);
            if (view.pending.empty()) return;
            cone = view.pending.back();
            view.pending.pop_back();
            continue;
        }
        view.triangles.push_back(entry / 3);
        const int right_edge = FloorMesh::next(entry), left_edge = FloorMesh::previous(entry);
        const MapPoint apex = mesh.from(left_edge) - view.eye.point;
        if (cross(cone.right, apex) <= in_line_m2) {
            cone.edge = left_edge;
        } else if (cross(apex, cone.left) <= in_line_m2) {
            cone.edge = right_edge;
        } else {
            view.pending.push_back({left_edge, apex, cone.left});
            cone = {right_edge, cone.right, apex};
        }
    }
}

/// An edge of a triangle that holds the eye. If the eye is on the edge, the triangle beyond holds it too.
void look_through(const FloorMesh& mesh, int edge, View& view, int depth) {
    const MapPoint right = mesh.from(edge) - view.eye.point, left = mesh.to(edge) - view.eye.point;
    if (cross(right, left) > 100 * in_line_m2) {
        expand(mesh, {edge, right, left}, view);
    } else if (mesh.is_wall(edge) || depth > mesh.triangle_count()) {
        view.stretches.push_back({mesh.from(edge), mesh.to(edge), edge});
    } else {
        view.triangles.push_back(mesh.twins[edge] / 3);
        look_through(mesh, FloorMesh::next(mesh.twins[edge]), view, depth + 1);
        look_through(mesh, FloorMesh::previous(mesh.twins[edge]), view, depth + 1);
    }
}

} // namespace

void reserve(View& view, const FloorMesh& mesh) {
    const std::size_t count = mesh.corners.size() + 8;
    view.stretches.reserve(count);
    view.pending.reserve(count);
    view.triangles.reserve(8 * count);
}

void look_around(const FloorMesh& mesh, Spot eye, View& view) {
    assert(eye.triangle >= 0 && eye.triangle < mesh.triangle_count());
    assert(view.pending.empty());
    view.eye = eye;
    view.stretches.clear();
    view.triangles.assign(1, eye.triangle);
    for (int i = 0; i < 3; ++i) look_through(mesh, 3 * eye.triangle + i, view, 0);
}

void outline_of(const View& view, Ring& outline) {
    const auto same = [](MapPoint a, MapPoint b) { return std::abs(a.x - b.x) + std::abs(a.y - b.y) < 1e-9; };
    outline.clear();
    for (const View::Stretch& stretch : view.stretches) {
        if (outline.empty() || !same(outline.back(), stretch.from)) outline.push_back(stretch.from);
        if (!same(outline.back(), stretch.to)) outline.push_back(stretch.to);
    }
    if (outline.size() > 1 && same(outline.back(), outline.front())) outline.pop_back();
}

MapPoint nearest_wall_point(const View& view) {
    MapPoint nearest = view.eye.point;
    double least_m2 = 1e300;
    for (const View::Stretch& stretch : view.stretches) {
        const MapPoint point = nearest_on_segment(view.eye.point, stretch.from, stretch.to);
        const double squared_m2 = glm::dot(point - view.eye.point, point - view.eye.point);
        if (squared_m2 < least_m2) {
            least_m2 = squared_m2;
            nearest = point;
        }
    }
    return nearest;
}

double clearance_m(const View& view) { return glm::distance(view.eye.point, nearest_wall_point(view)); }

} // namespace ts::navigation
