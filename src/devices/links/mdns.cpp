#include "devices/links/mdns.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "platform/short_uuid.hpp"

namespace ts::devices {
namespace {

using Labels = std::vector<std::string>;

constexpr std::array<std::string_view, 3> dircon_service{"_wahoo-fitness-tnp", "_tcp", "local"};
constexpr std::uint8_t pointer_record = 12;
constexpr std::uint8_t text_record = 16;
constexpr std::uint8_t server_record = 33;
constexpr std::size_t dns_header_bytes = 12;
constexpr std::size_t longest_label_bytes = 63;
/// A label's length with these bits set starts a pointer to an earlier name (RFC 1035, 4.1.4).
constexpr std::size_t name_pointer_mark = 0xc0;

std::size_t big_endian_at(Bytes message, std::size_t at) { return std::size_t{message[at]} << 8 | message[at + 1]; }

/// Moves `at` past a name, which may end in a pointer to an earlier one. A broken name moves it past the message.
Labels take_name(Bytes message, std::size_t& at) {
    Labels labels;
    std::optional<std::size_t> end;
    std::size_t place = at;
    // Pointers may run in a circle.
    for (int hops = 0; hops < 64 && place < message.size(); ++hops) {
        const std::size_t size = message[place];
        if (size == 0) {
            at = end.value_or(place + 1);
            return labels;
        }
        const bool is_pointer = size >= name_pointer_mark && place + 1 < message.size();
        if (is_pointer) {
            if (!end) end = place + 2;
            place = big_endian_at(message, place) & 0x3fff;
            continue;
        }
        const bool is_whole_label = size <= longest_label_bytes && place + size < message.size();
        if (!is_whole_label) break;
        const Bytes label = message.subspan(place + 1, size);
        labels.emplace_back(label.begin(), label.end());
        place += 1 + size;
    }
    at = message.size() + 1;
    return {};
}

bool names_a_device(const Labels& labels) {
    return labels.size() == 4 &&
           std::equal(dircon_service.begin(), dircon_service.end(), labels.begin() + 1,
                      [](std::string_view ours, const std::string& label) { return ours == lower_case(label); });
}

void read_service_list(Bytes strings, MdnsService& device) {
    constexpr std::string_view key = "ble-service-uuids=";
    while (!strings.empty() && strings[0] < strings.size()) {
        const std::string entry(strings.begin() + 1, strings.begin() + 1 + strings[0]);
        strings = strings.subspan(1 + entry.size());
        if (!lower_case(entry).starts_with(key)) continue;
        for (const std::string_view uuid : split(std::string_view(entry).substr(key.size()), ',')) {
            device.services.push_back(platform::short_uuid(uuid));
        }
    }
}

} // namespace

std::vector<std::uint8_t> mdns_query(const std::string& name) {
    std::vector<std::uint8_t> message(dns_header_bytes);
    const auto add_label = [&](std::string_view label) {
        message.push_back(static_cast<std::uint8_t>(label.size()));
        for (const char character : label) message.push_back(static_cast<std::uint8_t>(character));
    };
    const auto add_question = [&](std::uint8_t type) {
        ++message[5];
        if (!name.empty()) add_label(name);
        for (const std::string_view label : dircon_service) add_label(label);
        for (const std::uint8_t byte : std::array<std::uint8_t, 5>{0, 0, type, 0, 1}) message.push_back(byte);
    };
    add_question(name.empty() ? pointer_record : server_record);
    if (!name.empty()) add_question(text_record);
    return message;
}

std::vector<MdnsService> decode_mdns_response(Bytes message) {
    std::vector<MdnsService> devices;
    const bool is_response = message.size() >= dns_header_bytes && (message[2] & 0x80) != 0;
    if (!is_response) return devices;
    std::size_t at = dns_header_bytes;
    for (std::size_t question = big_endian_at(message, 4); question > 0 && at < message.size(); --question) {
        take_name(message, at);
        at += 4;
    }
    while (at < message.size()) {
        Labels name = take_name(message, at);
        if (at + 10 > message.size()) break;
        const std::size_t type = big_endian_at(message, at);
        const std::size_t size = big_endian_at(message, at + 8);
        std::size_t data_at = at + 10;
        at = data_at + size;
        if (at > message.size()) break;
        const Bytes data = message.subspan(data_at, size);
        if (type == pointer_record) name = take_name(message, data_at);
        if (!names_a_device(name)) continue;
        auto device = std::find_if(devices.begin(), devices.end(),
                                   [&](const MdnsService& known) { return known.name == name[0]; });
        if (device == devices.end()) device = devices.insert(device, {name[0]});
        if (type == server_record && size >= 6) device->port = static_cast<std::uint16_t>(big_endian_at(data, 4));
        if (type == text_record) read_service_list(data, *device);
    }
    return devices;
}

} // namespace ts::devices
