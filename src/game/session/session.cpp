#include "game/session/session.hpp"

#include <iterator>
#include <utility>

#include <fmt/format.h>

#include "core/random.hpp"
#include "draw/canvas.hpp"
#include "game/activities/tour/stops.hpp"
#include "game/activities/tour/tour_activity.hpp"
#include "game/ambience.hpp"
#include "scene/scene_file.hpp"
#include "study/run_log.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

constexpr float farewell_s = 3;
constexpr float phase_fade_s = 0.6f;
/// How long a mode may take to stop safely once its logs can no longer be written.
constexpr double wind_down_s = 30;
constexpr double flush_period_s = 0.5;
constexpr std::size_t most_sounds_in_frame = 32;
constexpr std::string_view cut_short = "cut_short";

study::StudyScript script_for(const scene::Scene& scene, bool questionnaires) {
    study::StudyScript script = study::make_script(scene.study, scene.file.string());
    if (scene.mode != scene::Mode::tour) script.stops.clear();
    if (!questionnaires) script.before = script.after = {};
    return script;
}

std::uint64_t answer_seed(std::uint64_t seed, const SessionOptions& options) {
    for (const char byte : options.participant + "/" + options.condition) seed = derive_seed(seed, byte);
    return seed;
}

Pose pose_between(const Pose& from, const Pose& to, float share) {
    return {glm::mix(from.position, to.position, share), glm::slerp(from.orientation, to.orientation, share)};
}

std::size_t question_count(const study::StudyScript& script) {
    std::size_t count = 0;
    for (const study::SlideSet* set : script.all_sets())
        for (const scene::Slide& slide : set->slides) count += slide.scale ? 1 : 0;
    return count;
}

} // namespace

Session::Session(const world::World& world, SessionOptions options)
    : world_(world), options_(std::move(options)), script_(script_for(world.scene, options_.questionnaires)),
      survey_(world.scene.study.words, *this, options_.progress.answered, answer_seed(world.scene.seed, options_)),
      tutorial_(survey_, *this, world.scene.mode == scene::Mode::tour),
      answer_count_(options_.progress.answered.size()), time_s_(options_.progress.time_s),
      limit_s_(time_s_ + options_.seconds.value_or(max_run_s)), next_row_s_(time_s_), last_row_s_(time_s_) {
    switch (world.scene.mode) {
    case scene::Mode::treadmill: mode_ = make_treadmill_activity(world, options_.mode, *this); break;
    case scene::Mode::swim: mode_ = make_swim_activity(world, options_.mode, *this); break;
    case scene::Mode::walk: mode_ = make_walk_activity(world, options_.mode, *this); break;
    case scene::Mode::tour: mode_ = make_tour_activity(world, script_, survey_, options_.progress, *this); break;
    }
    track_values_.resize(mode_->track_columns().size());
    frame_sounds_.reserve(most_sounds_in_frame);
}

Session::~Session() {
    if (closed_) return;
    log_ = nullptr;
    try {
        mode_->close({});
    } catch (const std::exception& error) {
        fmt::print(stderr, "terrastride: {}\n", error.what());
    }
}

void Session::keep_log(study::RunLog& log, Path mode_folder, LogPace pace) {
    log_ = &log;
    log_pace_ = pace;
    mode_folder_ = std::move(mode_folder);
    event(time_s_ > 0 ? study::event_name::run_resumed : "run_start", options_.condition);
    for (const study::LoggedEvent& early : std::exchange(early_events_, {})) event(early.name, early.detail);
}

void Session::event(std::string_view name, std::string_view detail) {
    if (log_) {
        log_->event(time_s_, name, detail);
    } else if (!begun_) {
        early_events_.push_back({time_s_, std::string(name), std::string(detail)});
    }
}

void Session::answer(const study::QuestionKey& key, const scene::Slide& slide, int value) {
    ++answer_count_;
    if (log_) log_->answer({options_.participant, options_.condition, time_s_, key, slide.text, value});
}

bool Session::answers_saved() const { return log_ == nullptr || log_->answers_saved(); }

void Session::tick(const Input& input, Frame& frame) {
    if (!std::exchange(begun_, true)) enter(Phase::tutorial);
    if (ended_) return;
    take_keys(input);
    watch_log();

    const double span_s = std::clamp<double>(input.dt_s, 0, limit_s_ - time_s_);
    const int ticks = std::max(1, static_cast<int>(std::ceil(span_s / max_tick_s)));
    Input part = input;
    part.dt_s = static_cast<float>(span_s / ticks);
    frame_sounds_.clear();
    std::array<float, 2> haptics{};
    // A head that moved during a long frame did so evenly, and not all in its first tick.
    const Pose from = shown_head_ && !input.recentred ? *shown_head_ : input.head;
    shown_head_ = input.head_tracked ? std::optional(input.head) : std::nullopt;
    for (int tick = 0; tick < ticks && !ended_; ++tick) {
        part.head = tick + 1 == ticks ? input.head : pose_between(from, input.head, (tick + 1.0f) / ticks);
        step(part, frame);
        part.keys_pressed.reset();
        part.recentred = false;
        for (const SoundEvent& sound : frame.sounds)
            if (frame_sounds_.size() < most_sounds_in_frame) frame_sounds_.push_back(sound);
        for (const int hand : {left_hand, right_hand}) haptics[hand] = std::max(haptics[hand], frame.haptics[hand]);
    }
    frame.sounds = frame_sounds_;
    frame.haptics = haptics;
    if (!ended_ && time_s_ > limit_s_ - 1e-4) ended_ = study::RunEnd::time_limit;
}

void Session::take_keys(const Input& input) {
    if (input.headset && input.focused != std::exchange(focused_, input.focused))
        event("focus", focused_ ? "regained" : "lost");
    if (input.recentred) event("room_recentred", "");
    if (input.pressed(Key::mark)) event("mark", std::to_string(++marks_));
    if (input.pressed(Key::pause)) set_paused(!paused_);
    if (!input.pressed(Key::end)) return;

    event("end_requested", "researcher");
    // The first press ends the activity, safely. Only a second one, or one at the podium, ends all at once.
    if (phase_ == Phase::activity && !cut_short_) {
        end_activity(cut_short);
    } else {
        ended_ = phase_ == Phase::farewell && !cut_short_ ? study::RunEnd::finished : study::RunEnd::researcher;
    }
}

void Session::watch_log() {
    if (!log_ || !log_->failed()) return;
    if (!log_failed_s_) {
        log_failed_s_ = time_s_;
        if (phase_ == Phase::activity) end_activity(cut_short);
    }
    const bool on_belt = phase_ == Phase::activity && world_.scene.mode == scene::Mode::treadmill;
    if (!on_belt || time_s_ > *log_failed_s_ + wind_down_s) ended_ = study::RunEnd::error;
}

void Session::set_paused(bool paused) {
    if (paused == std::exchange(paused_, paused)) return;
    event(paused ? study::event_name::pause : study::event_name::unpause, "researcher");
    if (phase_ == Phase::activity) mode_->set_paused(paused);
}

void Session::end_activity(std::string_view reason) {
    activity_ending_ = reason;
    cut_short_ = reason == cut_short;
    mode_->request_end();
    set_paused(false);
}

void Session::step(Input input, Frame& frame) {
    time_s_ += input.dt_s;
    if (!paused_) phase_s_ += input.dt_s;
    if (options_.mode.autopilot) play_participant(input);
    clear(frame);
    frame.time_s = time_s_;
    frame.head = input.head;
    const Phase phase = phase_;
    if (phase == Phase::activity) {
        tick_activity(input, frame);
    } else {
        tick_podium(input, frame);
    }
    // A podium without hands would be hard to use, whatever the scene says of the activity.
    const bool hands_wanted = world_.scene.look.hands || phase_ != Phase::activity;
    if (hands_wanted && (input.headset || options_.mode.autopilot)) add_hands(input, frame);

    const Pose head_in_world = frame.head_in_world();
    const bool jumped = glm::distance(head_in_world.position, head_in_world_.position) > 0.5f;
    if (jumped && last_phase_ && phase != last_phase_) fade_ = 1;
    frame.fade = std::max(frame.fade, fade_);
    fade_ = std::max(0.0f, fade_ - input.dt_s / phase_fade_s);
    log_fade(frame.fade);
    last_phase_ = phase;
    head_ = frame.head;
    head_in_world_ = head_in_world;
    if (time_s_ >= next_row_s_ - 1e-4) log_track();
    if (log_ && log_pace_ == LogPace::in_step) keep_log_in_step();
}

void Session::play_participant(Input& input) {
    input.focused = true;
    if (!input.headset) input.hands = {};
    if (phase_ == Phase::activity || !at_rest_) {
        mode_->autopilot(input);
    } else if (phase_ == Phase::tutorial) {
        tutorial_.autopilot(input);
    } else {
        survey_.autopilot(input);
    }
}

void Session::enter(Phase phase) {
    const study::RunProgress& earlier = options_.progress;
    const bool teaches = world_.scene.study.tutorial && options_.questionnaires;
    phase_ = phase;
    phase_s_ = 0;
    next_set_ = 0;
    switch (phase) {
    case Phase::tutorial:
        if (!teaches || earlier.tutorial_done) return enter(Phase::before);
        event("tutorial_start", "");
        break;
    case Phase::before:
        if (earlier.activity_begun || !begin_next_set(script_.before)) enter(Phase::activity);
        break;
    case Phase::activity:
        if (earlier.activity_done) return enter(Phase::after);
        stand_.reset();
        event(study::event_name::activity_start, name_of(world_.scene.mode));
        break;
    case Phase::after:
        if (!begin_next_set(script_.after)) enter(Phase::farewell);
        break;
    case Phase::farewell:
        if (answer_count_ == 0 && options_.closing_words.empty() && world_.scene.mode != scene::Mode::tour)
            ended_ = cut_short_ ? study::RunEnd::researcher : study::RunEnd::finished;
        break;
    }
}

void Session::tick_activity(const Input& input, Frame& frame) {
    mode_->tick(input, frame);
    if (activity_ending_.empty() && phase_s_ >= world_.scene.study.duration_s.value_or(max_run_s))
        end_activity("duration");
    if (!mode_->finished()) return;

    set_paused(false);
    if (log_failed_s_) {
        ended_ = study::RunEnd::error;
        return;
    }
    if (log_ && !script_.after.empty()) mode_->save(mode_folder_);
    event(study::event_name::activity_end, activity_ending_.empty() ? "finished" : activity_ending_);
    fade_ = frame.fade;
    enter(Phase::after);
}

void Session::take_stand(const Input& input) {
    // Without a headset, a mode may have moved the head about the room, and the view must not jump back.
    const bool moved = !input.headset && phase_ > Phase::activity && !options_.progress.activity_done;
    stand_ = moved ? rig_under(input.head, {at_height(on_map(head_.position), 0), yaw_of(head_)}) : Rig();
    ambience_ = ambience_at(world_, mode_->rig().origin_m);
}

void Session::tick_podium(const Input& input, Frame& frame) {
    if (!stand_) take_stand(input);
    frame.rig = mode_->rig();
    frame.ambience = ambience_;
    const bool at_rest = mode_->at_rest(input, frame);
    if (at_rest) {
        const Rig rig = mode_->rig();
        frame.rig = {transform(rig.pose(), stand_->origin_m), rig.yaw_rad + stand_->yaw_rad};
    }
    if (at_rest != std::exchange(at_rest_, at_rest)) event("podium_held", at_rest ? "released" : "belt moving");
    if (!at_rest) return;

    const scene::StudyWords& words = world_.scene.study.words;
    const Pose notice = notice_pose(input.head.position, yaw_of(input.head));
    if (paused_) {
        draw_notice(frame, notice, words.paused, palette::cool);
    } else if (phase_ == Phase::farewell) {
        const bool last = options_.closing_words.empty() || cut_short_;
        draw_notice(frame, notice, last ? words.thanks : options_.closing_words, palette::good,
                    smooth_step(0, 0.4f, static_cast<float>(phase_s_)));
        if (phase_s_ > farewell_s) ended_ = cut_short_ ? study::RunEnd::researcher : study::RunEnd::finished;
    } else {
        tick_slides(input, frame);
    }
}

void Session::tick_slides(const Input& input, Frame& frame) {
    if (phase_ == Phase::tutorial) {
        tutorial_.tick(input, frame);
        if (!tutorial_.finished()) return;
        event(study::event_name::tutorial_end, "");
        enter(Phase::before);
        return;
    }
    survey_.tick(input, frame);
    if (survey_.busy()) return;
    const bool before = phase_ == Phase::before;
    if (!begin_next_set(before ? script_.before : script_.after)) enter(before ? Phase::activity : Phase::farewell);
}

bool Session::begin_next_set(const std::vector<study::SlideSet>& sets) {
    while (next_set_ < sets.size() && !survey_.busy()) survey_.begin(sets[next_set_++]);
    return survey_.busy();
}

void Session::log_fade(float fade) {
    const bool dark = fade > 0.5f;
    if (dark != std::exchange(dark_, dark)) event("screen_fade", dark ? "out" : "in");
}

void Session::log_track() {
    const double period_s = 1.0 / world_.scene.study.track_hz;
    next_row_s_ = std::max(next_row_s_ + period_s, time_s_);
    // Times are written to four decimals, and must rise.
    if (!log_ || time_s_ < last_row_s_ + 2e-4) return;
    last_row_s_ = time_s_;
    mode_->track_values(track_values_);
    log_->track(time_s_, head_in_world_, track_values_);
}

void Session::keep_log_in_step() {
    if (time_s_ < flushed_s_ + flush_period_s && log_->answers_saved()) return;
    log_->flush();
    flushed_s_ = time_s_;
}

void Session::close(study::RunEnd end) {
    if (std::exchange(closed_, true)) return;
    ended_ = end;
    log_track();
    try {
        mode_->close(mode_folder_);
    } catch (...) {
        ended_ = study::RunEnd::error;
        event(study::event_name::run_end, name_of(study::RunEnd::error));
        log_ = nullptr;
        throw;
    }
    event(study::event_name::run_end, name_of(end));
    log_ = nullptr;
}

bool Session::completed() const {
    if (cut_short_ || !ended_ || ended_ == study::RunEnd::error) return false;
    return phase_ == Phase::farewell ||
           (ended_ == study::RunEnd::time_limit && answer_count_ >= question_count(script_));
}

void Session::describe(std::string& status) {
    mode_status_.clear();
    if (log_failed_s_ && log_) {
        mode_status_.append("STOPPING: ").append(log_->failure());
    } else if (phase_ == Phase::activity) {
        mode_->describe(mode_status_);
    } else if (!at_rest_) {
        mode_status_ = "waiting for the belt to stop";
    } else {
        survey_.describe(mode_status_);
    }
    const auto whole_s = static_cast<int>(time_s_);
    const std::string_view dot = "  ·  ";
    status.clear();
    auto out = std::back_inserter(status);
    for (const std::string* name : {&options_.participant, &options_.condition})
        if (!name->empty()) fmt::format_to(out, "{}{}", *name, dot);
    fmt::format_to(out, "{}:{:02}{}{}", whole_s / 60, whole_s % 60, dot,
                   mode_status_.empty() ? "done" : std::string_view(mode_status_));
    if (paused_) fmt::format_to(out, "{}PAUSED", dot);
    if (marks_ > 0) fmt::format_to(out, "{}marks: {}", dot, marks_);
    if (cut_short_) fmt::format_to(out, "{}Esc again ends at once", dot);
}

} // namespace ts::game
