#include "runtime/app.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include <fmt/core.h>

#include "platform/signals.hpp"
#include "runtime/screens/waiting_screen.hpp"

namespace ts::runtime {

void App::open_display(engine::DisplayKind kind) {
    const bool stood_by = standby_.joinable();
    end_standby();
    const bool headset_is_waiting = stood_by && display_ != nullptr;
    const bool headset_is_wanted = kind == engine::DisplayKind::xr || kind == engine::DisplayKind::automatic;
    if (headset_is_waiting && headset_is_wanted) {
        display_->return_to_desktop();
        return;
    }
    // The old one goes first, since OpenXR gives a program one connection at a time.
    drop_display();
    display_ = opener_(kind);
    if (is_seen()) audio_.emplace(0.0f);
}

void App::close_display() {
    end_standby();
    drop_display();
}

void App::drop_display() {
    audio_.reset();
    display_.reset();
    has_shown_frames_ = headset_gone_ = display_spent_ = false;
}

Ending App::show(std::unique_ptr<Screen> first) {
    assert(!standby_.joinable() && "open_display takes the headset back from its standby");
    return show_screens(std::move(first));
}

Ending App::show_screens(std::unique_ptr<Screen> screen) {
    assert(display_ && !display_spent_);
    Ending ending = Ending::over;
    while (screen && ending == Ending::over) {
        screen->enter(*this);
        try {
            ending = show_frames(*screen);
        } catch (const std::exception& error) {
            // Whoever failed, the display may be left in the middle of a frame.
            display_spent_ = true;
            screen->abandon(error.what());
            throw;
        }
        display_spent_ = ending == Ending::display_closed;
        // This destroys the old screen before the next is entered, so two worlds never fill the memory at once.
        screen = screen->leave(ending);
    }
    return ending;
}

Ending App::show_frames(Screen& screen) {
    Input input;
    Frame frame;
    std::string status;
    while (!screen.is_over()) {
        if (platform::quit_requested()) return Ending::interrupted;
        if (!display_->begin_frame(input)) return Ending::display_closed;
        screen.tick(input, frame, status);
        play_sounds(input, frame);
        display_->end_frame(frame, status);
        has_shown_frames_ = true;
    }
    return Ending::over;
}

void App::play_sounds(const Input& input, Frame& frame) {
    if (!audio_) return;
    // Whatever the activity, the person has just been left in the dark.
    const bool was_gone = std::exchange(headset_gone_, input.headset_gone);
    if (input.headset_gone && !was_gone) frame.sounds.push_back({Sound::alarm});
    audio_->play(frame);
    if (input.headset && std::ranges::count(frame.sounds, Sound::alarm, &SoundEvent::sound) > 0) audio_->alarm_room();
}

void App::load(const Scenery& scenery, float volume) {
    assert(display_);
    try {
        display_->load(scenery);
    } catch (const std::exception&) {
        display_spent_ = true;
        throw;
    }
    if (audio_) audio_->set_volume(volume);
}

std::string_view App::display_name() const {
    assert(display_);
    return display_->name();
}

void App::stand_by() {
    if (standby_.joinable()) return;
    const bool display_works = display_ != nullptr && !display_spent_;
    if (display_works && display_->leave_desktop()) {
        // A thread, because a window's own loop sleeps and stalls for far longer than a headset can wait.
        standby_ = std::jthread([this](const std::stop_token& stop) { wait_in_headset(stop); });
    } else {
        drop_display();
    }
}

void App::wait_in_headset(const std::stop_token& stop) {
    try {
        if (show_screens(make_waiting_screen(stop)) == Ending::over) return;
    } catch (const std::exception& error) {
        fmt::print(stderr, "The next run will open the headset anew, because {}\n", error.what());
    }
    // At once, since a runtime that has asked us to leave waits until we do.
    drop_display();
}

void App::end_standby() {
    if (!standby_.joinable()) return;
    standby_.request_stop();
    standby_.join();
}

} // namespace ts::runtime
