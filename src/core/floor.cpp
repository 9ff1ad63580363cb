#include "core/floor.hpp"

namespace ts::inline core {

Bounds bounds_of(const Floor& floor) {
    Bounds bounds;
    for (const MapPoint corner : floor.plan.outline) bounds.include(corner);
    for (const auto& triangle : floor.level.triangles) {
        for (const int corner : triangle) bounds.include(on_map(floor.level.vertices[corner]));
    }
    return bounds;
}

} // namespace ts::inline core
