#pragma once

#include <cstddef>

namespace ts::test {

/// How often this thread has called `operator new`.
[[nodiscard]] std::size_t allocation_count();

} // namespace ts::test
