#include "navigation/simulation.hpp"

#include <map>

#include "navigation/redirector.hpp"
#include "navigation/simulated_walker.hpp"

namespace ts::navigation {
namespace {

constexpr float simulation_tick_s = 1.0f / 30;

/// A walker that is stuck must not hang the simulation.
bool goes_on(const WalkPawn& pawn, double seconds, double distance_m) {
    return pawn.walked_m() < distance_m && seconds < 20 * distance_m;
}

/// The gap in the view through which the rest of the trip first leaves it; -1 if it never does.
int gap_taken(const View& view, std::span<const Walker> rest) {
    for (std::size_t i = 1; i < rest.size(); ++i) {
        const MapPoint before = rest[i - 1].spot.point, move = rest[i].spot.point - before;
        for (std::size_t gap = 0; gap < view.stretches.size(); ++gap) {
            const MapPoint from = view.stretches[gap].to, to = view.stretches[(gap + 1) % view.stretches.size()].from;
            if (cross(to - from, before - from) < 0 || cross(to - from, before + move - from) >= 0) continue;
            if (cross(move, from - before) * cross(move, to - before) < 0) return static_cast<int>(gap);
        }
    }
    return -1;
}

void score_moment(const WalkMap& map, std::span<const Walker> rest, BranchScore& score) {
    const Walker& walker = rest.front();
    Forecast forecast;
    predict(map, walker, scene::Prediction::model, {.length_m = 0, .most_waypoints = 0}, forecast);
    std::map<int, float> probability_of_gap;
    int most_ahead = -1;
    double best_cosine = -2;
    for (std::size_t i = 0; i < forecast.waypoints.size(); ++i) {
        const Waypoint& waypoint = forecast.waypoints[i];
        if (waypoint.is_designers()) continue;
        probability_of_gap[waypoint.gap] = std::max(probability_of_gap[waypoint.gap], forecast.probabilities[i]);
        const double cosine =
            glm::dot(glm::normalize(waypoint.point - walker.spot.point), MapPoint(heading(walker.yaw_rad)));
        if (cosine <= best_cosine) continue;
        best_cosine = cosine;
        most_ahead = waypoint.gap;
    }
    const int taken = gap_taken(forecast.view, rest);
    if (probability_of_gap.size() < 2 || !probability_of_gap.contains(taken)) return;
    const auto likeliest = std::max_element(probability_of_gap.begin(), probability_of_gap.end(),
                                            [](const auto& a, const auto& b) { return a.second < b.second; });
    ++score.choices;
    score.by_model += likeliest->first == taken ? 1 : 0;
    score.by_heading += most_ahead == taken ? 1 : 0;
    score.by_chance += 1.0 / static_cast<double>(probability_of_gap.size());
}

} // namespace

WalkSummary simulate_walk(const WalkMap& map, const scene::WalkSettings& settings, const SimulatedWalk& walk) {
    WalkPawn pawn(map);
    SimulatedWalker walker(map, walk.seed);
    Redirector redirector(map, settings, PlanningThread::Place::callers_thread);
    if (!walk.recording.empty()) {
        pawn.place(walk.recording.front(), map.start_yaw_rad, {});
        walker.retrace(walk.recording);
    }
    WalkSummary summary;
    for (; goes_on(pawn, summary.seconds, walk.distance_m); summary.seconds += simulation_tick_s) {
        const Stance real = walker.step(pawn, redirector.reset(), simulation_tick_s);
        if (!walk.recording.empty() && walker.trips() > 0) break;
        redirector.tick(pawn, real, walk.room, simulation_tick_s, true);
        summary.least_clearance_m = std::min(summary.least_clearance_m, walk.room.clearance_m(real.position_m));
        summary.deepest_in_wall_m = std::max(summary.deepest_in_wall_m, pawn.depth_in_wall_m());
    }
    summary.walked_m = pawn.walked_m();
    summary.resets = redirector.reset_count();
    summary.trips = walker.trips();
    return summary;
}

BranchScore score_prediction(const WalkMap& map, std::uint64_t seed, double distance_m) {
    constexpr std::size_t samples_between_scores = 4;
    WalkPawn pawn(map);
    SimulatedWalker walker(map, seed);
    BranchScore score;
    RecentTrack track;
    std::vector<Walker> trip;
    for (double seconds = 0; goes_on(pawn, seconds, distance_m); seconds += simulation_tick_s) {
        const int trips = walker.trips();
        pawn.follow(walker.step(pawn, {}, simulation_tick_s), {});
        track.add(pawn.body().point);
        if (walker.trips() > trips) {
            for (std::size_t i = 0; i < trip.size(); i += samples_between_scores) {
                score_moment(map, std::span(trip).subspan(i), score);
            }
            trip.clear();
        }
        if (!trip.empty() && glm::distance(trip.back().spot.point, pawn.body().point) < RecentTrack::spacing_m)
            continue;
        if (const auto spot = same_spot(map.footing, pawn.body(), map.area))
            trip.push_back({*spot, pawn.yaw_rad(), track});
    }
    return score;
}

} // namespace ts::navigation
