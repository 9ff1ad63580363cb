// A run second by second, for the summary, the activity files and the next run's pacer.
#pragma once

#include <optional>

#include "core/path.hpp"
#include "formats/activities/activity_record.hpp"

namespace ts::game {

struct RunMoment {
    double covered_m = 0;
    Vec3 position{0}; ///< the walker's, at the height that they feel
    float speed_kmh = 0;
    float incline_pct = 0;
    std::optional<int> heart_bpm;
};

class RunRecord {
public:
    explicit RunRecord(float body_mass_kg);

    /// Called in every tick once the run has begun.
    void advance(const RunMoment& moment, float dt_s);

    [[nodiscard]] double moving_s() const { return moving_s_; }
    [[nodiscard]] const formats::ActivityRecord& activity() const { return activity_; }
    /// Adds the last part of a second. Nothing more is recorded.
    void finish();
    /// Writes activity.fit, activity.tcx, pace.csv and summary.json, if the walker has moved.
    void write(const Path& folder) const;

private:
    float body_mass_kg_;
    formats::ActivityRecord activity_;
    formats::ActivitySample now_;
    double elapsed_s_ = 0;
    double moving_s_ = 0;
    double energy_kcal_ = 0;
    bool finished_ = false;
};

} // namespace ts::game
