#include "platform/folders.hpp"

#include <stdexcept>

#include "platform/process.hpp"

namespace ts::platform {

namespace {

/// After the XDG Base Directory Specification.
Path user_folder(const char* variable, const char* below_home) {
    if (environment(variable).starts_with('/')) return Path(environment(variable)) / "terrastride";
    if (environment("HOME").empty()) throw std::runtime_error("HOME is not set, so there is no folder to write to.");
    return Path(environment("HOME")) / below_home / "terrastride";
}

} // namespace

Path executable_path() { return std::filesystem::read_symlink("/proc/self/exe"); }

Path data_folder() {
    const Path beside = executable_path().parent_path();
    const Path in_build = beside / "share/terrastride";
    return std::filesystem::exists(in_build) ? in_build : beside.parent_path() / "share/terrastride";
}

Path user_data_folder() { return user_folder("XDG_DATA_HOME", ".local/share"); }
Path user_state_folder() { return user_folder("XDG_STATE_HOME", ".local/state"); }

} // namespace ts::platform
