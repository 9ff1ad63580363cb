#pragma once

#include <cstdio>
#include <memory>

#include "core/path.hpp"

namespace ts::platform {

/// Held until it is dropped or its process dies, however it dies.
using FolderLock = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// Locks the file `lock` in it, which it makes. Null if someone holds the folder already, or it cannot be written.
[[nodiscard]] FolderLock lock_folder(const Path& folder);

} // namespace ts::platform
