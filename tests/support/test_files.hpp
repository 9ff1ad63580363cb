#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/error.hpp"
#include "core/path.hpp"

namespace ts::test {

/// A file under tests/data.
[[nodiscard]] Path data_file(std::string_view name);

/// A file of the public data sets that are too large to keep here, under $TERRASTRIDE_TEST_DATA.
/// Without it, this prints that the test is skipped, and gives nothing.
[[nodiscard]] std::optional<Path> real_data(std::string_view name);

/// A new folder that is removed with all it holds.
class TempFolder {
public:
    TempFolder();
    ~TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;

    [[nodiscard]] const Path& path() const { return path_; }
    /// Writes a file and gives its path.
    Path write(std::string_view name, std::string_view bytes) const;

private:
    Path path_;
};

/// The message of the InputError that `job` throws, or "no error".
template <typename Job>
[[nodiscard]] std::string input_error_of(Job job) {
    try {
        static_cast<void>(job());
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

} // namespace ts::test
