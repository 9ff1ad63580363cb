#include "engine/audio/audio.hpp"

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "engine/audio/mixer.hpp"
#include "engine/audio/room_alarm.hpp"
#include "platform/audio_drivers.hpp"

namespace ts::engine {
namespace {

int urgency_of(const SoundEvent& event) {
    if (event.sound == Sound::alarm) return 2;
    return event.sound == Sound::warning ? 1 : 0;
}

/// What the game has asked for since the mixer last looked.
struct SoundOrders {
    Pose listener;
    Ambience ambience;
    float volume = 0;
    std::array<SoundEvent, 16> events; ///< fewer than the mixer has voices, so none of them cuts off another
    std::size_t event_count = 0;

    /// The same sound from the same place counts once, as when a fast run packs many steps into one frame. Past the
    /// limit a sound is dropped, unless it is a matter of safety.
    void add(const SoundEvent& event) {
        const auto same = [&](const SoundEvent& other) {
            return other.sound == event.sound && other.position == event.position;
        };
        if (std::any_of(events.begin(), events.begin() + event_count, same)) return;
        if (event_count < events.size()) {
            events[event_count++] = event;
        } else if (SoundEvent& least = *std::ranges::min_element(events, {}, urgency_of);
                   urgency_of(least) < urgency_of(event)) {
            least = event;
        }
    }
};

} // namespace

struct Audio::State {
    AudioOutput output = AudioOutput::device;
    std::mutex mutex;
    std::condition_variable changed;
    SoundOrders orders;
    bool closing = false;
    std::unique_ptr<Mixer> buffer_mixer;
    std::thread thread;
    std::string device_name; ///< empty while none is open
    RoomAlarm room_alarm;

    SoundOrders take_orders() {
        const std::scoped_lock lock(mutex);
        SoundOrders taken = orders;
        orders.event_count = 0;
        return taken;
    }

    void update(Mixer& mixer) {
        const SoundOrders taken = take_orders();
        mixer.set_volume(taken.volume);
        mixer.update(taken.listener, taken.ambience, std::span(taken.events).first(taken.event_count));
    }

    /// False once the Audio is being destroyed.
    bool rest(std::chrono::milliseconds at_most, bool until_event) {
        std::unique_lock lock(mutex);
        changed.wait_for(lock, at_most, [&] { return closing || (until_event && orders.event_count > 0); });
        return !closing;
    }

    void note_device(std::string name) {
        const std::scoped_lock lock(mutex);
        device_name = std::move(name);
    }

    /// A headset's speakers come with its link, which may be after we start, and go when it drops.
    void run_device(float volume) {
        using namespace std::chrono_literals;
        for (bool is_first_try = true; is_first_try || rest(2000ms, false); is_first_try = false) {
            const std::unique_ptr<Mixer> mixer = Mixer::open(AudioOutput::device, volume);
            if (!mixer) continue;
            if (!is_first_try) take_orders(); // too late to sound now
            note_device(mixer->device_name());
            while (rest(10ms, true) && mixer->connected()) update(*mixer);
            note_device("");
        }
    }
};

Audio::Audio(float volume, AudioOutput output) : state_(std::make_unique<State>()) {
    state_->output = output;
    platform::quieten_audio_drivers();
    set_volume(volume);
}

void Audio::set_volume(float volume) {
    State& state = *state_;
    const bool audible = volume > 0;
    const bool is_open = state.buffer_mixer != nullptr || state.thread.joinable();
    {
        const std::scoped_lock lock(state.mutex);
        // What was asked for while nothing could play must not sound now.
        if (!is_open) state.orders = {};
        state.orders.volume = audible ? volume : 0;
    }
    if (is_open || !audible) return;
    if (state.output == AudioOutput::buffer) {
        state.buffer_mixer = Mixer::open(state.output, volume);
    } else {
        state.thread = std::thread(&State::run_device, &state, volume);
    }
}

Audio::~Audio() {
    {
        const std::scoped_lock lock(state_->mutex);
        state_->closing = true;
    }
    state_->changed.notify_one();
    if (state_->thread.joinable()) state_->thread.join();
}

void Audio::play(const Frame& frame) {
    {
        const std::scoped_lock lock(state_->mutex);
        state_->orders.listener = frame.head_in_world();
        state_->orders.ambience = frame.ambience;
        for (const SoundEvent& event : frame.sounds) state_->orders.add(event);
    }
    if (!frame.sounds.empty()) state_->changed.notify_one();
}

void Audio::alarm_room() {
    if (state_->output != AudioOutput::device) return;
    const std::scoped_lock lock(state_->mutex);
    state_->room_alarm.sound(state_->orders.volume > 0 ? state_->device_name : "");
}

void Audio::render(std::span<float> stereo) {
    std::fill(stereo.begin(), stereo.end(), 0.0f);
    if (!state_->buffer_mixer) return;
    while (!stereo.empty()) {
        const std::size_t count = std::min(stereo.size(), 2 * Mixer::block_samples);
        state_->update(*state_->buffer_mixer);
        state_->buffer_mixer->render(stereo.first(count));
        stereo = stereo.subspan(count);
    }
}

int audio_output_count() {
    platform::quieten_audio_drivers();
    return static_cast<int>(Mixer::device_names().size());
}

AudioStatus audio_status() {
    platform::quieten_audio_drivers();
    const std::unique_ptr<Mixer> mixer = Mixer::open(AudioOutput::device, 0);
    // "No Output" is the name of OpenAL's null driver.
    if (!mixer || mixer->device_name() == "No Output") {
        return {false, "no sound device, so scenes play silently",
                "Choose the headset or headphones as the default output in the system's sound settings."};
    }
    if (!mixer->uses_hrtf()) {
        return {true, mixer->device_name() + ", without HRTF",
                "For sound that has a direction, choose a stereo output, and remove any hrtf line from alsoft.conf."};
    }
    return {true, mixer->device_name() + ", with HRTF", ""};
}

} // namespace ts::engine
