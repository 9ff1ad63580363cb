// JSON from users. Declares the type only: include <nlohmann/json.hpp>, which is slow to compile, where it is used.
#pragma once

#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include "core/path.hpp"
#include "core/report.hpp"

namespace ts::formats {

using Json = nlohmann::ordered_json;

inline constexpr int max_json_depth = 32;
inline constexpr std::size_t max_json_values = 1'000'000;

/// Parses JSON with comments. Throws InputError, with the line, for a syntax error, a repeated key or a passed limit.
[[nodiscard]] Json parse_json(std::string_view text, const std::string& file);
[[nodiscard]] Json read_json(const Path& file, std::size_t limit_bytes);

/// Indented, with lists of numbers kept on one line, and a final line end.
[[nodiscard]] std::string json_text(const Json& value);

/// The place that a key such as "terrain.source" names, made if it is not there.
Json& nested(Json& root, std::string_view dotted_key);

/// Indented JSON, with the notes under "notes" if there are any.
[[nodiscard]] std::string to_json_text(const Report& report);

} // namespace ts::formats
