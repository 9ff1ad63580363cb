// Routes in the formats of maps, which put longitude first and hold much besides routes.
#pragma once

#include <string>
#include <string_view>

#include "formats/workouts/recording.hpp"
#include "formats/workouts/xml_file.hpp"

namespace ts::formats {

/// The timed tracks of a KML file or, if it has none, its lines.
[[nodiscard]] Recording read_kml(const XmlFile& xml);
/// The lines of a GeoJSON file (RFC 7946), from decoded text.
[[nodiscard]] Recording parse_geojson_route(std::string_view text, const std::string& file);

} // namespace ts::formats
