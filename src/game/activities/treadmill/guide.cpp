#include "game/activities/treadmill/guide.hpp"

#include <utility>

#include "game/activities/treadmill/hud.hpp"

namespace ts::game {
namespace {

constexpr float news_s = 12; // for which a fault or a summit stays in view while the person walks on

} // namespace

void Guide::advance(const GuideFacts& facts, float dt_s, const Pose& eyes, Frame& frame) {
    sound_phase(frame);
    sound_alarm(dt_s, frame);
    if (phase_ == RunPhase::notice || phase_ == RunPhase::over) return;
    const bool running = phase_ == RunPhase::running;
    // The most urgent comes first. All are asked, since one that is not shown still sounds and is logged.
    const std::array banners{drift_warning(facts.drift, dt_s, frame), running ? pause_progress() : std::nullopt,
                             fault_notice(dt_s, frame), running ? cue(facts, frame) : std::nullopt,
                             running ? milestone(facts.distance_m, dt_s, frame) : std::nullopt};
    for (const std::optional<Banner>& banner : banners) {
        if (!banner) continue;
        draw_banner(frame, eyes, banner->words, banner->color, banner->share);
        break;
    }
}

void Guide::sound_phase(Frame& frame) {
    if (const RunPhase before = std::exchange(phase_, flow_.phase()); phase_ != before) {
        counted_s_ = -1;
        if (phase_ == RunPhase::ready) frame.sounds.push_back({Sound::click});
        if (phase_ == RunPhase::running) frame.sounds.push_back({Sound::go});
        if (is_halted(phase_) && !is_halted(before)) frame.sounds.push_back({Sound::warning});
        if (phase_ == RunPhase::finish) frame.sounds.push_back({settings_.finish ? Sound::finish : Sound::cue});
    }
    if (const auto second = static_cast<int>(flow_.phase_s()); phase_ == RunPhase::countdown && second != counted_s_) {
        counted_s_ = second;
        frame.sounds.push_back({Sound::countdown});
    }
}

void Guide::sound_alarm(float dt_s, Frame& frame) {
    constexpr float period_s = 2;
    constexpr float still_s = 1.6f; // of each period; the hands vibrate for the rest
    if (!flow_.is_alarm()) {
        until_alarm_s_ = 0;
        return;
    }
    frame.alarm = true;
    until_alarm_s_ -= dt_s;
    if (until_alarm_s_ <= 0) {
        until_alarm_s_ = period_s;
        frame.sounds.push_back({Sound::alarm});
    }
    if (until_alarm_s_ > still_s) frame.haptics = {1, 1};
}

std::optional<Guide::Banner> Guide::pause_progress() const {
    constexpr float least_share = 0.15f; // a shorter squeeze is a hand on the rail
    if (!belt_.can_stop || flow_.held_share() <= least_share) return {};
    return Banner{ShortText("Keep holding to pause"), palette::accent, flow_.held_share()};
}

std::optional<Guide::Banner> Guide::drift_warning(const Drift& drift, float dt_s, Frame& frame) {
    constexpr std::array advice{"Step right  →", "←  Step left", "Ease back", "Step forward"};
    constexpr std::array edges{"left", "right", "front", "back"};
    const bool was_drifting = drifting_;
    // The warning begins later than it ends, so that a swaying walker does not set it off at each step.
    drifting_ = belt_.reading.moving() && drift.level > (was_drifting ? 0.3f : 0.6f);
    until_drift_sound_s_ -= dt_s;
    if (!drifting_) return {};
    const auto edge = static_cast<int>(drift.edge);
    if (!was_drifting) events_.event("belt_edge", edges[edge]);
    if (until_drift_sound_s_ <= 0) {
        until_drift_sound_s_ = 1.5f;
        frame.sounds.push_back({Sound::warning});
    }
    // The hand on the side of the edge feels it.
    if (drift.edge != BeltEdge::right) frame.haptics[left_hand] = std::max(frame.haptics[left_hand], drift.level / 2);
    if (drift.edge != BeltEdge::left) frame.haptics[right_hand] = std::max(frame.haptics[right_hand], drift.level / 2);
    return Banner{ShortText("{}", advice[edge]), palette::danger, 1};
}

std::optional<Guide::Banner> Guide::fault_notice(float dt_s, Frame& frame) {
    fault_age_s_ += dt_s;
    if (belt_.fault != fault_) {
        fault_ = belt_.fault;
        fault_age_s_ = 0;
        if (fault_ != BeltFault::none) frame.sounds.push_back({Sound::warning});
    }
    const bool is_old_news = phase_ == RunPhase::running && fault_age_s_ > news_s;
    if (fault_ == BeltFault::none || is_old_news) return {};
    return Banner{ShortText("{}", fault_text(fault_)), palette::danger};
}

ShortText Guide::setting_text(const PlanStep& cue, const PlanStep& before) const {
    if (cue.is_rest())
        return ShortText("stop the belt and rest {}", std::string_view(clock_reading(cue.end_s - cue.start_s)));
    const auto arrow = [](float change, float least) { return change > least ? "▲ " : change < -least ? "▼ " : ""; };
    return ShortText("{}{:.1f} {}    {}{:.1f}%", arrow(cue.speed_kmh - before.speed_kmh, 0.05f),
                     units_.speed_of(cue.speed_kmh), units_.speed, arrow(cue.incline_pct - before.incline_pct, 0.2f),
                     cue.incline_pct);
}

std::optional<Guide::Banner> Guide::cue(const GuideFacts& facts, Frame& frame) {
    const std::size_t index = cue_index_at(plan_, facts.plan_s);
    const PlanStep& now = plan_.cues[index];
    const bool by_hand = !belt_.sets_speed && !belt_.is_simulated();
    if (index != begun_cue_ && by_hand) frame.sounds.push_back({.sound = Sound::go, .gain = 0.6f});
    begun_cue_ = index;
    if (std::optional<Banner> coming = coming_cue(index, facts, frame)) return coming;
    constexpr double reminder_s = 5;
    if (by_hand && facts.plan_s - now.start_s < reminder_s) {
        const ShortText setting = setting_text(now, plan_.cues[index == 0 ? 0 : index - 1]);
        return Banner{ShortText("Now:   {}", std::string_view(setting)), palette::good, 1};
    }
    if (now.is_rest() && facts.plan_s < now.end_s) {
        return Banner{ShortText("Rest {}", std::string_view(clock_reading(std::ceil(now.end_s - facts.plan_s)))),
                      palette::cool};
    }
    return {};
}

/// The countdown to the cue after the one at `index`, once it is near.
std::optional<Guide::Banner> Guide::coming_cue(std::size_t index, const GuideFacts& facts, Frame& frame) {
    if (index + 1 == plan_.cues.size()) return {};
    const PlanStep& now = plan_.cues[index];
    const PlanStep& next = plan_.cues[index + 1];
    // Someone who keeps their own pace meets each change at its place on the trail, not at its time.
    const bool by_clock = belt_.is_manual() || now.is_rest();
    const double speed_mps = std::max(belt_.reading.speed_kmh / kmh_per_mps, 0.1);
    const double left_s = by_clock ? next.start_s - facts.plan_s : (next.start_m - facts.distance_m) / speed_mps;
    if (left_s > settings_.cue_s) return {};
    if (announced_cue_ != index + 1) {
        announced_cue_ = index + 1;
        frame.sounds.push_back({Sound::cue});
        events_.event("cue", ShortText("{:.1f} km/h {:.1f}%", next.speed_kmh, next.incline_pct));
    }
    const ShortText setting = setting_text(next, now);
    return Banner{ShortText("In {:.0f} s:   {}", std::max(std::ceil(left_s), 1.0), std::string_view(setting)),
                  palette::accent, static_cast<float>(1 - left_s / settings_.cue_s)};
}

void Guide::pass_post(double before_m, double distance_m, Frame& frame) {
    const auto post = static_cast<int>(distance_m / settings_.post_spacing_m);
    const float post_m = static_cast<float>(post) * settings_.post_spacing_m;
    const bool just_passed = post_m > before_m;
    if (!just_passed || post > world::post_count(trail_.route, settings_.post_spacing_m)) return;
    const Vec3 board = transform(world::post_pose(trail_.route, trail_.ground, post_m), world::post_board_m);
    frame.sounds.push_back({Sound::reward, board, 0.6f});
    events_.event("post", ShortText("{:.0f} m", post_m));
}

std::optional<Guide::Banner> Guide::milestone(double distance_m, float dt_s, Frame& frame) {
    const double before_m = passed_m_.value_or(distance_m);
    passed_m_ = distance_m;
    if (settings_.posts) pass_post(before_m, distance_m, frame);
    for (std::size_t index = 0; index < trail_.summits.size(); ++index) {
        const world::Summit& summit = trail_.summits[index];
        if (summit.distance_m <= before_m || summit.distance_m > distance_m) continue;
        milestone_ = Banner{ShortText("Summit {} of {}:   {:.0f} {} climbed", index + 1, trail_.summits.size(),
                                      units_.short_distance_of(summit.climb_m), units_.short_distance),
                            palette::good};
        milestone_age_s_ = 0;
        frame.sounds.push_back({Sound::reward});
        events_.event("summit", ShortText("{}", index + 1));
    }
    milestone_age_s_ += dt_s;
    if (milestone_age_s_ > news_s) milestone_.reset();
    return milestone_;
}

} // namespace ts::game
