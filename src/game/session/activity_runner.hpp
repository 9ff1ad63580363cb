// Owns a run's activity from its making to its closing, and ticks it: in play, and at rest while the podium is up.
#pragma once

#include <memory>
#include <optional>

#include "core/device_exchange.hpp"
#include "game/activity.hpp"

namespace ts::game {

class ActivityRunner {
public:
    /// Makes the activity that the world's scene names. `devices` may be null. Throws InputError.
    ActivityRunner(const ActivityContext& context, DeviceExchange* devices);
    /// Closes the activity with no files, if `close` has not, so that no way out leaves a belt running.
    ~ActivityRunner();
    ActivityRunner(const ActivityRunner&) = delete;
    ActivityRunner& operator=(const ActivityRunner&) = delete;

    [[nodiscard]] Activity& activity() { return *activity_; }
    [[nodiscard]] const Activity& activity() const { return *activity_; }

    void play(const Input& input, Frame& frame);
    /// In place of `play`, before the activity and after it: sets the frame where the podium is to stand.
    void rest(const Input& input, Frame& frame);
    /// False if the last `rest` found a belt moving. Nothing may then be shown that takes the eyes or the hands.
    [[nodiscard]] bool at_rest() const { return at_rest_; }

    /// Where the activity's own files go. Without this it writes none.
    void keep_files_in(Path folder) { folder_ = std::move(folder); }
    /// Has the finished activity write its files ahead of `close`.
    void save();
    /// Leaves devices safe, and has the activity write its files. Once only.
    void close();
    [[nodiscard]] bool closed() const { return closed_; }

private:
    /// The input, with what the devices read once they have had the wishes.
    [[nodiscard]] Input exchange(const Wishes& wishes, Input input);
    void take_stand(const Input& input);

    const world::World& world_;
    EventSink& events_;
    DeviceExchange* devices_;
    std::unique_ptr<Activity> activity_;
    Path folder_;
    std::optional<Pose> played_head_; ///< in the room, as the activity last set it
    std::optional<Rig> stand_;        ///< where the room stands at the podium, within the activity's rig
    Ambience ambience_;               ///< at the podium
    bool at_rest_ = true;
    bool closed_ = false;
};

} // namespace ts::game
