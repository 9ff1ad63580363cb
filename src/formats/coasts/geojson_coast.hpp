// Land from GeoJSON (RFC 7946): its polygons, or failing those, its lines where they join into rings.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/path.hpp"
#include "core/plane.hpp"

namespace ts::formats {

inline constexpr std::size_t max_geojson_bytes = 32 * megabyte;

struct CoastShapes {
    /// Each is land where an odd number of its rings enclose a point; x runs east and y south, at one scale.
    std::vector<std::vector<Ring>> polygons;
    std::vector<std::string> notes;
};

/// Throws InputError, with the place, if it is no GeoJSON or holds no area. `file` is for errors.
[[nodiscard]] CoastShapes parse_geojson_coast(std::string_view text, const std::string& file);
[[nodiscard]] CoastShapes read_geojson_coast(const Path& file);

/// Whether this is a .geojson or .json file with polygons and no lines, and so no route and no scene.
[[nodiscard]] bool is_geojson_coast(const Path& file);

} // namespace ts::formats
