#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ts::formats {

/// By its first bytes.
[[nodiscard]] bool is_gzip(std::string_view bytes);

/// Throws InputError if they are damaged, or unpack to more than `limit_bytes`. `file` is for errors.
[[nodiscard]] std::string unpack_gzip(std::string_view bytes, const std::string& file, std::size_t limit_bytes);

} // namespace ts::formats
