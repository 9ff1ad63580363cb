#include "core/path.hpp"

#include "core/text.hpp"

namespace ts::inline core {

std::string extension_of(const Path& file) { return lower_case(file.extension().string()); }

} // namespace ts::inline core
