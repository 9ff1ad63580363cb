#pragma once

#include "world/route/formats/recording.hpp"

namespace ts {

[[nodiscard]] bool is_fit_file(std::string_view bytes);

/// The `record` messages of a FIT activity or course, and of any files chained after it.
[[nodiscard]] Recording parse_fit_recording(std::string_view bytes, const std::string& file);

} // namespace ts
