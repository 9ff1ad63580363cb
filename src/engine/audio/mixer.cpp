#include "engine/audio/mixer.hpp"

#define AL_ALEXT_PROTOTYPES
#include <AL/al.h>
#include <AL/alc.h>
#include <AL/alext.h>

#include "engine/audio/effects.hpp"

namespace ts::engine {
namespace {

constexpr int stream_count = 4;
constexpr int voice_count = 24;
constexpr int queued_blocks = 5;

void set_vector(ALuint source, ALenum name, Vec3 value) { alSource3f(source, name, value.x, value.y, value.z); }

void fill_buffer(ALuint buffer, std::span<const float> samples) {
    alBufferData(buffer, AL_FORMAT_MONO_FLOAT32, samples.data(), static_cast<ALsizei>(samples.size_bytes()),
                 audio_rate_hz);
}

ALint source_integer(ALuint source, ALenum name) {
    ALint value = 0;
    alGetSourcei(source, name, &value);
    return value;
}

bool is_finite(Vec3 point) { return std::isfinite(point.x + point.y + point.z); }

} // namespace

/// The context owns the sources and the device owns the buffers, so closing these two frees everything.
struct Mixer::Device {
    struct Closer {
        void operator()(ALCdevice* device) const { alcCloseDevice(device); }
        void operator()(ALCcontext* context) const {
            alcSetThreadContext(nullptr);
            alcDestroyContext(context);
        }
    };
    std::unique_ptr<ALCdevice, Closer> device;
    std::unique_ptr<ALCcontext, Closer> context;

    [[nodiscard]] ALCint integer(ALCenum name) const {
        ALCint value = 0;
        alcGetIntegerv(device.get(), name, 1, &value);
        return value;
    }
};

struct Mixer::Stream {
    Soundscape soundscape;
    Vec3 direction{0}; ///< fixed in the world, so that the scene stays put when the head turns
    ALuint source = 0;
};

struct Mixer::Voice {
    ALuint source = 0;
    ALuint buffer = 0;
    std::uint64_t started = 0;
};

std::vector<std::string> Mixer::device_names() {
    std::vector<std::string> names;
    // One name follows another, up to an empty one.
    const ALCchar* name = alcGetString(nullptr, ALC_ALL_DEVICES_SPECIFIER);
    while (name != nullptr && *name != '\0') name += names.emplace_back(name).size() + 1;
    return names;
}

std::unique_ptr<Mixer> Mixer::open(AudioOutput output, float volume, const char* name) {
    auto device = std::make_unique<Device>();
    std::vector<ALCint> attributes{ALC_HRTF_SOFT, ALC_TRUE};
    if (output == AudioOutput::buffer) {
        device->device.reset(alcLoopbackOpenDeviceSOFT(nullptr));
        attributes.insert(attributes.end(), {ALC_FORMAT_CHANNELS_SOFT, ALC_STEREO_SOFT, ALC_FORMAT_TYPE_SOFT,
                                             ALC_FLOAT_SOFT, ALC_FREQUENCY, audio_rate_hz});
    } else {
        device->device.reset(alcOpenDevice(name));
    }
    if (!device->device) return nullptr;
    attributes.push_back(0);
    device->context.reset(alcCreateContext(device->device.get(), attributes.data()));
    if (!device->context) return nullptr;
    return std::make_unique<Mixer>(std::move(device), volume);
}

Mixer::Mixer(std::unique_ptr<Device> device, float volume) : device_(std::move(device)), voices_(voice_count) {
    alcSetThreadContext(device_->context.get());
    set_volume(volume);
    const std::array<float, block_samples> silence{};
    for (int i = 0; i < stream_count; ++i) {
        const Vec2 bearing = heading(2 * pi * (static_cast<float>(i) + 0.4f) / stream_count);
        Stream& stream = streams_.emplace_back(Stream{Soundscape(i), at_height(bearing, i % 2 == 0 ? 0.3f : 0.05f)});
        alGenSources(1, &stream.source);
        alSourcef(stream.source, AL_ROLLOFF_FACTOR, 0);
        std::array<ALuint, queued_blocks> buffers{};
        alGenBuffers(queued_blocks, buffers.data());
        for (const ALuint buffer : buffers) fill_buffer(buffer, silence);
        alSourceQueueBuffers(stream.source, queued_blocks, buffers.data());
        alSourcePlay(stream.source);
    }
    for (Voice& voice : voices_) {
        alGenSources(1, &voice.source);
        alGenBuffers(1, &voice.buffer);
        alSourcef(voice.source, AL_REFERENCE_DISTANCE, 2);
    }
}

Mixer::~Mixer() = default;

void Mixer::set_volume(float volume) {
    alcSetThreadContext(device_->context.get());
    alListenerf(AL_GAIN, volume);
}

void Mixer::update(const Pose& listener, const Ambience& ambience, std::span<const SoundEvent> events) {
    alcSetThreadContext(device_->context.get());
    const std::array<Vec3, 2> axes{forward_of(listener), listener.orientation * up_axis};
    if (is_finite(listener.position) && is_finite(axes[0])) {
        alListenerfv(AL_POSITION, &listener.position.x);
        alListenerfv(AL_ORIENTATION, &axes[0].x);
        // Far enough that a step between two updates does not swing them round.
        for (const Stream& stream : streams_) {
            set_vector(stream.source, AL_POSITION, listener.position + 1000.0f * stream.direction);
        }
    }
    for (const SoundEvent& event : events) start(event, ambience.underwater);
    for (Stream& stream : streams_) feed(stream, ambience);
}

void Mixer::feed(Stream& stream, const Ambience& ambience) {
    const bool ran_dry = source_integer(stream.source, AL_SOURCE_STATE) != AL_PLAYING;
    std::array<float, block_samples> block{};
    for (ALint left = source_integer(stream.source, AL_BUFFERS_PROCESSED); left > 0; --left) {
        ALuint buffer = 0;
        alSourceUnqueueBuffers(stream.source, 1, &buffer);
        stream.soundscape.render(ambience, block);
        fill_buffer(buffer, block);
        alSourceQueueBuffers(stream.source, 1, &buffer);
    }
    if (ran_dry) alSourcePlay(stream.source);
}

/// With all voices busy the oldest gives way, so that an alarm is always heard.
Mixer::Voice& Mixer::free_voice() {
    Voice* oldest = voices_.data();
    for (Voice& voice : voices_) {
        if (source_integer(voice.source, AL_SOURCE_STATE) != AL_PLAYING) return voice;
        if (voice.started < oldest->started) oldest = &voice;
    }
    return *oldest;
}

void Mixer::start(const SoundEvent& event, float underwater) {
    if (!(event.gain > 0)) return;
    make_effect(event.sound, underwater, random_, clip_);
    Voice& voice = free_voice();
    voice.started = ++events_started_;
    alSourceStop(voice.source);
    alSourcei(voice.source, AL_BUFFER, 0);
    fill_buffer(voice.buffer, clip_);
    alSourcei(voice.source, AL_BUFFER, static_cast<ALint>(voice.buffer));

    const bool placed = event.position && is_finite(*event.position);
    alSourcei(voice.source, AL_SOURCE_RELATIVE, placed ? AL_FALSE : AL_TRUE);
    set_vector(voice.source, AL_POSITION, placed ? *event.position : Vec3(0));
    alSourcef(voice.source, AL_GAIN, std::min(event.gain, 1.0f));
    alSourcePlay(voice.source);
}

void Mixer::render(std::span<float> stereo) {
    alcRenderSamplesSOFT(device_->device.get(), stereo.data(), static_cast<ALCsizei>(stereo.size() / 2));
}

bool Mixer::connected() const { return device_->integer(ALC_CONNECTED) != 0; }

bool Mixer::uses_hrtf() const { return device_->integer(ALC_HRTF_SOFT) != 0; }

std::string Mixer::device_name() const {
    const ALCchar* const name = alcGetString(device_->device.get(), ALC_ALL_DEVICES_SPECIFIER);
    return name != nullptr ? name : "";
}

} // namespace ts::engine
