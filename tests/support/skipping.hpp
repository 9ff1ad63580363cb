// Catch2 2 cannot skip a test, and counts one that returns early as passed.
#pragma once

#include <string_view>

namespace ts::test {

/// Says what the test lacks, and makes CTest report its suite as skipped. Tag such a test [optional], which gives it
/// a suite apart from those that always run.
void note_skip(std::string_view needs);
[[nodiscard]] bool any_skipped();

} // namespace ts::test
