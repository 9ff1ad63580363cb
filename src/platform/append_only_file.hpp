#pragma once

#include <cstdint>
#include <string_view>

#include "core/path.hpp"

namespace ts::platform {

/// A file that is written only at its end, with no buffer in this process. Others may read it meanwhile.
/// Each failure throws with the file and the cause, and says so if the disk is full.
class AppendOnlyFile {
public:
    /// Makes the file if need be.
    explicit AppendOnlyFile(Path file);
    ~AppendOnlyFile();
    AppendOnlyFile(const AppendOnlyFile&) = delete;
    AppendOnlyFile& operator=(const AppendOnlyFile&) = delete;

    /// Makes this the file's one writer, until it is dropped or its process dies. False if there is another.
    [[nodiscard]] bool claim();
    /// If it throws, a part of `bytes` may have been written.
    void append(std::string_view bytes);
    void cut_to(std::size_t size_bytes);
    /// Returns once the file would survive a power cut.
    void sync() const;

private:
    Path file_;
    std::intptr_t handle_; ///< the system's
};

} // namespace ts::platform
