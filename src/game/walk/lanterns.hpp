// The designer's targets, as lanterns to collect.
#pragma once

#include <vector>

#include "game/game_mode.hpp"
#include "motion/walk/walk_map.hpp"

namespace ts {

class Lanterns {
public:
    /// The sink must outlive it.
    Lanterns(const World& world, const WalkMap& map, EventSink& events);

    /// Logs each target that is reached, shown or not. True if a lantern was collected just now.
    bool tick(Frame& frame);
    [[nodiscard]] int collected() const { return collected_; }
    [[nodiscard]] int count() const { return static_cast<int>(lanterns_.size()); }

private:
    struct Lantern {
        Vec3 foot;
        bool reached = false;
    };

    EventSink& events_;
    bool shown_;
    std::vector<Lantern> lanterns_;
    int collected_ = 0;
};

} // namespace ts
