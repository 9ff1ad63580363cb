// Reading users' files within limits, and writing so that a failure loses nothing.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace ts {

using Path = std::filesystem::path;

inline constexpr std::size_t megabyte = std::size_t{1} << 20;

/// The whole file. Throws InputError, before allocating, if it is missing, no ordinary file, or over `limit_bytes`.
[[nodiscard]] std::string read_bytes(const Path& file, std::size_t limit_bytes);

/// Replaces the file in one step, making its folder if need be. Throws with the cause, and the old file then stays.
void write_atomically(const Path& file, std::string_view bytes);

/// The absolute path that `typed` means from `folder`. Backslashes are separators, and a name that exists only in
/// another letter case is found, since scenes travel from Windows.
[[nodiscard]] Path resolve_path(const Path& folder, std::string_view typed);

/// The extension in lower case with its dot, such as ".png".
[[nodiscard]] std::string extension_of(const Path& file);

} // namespace ts
