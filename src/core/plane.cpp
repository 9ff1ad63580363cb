#include "core/plane.hpp"

#include <numeric>

namespace ts::inline core {
namespace {

bool is_ear(std::span<const MapPoint> ring, const std::vector<int>& left, const std::array<int, 3>& ear) {
    const MapPoint a = ring[ear[0]], b = ring[ear[1]], c = ring[ear[2]];
    if (cross(b - a, c - a) <= 0) return false;
    return std::none_of(left.begin(), left.end(), [&](int other) {
        const MapPoint p = ring[other];
        if (p == a || p == b || p == c) return false;
        return cross(b - a, p - a) >= 0 && cross(c - b, p - b) >= 0 && cross(a - c, p - c) >= 0;
    });
}

} // namespace

std::vector<std::array<int, 3>> clip_ears(std::span<const MapPoint> ring) {
    std::vector<int> left(ring.size());
    std::iota(left.begin(), left.end(), 0);
    std::vector<std::array<int, 3>> triangles;
    std::size_t at = 0;
    for (std::size_t misses = 0; left.size() >= 3;) {
        const std::size_t count = left.size();
        if (misses == count) return {};
        at %= count;
        const std::array ear{left[(at + count - 1) % count], left[at], left[(at + 1) % count]};
        if (is_ear(ring, left, ear)) {
            triangles.push_back(ear);
            left.erase(left.begin() + static_cast<std::ptrdiff_t>(at));
            misses = 0;
        } else {
            ++at;
            ++misses;
        }
    }
    return triangles;
}

} // namespace ts::inline core
