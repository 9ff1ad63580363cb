// Tells what a file is, so that one given in the wrong place, or of a kind that we do not read, is refused by name.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/path.hpp"

namespace ts::formats {

struct KnownFormat {
    enum class Use {
        workout,   ///< a workout's reader takes it
        elsewhere, ///< another key of a scene takes it
        none,
    };

    std::string_view name;   ///< with its article
    std::string_view advice; ///< what to do with it
    Use use = Use::none;
};

/// By the first bytes or, where they tell nothing, by the extension of `file`. Nothing for a scene, or for other JSON
/// of no known kind.
[[nodiscard]] std::optional<KnownFormat> known_format(std::string_view bytes, const Path& file);
/// The same for a file of any size. Nothing if it cannot be read.
[[nodiscard]] std::optional<KnownFormat> known_format_of(const Path& file);

/// Throws the InputError for a file that is in `format` and should be `wanted`, such as "a scene".
[[noreturn]] void refuse_format(const std::string& file, const KnownFormat& format, std::string_view wanted);

} // namespace ts::formats
