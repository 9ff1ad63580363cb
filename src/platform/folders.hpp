// Where the program and its data stand, and where it may write.
#pragma once

#include <string_view>

#include "core/path.hpp"

namespace ts::platform {

[[nodiscard]] Path executable_path();
/// Holds the shipped `config/`, `models/` and `assets/`. Read-only once installed.
[[nodiscard]] Path data_folder();
/// The user's own: runs and pictures go here unless they say otherwise.
[[nodiscard]] Path user_data_folder();
/// The user's own: recent files, and unsaved work kept against a crash.
[[nodiscard]] Path user_state_folder();
/// The environment variable that moves `user_state_folder`, for a message.
[[nodiscard]] std::string_view user_state_variable();
/// Where a person starts to look for their own files.
[[nodiscard]] Path home_folder();

/// A new, empty folder among the system's temporary files, for this user alone. The caller removes it.
[[nodiscard]] Path make_temporary_folder(std::string_view name_start);

} // namespace ts::platform
