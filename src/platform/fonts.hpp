// Where the typefaces come from.
#pragma once

#include <string_view>

#include "core/path.hpp"

namespace ts::platform {

/// Holds `open-sans/` and `dejavu/`.
[[nodiscard]] Path font_folder();
/// What to do if a file there is missing, as a sentence.
[[nodiscard]] std::string_view missing_font_fix();

} // namespace ts::platform
