// Responses to a scan of the network.
// Links: ts_devices
#include "devices/links/mdns.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    for (const ts::devices::MdnsService& device : ts::devices::decode_mdns_response({data, size}))
        static_cast<void>(ts::devices::mdns_query(device.name));
    return 0;
}
