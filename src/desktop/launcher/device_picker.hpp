// Chooses the treadmill, what the game may set on it, and a heart-rate strap.
#pragma once

#include <memory>

#include "core/stopwatch.hpp"
#include "desktop/launcher/launcher.hpp"
#include "devices/links/scan.hpp"

namespace ts::desktop {

class DevicePicker {
public:
    void show(LaunchChoice& choice);
    /// Takes what the scan has found, and ends it in time. True if there is something new to show.
    bool poll();

private:
    void show_scan();
    /// A list of `offers`, then what the scan has found of that kind, then a box for any other address.
    void pick(const char* id, std::string& address, std::vector<devices::FoundDevice> offers, bool straps,
              bool& typing) const;

    std::unique_ptr<devices::DeviceScan> scan_;
    Stopwatch since_scan_;
    devices::ScanResult found_;
    bool has_scanned_ = false;
    bool typing_treadmill_ = false;
    bool typing_strap_ = false;
};

} // namespace ts::desktop
