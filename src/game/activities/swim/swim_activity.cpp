#include "game/activities/swim/swim_activity.hpp"

#include <iterator>
#include <limits>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/short_text.hpp"
#include "draw/canvas.hpp"
#include "game/activities/swim/course_marks.hpp"
#include "game/activities/swim/shoals.hpp"
#include "game/activities/swim/surroundings.hpp"
#include "game/activities/swim/swim_autopilot.hpp"
#include "game/activities/swim/swim_hud.hpp"
#include "game/activities/swim/water_effects.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

constexpr float summary_s = 8;
constexpr float raft_deck_m = 0.45f;
constexpr std::array<std::string_view, 6> swim_columns{"depth_m",   "breath_s", "distance_m",
                                                       "speed_kmh", "strokes",  "gates"};

class SwimActivity final : public Activity {
public:
    SwimActivity(const world::World& world, EventSink& events)
        : world_(world), settings_(world.scene.swim), events_(events), level_m_(world.water_level_m().value()),
          course_(world::plan_course(world.ground(), level_m_, settings_)), boulders_(world.scenery),
          marks_{model(world::swim_model::buoy), model(world::swim_model::ring), level_m_, world.scenery.wave_height_m},
          raft_(model(world::swim_model::raft)),
          pawn_(course_.start_m, course_.start_yaw_rad, {world.ground(), level_m_}, settings_), effects_(level_m_),
          shoals_(world.scenery, world.scene.sea.life, world.scene.seed) {}

    [[nodiscard]] Rig rig() const override { return raft_rig_.value_or(pawn_.rig()); }

    void tick(const Input& input, Frame& frame) override {
        frame.props.reserve(Shoals::most_props + 32);
        frame.quads.reserve(3 * WaterEffects::most_particles + 256);
        frame.sounds.reserve(32);
        if (std::exchange(raft_rig_, std::nullopt)) pawn_.lose_track();

        const bool active = !paused_ && input.focused;
        const Waters waters{world_.ground(), level_m_, boulders_.near(pawn_.swimmer().eyes_m)};
        pawn_.tick(input, waters, active, score_.breath.spent);
        frame.rig = pawn_.rig();
        const Pose head = pawn_.head();

        const std::array<bool, 2> pulls_began = strokes_.update(pawn_.effort(), pawn_.swimmer(), input.dt_s);
        if (active && !finish_s_) keep_score(input.dt_s, frame);
        if (finish_s_ && !paused_) *finish_s_ += input.dt_s;
        keep_breath(input.dt_s, active, frame);

        shoals_.show(head.position, frame);
        show_gates(marks_, course_.gates, score_.gates.next, head.position, frame);
        effects_.tick(pawn_, pulls_began, input.dt_s, frame);
        show_key_hands(input, frame);
        show_hud(input, frame);
        feel(input.dt_s, frame);
        frame.ambience = swimmer_ambience(world_.scenery, world_.sea != nullptr, head.position);
    }

    void autopilot(Input& input) override {
        autopilot_.steer({course_, score_.gates.next, pawn_.swimmer().eyes_m, level_m_, pawn_.rig().yaw_rad,
                          score_.breath.share < 0.1f},
                         settings_, input);
    }

    [[nodiscard]] bool finished() const override { return end_requested_ || finish_s_.value_or(0) >= summary_s; }
    [[nodiscard]] bool is_past_goal() const override { return finish_s_.has_value(); }
    void set_paused(bool paused) override { paused_ = paused; }

    void request_end() override {
        if (!finished() && !finish_s_) log_result("swim_ended");
        end_requested_ = true;
    }

    /// Questions are answered standing on a raft, since a podium would be under water.
    [[nodiscard]] bool at_rest(const Input& /*input*/, Frame& frame) override {
        if (!raft_rig_) {
            const Vec2 at_m = on_map(pawn_.head().position);
            const float ground_m = height_at(world_.ground(), at_m);
            raft_rig_ = Rig{at_height(at_m, std::max(level_m_ + raft_deck_m, ground_m + 0.15f)), pawn_.rig().yaw_rad};
        }
        frame.props.push_back({Shape::model, raft_, raft_rig_->pose(), Vec3(1), Color{}});
        frame.ambience = swimmer_ambience(world_.scenery, world_.sea != nullptr, raft_rig_->origin_m + up_axis);
        return true;
    }

    [[nodiscard]] std::span<const std::string_view> track_columns() const override { return swim_columns; }

    void track_values(std::span<double> values) const override {
        values[0] = raft_rig_ ? 0 : depth_m();
        values[1] = settings_.breath_timer ? score_.breath.share * settings_.breath_s
                                           : std::numeric_limits<double>::quiet_NaN();
        values[2] = score_.distance_m;
        values[3] = raft_rig_ ? 0 : 3.6 * glm::length(pawn_.swimmer().view_velocity_mps);
        values[4] = score_.strokes;
        values[5] = score_.gates.passed;
    }

    void describe(std::string& status) const override {
        status.clear();
        const auto out = std::back_inserter(status);
        fmt::format_to(out, "{:.0f} m, {} strokes", std::floor(score_.distance_m), score_.strokes);
        if (!course_.gates.empty()) fmt::format_to(out, ", {} of {} gates", score_.gates.passed, course_.gates.size());
        if (depth_m() > 0) fmt::format_to(out, ", {:.1f} m deep", depth_m());
    }

private:
    [[nodiscard]] ModelId model(std::string_view name) const { return find_model(world_.scenery, name).value(); }
    [[nodiscard]] float depth_m() const { return std::max(level_m_ - pawn_.head().position.y, 0.0f); }
    [[nodiscard]] const world::Gate* next_gate() const {
        return score_.gates.next < course_.gates.size() ? &course_.gates[score_.gates.next] : nullptr;
    }

    void keep_score(float dt_s, Frame& frame) {
        const float speed_mps = glm::length(pawn_.swimmer().view_velocity_mps);
        score_.strokes = strokes_.count();
        const bool under_way = score_.strokes > 0 || glm::length(on_map(pawn_.swimmer().velocity_mps)) > 0.1f;
        if (under_way && !score_.started) {
            score_.started = true;
            events_.event("swim_start", "");
            if (next_gate() != nullptr) frame.sounds.push_back({Sound::go, {}, 0.6f});
        }
        if (!score_.started) return;
        score_.time_s += dt_s;
        score_.distance_m += speed_mps * dt_s;

        const world::Gate* const gate = next_gate();
        const GateResult result = update_gates(score_.gates, course_.gates, pawn_.head().position);
        if (result == GateResult::none) return;
        const bool passed = result == GateResult::passed;
        events_.event(passed ? "gate_passed" : "gate_missed", ShortText("{}", score_.gates.next));
        score_.missed_gate_at_s = passed ? std::nullopt : std::optional(score_.time_s);
        if (passed && gate->kind == world::GateKind::ring)
            effects_.burst({gate->centre_m, yaw_rotation(gate->yaw_rad)}, world::ring_radius_m);
        if (next_gate() != nullptr) {
            frame.sounds.push_back({passed ? Sound::reward : Sound::cue, {}, 0.8f});
            return;
        }
        finish_s_ = 0;
        frame.sounds.push_back({Sound::finish});
        log_result("swim_finish");
    }

    void log_result(std::string_view name) {
        events_.event(name, ShortText("time_s={:.1f} distance_m={:.1f} strokes={} gates={}/{}", score_.time_s,
                                      score_.distance_m, score_.strokes, score_.gates.passed, course_.gates.size()));
    }

    void keep_breath(float dt_s, bool active, Frame& frame) {
        // A wavelet over the eyes is no dive.
        const bool under = depth_m() > (under_water_ ? 0 : 0.05f);
        if (under != std::exchange(under_water_, under)) events_.event(under ? "dive" : "surface", "");
        const bool breath_is_spared = under && !active; // but it still comes back at the surface
        if (!settings_.breath_timer || breath_is_spared) return;

        const Breath before = score_.breath;
        update_breath(score_.breath, under, dt_s, settings_.breath_s);
        if (before.share >= Breath::low_share && score_.breath.share < Breath::low_share) {
            frame.sounds.push_back({Sound::warning, {}, 0.5f});
        }
        if (score_.breath.spent && !before.spent) events_.event("out_of_breath", "");
        frame.vignette = std::max(frame.vignette, 0.5f * smooth_step(Breath::low_share, 0, score_.breath.share));
    }

    void show_key_hands(const Input& input, Frame& frame) const {
        const bool keys_move_hands = pawn_.swims_by_keys() && !input.headset;
        const bool wading = pawn_.swimmer().footing > 0.5f;
        if (!keys_move_hands || wading || !world_.scene.look.hands) return;
        for (const int side : {left_hand, right_hand}) {
            frame.props.push_back({side == left_hand ? Shape::left_hand : Shape::right_hand, 0,
                                   compose(frame.rig.pose(), pawn_.hands()[side].grip), Vec3(1), palette::text});
        }
    }

    void show_hud(const Input& input, Frame& frame) {
        hud_.follow(pawn_.head(), pawn_.effort().yaw_rad, input.dt_s);
        const SwimMoment moment{.eyes_m = pawn_.head().position,
                                .map_size_m = world_.ground().size_m(),
                                .next_gate = next_gate(),
                                .under_water = under_water_,
                                .wading = pawn_.swimmer().footing > 0.5f,
                                .headset = input.headset,
                                .paused = paused_};
        const SwimHudState state{score_, settings_, course_.gates, choose_hint(moment, score_, settings_)};
        if (!finish_s_) return hud_.show(state, input.dt_s, frame);
        hud_.show_summary(state, smooth_step(0, 0.5f, *finish_s_), frame);
        frame.fade = std::max(frame.fade, smooth_step(summary_s - 0.6f, summary_s, *finish_s_));
    }

    void feel(float dt_s, Frame& frame) {
        constexpr float hardest_pull_n = 90;
        const Swimmer& swimmer = pawn_.swimmer();
        bump_ = std::max(approach(bump_, 0, 0.08f, dt_s), smooth_step(0.1f, 0.6f, swimmer.bump_mps));
        for (const int side : {left_hand, right_hand}) {
            const float pull = std::sqrt(std::min(swimmer.pull_n[side] / hardest_pull_n, 1.0f));
            const float strength = std::max(pull, bump_);
            frame.haptics[side] = strength > 0.05f ? settings_.haptics * strength : 0;
        }
    }

    const world::World& world_;
    const scene::SwimSettings& settings_;
    EventSink& events_;
    float level_m_;
    world::Course course_;
    SeaBoulders boulders_;
    CourseMarks marks_;
    ModelId raft_;
    SwimPawn pawn_;
    WaterEffects effects_;
    Shoals shoals_;
    SwimHud hud_;
    SwimAutopilot autopilot_;
    StrokeCounter strokes_;
    SwimScore score_;
    std::optional<Rig> raft_rig_;
    std::optional<float> finish_s_; ///< since the last gate
    float bump_ = 0;
    bool under_water_ = false;
    bool paused_ = false;
    bool end_requested_ = false;
};

} // namespace

std::unique_ptr<Activity> make_swim_activity(const ActivityContext& context) {
    const world::World& world = context.world;
    if (!world::has_water(world.scenery)) {
        throw InputError(world.scene.file.string(), "sea.coast", "swim mode needs water, and this scene has none",
                         "Name a coast image, or set terrain.water_level_m above the lowest ground for a lake.");
    }
    return std::make_unique<SwimActivity>(world, context.events);
}

void start_swim_near(scene::Scene& scene, const world::World& /*world*/, const Rig& place) {
    scene.swim.start_m = on_map(place.origin_m);
}

} // namespace ts::game
