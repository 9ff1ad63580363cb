#include "support/test_files.hpp"

#include <cstdlib>

#include <fmt/core.h>

#include "platform/files.hpp"
#include "platform/folders.hpp"
#include "support/skipping.hpp"

namespace ts::test {

Path data_file(std::string_view name) {
    const Path checkout = std::filesystem::canonical(platform::data_folder() / "config").parent_path();
    return checkout / "tests/data" / name;
}

std::optional<Path> real_data(std::string_view name) {
    const char* folder = std::getenv("TERRASTRIDE_TEST_DATA");
    if (folder != nullptr && std::filesystem::exists(Path(folder) / name)) return Path(folder) / name;
    note_skip(fmt::format("{} under $TERRASTRIDE_TEST_DATA", name));
    return std::nullopt;
}

TempFolder::TempFolder() : path_(platform::make_temporary_folder("terrastride-test")) {}

TempFolder::~TempFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

Path TempFolder::write(std::string_view name, std::string_view bytes) const {
    platform::write_atomically(path_ / name, bytes);
    return path_ / name;
}

} // namespace ts::test
