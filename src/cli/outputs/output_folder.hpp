// Writes all of a build's files or none of them.
#pragma once

#include <string>
#include <vector>

#include "formats/heightmaps/heightmap_file.hpp"

namespace ts::cli {

/// Puts `files` into `folder` and removes those named in `outdated`. Other files there are left alone.
/// If it throws, the folder holds what it held before.
void replace_outputs(const Path& folder, const std::vector<formats::OutputFile>& files,
                     const std::vector<std::string>& outdated);

} // namespace ts::cli
