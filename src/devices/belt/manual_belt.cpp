#include "devices/belt/manual_belt.hpp"

#include "core/units.hpp"

namespace ts::devices {

BeltState ManualBelt::advance(const Wishes& wishes, float dt_s) {
    switched_on_ = (switched_on_ || wishes.console.start) && !wishes.stop;
    belt_.aim(switched_on_ ? wishes.speed_kmh : 0);
    if (switched_on_) deck_.aim(wishes.incline_pct); // a deck stays where it is when the belt stops
    belt_.advance(dt_s);
    deck_.advance(dt_s);
    distance_m_ += belt_.value / kmh_per_mps * dt_s;
    return {.kind = BeltKind::manual,
            .reading = {.live = true, .speed_kmh = belt_.value, .distance_m = distance_m_, .incline_pct = deck_.value},
            .can_stop = true};
}

} // namespace ts::devices
