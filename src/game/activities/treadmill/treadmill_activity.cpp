// The treadmill game, after Li, "Terrain Synthesis for Treadmill Exergaming in Virtual Reality". The paper starts the
// treadmill and the game together, which is our manual belt. With any other, the belt moves the world and the world
// tilts the belt.
#include "game/activities/treadmill/treadmill_activity.hpp"

#include <limits>

#include "devices/belt/incline_lead.hpp"
#include "game/activities/treadmill/glide.hpp"
#include "game/activities/treadmill/guide.hpp"
#include "game/activities/treadmill/hud.hpp"
#include "game/activities/treadmill/panels.hpp"
#include "game/activities/treadmill/run_record.hpp"
#include "game/activities/treadmill/trailside.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

constexpr std::array<std::string_view, 5> treadmill_columns{"distance_m", "speed_kmh", "incline_pct", "ground_pct",
                                                            "heart_bpm"};

class TreadmillActivity : public Activity {
public:
    TreadmillActivity(const world::World& world, const ActivityOptions& options, EventSink& events,
                      std::unique_ptr<devices::Machine> machine)
        : settings_(world.scene.treadmill), events_(events), trail_(trail_of(world)), plan_(plan_of(*world.workout)),
          belt_(options, settings_, events, std::move(machine)), flow_(belt_, settings_, options.autopilot, events),
          guide_(trail_, plan_, flow_, belt_, settings_, events),
          trailside_(world, trail_, plan_, options.participant_folder, events), record_(settings_.body_mass_kg),
          start_m_(std::min(settings_.start_m, trail_.length_m())),
          plan_s_(start_m_ > 0 ? plan_time_at(plan_, start_m_) : 0) {}

    [[nodiscard]] Rig rig() const override {
        return rig_for(space_, pose_on_trail(trail_, distance_m()), deck_height_m_);
    }

    void tick(const Input& input, Frame& frame) override {
        const RunPhase before = flow_.phase();
        flow_.advance(input, {has_arrived(), is_resting(), glide_.speed_mps > 0});
        take_keys(input, before);
        move(input.dt_s, wishes());
        keep_record(input.dt_s);
        show(input, frame);
    }

    void autopilot(Input& input) override { flow_.play_participant(input); }
    [[nodiscard]] bool finished() const override { return flow_.phase() == RunPhase::over; }
    void set_paused(bool paused) override { flow_.set_paused(paused); }
    void request_end() override { flow_.request_end(); }

    [[nodiscard]] bool at_rest(const Input& input, Frame& frame) override {
        belt_.advance({}, input.dt_s);
        belt_m_ = belt_.reading().distance_m;
        glide_.halt(input.dt_s);
        // A belt that fell silent while it ran has not stopped, until the person says so.
        const bool unheard = holds_questions_ && belt_.runs_unheard();
        word_of_stop_.advance(input);
        holds_questions_ = belt_.reading().moving() || (unheard && !word_of_stop_.held);
        if (!holds_questions_) return true;
        frame.rig = rig();
        draw_questions_wait(frame, panel_eyes(input), unheard, input.headset);
        draw_belt(frame, pose_on_trail(trail_, distance_m()), devices::at_metre(trail_.ground_pct, distance_m()), {},
                  settings_);
        return false;
    }

    [[nodiscard]] std::span<const std::string_view> track_columns() const override { return treadmill_columns; }

    void track_values(std::span<double> values) const override {
        constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
        const BeltReading& belt = belt_.reading();
        values[0] = distance_m();
        values[1] = belt.live ? belt.speed_kmh : glide_.speed_mps * kmh_per_mps;
        values[2] = belt.incline_pct ? *belt.incline_pct : unknown;
        values[3] = devices::at_metre(trail_.ground_pct, distance_m());
        values[4] = belt.heart_bpm ? *belt.heart_bpm : unknown;
    }

    void describe(std::string& status) const override {
        constexpr std::array phases{"Safety notice", "Waiting to start", "Countdown", "Under way",
                                    "STOP THE BELT", "Finished",         "Over"};
        const BeltReading& belt = belt_.reading();
        std::string_view trouble = fault_text(belt_.fault());
        if (!belt.live) trouble = belt_.problem().empty() ? "No data from the treadmill." : belt_.problem();
        status = std::string_view(ShortText("{}   {}   {:.0f} of {:.0f} m   {:.1f} km/h   {:.1f}%   {}",
                                            phases[static_cast<int>(flow_.phase())],
                                            std::string_view(clock_reading(clock_s_)), distance_m(), trail_.length_m(),
                                            belt.speed_kmh, belt.incline_pct.value_or(0), trouble));
    }

    void save(const Path& run_folder) override {
        record_.finish();
        record_.write(run_folder);
    }

    void close(const Path& run_folder) override {
        belt_.close();
        save(run_folder);
    }

private:
    [[nodiscard]] double distance_m() const { return start_m_ + glide_.distance_m; }
    [[nodiscard]] bool is_manual() const { return belt_.kind() == devices::DeviceKind::manual; }
    [[nodiscard]] bool is_resting() const { return step_at(plan_, plan_s_).is_rest(); }

    [[nodiscard]] bool has_arrived() const {
        // A workout that ends in a rest may leave the walker a step short of the line.
        return distance_m() >= trail_.length_m() || (is_resting() && plan_s_ >= plan_.steps.back().end_s);
    }

    [[nodiscard]] devices::BeltWishes wishes() const {
        const PlanStep& step = step_at(plan_, plan_s_);
        const auto speed_mps = static_cast<float>(belt_.reading().speed_kmh / kmh_per_mps);
        const float incline_pct = is_manual()
                                      ? step.incline_pct
                                      : devices::incline_to_send(trail_.felt_pct, distance_m(), speed_mps, settings_);
        return {flow_.phase() == RunPhase::running, incline_pct, step.speed_kmh};
    }

    void take_keys(const Input& input, RunPhase before) {
        const auto net = [&](Key more, Key less) {
            return (input.pressed(more) ? 1.0f : 0.0f) - (input.pressed(less) ? 1.0f : 0.0f);
        };
        belt_.nudge(0.5f * net(Key::forward, Key::back), net(Key::up, Key::down));
        // A hand on a rail may brush a button, so the person's own works only while the belt stands.
        const bool button = input.hands[left_hand].secondary || input.hands[right_hand].secondary;
        const bool asked =
            input.pressed(Key::recentre) || (button && !button_was_down_ && flow_.phase() == RunPhase::ready);
        button_was_down_ = button;
        const bool agreed = before == RunPhase::notice && flow_.phase() == RunPhase::ready;
        deck_height_m_ = input.headset ? settings_.deck_height_m : 0;
        if (!(agreed || asked) || !input.headset || !input.head_tracked) return;
        space_ = calibrate_belt(input);
        fade_ = 1;
        events_.event("calibrated", ShortText("x {:.2f} m, z {:.2f} m, yaw {:.1f} deg", space_.centre_m.x,
                                              space_.centre_m.y, glm::degrees(space_.yaw_rad)));
    }

    void move(float dt_s, const devices::BeltWishes& wishes) {
        belt_.advance(wishes, dt_s);
        const BeltReading& belt = belt_.reading();
        const RunPhase phase = flow_.phase();
        if (belt.live &&
            (phase == RunPhase::running || phase == RunPhase::finish || (phase == RunPhase::ready && !belt.moving()))) {
            glide_.follow(static_cast<float>(belt.speed_kmh / kmh_per_mps), belt.distance_m - belt_m_, dt_s);
        } else {
            glide_.halt(dt_s);
        }
        belt_m_ = belt.distance_m;

        // A manual belt runs by the clock, like the treadmill's own program.
        const bool rests = is_resting() && (phase == RunPhase::running || (phase == RunPhase::ready && !is_manual()));
        if (rests || (phase == RunPhase::running && (is_manual() || belt.moving()))) clock_s_ += dt_s;
        if (is_manual()) {
            plan_s_ += phase == RunPhase::running ? dt_s : 0;
        } else if (phase == RunPhase::countdown && is_resting()) {
            plan_s_ = step_at(plan_, plan_s_).end_s;
        } else if (rests || phase == RunPhase::running) {
            plan_s_ = follow_plan(plan_, plan_s_, distance_m(), belt.moving() && !belt.slowing, dt_s);
        }
    }

    void keep_record(float dt_s) {
        if (flow_.phase() == RunPhase::finish && totals_.elapsed_s == 0) {
            record_.finish();
            totals_ = totals_of(record_.activity());
        }
        if (!flow_.has_started()) return;
        const Vec3 position = at_height(on_map(world::route_at(trail_.route, distance_m()).position),
                                        devices::at_metre(trail_.felt_height_m, distance_m()));
        const float incline_pct =
            belt_.reading().incline_pct.value_or(devices::at_metre(trail_.felt_pct, distance_m()));
        record_.advance(belt_.reading(), incline_pct, glide_.distance_m, position, dt_s);
    }

    /// Panels stay put in the room until the head has turned well away, and then swing back into view.
    [[nodiscard]] Pose panel_eyes(const Input& input) {
        const float off_rad = wrap_angle(yaw_of(input.head) - panel_yaw_rad_);
        panel_follows_ = std::abs(off_rad) > (panel_follows_ ? 0.02f : 0.5f) || flow_.phase() == RunPhase::notice;
        if (panel_follows_) panel_yaw_rad_ += approach(0, off_rad, 0.3f, input.dt_s);
        const Vec3 calibrated = at_height(space_.centre_m, space_.eye_height_m);
        const bool is_calibrated = flow_.phase() != RunPhase::notice && flow_.phase() != RunPhase::over &&
                                   glm::distance(calibrated, input.head.position) < 0.8f;
        return compose(rig().pose(), {is_calibrated ? calibrated : input.head.position, yaw_rotation(panel_yaw_rad_)});
    }

    void show(const Input& input, Frame& frame) {
        frame.rig = rig();
        fade_ = std::max(fade_ - input.dt_s / 0.4f, 0.0f);
        frame.fade = fade_;
        frame.vignette = settings_.vignette * smooth_step(0, 1, glide_.speed_mps);
        trailside_.advance(distance_m(), glide_.speed_mps, record_.moving_s(), input.dt_s, frame);

        const Pose feet = pose_on_trail(trail_, distance_m());
        const Pose eyes = compose(feet, {{0, space_.eye_height_m - deck_height_m_, 0}});
        const BeltReading& belt = belt_.reading();
        const Drift drift = drift_of(space_, input, settings_);
        if (flow_.phase() != RunPhase::notice) {
            draw_belt(frame, feet, devices::at_metre(trail_.ground_pct, distance_m()), drift, settings_);
            const HudFigures figures{
                clock_s_,         distance_m(),   belt.live ? std::optional(belt.speed_kmh) : std::nullopt,
                belt.incline_pct, belt.heart_bpm, trailside_.pacer_m()};
            if (settings_.hud && flow_.phase() != RunPhase::finish)
                draw_hud(frame, eyes, figures, trail_, unit_system(settings_.units));
        }
        guide_.advance({plan_s_, distance_m(), drift}, input.dt_s, eyes, frame);
        const PlanStep& step = step_at(plan_, plan_s_);
        draw_phase_panel(
            frame, panel_eyes(input),
            {flow_, belt_, settings_, step, step.is_rest() ? step.end_s - plan_s_ : 0, input.headset, totals_});
    }

    const scene::TreadmillSettings& settings_;
    EventSink& events_;
    Trail trail_;
    WorkoutPlan plan_;
    Belt belt_;
    RunFlow flow_;
    Guide guide_;
    Trailside trailside_;
    RunRecord record_;
    formats::ActivityTotals totals_;

    double start_m_;
    double plan_s_;
    double clock_s_ = 0;
    double belt_m_ = 0; ///< the belt's own distance at the last tick
    Glide glide_;
    bool holds_questions_ = false;
    TriggerPull word_of_stop_;

    BeltSpace space_;
    float deck_height_m_ = 0;
    bool button_was_down_ = false;
    float fade_ = 0;
    float panel_yaw_rad_ = 0;
    bool panel_follows_ = false;
};

} // namespace

std::unique_ptr<Activity> make_treadmill_activity(const world::World& world, const ActivityOptions& options,
                                                  EventSink& events, std::unique_ptr<devices::Machine> machine) {
    return std::make_unique<TreadmillActivity>(world, options, events, std::move(machine));
}

std::unique_ptr<Activity> make_treadmill_activity(const ActivityContext& context) {
    return make_treadmill_activity(context.world, context.options, context.events, nullptr);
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
