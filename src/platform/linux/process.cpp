#include "platform/process.hpp"

#include <cstdlib>
#include <fstream>

#include <unistd.h>

namespace ts::platform {

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

bool has_screen() { return !environment("DISPLAY").empty() || !environment("WAYLAND_DISPLAY").empty(); }

std::size_t resident_bytes() {
    std::size_t mapped_pages = 0;
    std::size_t resident_pages = 0;
    std::ifstream("/proc/self/statm") >> mapped_pages >> resident_pages;
    return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

} // namespace ts::platform
