#pragma once

#include <cstdio>
#include <memory>

#include "core/path.hpp"

namespace ts::desktop {

/// Held until it is dropped or its process dies, however it dies. folder_lock_posix.cpp implements it.
using FolderLock = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// Null if someone holds the folder already, or it cannot be written.
[[nodiscard]] FolderLock lock_folder(const Path& folder);

} // namespace ts::desktop
