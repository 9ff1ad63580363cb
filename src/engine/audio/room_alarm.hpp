// The alarm for whoever stands by. The default output is often the headset's, which may play on to nobody, and there is
// no telling which of the others is the computer's own speaker. So it sounds on them all.
#pragma once

#include <condition_variable>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace ts::engine {

class RoomAlarm {
public:
    RoomAlarm() = default;
    ~RoomAlarm();
    RoomAlarm(const RoomAlarm&) = delete;
    RoomAlarm& operator=(const RoomAlarm&) = delete;

    /// Returns at once. Outputs are listed anew each time, and held only while alarms keep coming.
    void sound(std::string except_on);

private:
    void serve();

    std::mutex mutex_;
    std::condition_variable changed_;
    std::optional<std::string> order_; ///< the output to leave out
    bool closing_ = false;
    std::thread thread_;
};

} // namespace ts::engine
