#include "devices/links/gatt_link.hpp"

#include <charconv>

#include "core/text.hpp"

namespace ts::devices {

std::uint16_t short_uuid(std::string_view text) {
    const std::string lowered = lower_case(trim(text));
    std::string_view digits = lowered;
    if (digits.size() == 36 && digits.starts_with("0000") && digits.ends_with("-0000-1000-8000-00805f9b34fb")) {
        digits = digits.substr(4, 4);
    }
    if (digits.starts_with("0x")) digits.remove_prefix(2);
    std::uint16_t uuid = 0;
    const char* end = digits.data() + digits.size();
    return digits.size() == 4 && std::from_chars(digits.data(), digits.data() + digits.size(), uuid, 16).ptr == end
               ? uuid
               : 0;
}

} // namespace ts::devices
