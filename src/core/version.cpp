#include "core/version.hpp"

namespace ts {

std::string_view program_version() { return TERRASTRIDE_VERSION; }

} // namespace ts
