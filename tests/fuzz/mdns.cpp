// Responses to a scan of the network.
// Sources: motion/treadmill/{mdns,gatt_link}.cpp core/{text,encoding,error,files,platform_linux}.cpp
#include "devices/links/mdns.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    for (const ts::devices::MdnsService& device : ts::devices::decode_mdns_response({data, size}))
        static_cast<void>(ts::devices::mdns_query(device.name));
    return 0;
}
