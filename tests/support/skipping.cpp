#include "support/skipping.hpp"

#include <fmt/core.h>

namespace ts::test {
namespace {

bool skipped = false;

} // namespace

void note_skip(std::string_view needs) {
    fmt::print("SKIPPED: a test needs {}\n", needs);
    skipped = true;
}

bool any_skipped() { return skipped; }

} // namespace ts::test
