#include "game/session/activity_runner.hpp"

#include <cassert>
#include <utility>

#include <fmt/format.h>

#include "game/activities/activity_table.hpp"
#include "game/activities/tour/stops.hpp"
#include "game/ambience.hpp"
#include "world/world.hpp"

namespace ts::game {

ActivityRunner::ActivityRunner(const ActivityContext& context, DeviceExchange* devices)
    : world_(context.world), events_(context.events), devices_(devices),
      activity_(activity_kind(context.world.scene.mode).make(context)) {}

ActivityRunner::~ActivityRunner() {
    if (closed_) return;
    try {
        if (devices_) devices_->leave_safe();
        activity_->close({});
    } catch (const std::exception& error) {
        fmt::print(stderr, "terrastride: {}\n", error.what());
    }
}

void ActivityRunner::play(const Input& input, Frame& frame) {
    assert(!closed_);
    const Wishes wishes = activity_->decide(input);
    activity_->tick(exchange(wishes, input), frame);
    played_head_ = frame.head;
    stand_.reset();
}

void ActivityRunner::rest(const Input& input, Frame& frame) {
    assert(!closed_);
    if (!stand_) take_stand(input);
    frame.rig = activity_->rig();
    frame.ambience = ambience_;
    const Wishes wishes = activity_->wishes_at_rest();
    const bool at_rest = activity_->at_rest(exchange(wishes, input), frame);
    if (at_rest) {
        const Rig rig = activity_->rig();
        frame.rig = fine_rig(fine_transform(rig.pose(), stand_->origin_m), rig.yaw_rad + stand_->yaw_rad);
    }
    if (at_rest != std::exchange(at_rest_, at_rest)) events_.event("podium_held", at_rest ? "released" : "belt moving");
}

Input ActivityRunner::exchange(const Wishes& wishes, Input input) {
    if (devices_) devices_->exchange(wishes, input, events_);
    return input;
}

void ActivityRunner::take_stand(const Input& input) {
    stand_ = Rig();
    // Without a headset, an activity may have moved the head about the room, and the view must not jump back.
    if (played_head_ && !input.headset)
        stand_ = rig_under(input.head, {at_height(on_map(played_head_->position), 0), yaw_of(*played_head_)});
    ambience_ = ambience_at(world_, activity_->rig().origin_m);
}

void ActivityRunner::save() {
    assert(activity_->finished());
    if (!folder_.empty()) activity_->save(folder_);
}

void ActivityRunner::close() {
    assert(!closed_);
    closed_ = true;
    if (devices_) devices_->leave_safe();
    activity_->close(folder_);
}

} // namespace ts::game
