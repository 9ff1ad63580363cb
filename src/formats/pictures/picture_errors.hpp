// The refusals that the readers of pictures share.
#pragma once

#include <cstdint>
#include <string_view>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/path.hpp"

namespace ts::formats {

[[noreturn]] inline void refuse_picture(const Path& file, std::string_view cause) {
    throw InputError(file.string(), "", fmt::format("cannot be read as a picture ({})", cause),
                     "Save it again as a PNG");
}

inline void check_picture_size(const Path& file, std::int64_t rows, std::int64_t cols, int max_side) {
    if (rows > max_side || cols > max_side) {
        throw InputError(file.string(), "",
                         fmt::format("it is {} x {} pixels, and the limit is {} a side", cols, rows, max_side),
                         "Scale it down");
    }
    if (rows <= 0 || cols <= 0) refuse_picture(file, "it has no pixels");
}

} // namespace ts::formats
