#include "core/platform.hpp"

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <fstream>

#include <unistd.h>

namespace ts {
namespace {

std::atomic<bool> quit_signalled = false;

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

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

bool has_screen() { return !environment("DISPLAY").empty() || !environment("WAYLAND_DISPLAY").empty(); }

std::size_t resident_bytes() {
    std::size_t mapped_pages = 0;
    std::size_t resident_pages = 0;
    std::ifstream("/proc/self/statm") >> mapped_pages >> resident_pages;
    return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

void catch_quit_signals() {
    struct sigaction action{};
    action.sa_handler = [](int /*signal*/) { quit_signalled = true; };
    action.sa_flags = SA_RESTART;
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaction(number, &action, nullptr);
    // A closed pipe or a file past its size limit must come back as an error, not end the process with a belt moving.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

bool quit_requested() { return quit_signalled; }

bool flush_to_disk(std::FILE* stream) { return std::fflush(stream) == 0 && fdatasync(fileno(stream)) == 0; }

} // namespace ts
