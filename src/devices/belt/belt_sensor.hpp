// What a machine's packets add up to: how fast the belt runs now, and how far it has run.
#pragma once

#include <optional>

#include "core/belt.hpp"
#include "devices/belt/ftms.hpp"
#include "devices/belt/silence.hpp"

namespace ts::devices {

inline constexpr float belt_silence_limit_s = 3;
/// Machines report about once a second, so after this long a report has been left out.
inline constexpr float longest_packet_gap_s = 1.5f;

class BeltSensor {
public:
    void take(const TreadmillData& data);
    void take(MachineStatus status);
    /// `is_quiet` as the link says.
    void advance(float dt_s, bool is_quiet);
    /// The link has changed or the data has stopped, so we may have missed something.
    void expect_gap();
    /// We have sent a command that may start the belt.
    void start_sent();
    /// The machine has answered our Stop with success. That counts only if it was heard until then, and only until a
    /// report says otherwise.
    void stop_accepted();
    /// The person says that the belt stands. That counts only for a quiet machine whose state is not known.
    void take_word_of_rest();
    /// The machine's distance counter may have been reset, or have run on unseen.
    void forget_counter() { counter_.reset(); }
    /// The machine's inclines are not percent, so all are ignored from now on.
    void distrust_incline();

    [[nodiscard]] const BeltReading& reading() const { return reading_; }
    [[nodiscard]] bool may_fall_silent() const { return silence_.means_rest(); }

private:
    struct Counter {
        double last_m = 0;              ///< the machine's
        double ours_m = 0;              ///< our distance when that came
        std::optional<double> offset_m; ///< ours less the machine's, from its first change
    };

    [[nodiscard]] bool is_overruled() const;
    [[nodiscard]] bool has_restarted(float speed_kmh) const;
    void take_speed(float speed_kmh);
    void take_distance(double counter_m);
    void age_fields(float dt_s);
    void resolve_doubt();
    void coast_unheard(float dt_s);

    BeltReading reading_;
    float reported_kmh_ = 0; ///< the last speed that we believed
    float recent_kmh_ = 0;   ///< rises with the speed at once, and falls behind it
    Silence silence_;
    bool has_gap_ = true;          ///< since the last speed, news may have been lost
    bool may_be_coasting_ = false; ///< the speed has fallen, or has not come twice since a gap

    // Since each field last came.
    float speed_age_s_ = 1e6f;
    float incline_age_s_ = 0;
    float heart_age_s_ = 0;

    // The last stop that was announced.
    float stop_age_s_ = 0;
    float at_stop_kmh_ = 0;
    float lowest_since_stop_kmh_ = 0;
    float lowest_age_s_ = 0;

    std::optional<Counter> counter_;
    int counter_faults_ = 0;
    bool trusts_incline_ = true;
};

} // namespace ts::devices
