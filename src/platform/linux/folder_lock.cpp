#include "platform/folder_lock.hpp"

#include <sys/file.h>

namespace ts::platform {

FolderLock lock_folder(const Path& folder) {
    FolderLock lock(std::fopen((folder / "lock").c_str(), "ae"), [](std::FILE* file) { return std::fclose(file); });
    if (lock && flock(fileno(lock.get()), LOCK_EX | LOCK_NB) != 0) lock.reset();
    return lock;
}

} // namespace ts::platform
