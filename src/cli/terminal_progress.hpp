#pragma once

#include "core/progress.hpp"

namespace ts::cli {

/// Says on stderr how far a job has come, every second or two. A job that ends sooner than that prints nothing.
[[nodiscard]] Progress terminal_progress();

} // namespace ts::cli
