// Geometry on the map in double precision, where floors and lines of sight need it.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/math.hpp"

namespace ts::inline core {

/// (x, z) in metres.
using MapPoint = glm::dvec2;
/// A closed polygon, whose first point is not repeated.
using Ring = std::vector<MapPoint>;

/// Positive if `b` is turned from `a` the way that z is from x. Floors call that way anticlockwise, and that side left.
[[nodiscard]] inline double cross(MapPoint a, MapPoint b) { return a.x * b.y - a.y * b.x; }

[[nodiscard]] inline double signed_area(std::span<const MapPoint> ring) {
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i) twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    return twice / 2;
}

[[nodiscard]] inline MapPoint nearest_on_segment(MapPoint point, MapPoint from, MapPoint to) {
    const MapPoint along = to - from;
    const double squared = glm::dot(along, along);
    return squared > 0 ? from + along * std::clamp(glm::dot(point - from, along) / squared, 0.0, 1.0) : from;
}

[[nodiscard]] inline double distance_to_segment(MapPoint point, MapPoint from, MapPoint to) {
    return glm::distance(point, nearest_on_segment(point, from, to));
}

/// By the even-odd rule. A point on the ring may count as either.
[[nodiscard]] inline bool encloses(std::span<const MapPoint> ring, MapPoint point) {
    bool inside = false;
    for (std::size_t i = 0, before = ring.size() - 1; i < ring.size(); before = i++) {
        const MapPoint a = ring[before] - point;
        const MapPoint b = ring[i] - point;
        if ((a.y > 0) != (b.y > 0) && (cross(a, b) > 0) == (b.y > 0)) inside = !inside;
    }
    return inside;
}

/// The triangles of a simple anticlockwise ring, or none if it is not one. Takes quadratic time or more.
[[nodiscard]] std::vector<std::array<int, 3>> clip_ears(std::span<const MapPoint> ring);

struct Bounds {
    MapPoint low{1e300};
    MapPoint high{-1e300};

    void include(MapPoint point) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    }
    [[nodiscard]] MapPoint size() const { return high - low; }
    [[nodiscard]] MapPoint centre() const { return (low + high) / 2.0; }
};

} // namespace ts::inline core
