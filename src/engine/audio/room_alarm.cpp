#include "engine/audio/room_alarm.hpp"

#include <chrono>
#include <map>
#include <utility>

#include "engine/audio/mixer.hpp"

namespace ts::engine {

RoomAlarm::~RoomAlarm() {
    {
        const std::scoped_lock lock(mutex_);
        closing_ = true;
    }
    changed_.notify_one();
    if (thread_.joinable()) thread_.join();
}

void RoomAlarm::sound(std::string except_on) {
    {
        const std::scoped_lock lock(mutex_);
        order_ = std::move(except_on);
    }
    changed_.notify_one();
    if (!thread_.joinable()) thread_ = std::thread(&RoomAlarm::serve, this);
}

void RoomAlarm::serve() {
    constexpr std::chrono::seconds held_for(5);
    const SoundEvent alarm{Sound::alarm};
    std::map<std::string, std::unique_ptr<Mixer>> outputs;
    for (;;) {
        std::unique_lock lock(mutex_);
        changed_.wait_for(lock, held_for, [&] { return closing_ || order_; });
        if (closing_) return;
        const std::optional<std::string> except_on = std::exchange(order_, std::nullopt);
        lock.unlock();
        if (!except_on) {
            outputs.clear();
            continue;
        }
        for (const std::string& name : Mixer::device_names()) {
            if (name == *except_on) continue;
            std::unique_ptr<Mixer>& output = outputs[name];
            if (!output || !output->connected()) output = Mixer::open(AudioOutput::device, 1, name.c_str());
            if (output) output->update({}, {}, {&alarm, 1});
        }
    }
}

} // namespace ts::engine
