// Where frames go and input comes from. The headset, the window and "none" share one frame loop.
#pragma once

#include <memory>
#include <string_view>

#include "core/frame.hpp"
#include "core/input.hpp"
#include "core/scenery.hpp"

namespace ts::engine {

enum class DisplayKind { automatic, xr, window, none };

class Display {
public:
    virtual ~Display() = default;

    /// "xr", "window" or "none".
    [[nodiscard]] virtual std::string_view name() const = 0;
    /// Uploads what the following frames stand in. The scenery need not outlive the call.
    virtual void load(const Scenery& scenery) = 0;
    /// Waits until a frame is due and fills `input`, its `dt_s` included. False once the person has closed the display.
    /// Throws, with the cause, if the device or the runtime is lost for good.
    [[nodiscard]] virtual bool begin_frame(Input& input) = 0;
    /// Shows the frame. `status` is for the researcher's window, and the participant in a headset never sees it.
    virtual void end_frame(const Frame& frame, std::string_view status) = 0;

    /// Closes the display's window, between frames. False if the display is then of no use, as all but a headset are.
    /// Until it returns to the desktop, another thread may use or destroy it, and a lost runtime is thrown at once.
    [[nodiscard]] virtual bool leave_desktop() { return false; }
    /// Opens the window again, on the main thread.
    virtual void return_to_desktop() {}
};

/// `automatic` tries the headset, then the window, and says why on stderr. The others throw with the cause and the fix.
/// "none" draws nothing and never waits: it steps by 1/90 s with a standing head.
[[nodiscard]] std::unique_ptr<Display> open_display(DisplayKind kind);

} // namespace ts::engine
