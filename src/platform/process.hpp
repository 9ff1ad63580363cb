// What this process has and holds.
#pragma once

#include <cstddef>
#include <string_view>

namespace ts::platform {

/// The value of an environment variable; empty if it is not set.
[[nodiscard]] std::string_view environment(const char* name);
/// Sets a variable that a library reads, unless the user has set it. No other thread may be reading one.
void set_environment_default(const char* name, const char* value);

/// Whether a window can be opened.
[[nodiscard]] bool has_screen();
/// The memory that the process holds now.
[[nodiscard]] std::size_t resident_bytes();
/// Makes the allocator keep freed memory for the next use, in place of giving it back to the system.
void keep_freed_memory();

} // namespace ts::platform
