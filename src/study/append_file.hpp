#pragma once

#include <string_view>

#include "core/path.hpp"

namespace ts::study {

/// A file of rows that only grows, with no buffer in this process. Each failure throws with the file and the cause.
class AppendFile {
public:
    /// Makes the file if need be, and drops a last row that a crash cut short. Refuses a file that another run has
    /// open.
    explicit AppendFile(Path file);
    ~AppendFile();
    AppendFile(const AppendFile&) = delete;
    AppendFile& operator=(const AppendFile&) = delete;

    [[nodiscard]] bool empty() const { return size_ == 0; }
    /// Adds all of `rows`, or none of them.
    void append(std::string_view rows);
    /// Returns once the rows would survive a power cut.
    void sync() const;

private:
    void claim();
    [[noreturn]] void fail(int error_number) const;

    Path file_;
    int descriptor_ = -1;
    std::size_t size_ = 0;
};

} // namespace ts::study
