// Where the program and its data stand, and where it may write.
#pragma once

#include "core/path.hpp"

namespace ts::platform {

[[nodiscard]] Path executable_path();
/// Holds the shipped `config/`, `models/` and `assets/`. Read-only once installed.
[[nodiscard]] Path data_folder();
/// The user's own: runs and pictures go here unless they say otherwise.
[[nodiscard]] Path user_data_folder();
/// The user's own: recent files, and unsaved work kept against a crash.
[[nodiscard]] Path user_state_folder();

} // namespace ts::platform
