#include "platform/short_uuid.hpp"

#include <charconv>

#include "core/text.hpp"

namespace ts::platform {

std::uint16_t short_uuid(std::string_view text) {
    const std::string lowered = lower_case(trim(text));
    std::string_view digits = lowered;
    const bool on_standard_base =
        digits.size() == 36 && digits.starts_with("0000") && digits.ends_with("-0000-1000-8000-00805f9b34fb");
    if (on_standard_base) digits = digits.substr(4, 4);
    if (digits.starts_with("0x")) digits.remove_prefix(2);
    if (digits.size() != 4) return 0;
    std::uint16_t uuid = 0;
    const char* read_up_to = std::from_chars(digits.data(), digits.data() + digits.size(), uuid, 16).ptr;
    return read_up_to == digits.data() + digits.size() ? uuid : 0;
}

} // namespace ts::platform
