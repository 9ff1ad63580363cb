#pragma once

#include "formats/workouts/recording.hpp"
#include "formats/workouts/xml_file.hpp"

namespace ts::formats {

/// The tracks of a GPX file or, if it has none, its routes.
[[nodiscard]] Recording read_gpx(const XmlFile& xml);
/// The activities of a TCX file, with those of multisport sessions, or, if it has none, its courses.
[[nodiscard]] Recording read_tcx(const XmlFile& xml);

} // namespace ts::formats
