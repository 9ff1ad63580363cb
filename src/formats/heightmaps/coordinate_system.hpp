// What we need of a map's coordinate system: its units, and whether it stretches lengths.
#pragma once

#include <optional>
#include <string_view>

namespace ts::formats {

inline constexpr double foot_m = 0.3048;
inline constexpr double survey_foot_m = 1200.0 / 3937;

enum class MapKind { unknown, geographic, projected, mercator };

/// What is not known is left empty.
struct CoordinateSystem {
    MapKind kind = MapKind::unknown;
    std::optional<double> map_unit_m; ///< unless it is geographic
    double angle_unit_deg = 1;        ///< if it is
    std::optional<double> height_unit_m;
};

/// Takes from `other` what `system` does not know.
void fill_in(CoordinateSystem& system, const CoordinateSystem& other);

[[nodiscard]] std::optional<double> metres_in_epsg_unit(int unit_code);
/// A projected system, or else a vertical one, by its EPSG code.
[[nodiscard]] CoordinateSystem epsg_system(int code);

/// The unit of length that words such as "ft", "US survey foot" or "NAVD88 height (metres)" name.
[[nodiscard]] std::optional<double> metres_in_named_unit(std::string_view words);
/// Any of the feet, which differ by millionths.
[[nodiscard]] bool is_foot(double unit_m);

/// From the text of a .prj file: WKT in either version or ESRI's dialect, ArcInfo's list of keys, PROJ's options, or
/// "EPSG:2227+6360". What is not understood is left unknown.
[[nodiscard]] CoordinateSystem parse_coordinate_system(std::string_view text);

} // namespace ts::formats
