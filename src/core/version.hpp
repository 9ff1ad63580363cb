#pragma once

#include <string_view>

namespace ts {

[[nodiscard]] std::string_view program_version();

} // namespace ts
