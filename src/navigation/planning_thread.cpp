#include "navigation/planning_thread.hpp"

namespace ts::navigation {

PlanningThread::PlanningThread(const WalkMap& map, const scene::WalkSettings& settings, Place place)
    : map_(map), limits_(settings.gains), prediction_(settings.prediction) {
    if (place == Place::own_thread) thread_ = std::thread([this] { serve(); });
}

PlanningThread::~PlanningThread() {
    if (!thread_.joinable()) return;
    state_.wait(State::asked);
    state_ = State::closing;
    state_.notify_all();
    thread_.join();
}

void PlanningThread::ask(const PlanRequest& request) {
    request_ = request;
    if (!thread_.joinable()) make_plan();
    state_ = thread_.joinable() ? State::asked : State::ready;
    state_.notify_all();
}

std::optional<Plan> PlanningThread::take(bool wait) {
    if (wait) state_.wait(State::asked);
    if (state_ != State::ready) return std::nullopt;
    state_ = State::idle;
    if (failure_) std::rethrow_exception(failure_);
    return plan_;
}

void PlanningThread::serve() {
    for (State state = state_; state != State::closing; state = state_) {
        if (state != State::asked) {
            state_.wait(state);
            continue;
        }
        try {
            make_plan();
        } catch (...) {
            failure_ = std::current_exception();
        }
        state_ = State::ready;
        state_.notify_all();
    }
}

void PlanningThread::make_plan() {
    constexpr PathBudget budget{(Prospect::steps + 1) * PredictedPath::step_m, 0.03f, 6};
    if (!planner_ || planner_->room() != request_.room) planner_.emplace(limits_, request_.room);

    std::vector<Prospect> prospects(1);
    Walker walker = request_.walker;
    if (const auto spot = same_spot(map_.footing, walker.spot, map_.area);
        spot && prediction_ != scene::Prediction::straight) {
        walker.spot = *spot;
        predict(map_, walker, prediction_, budget, forecast_);
        prospects = prospects_of(forecast_.paths, walker.yaw_rad);
    }
    Stance stance = request_.stance;
    plan_.reset_yaw_rad.reset();
    if (request_.for_reset) plan_.reset_yaw_rad = stance.yaw_rad = planner_->reset_yaw(stance.position_m, prospects);
    plan_.steering = planner_->steer(stance, prospects);
}

} // namespace ts::navigation
