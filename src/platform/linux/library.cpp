#include "platform/library.hpp"

#include <dlfcn.h>

namespace ts::platform {

std::string library_file_name(std::string_view stem) { return std::string(stem) + ".so"; }

LibrarySymbol load_symbol(const Path& library, const char* name) {
    void* const loaded = dlopen(library.c_str(), RTLD_LAZY | RTLD_LOCAL);
    void* const address = loaded != nullptr ? dlsym(loaded, name) : nullptr;
    if (address != nullptr) return {address, ""};
    const char* const failure = dlerror();
    return {nullptr, failure != nullptr ? failure : "the symbol is null"};
}

} // namespace ts::platform
