// Code that is loaded while the program runs.
#pragma once

#include <string>
#include <string_view>

#include "core/path.hpp"

namespace ts::platform {

/// `stem` with the ending that this system gives a library.
[[nodiscard]] std::string library_file_name(std::string_view stem);

struct LibrarySymbol {
    void* address = nullptr;
    std::string failure; ///< in the system's words, if there is no address
};

/// Loads the library if need be. It stays loaded until the program ends.
[[nodiscard]] LibrarySymbol load_symbol(const Path& library, const char* name);

} // namespace ts::platform
