// Finds and loads the module that holds all use of LibTorch.
#include <dlfcn.h>
#include <malloc.h>

#include <limits>
#include <optional>

#include "core/error.hpp"
#include "platform/folders.hpp"
#include "world/gan/gan_module.hpp"
#include "world/gan/gan_terrain.hpp"

namespace ts::world {
namespace {

constexpr const char* module_name = "terrastride_gan.so";

/// In the build folder, above the test programs, or where it is installed.
std::optional<Path> find_module() {
    const Path folder = platform::executable_path().parent_path();
    for (const Path& place : {folder, folder.parent_path(), folder.parent_path() / "lib" / "terrastride"}) {
        std::error_code unreadable;
        if (std::filesystem::exists(place / module_name, unreadable)) return place / module_name;
    }
    return std::nullopt;
}

const GanModule* load_module() {
    const std::optional<Path> file = find_module();
    if (!file) {
        throw InputError(module_name, "", "gan is unavailable, since this program was built without LibTorch",
                         "Set terrain.source to gp, or install libtorch-dev and build again");
    }
    // Never closed: LibTorch cannot be unloaded.
    void* library = dlopen(file->c_str(), RTLD_LAZY | RTLD_LOCAL);
    void* entry = library != nullptr ? dlsym(library, gan_module_symbol) : nullptr;
    if (entry == nullptr) {
        throw InputError(file->string(), "", std::string("gan is unavailable: ") + dlerror(),
                         "Set terrain.source to gp, or install or build Terrastride again");
    }
    return reinterpret_cast<const GanModule* (*)()>(entry)();
}

} // namespace

bool gan_available() { return find_module().has_value(); }

const GanModule& gan_module() {
    static const GanModule* const functions = load_module();
    return *functions;
}

void keep_freed_memory() {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
    mallopt(M_TRIM_THRESHOLD, std::numeric_limits<int>::max());
#endif
}

} // namespace ts::world
