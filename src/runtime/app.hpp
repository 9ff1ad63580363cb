// What lasts for as long as the program runs, and the one frame loop, which shows one Screen after another.
//
//     closed  --open_display-->  open  --stand_by, with a headset-->  standing by
//       ^                        |  ^                                   |  |
//       +---close_display, or----+  +-----------open_display------------+  |
//       |   stand_by with no headset                                       |
//       +-----------close_display, or the headset is lost or closed--------+
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <thread>

#include "devices/devices.hpp"
#include "engine/audio/audio.hpp"
#include "engine/display.hpp"
#include "runtime/screen.hpp"

namespace ts::runtime {

/// Call it from the main thread, to which windows belong.
class App {
public:
    using DisplayOpener = std::function<std::unique_ptr<engine::Display>(engine::DisplayKind)>;

    /// Opens nothing yet.
    explicit App(DisplayOpener opener = engine::open_display) : opener_(std::move(opener)) {}
    App(const App&) = delete;
    App& operator=(const App&) = delete;

    /// Keeps the headset that stands by, if it still works and `kind` allows a headset. Otherwise it closes what is
    /// open and opens anew, and throws as `engine::open_display` does.
    void open_display(engine::DisplayKind kind);
    void close_display();

    /// Shows `first` on the open display, then each screen that follows from it, and says how the last one ended.
    /// A failure is thrown once the screen has had its chance to close.
    Ending show(std::unique_ptr<Screen> first);

    /// Gives the desktop and this thread back to the caller, for a window of its own. A headset keeps its session, and
    /// is shown a waiting screen from another thread until the display is next opened or closed. Any other display is
    /// closed.
    void stand_by();

    // For screens.

    /// Sets the stage for the frames to come. The scenery need not outlive the call.
    void load(const Scenery& scenery, float volume);
    /// The treadmill and the strap. Only the main thread's screens may use them.
    [[nodiscard]] devices::Devices& devices() { return devices_; }
    [[nodiscard]] std::string_view display_name() const;
    /// False with the display "none", whose frames nobody sees or hears, and which never waits for the clock.
    [[nodiscard]] bool is_seen() const { return display_name() != "none"; }
    /// Whether someone has been shown frames on this display, and would see it freeze if they stopped.
    [[nodiscard]] bool is_being_watched() const { return is_seen() && has_shown_frames_; }

private:
    Ending show_screens(std::unique_ptr<Screen> screen);
    Ending show_frames(Screen& screen);
    void play_sounds(const Input& input, Frame& frame);
    void wait_in_headset(const std::stop_token& stop);
    void end_standby();
    void drop_display();

    DisplayOpener opener_;
    std::unique_ptr<engine::Display> display_;
    /// Opened and closed with the display, since a headset brings speakers of its own. None if nobody would hear it.
    std::optional<engine::Audio> audio_;
    bool has_shown_frames_ = false;
    bool headset_gone_ = false;
    bool display_spent_ = false; ///< it was closed or has failed, so no later run may have it

    /// While it runs, all of the above is that thread's alone. It comes after them, so that it ends first.
    std::jthread standby_;

    devices::Devices devices_; ///< last, so that a belt is stopped before anything else is waited for
};

} // namespace ts::runtime
