// What differs between operating systems: folders, signals and durable writes. platform_linux.cpp implements it.
#pragma once

#include <cstddef>
#include <cstdio>

#include "core/files.hpp"

namespace ts {

[[nodiscard]] Path executable_path();
/// Holds the shipped `config/`, `models/` and `assets/`. Read-only once installed.
[[nodiscard]] Path data_folder();
/// The user's own: runs and pictures go here unless they say otherwise.
[[nodiscard]] Path user_data_folder();
/// The user's own: recent files, and unsaved work kept against a crash.
[[nodiscard]] Path user_state_folder();

/// Whether a window can be opened.
[[nodiscard]] bool has_screen();
/// The memory that the process holds now.
[[nodiscard]] std::size_t resident_bytes();

/// Turns Ctrl-C, a hang-up and a request to terminate into `quit_requested`, so that belts stop and logs close.
void catch_quit_signals();
[[nodiscard]] bool quit_requested();

/// Returns once what was written is on the disk; false, with errno set, if it is not.
[[nodiscard]] bool flush_to_disk(std::FILE* stream);

} // namespace ts
