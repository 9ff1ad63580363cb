// For the readers that take a file, and not its bytes.
#pragma once

#include <unistd.h>

#include <cstdint>
#include <fstream>

#include "core/path.hpp"

namespace ts::fuzz {

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
    return {reinterpret_cast<const char*>(data), size};
}

/// A file alone in a folder of this process's own, until the object goes.
struct ScratchFile {
    const Path folder = std::filesystem::temp_directory_path() / ("terrastride-fuzz-" + std::to_string(getpid()));
    const Path path;

    ScratchFile(const Path& name, std::string_view bytes) : path(folder / name) {
        std::filesystem::create_directories(path.parent_path());
        std::ofstream(path, std::ios::binary) << bytes;
    }
    ScratchFile(const ScratchFile&) = delete;
    ScratchFile& operator=(const ScratchFile&) = delete;
    ~ScratchFile() {
        std::error_code ignored;
        std::filesystem::remove_all(folder, ignored);
    }
};

} // namespace ts::fuzz
