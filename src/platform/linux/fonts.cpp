#include "platform/fonts.hpp"

namespace ts::platform {

Path font_folder() { return "/usr/share/fonts/truetype"; }

std::string_view missing_font_fix() { return "Install fonts-open-sans and fonts-dejavu-core."; }

} // namespace ts::platform
