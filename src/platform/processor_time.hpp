// Time spent computing, which other programs do not lengthen. On some systems std::clock is a wall clock instead.
#pragma once

namespace ts::platform {

/// Of the calling thread.
[[nodiscard]] double thread_processor_s();
/// Of all threads together.
[[nodiscard]] double process_processor_s();

} // namespace ts::platform
