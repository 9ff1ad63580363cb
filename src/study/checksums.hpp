// Checksums of the files that a scene names. They follow what a file holds, and not where or how it was saved.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/scene.hpp"

namespace ts::study {

/// Joins a key and a file that is read along with the key's own, as in "terrain.file + .prj".
inline constexpr std::string_view companion_mark = " + ";

struct InputFile {
    std::string key;      ///< such as "city.layers.main" or "city.tile_kinds[0].file"
    std::string name;     ///< without its folder
    std::string checksum; ///< empty in a log that has none

    auto operator<=>(const InputFile&) const = default;
};

/// CRC-64/XZ, as sixteen hexadecimal digits.
[[nodiscard]] std::string checksum_of(std::string_view bytes);

/// Each file that the scene names, and those read along with it. A picture counts by its pixels, and text without its
/// encoding, line ends, indents and empty lines. Throws InputError for a file that cannot be read.
[[nodiscard]] std::vector<InputFile> input_files_of(scene::Scene scene);

} // namespace ts::study
