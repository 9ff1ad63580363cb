// Finds and loads the module that holds all use of LibTorch.
#include "world/gan/gan_module.hpp"

#include <optional>

#include "core/error.hpp"
#include "platform/folders.hpp"
#include "platform/library.hpp"
#include "platform/process.hpp"
#include "world/gan/gan_terrain.hpp"

namespace ts::world {
namespace {

std::string module_file_name() { return platform::library_file_name("terrastride_gan"); }

/// In the build folder, above the test programs, or where it is installed.
std::optional<Path> find_module() {
    const Path folder = platform::executable_path().parent_path();
    for (const Path& place : {folder, folder.parent_path(), folder.parent_path() / "lib" / "terrastride"}) {
        std::error_code unreadable;
        if (std::filesystem::exists(place / module_file_name(), unreadable)) return place / module_file_name();
    }
    return std::nullopt;
}

const GanModule* load_module() {
    const std::optional<Path> file = find_module();
    if (!file) {
        throw InputError(module_file_name(), "", "gan is unavailable, since this program was built without LibTorch",
                         "Set terrain.source to gp, or install libtorch-dev and build again");
    }
    const platform::LibrarySymbol entry = platform::load_symbol(*file, gan_module_symbol);
    if (entry.address == nullptr) {
        throw InputError(file->string(), "", "gan is unavailable: " + entry.failure,
                         "Set terrain.source to gp, or install or build Terrastride again");
    }
    return reinterpret_cast<const GanModule* (*)()>(entry.address)();
}

} // namespace

bool gan_available() { return find_module().has_value(); }

const GanModule& gan_module() {
    static const GanModule* const functions = load_module();
    return *functions;
}

void keep_freed_memory() { platform::keep_freed_memory(); }

} // namespace ts::world
