// How a test steers the fake runtime, and hears from it: through two files in the folder that FAKE_XR_FOLDER names.
// The test appends lines of "KEY VALUE..." to orders.txt, and the runtime appends "SECONDS WHAT DETAIL" to log.txt.
//
//   key        values, the default first
//   runtime    the runtime's name            version   MAJOR MINOR PATCH
//   system     the headset's name            size      64, the side of an eye's picture
//   rate       72, frames in a second of the runtime's clock, which moves only from frame to frame
//   bounds     none, as WiVRn has; or WIDTH DEPTH
//   depth      offered; none; refused, where the format is listed but no swapchain is made
//   blend      opaque; alpha, which offers alpha blending too, as WiVRn does for a headset with passthrough
//   head       0 1.6 0 0 0: X Y Z YAW PITCH in metres and degrees, reached in half a second
//   sway       0.02, metres by which the head bobs
//   origin     0 0 0: X Z YAW by which every pose is moved at once and with no event, as in ALVR's recentring
//   tracking   good; views, where only xrLocateViews drops TRACKED, as in WiVRn; lost, where all calls do
//   stream     live; stalled, where poses run on for 0.11 s and then repeat, tracked and in focus, as in WiVRn
//   focus      1; 0
//   lost       0; 1, which loses the session, and offers no headset until it is 0 again
//   hang       nothing; xrWaitFrame or xrDestroyInstance, which does not return until this is changed
//   hand       0.25 1 -0.3: X Y Z of the right hand        holds     controller; nothing
//   trigger    0 to 1, or for an empty hand its pinch      squeeze   0 to 1
//
// Two orders act once. "recentre local" and "recentre stage" send that space's event and move nothing. "save NAME"
// writes the next picture to NAME.rgba: the left eye's rows from the top, and then the right's.
#pragma once

#include <filesystem>
#include <fstream>
#include <map>
#include <string>
#include <vector>

namespace fake_xr {

struct Order {
    std::string key;
    std::string value;
};

class Script {
public:
    Script();

    /// Reads and logs the orders that have come since the last call.
    std::vector<Order> take_orders(double now_s);
    void log(double now_s, const std::string& line);

    [[nodiscard]] const std::string& text(const std::string& key) const { return settings_.at(key); }
    /// 0 if the setting has no such number.
    [[nodiscard]] float number(const std::string& key, int index = 0) const;
    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }

private:
    std::filesystem::path folder_;
    std::ofstream log_;
    std::streamoff bytes_read_ = 0;
    std::map<std::string, std::string> settings_;
};

} // namespace fake_xr
