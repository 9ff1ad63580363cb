// Prediction and planning, off the frame's thread. Asking and taking neither allocate nor lock.
#pragma once

#include <atomic>
#include <exception>
#include <optional>
#include <thread>

#include "navigation/planner.hpp"

namespace ts::navigation {

struct PlanRequest {
    Room room;
    Stance stance; ///< its yaw is the direction of travel
    Walker walker; ///< here its spot is in the map's `footing`
    bool for_reset = false;
};

struct Plan {
    Steering steering;
    std::optional<float> reset_yaw_rad;
};

/// A plan depends on its request alone, so it is the same wherever and whenever it is made.
class PlanningThread {
public:
    enum class Place { own_thread, callers_thread };

    /// The map must outlive it.
    PlanningThread(const WalkMap& map, const scene::WalkSettings& settings, Place place);
    ~PlanningThread();
    PlanningThread(const PlanningThread&) = delete;
    PlanningThread& operator=(const PlanningThread&) = delete;

    /// The last plan must have been taken.
    void ask(const PlanRequest& request);
    /// The plan asked for, if it is ready or `wait` is set.
    [[nodiscard]] std::optional<Plan> take(bool wait);

private:
    enum class State { idle, asked, ready, closing };

    void serve();
    void make_plan();

    const WalkMap& map_;
    scene::GainLimits limits_;
    scene::Prediction prediction_;
    // These belong to the planning thread while the state is `asked`, and else to the caller.
    PlanRequest request_;
    Plan plan_;
    std::exception_ptr failure_;
    std::optional<Planner> planner_;
    Forecast forecast_;

    std::atomic<State> state_ = State::idle;
    std::thread thread_;
};

} // namespace ts::navigation
