// Plays what a Frame asks for, through OpenAL Soft with HRTF. Every sound is synthesised here; there are no recordings.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "core/frame.hpp"
#include "engine/audio/synth.hpp"

namespace ts::engine {

enum class AudioOutput {
    device, ///< the system's default; silent while there is none, and tried again every two seconds
    buffer, ///< nothing is heard: `render` gives the samples
};

class Audio {
public:
    /// Returns at once: the device is opened, and all sounds are made, on another thread. A volume of 0 opens nothing.
    explicit Audio(float volume, AudioOutput output = AudioOutput::device);
    ~Audio();
    Audio(const Audio&) = delete;
    Audio& operator=(const Audio&) = delete;

    /// Above 0, this also opens the output as the constructor does, if it is not open.
    void set_volume(float volume);

    /// Moves the listener to the frame's head, starts its sounds and follows its ambience. It allocates nothing.
    void play(const Frame& frame);

    /// Sounds the alarm on every output that `play` does not reach, whatever the volume. It returns at once.
    void alarm_room();

    /// With AudioOutput::buffer, mixes the next samples: left and right in turn, at `audio_rate_hz`.
    void render(std::span<float> stereo);

private:
    struct State;
    std::unique_ptr<State> state_;
};

struct AudioStatus {
    bool ok = false;
    std::string state; ///< one line: the device and whether HRTF is on, or what is wrong
    std::string fix;   ///< one sentence; empty if all is well
};

/// How many outputs an alarm can sound on, for `doctor`.
[[nodiscard]] int audio_output_count();

/// Tries the default device, for `doctor`.
[[nodiscard]] AudioStatus audio_status();

} // namespace ts::engine
