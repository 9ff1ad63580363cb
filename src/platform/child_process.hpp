// Other programs that this one starts.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/path.hpp"

namespace ts::platform {

struct ChildRequest {
    std::vector<std::string> command;            ///< the program's path, then its arguments; no shell reads them
    std::map<std::string, std::string> settings; ///< environment variables, over those of this process
    Path errors_file;                            ///< gets its stderr; its stdout is dropped
};

struct ChildEnding {
    std::optional<int> status;  ///< nothing if it crashed or was killed
    std::size_t peak_bytes = 0; ///< of memory; may count what the caller held as it started
};

/// Waits for the program to end.
[[nodiscard]] ChildEnding run_child(const ChildRequest& request);

/// Marks a socket or file of the system's so that no program which we, or a library, start holds it open.
void keep_from_child_processes(std::intptr_t handle);

} // namespace ts::platform
