#pragma once

#include <span>
#include <string>

#include "core/path.hpp"
#include "runtime/app.hpp"

namespace ts::desktop {

/// Runs the editor until its window is closed. With no file it offers a new scene. The overrides are those of `--set`.
/// Throws InputError, before a window opens, if the scene cannot be read. Its Play goes through `app`.
void run_editor(runtime::App& app, const Path& file, std::span<const std::string> overrides = {});

} // namespace ts::desktop
