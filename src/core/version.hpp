#pragma once

#include <string_view>

namespace ts::inline core {

[[nodiscard]] std::string_view program_version();

} // namespace ts::inline core
