// What this process has and holds.
#pragma once

#include <cstddef>
#include <string_view>

namespace ts::platform {

/// The value of an environment variable; empty if it is not set.
[[nodiscard]] std::string_view environment(const char* name);

/// Whether a window can be opened.
[[nodiscard]] bool has_screen();
/// The memory that the process holds now.
[[nodiscard]] std::size_t resident_bytes();

} // namespace ts::platform
