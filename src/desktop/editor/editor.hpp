#pragma once

#include <span>
#include <string>

#include "core/path.hpp"

namespace ts::desktop {

/// Runs the editor until its window is closed. With no file it offers a new scene. The overrides are those of `--set`.
/// Throws InputError, before a window opens, if the scene cannot be read.
void run_editor(const Path& file, std::span<const std::string> overrides = {});

} // namespace ts::desktop
