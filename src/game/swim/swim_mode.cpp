#include <iterator>
#include <limits>

#include <fmt/format.h>

#include "core/canvas.hpp"
#include "core/error.hpp"
#include "core/short_text.hpp"
#include "game/game_mode.hpp"
#include "game/swim/course_marks.hpp"
#include "game/swim/shoals.hpp"
#include "game/swim/swim_autopilot.hpp"
#include "game/swim/swim_hud.hpp"
#include "game/swim/water_effects.hpp"
#include "world/sea/reef_models.hpp"
#include "world/world.hpp"

namespace ts {
namespace {

constexpr float summary_s = 8;
constexpr float raft_deck_m = 0.45f;
constexpr std::size_t most_near_boulders = 16;
constexpr std::array<std::string_view, 6> swim_columns{"depth_m",   "breath_s", "distance_m",
                                                       "speed_kmh", "strokes",  "gates"};

std::vector<Boulder> boulders_of(const Scenery& scenery) {
    std::vector<Boulder> boulders;
    const std::optional<ModelId> model = find_model(scenery, boulder_model_name);
    for (const Instance& instance : scenery.instances) {
        if (instance.model == model) boulders.push_back({instance.position, instance.scale.x});
    }
    std::sort(boulders.begin(), boulders.end(),
              [](const Boulder& a, const Boulder& b) { return a.centre_m.x < b.centre_m.x; });
    return boulders;
}

class SwimMode final : public GameMode {
public:
    SwimMode(const World& world, EventSink& events)
        : world_(world), settings_(world.scene.swim), events_(events), level_m_(world.water_level_m().value()),
          course_(plan_course(world.ground(), level_m_, settings_)), boulders_(boulders_of(world.scenery)),
          marks_{model(swim_model::buoy), model(swim_model::ring), level_m_, world.scenery.wave_height_m},
          raft_(model(swim_model::raft)),
          pawn_(course_.start_m, course_.start_yaw_rad, {world.ground(), level_m_}, settings_), effects_(level_m_),
          shoals_(world.scenery, world.scene.sea.life, world.scene.seed) {
        near_boulders_.reserve(most_near_boulders);
    }

    [[nodiscard]] Rig rig() const override { return raft_rig_.value_or(pawn_.rig()); }

    void tick(const Input& input, Frame& frame) override {
        frame.props.reserve(Shoals::most_props + 32);
        frame.quads.reserve(3 * WaterEffects::most_particles + 256);
        frame.sounds.reserve(32);
        if (std::exchange(raft_rig_, std::nullopt)) pawn_.lose_track();

        const bool active = !paused_ && input.focused;
        gather_boulders();
        pawn_.tick(input, {world_.ground(), level_m_, near_boulders_}, active, score_.breath.spent);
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
        frame.ambience = ambience(head.position);
    }

    void autopilot(Input& input) override {
        const Vec3 eyes_m = pawn_.swimmer().eyes_m;
        autopilot_.steer({eyes_m, autopilot_goal_m(), level_m_, pawn_.rig().yaw_rad, score_.breath.share < 0.1f},
                         settings_, input);
    }

    [[nodiscard]] bool finished() const override { return end_requested_ || finish_s_.value_or(0) >= summary_s; }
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
        frame.ambience = ambience(raft_rig_->origin_m + up_axis);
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
    [[nodiscard]] const Gate* next_gate() const {
        return score_.gates.next < course_.gates.size() ? &course_.gates[score_.gates.next] : nullptr;
    }

    void gather_boulders() {
        constexpr float reach_m = 3.5f;
        const Vec3 eyes_m = pawn_.swimmer().eyes_m;
        near_boulders_.clear();
        auto boulder = std::partition_point(boulders_.begin(), boulders_.end(),
                                            [&](const Boulder& each) { return each.centre_m.x < eyes_m.x - reach_m; });
        for (; boulder != boulders_.end() && boulder->centre_m.x < eyes_m.x + reach_m; ++boulder) {
            const bool near = glm::distance(boulder->centre_m, eyes_m) < reach_m;
            if (near && near_boulders_.size() < most_near_boulders) near_boulders_.push_back(*boulder);
        }
    }

    void keep_score(float dt_s, Frame& frame) {
        const float speed_mps = glm::length(pawn_.swimmer().view_velocity_mps);
        score_.strokes = strokes_.count();
        if (!score_.started && (score_.strokes > 0 || glm::length(on_map(pawn_.swimmer().velocity_mps)) > 0.1f)) {
            score_.started = true;
            events_.event("swim_start", "");
            if (next_gate() != nullptr) frame.sounds.push_back({Sound::go, {}, 0.6f});
        }
        if (!score_.started) return;
        score_.time_s += dt_s;
        score_.distance_m += speed_mps * dt_s;

        const Gate* const gate = next_gate();
        const GateResult result = update_gates(score_.gates, course_.gates, pawn_.head().position);
        if (result == GateResult::none) return;
        const bool passed = result == GateResult::passed;
        events_.event(passed ? "gate_passed" : "gate_missed", ShortText("{}", score_.gates.next));
        missed_gate_at_s_ = passed ? std::nullopt : std::optional(score_.time_s);
        if (passed && gate->kind == GateKind::ring)
            effects_.burst({gate->centre_m, yaw_rotation(gate->yaw_rad)}, ring_radius_m);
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
        if (!settings_.breath_timer || (under && !active)) return;

        const Breath before = score_.breath;
        update_breath(score_.breath, under, dt_s, settings_.breath_s);
        if (before.share >= Breath::low_share && score_.breath.share < Breath::low_share) {
            frame.sounds.push_back({Sound::warning, {}, 0.5f});
        }
        if (score_.breath.spent && !before.spent) events_.event("out_of_breath", "");
        frame.vignette = std::max(frame.vignette, 0.5f * smooth_step(Breath::low_share, 0, score_.breath.share));
    }

    void show_key_hands(const Input& input, Frame& frame) const {
        if (!pawn_.swims_by_keys() || input.headset || !world_.scene.look.hands || pawn_.swimmer().footing > 0.5f)
            return;
        for (const int side : {left_hand, right_hand}) {
            frame.props.push_back({side == left_hand ? Shape::left_hand : Shape::right_hand, 0,
                                   compose(frame.rig.pose(), pawn_.hands()[side].grip), Vec3(1), palette::text});
        }
    }

    [[nodiscard]] std::string_view urgent_hint() const {
        const Vec2 at_m = on_map(pawn_.head().position);
        const Vec2 to_border_m = glm::min(at_m, world_.ground().size_m() - at_m);
        if (paused_) return "Paused";
        if (under_water_ && score_.breath.spent) return "Out of breath: floating up";
        if (under_water_ && score_.breath.share < Breath::low_share) return "Look up, and swim for air";
        return std::min(to_border_m.x, to_border_m.y) < map_border_m + 2 ? "The map ends here: turn back" : "";
    }

    [[nodiscard]] std::string_view friendly_hint(bool headset) const {
        if (score_.distance_m < 2) {
            return headset ? "Reach forward, then pull back with your palms" : "W swims, arrows turn, Q dives, E rises";
        }
        if (missed_gate_at_s_ && score_.time_s < *missed_gate_at_s_ + 3) return "Missed that one: on to the next";
        if (pawn_.swimmer().footing > 0.5f && headset && next_gate() != nullptr) return "Swing your arms to wade";
        const Gate* const gate = next_gate();
        const bool ring_ahead = gate != nullptr && gate->kind == GateKind::ring && score_.gates.next < 4 &&
                                glm::distance(gate->centre_m, pawn_.head().position) < 9;
        if (!ring_ahead || under_water_) return "";
        if (!headset) return "Hold Q to dive through the ring";
        return settings_.gaze_steering ? "Look down and swim to dive through the ring"
                                       : "Push the water upward to dive";
    }

    void show_hud(const Input& input, Frame& frame) {
        hud_.follow(pawn_.head(), pawn_.effort().yaw_rad, input.dt_s);
        const std::string_view urgent = urgent_hint();
        const SwimHudState state{score_, settings_, course_.gates,
                                 urgent.empty() ? friendly_hint(input.headset) : urgent, !urgent.empty()};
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

    /// Surf and birds grow as the shore comes near.
    [[nodiscard]] Ambience ambience(Vec3 ears_m) const {
        constexpr int bearings = 8;
        float land = 0;
        for (int i = 0; i < 3 * bearings; ++i) {
            const int circle = i / bearings;
            const Vec2 at_m = on_map(ears_m) + 14 * std::exp2(static_cast<float>(circle)) *
                                                   heading(2 * pi * static_cast<float>(i) / bearings);
            land += smooth_step(-1, 1, height_at(world_.ground(), at_m) - level_m_) / (3 * bearings);
        }
        const float shore = std::min(4 * land * (1 - land), 1.0f);
        return {.wind = 0.7f * world_.scene.look.wind,
                .birds = sun_direction(world_.scene.look.time_of_day_h).y > 0 ? land * land : 0,
                .surf = (world_.sea ? 1 : 0.25f) * smooth_step(1, 0.7f, land) * (0.35f + 0.65f * shore),
                .underwater = smooth_step(0.02f, -0.06f, ears_m.y - level_m_)};
    }

    /// The next gate; with no course, the path, out and back for ever.
    [[nodiscard]] Vec3 autopilot_goal_m() {
        if (const Gate* const gate = next_gate()) {
            // The goal keeps ahead of a swimmer who has missed, and who would otherwise circle it.
            const Vec3 through = at_height(heading(gate->yaw_rad), 0);
            const float beyond_m = glm::dot(Vec3(pawn_.swimmer().eyes_m) - gate->centre_m, through);
            return gate->centre_m + through * std::clamp(beyond_m + 1.5f, 0.3f, 4.0f);
        }
        if (finish_s_)
            return course_.gates.back().centre_m + at_height(20.0f * heading(course_.gates.back().yaw_rad), 0);
        const std::size_t count = course_.path_m.size();
        const auto point_m = [&] {
            const std::size_t lap = roamed_ % (2 * count);
            return course_.path_m[lap < count ? lap : 2 * count - 1 - lap];
        };
        if (glm::distance(point_m(), on_map(pawn_.swimmer().eyes_m)) < 4) ++roamed_;
        return at_height(point_m(), level_m_);
    }

    const World& world_;
    const SwimSettings& settings_;
    EventSink& events_;
    float level_m_;
    Course course_;
    std::vector<Boulder> boulders_; ///< from west to east
    std::vector<Boulder> near_boulders_;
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
    std::optional<double> missed_gate_at_s_;
    std::size_t roamed_ = 0;
    float bump_ = 0;
    bool under_water_ = false;
    bool paused_ = false;
    bool end_requested_ = false;
};

} // namespace

std::unique_ptr<GameMode> make_swim_mode(const World& world, const ModeOptions& /*options*/, EventSink& events) {
    if (!has_water(world.scenery)) {
        throw InputError(world.scene.file.string(), "sea.coast", "swim mode needs water, and this scene has none",
                         "Name a coast image, or set terrain.water_level_m above the lowest ground for a lake.");
    }
    return std::make_unique<SwimMode>(world, events);
}

} // namespace ts
