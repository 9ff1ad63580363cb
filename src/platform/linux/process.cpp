#include "platform/process.hpp"

#include <cstdlib>
#include <fstream>
#include <limits>

#include <malloc.h>
#include <unistd.h>

#include "core/path.hpp"

namespace ts::platform {

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

void set_environment_default(const char* name, const char* value) { setenv(name, value, /*replace=*/0); }

bool has_screen() { return !environment("DISPLAY").empty() || !environment("WAYLAND_DISPLAY").empty(); }

std::size_t resident_bytes() {
    std::size_t mapped_pages = 0;
    std::size_t resident_pages = 0;
    std::ifstream("/proc/self/statm") >> mapped_pages >> resident_pages;
    return resident_pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

void keep_freed_memory() {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
    mallopt(M_TRIM_THRESHOLD, std::numeric_limits<int>::max());
#endif
}

} // namespace ts::platform
