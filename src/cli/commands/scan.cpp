#include "devices/links/scan.hpp"

#include <thread>

#include <fmt/core.h>

#include "cli/commands/commands.hpp"

namespace ts::cli {

int run_scan() {
    constexpr std::chrono::seconds search_time{4};
    fmt::print(stderr, "Searching for {} s...\n", search_time.count());
    const devices::DeviceScan scan;
    std::this_thread::sleep_for(search_time);
    const devices::ScanResult result = scan.result();
    for (const devices::FoundDevice& device : result.devices) {
        if (device.treadmill || device.foot_pod) {
            fmt::print("--treadmill {}\t{}\t{}\n", device.address, device.treadmill ? "treadmill" : "foot pod",
                       device.name);
        }
        if (device.heart_rate) fmt::print("--heart-rate {}\theart rate\t{}\n", device.address, device.name);
    }
    for (const std::string& problem : result.problems) fmt::print(stderr, "{}\n", problem);
    if (result.devices.empty()) {
        fmt::print(stderr, "Found nothing. Wake the treadmill and close other apps that use it; "
                           "--treadmill manual works with any machine.\n");
    }
    return 0;
}

} // namespace ts::cli
