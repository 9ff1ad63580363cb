#pragma once

#include "formats/workouts/recording.hpp"

namespace ts::formats {

[[nodiscard]] bool is_garmin_file(std::string_view bytes);

/// The `record` messages of a FIT activity or course, and of any files chained after it.
[[nodiscard]] Recording parse_garmin_recording(std::string_view bytes, const std::string& file);

} // namespace ts::formats
