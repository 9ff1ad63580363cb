#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

namespace ts::inline core {

using Path = std::filesystem::path;

inline constexpr std::size_t megabyte = std::size_t{1} << 20;

/// The extension in lower case with its dot, such as ".png".
[[nodiscard]] std::string extension_of(const Path& file);

} // namespace ts::inline core
