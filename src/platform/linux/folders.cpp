#include "platform/folders.hpp"

#include <cerrno>
#include <cstdlib>
#include <stdexcept>
#include <system_error>

#include "platform/process.hpp"

namespace ts::platform {

namespace {

constexpr const char* state_variable = "XDG_STATE_HOME";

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
Path user_state_folder() { return user_folder(state_variable, ".local/state"); }
std::string_view user_state_variable() { return state_variable; }

Path home_folder() {
    const char* home = std::getenv("HOME");
    return home != nullptr ? home : "/";
}

Path make_temporary_folder(std::string_view name_start) {
    std::string name = (std::filesystem::temp_directory_path() / name_start).string() + "-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category(), name);
    return name;
}

} // namespace ts::platform
