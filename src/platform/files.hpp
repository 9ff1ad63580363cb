// Reading users' files within limits, and writing so that a failure loses nothing.
#pragma once

#include <cstddef>
#include <cstdio>
#include <string>
#include <string_view>

#include "core/path.hpp"

namespace ts::platform {

/// The whole file. Throws InputError, before allocating, if it is missing, no ordinary file, or over `limit_bytes`.
[[nodiscard]] std::string read_bytes(const Path& file, std::size_t limit_bytes);

/// Replaces the file in one step, making its folder if need be. Throws with the cause, and the old file then stays.
void write_atomically(const Path& file, std::string_view bytes);

/// The absolute path that `typed` means from `folder`. Backslashes are separators, and a name that exists only in
/// another letter case is found, since scenes travel from Windows.
[[nodiscard]] Path resolve_path(const Path& folder, std::string_view typed);

/// Returns once what was written is on the disk; false, with errno set, if it is not.
[[nodiscard]] bool flush_to_disk(std::FILE* stream);

} // namespace ts::platform
