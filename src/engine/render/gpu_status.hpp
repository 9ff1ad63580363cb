#pragma once

#include <string>

namespace ts::engine {

struct GpuStatus {
    std::string name;
    bool is_software = false;
};

/// The GPU that a window would draw with. Throws with the cause and the fix if there is none.
[[nodiscard]] GpuStatus gpu_status();

} // namespace ts::engine
