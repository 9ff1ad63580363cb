// All that talks to OpenAL: one device, a ring of soundscapes around the listener, and voices for events.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "engine/audio/audio.hpp"
#include "engine/audio/soundscape.hpp"

namespace ts::engine {

/// Used by one thread at a time.
class Mixer {
public:
    /// Null if the output cannot be opened. With no name, a device is the system's default.
    [[nodiscard]] static std::unique_ptr<Mixer> open(AudioOutput output, float volume, const char* name = nullptr);
    [[nodiscard]] static std::vector<std::string> device_names();

    struct Device;
    Mixer(std::unique_ptr<Device> device, float volume);
    ~Mixer();
    Mixer(const Mixer&) = delete;
    Mixer& operator=(const Mixer&) = delete;

    /// Call it at least every `block_samples`, or the ambience runs dry.
    void update(const Pose& listener, const Ambience& ambience, std::span<const SoundEvent> events);
    void set_volume(float volume);
    /// For AudioOutput::buffer.
    void render(std::span<float> stereo);

    [[nodiscard]] bool connected() const;
    [[nodiscard]] bool uses_hrtf() const;
    [[nodiscard]] std::string device_name() const;

    static constexpr std::size_t block_samples = 1024;

private:
    struct Stream;
    struct Voice;

    void feed(Stream& stream, const Ambience& ambience);
    void start(const SoundEvent& event, float underwater);
    [[nodiscard]] Voice& free_voice();

    std::unique_ptr<Device> device_;
    std::vector<Stream> streams_;
    std::vector<Voice> voices_;
    Random random_{0x5eed};
    Clip clip_;
    std::uint64_t events_started_ = 0;
};

} // namespace ts::engine
