// The designer's targets, as lanterns to collect.
#pragma once

#include <vector>

#include "game/activity.hpp"
#include "navigation/walk_map.hpp"

namespace ts::game {

class Lanterns {
public:
    /// The sink must outlive it.
    Lanterns(const world::World& world, const navigation::WalkMap& map, EventSink& events);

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

} // namespace ts::game
