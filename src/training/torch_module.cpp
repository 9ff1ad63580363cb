// Finds and loads the module that holds all use of LibTorch.
#include "training/torch_module.hpp"

#include <optional>

#include "core/error.hpp"
#include "platform/folders.hpp"
#include "platform/library.hpp"

namespace ts::training {
namespace {

constexpr const char* how_to_get_module = "In a checkout of Terrastride's source, give the same arguments to "
                                          "tools/train, which installs LibTorch and builds what is missing";

std::string module_file_name() { return platform::library_file_name("terrastride_torch"); }

/// In the build folder, above the test programs, or where it is installed.
std::optional<Path> find_module() {
    const Path folder = platform::executable_path().parent_path();
    for (const Path& place : {folder, folder.parent_path(), folder.parent_path() / "lib" / "terrastride"}) {
        std::error_code unreadable;
        if (std::filesystem::exists(place / module_file_name(), unreadable)) return place / module_file_name();
    }
    return std::nullopt;
}

const TorchModule* load_module() {
    const std::optional<Path> file = find_module();
    if (!file) {
        throw InputError(module_file_name(), "", "training needs LibTorch, which this program comes without",
                         how_to_get_module);
    }
    const platform::LibrarySymbol entry = platform::load_symbol(*file, torch_module_symbol);
    if (entry.address == nullptr) {
        throw InputError(file->string(), "", "training is unavailable: " + entry.failure, how_to_get_module);
    }
    return reinterpret_cast<const TorchModule* (*)()>(entry.address)();
}

} // namespace

bool has_torch_module() { return find_module().has_value(); }

const TorchModule& torch_module() {
    static const TorchModule* const functions = load_module();
    return *functions;
}

} // namespace ts::training
