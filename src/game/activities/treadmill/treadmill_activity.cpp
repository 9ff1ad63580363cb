// The treadmill game, after Li, "Terrain Synthesis for Treadmill Exergaming in Virtual Reality". The paper starts the
// treadmill and the game together, which is our manual belt. With any other, the belt moves the world and the world
// tilts the belt.
#include "game/activities/treadmill/treadmill_activity.hpp"

#include <cassert>
#include <limits>
#include <utility>

#include "game/activities/treadmill/guide.hpp"
#include "game/activities/treadmill/hud.hpp"
#include "game/activities/treadmill/incline_lead.hpp"
#include "game/activities/treadmill/journey.hpp"
#include "game/activities/treadmill/panels.hpp"
#include "game/activities/treadmill/real_room.hpp"
#include "game/activities/treadmill/run_record.hpp"
#include "game/activities/treadmill/trailside.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

constexpr std::array<std::string_view, 5> treadmill_columns{"distance_m", "speed_kmh", "incline_pct", "ground_pct",
                                                            "heart_bpm"};
constexpr float calibration_fade_s = 0.4f;

/// For the researcher.
std::string_view phase_title(RunPhase phase) {
    switch (phase) {
    case RunPhase::notice: return "Safety notice";
    case RunPhase::ready: return "Waiting to start";
    case RunPhase::countdown: return "Countdown";
    case RunPhase::running: return "Under way";
    case RunPhase::halting:
    case RunPhase::ending: return "STOP THE BELT";
    case RunPhase::finish: return "Finished";
    case RunPhase::over: break;
    }
    return "Over";
}

std::string_view trouble_of(const BeltState& belt) {
    if (belt.reading.live) return fault_text(belt.fault);
    if (belt.reading.quiet) return "The treadmill is connected, and quiet.";
    return belt.problem.empty() ? "No data from the treadmill." : belt.problem;
}

/// 1, 0 or -1.
float net_presses(const Input& input, Key more, Key less) {
    return (input.pressed(more) ? 1.0f : 0.0f) - (input.pressed(less) ? 1.0f : 0.0f);
}

class TreadmillActivity : public Activity {
public:
    TreadmillActivity(const world::World& world, const ActivityOptions& options, EventSink& events)
        : settings_(world.scene.treadmill), events_(events), trail_(trail_of(world)), plan_(plan_of(*world.workout)),
          flow_(belt_, settings_, options.autopilot, events), journey_(plan_, settings_.start_m, trail_.length_m()),
          incline_lead_(trail_.felt_pct, settings_), guide_(trail_, plan_, flow_, belt_, settings_, events),
          trailside_(world, trail_, plan_, options.participant_folder, events), record_(settings_.body_mass_kg) {}

    [[nodiscard]] Rig rig() const override { return rig_for(space_, feet(), deck_height_m_); }

    [[nodiscard]] Wishes decide(const Input& input) override {
        const RunPhase before = flow_.phase();
        flow_.advance(input, journey_.facts());
        const bool agreed_to_notice = before == RunPhase::notice && flow_.phase() == RunPhase::ready;
        const bool asked = asks_to_calibrate(input);
        if (agreed_to_notice || asked) calibrate(input);
        deck_height_m_ = input.headset ? settings_.deck_height_m : 0;

        Wishes wishes = flow_.take_wishes();
        wishes.under_way = flow_.phase() == RunPhase::running;
        wishes.speed_kmh = journey_.step().speed_kmh;
        wishes.incline_pct = wished_incline_pct();
        wishes.belt_stands = says_belt_stands(input);
        wishes.console.speed_step_kmh = 0.5f * net_presses(input, Key::forward, Key::back);
        wishes.console.incline_step_pct = net_presses(input, Key::up, Key::down);
        return wishes;
    }

    void tick(const Input& input, Frame& frame) override {
        take_readings(input);
        journey_.advance(flow_.phase(), belt_, input.dt_s);
        keep_record(input.dt_s);
        show(input, frame);
    }

    void autopilot(Input& input) override { flow_.play_participant(input); }
    [[nodiscard]] bool finished() const override { return flow_.phase() == RunPhase::over; }
    [[nodiscard]] bool is_past_goal() const override { return flow_.phase() == RunPhase::finish; }
    void set_paused(bool paused) override { flow_.set_paused(paused); }
    void request_end() override { flow_.request_end(); }

    /// An end that needed no winding down has left its stop to be passed on.
    [[nodiscard]] Wishes wishes_at_rest() override { return flow_.take_wishes(); }

    [[nodiscard]] bool at_rest(const Input& input, Frame& frame) override {
        take_readings(input);
        journey_.halt(belt_, input.dt_s);
        // Rule "no data for 3 s": a belt that fell silent while it ran has not stopped, until the person says so.
        const bool unheard = holds_questions_ && belt_.runs_unheard;
        word_of_stop_.advance(input);
        holds_questions_ = belt_.reading.moving() || (unheard && !word_of_stop_.held());
        real_room_.show(holds_questions_ ? Sight::room : Sight::world, space_, input, frame);
        if (!holds_questions_) return true;
        frame.rig = rig();
        draw_questions_wait(frame, panel_eyes(input), unheard, input.headset);
        draw_belt(frame, feet(), ground_pct(), {}, settings_);
        return false;
    }

    [[nodiscard]] std::span<const std::string_view> track_columns() const override { return treadmill_columns; }

    void track_values(std::span<double> values) const override {
        assert(values.size() == treadmill_columns.size());
        constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
        const BeltReading& belt = belt_.reading;
        values[0] = journey_.distance_m();
        values[1] = belt.live ? belt.speed_kmh : journey_.speed_mps() * kmh_per_mps;
        values[2] = belt.incline_pct ? *belt.incline_pct : unknown;
        values[3] = ground_pct();
        values[4] = heart_bpm_ ? *heart_bpm_ : unknown;
    }

    void describe(std::string& status) const override {
        const ShortText clock = clock_reading(journey_.clock_s());
        status = std::string_view(ShortText("{}   {}   {:.0f} of {:.0f} m   {:.1f} km/h   {:.1f}%   {}",
                                            phase_title(flow_.phase()), std::string_view(clock), journey_.distance_m(),
                                            trail_.length_m(), belt_.reading.speed_kmh,
                                            belt_.reading.incline_pct.value_or(0), trouble_of(belt_)));
    }

    void save(const Path& run_folder) override {
        record_.finish();
        record_.write(run_folder);
    }

    void close(const Path& run_folder) override { save(run_folder); }

private:
    [[nodiscard]] Pose feet() const { return pose_on_trail(trail_, journey_.distance_m()); }
    [[nodiscard]] float ground_pct() const { return at_metre(trail_.ground_pct, journey_.distance_m()); }

    void take_readings(const Input& input) {
        belt_ = input.belt;
        heart_bpm_ = input.heart_bpm;
    }

    [[nodiscard]] float wished_incline_pct() {
        // The person sets a manual deck when cued, and the cues are the workout's.
        if (belt_.is_manual()) return journey_.step().incline_pct;
        return incline_lead_.advance(journey_.distance_m(), belt_);
    }

    /// Rule "a machine goes quiet": only the person can tell a stop from data that has stalled.
    [[nodiscard]] bool says_belt_stands(const Input& input) {
        word_of_rest_.advance(input);
        if (!is_quiet_unexplained(belt_)) word_of_rest_.spend(); // a pull from before was meant for something else
        return is_quiet_unexplained(belt_) && word_of_rest_.held();
    }

    [[nodiscard]] bool asks_to_calibrate(const Input& input) {
        const bool button = input.hands[left_hand].secondary || input.hands[right_hand].secondary;
        const bool was_down = std::exchange(button_was_down_, button);
        // A hand on a rail may brush a button, so the person's own works only while the belt stands.
        const bool person_asks = button && !was_down && flow_.phase() == RunPhase::ready;
        return person_asks || input.pressed(Key::recentre);
    }

    void calibrate(const Input& input) {
        if (!input.headset || !input.head_tracked) return;
        space_ = calibrate_belt(input);
        fade_ = 1; // the world jumps
        events_.event("calibrated", ShortText("x {:.2f} m, z {:.2f} m, yaw {:.1f} deg", space_.centre_m.x,
                                              space_.centre_m.y, glm::degrees(space_.yaw_rad)));
    }

    void keep_record(float dt_s) {
        const bool just_finished = flow_.phase() == RunPhase::finish && totals_.elapsed_s == 0;
        if (just_finished) {
            record_.finish();
            totals_ = totals_of(record_.activity());
        }
        if (!flow_.has_started()) return;
        const double distance_m = journey_.distance_m();
        record_.advance({.covered_m = journey_.covered_m(),
                         .position = at_height(on_map(world::route_at(trail_.route, distance_m).position),
                                               at_metre(trail_.felt_height_m, distance_m)),
                         .speed_kmh = belt_.reading.speed_kmh,
                         .incline_pct = belt_.reading.incline_pct.value_or(at_metre(trail_.felt_pct, distance_m)),
                         .heart_bpm = heart_bpm_},
                        dt_s);
    }

    /// Panels stay put in the room until the head has turned well away, and then swing back into view.
    [[nodiscard]] Pose panel_eyes(const Input& input) {
        constexpr float well_away_rad = 0.5f;
        constexpr float in_view_rad = 0.02f;
        constexpr float off_belt_m = 0.8f;
        const RunPhase phase = flow_.phase();
        const float off_rad = wrap_angle(yaw_of(input.head) - panel_yaw_rad_);
        const bool turned_away = std::abs(off_rad) > (panel_follows_ ? in_view_rad : well_away_rad);
        panel_follows_ = turned_away || phase == RunPhase::notice; // until then, no way is forward
        if (panel_follows_) panel_yaw_rad_ += approach(0, off_rad, 0.3f, input.dt_s);

        const Vec3 calibrated = at_height(space_.centre_m, space_.eye_height_m);
        const bool during_run = phase != RunPhase::notice && phase != RunPhase::over;
        const bool on_belt = during_run && glm::distance(calibrated, input.head.position) < off_belt_m;
        return compose(rig().pose(), {on_belt ? calibrated : input.head.position, yaw_rotation(panel_yaw_rad_)});
    }

    [[nodiscard]] HudFigures hud_figures() const {
        const BeltReading& belt = belt_.reading;
        return {.time_s = journey_.clock_s(),
                .distance_m = journey_.distance_m(),
                .speed_kmh = belt.live ? std::optional(belt.speed_kmh) : std::nullopt,
                .incline_pct = belt.incline_pct,
                .heart_bpm = heart_bpm_,
                .pacer_m = trailside_.pacer_m()};
    }

    void show(const Input& input, Frame& frame) {
        frame.rig = rig();
        fade_ = std::max(fade_ - input.dt_s / calibration_fade_s, 0.0f);
        frame.fade = fade_;
        frame.vignette = settings_.vignette * smooth_step(0, 1, journey_.speed_mps());
        real_room_.show(sight_for(flow_, belt_, journey_.facts().resting), space_, input, frame);
        trailside_.advance(journey_.distance_m(), journey_.speed_mps(), record_.moving_s(), input.dt_s, frame);

        const Pose on_trail = feet();
        const Pose eyes = compose(on_trail, {{0, space_.eye_height_m - deck_height_m_, 0}});
        const Drift drift = drift_of(space_, input, settings_);
        // Until the notice is agreed to, we do not know where the belt is.
        if (flow_.phase() != RunPhase::notice) {
            draw_belt(frame, on_trail, ground_pct(), drift, settings_);
            // The dashboard would hide the real console, and its Stop button.
            const bool sees_console = frame.passthrough.room > 0.5f;
            if (settings_.hud && flow_.phase() != RunPhase::finish && !sees_console)
                draw_hud(frame, eyes, hud_figures(), trail_, unit_system(settings_.units));
        }
        guide_.advance({journey_.plan_s(), journey_.distance_m(), drift}, input.dt_s, eyes, frame);
        const PlanStep& step = journey_.step();
        const double rest_left_s = step.is_rest() ? step.end_s - journey_.plan_s() : 0;
        draw_phase_panel(frame, panel_eyes(input),
                         {flow_, belt_, settings_, step, rest_left_s, input.headset, totals_});
    }

    const scene::TreadmillSettings& settings_;
    EventSink& events_;
    Trail trail_;
    WorkoutPlan plan_;

    // The last readings.
    BeltState belt_;
    std::optional<int> heart_bpm_;

    RunFlow flow_;
    Journey journey_;
    InclineLead incline_lead_;
    Guide guide_;
    Trailside trailside_;
    RunRecord record_;
    formats::ActivityTotals totals_;

    TriggerPull word_of_rest_{TriggerPull::From::raised_hand}; ///< a hand on the rail must not end the alarm

    // While a questionnaire is due.
    bool holds_questions_ = false;
    TriggerPull word_of_stop_;

    // Where the belt and the panels are in the room.
    BeltSpace space_;
    RealRoom real_room_{settings_, events_};
    float deck_height_m_ = 0;
    bool button_was_down_ = false;
    float fade_ = 0;
    float panel_yaw_rad_ = 0;
    bool panel_follows_ = false;
};

} // namespace

std::unique_ptr<Activity> make_treadmill_activity(const ActivityContext& context) {
    return std::make_unique<TreadmillActivity>(context.world, context.options, context.events);
}

void start_treadmill_near(scene::Scene& scene, const world::World& world, const Rig& place) {
    constexpr float least_left_m = 20;
    if (!world.route) return;
    const auto away_m = [&place](const world::RoutePoint& point) {
        return glm::distance(on_map(point.position), on_map(place.origin_m));
    };
    const float nearest_m = std::ranges::min(world.route->points, {}, away_m).distance_m;
    scene.treadmill.start_m = std::max(0.0f, std::min(nearest_m, world.route->length_m() - least_left_m));
}

} // namespace ts::game
