#include "core/version.hpp"

namespace ts::inline core {

std::string_view program_version() { return TERRASTRIDE_VERSION; }

} // namespace ts::inline core
