#pragma once

#include <string_view>

#include "core/path.hpp"
#include "platform/append_only_file.hpp"

namespace ts::study {

/// A file of rows that only grows, with no buffer in this process. Each failure throws with the file and the cause.
class AppendFile {
public:
    /// Makes the file if need be, and drops a last row that a crash cut short. Refuses a file that another run has
    /// open.
    explicit AppendFile(const Path& file);

    [[nodiscard]] bool empty() const { return size_ == 0; }
    /// Adds all of `rows`, or none of them.
    void append(std::string_view rows);
    /// Returns once the rows would survive a power cut.
    void sync() const { file_.sync(); }

private:
    platform::AppendOnlyFile file_;
    std::size_t size_ = 0; ///< of the whole rows, in bytes
};

} // namespace ts::study
