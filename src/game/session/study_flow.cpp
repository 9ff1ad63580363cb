#include "game/session/study_flow.hpp"

#include <cassert>
#include <utility>

#include "draw/canvas.hpp"
#include "game/activities/activity_table.hpp"
#include "game/widgets/notice.hpp"
#include "scene/modes.hpp"
#include "scene/scene_file.hpp"

namespace ts::game {
namespace {

constexpr float farewell_s = 3;
/// How long a belt may take to stop safely once the logs can no longer be written.
constexpr double wind_down_s = 30;

Pose notice_before(const Pose& head) { return notice_pose(head.position, yaw_of(head)); }

} // namespace

StudyFlow::StudyFlow(const scene::Scene& scene, const SessionOptions& options, const StudyContext& study,
                     ActivityRunner& runner, Recorder& recorder)
    : scene_(scene), options_(options), study_(study), runner_(runner), recorder_(recorder),
      tutorial_(study.survey, recorder, scene::needs_of(scene.mode).stops) {}

// From phase to phase

void StudyFlow::begin() { go_to(Phase::tutorial); }

void StudyFlow::go_to(Phase phase) {
    while (!enter(phase)) {
        if (phase == Phase::farewell) return end_after_last_phase();
        phase = static_cast<Phase>(static_cast<int>(phase) + 1);
    }
}

bool StudyFlow::enter(Phase phase) {
    assert(phase > phase_);
    phase_ = phase;
    phase_s_ = 0;
    next_set_ = 0;

    const study::RunProgress& earlier = study_.progress;
    switch (phase) {
    case Phase::not_begun: break;
    case Phase::tutorial: {
        const bool wanted = scene_.study.tutorial && options_.questionnaires;
        if (!wanted || earlier.tutorial_done) return false;
        recorder_.event("tutorial_start", "");
        return true;
    }
    case Phase::before: return !earlier.activity_begun && begin_next_set(study_.script.before);
    case Phase::activity:
        if (earlier.activity_done) return false;
        recorder_.event(study::event_name::activity_start, scene::name_of(scene_.mode));
        return true;
    case Phase::after: return begin_next_set(study_.script.after);
    case Phase::farewell: return has_farewell();
    }
    return false;
}

bool StudyFlow::has_farewell() const {
    const bool owes_thanks = recorder_.answer_count() > 0;
    const bool has_news = !options_.closing_words.empty();
    return owes_thanks || has_news || !activity_kind(scene_.mode).has_own_ending;
}

void StudyFlow::end_after_last_phase() {
    assert(phase_ == Phase::farewell);
    end(cut_short() ? study::RunEnd::researcher : study::RunEnd::finished);
}

// Within a phase

void StudyFlow::autopilot(Input& input) {
    input.focused = true;
    if (!input.headset) input.hands = {};
    // A belt that holds the podium back is the activity's to stop.
    if (phase_ == Phase::activity || !runner_.at_rest()) {
        runner_.activity().autopilot(input);
    } else if (phase_ == Phase::tutorial) {
        tutorial_.autopilot(input);
    } else {
        study_.survey.autopilot(input);
    }
}

void StudyFlow::tick(const Input& input, Frame& frame) {
    assert(phase_ != Phase::not_begun && !ended_);
    if (!paused_) phase_s_ += input.dt_s;

    // The activity shows its own pause, since its warnings must go on.
    if (phase_ != Phase::activity) {
        runner_.rest(input, frame);
        if (!runner_.at_rest()) return;
        if (paused_) return draw_notice(frame, notice_before(input.head), scene_.study.words.paused, palette::cool);
    }
    switch (phase_) {
    case Phase::not_begun: break;
    case Phase::tutorial: tick_tutorial(input, frame); break;
    case Phase::before: tick_questionnaires(study_.script.before, Phase::activity, input, frame); break;
    case Phase::activity: tick_activity(input, frame); break;
    case Phase::after: tick_questionnaires(study_.script.after, Phase::farewell, input, frame); break;
    case Phase::farewell: tick_farewell(input, frame); break;
    }
}

void StudyFlow::tick_tutorial(const Input& input, Frame& frame) {
    tutorial_.tick(input, frame);
    if (!tutorial_.finished()) return;
    recorder_.event(study::event_name::tutorial_end, "");
    go_to(Phase::before);
}

void StudyFlow::tick_questionnaires(const std::vector<study::SlideSet>& sets, Phase next, const Input& input,
                                    Frame& frame) {
    study_.survey.tick(input, frame);
    if (!study_.survey.busy() && !begin_next_set(sets)) go_to(next);
}

bool StudyFlow::begin_next_set(const std::vector<study::SlideSet>& sets) {
    // A set that an earlier attempt answered leaves the survey idle.
    while (next_set_ < sets.size() && !study_.survey.busy()) study_.survey.begin(sets[next_set_++]);
    return study_.survey.busy();
}

void StudyFlow::tick_activity(const Input& input, Frame& frame) {
    runner_.play(input, frame);
    const bool time_is_up = phase_s_ >= scene_.study.duration_s.value_or(max_run_s);
    if (time_is_up && ending_ == Ending::not_asked) ask_activity_to_end(Ending::duration);
    if (!runner_.activity().finished()) return;

    set_paused(false);
    // No question is asked whose answer could not be kept.
    if (log_failed_s_) return end(study::RunEnd::error);
    if (!study_.script.after.empty()) runner_.save();
    recorder_.event(study::event_name::activity_end, ending_name());
    go_to(Phase::after);
}

void StudyFlow::tick_farewell(const Input& input, Frame& frame) {
    // Closing words lead on to the next run, and none follows one that was cut short.
    const bool is_last_run = options_.closing_words.empty() || cut_short();
    draw_notice(frame, notice_before(input.head), is_last_run ? scene_.study.words.thanks : options_.closing_words,
                palette::good, smooth_step(0, 0.4f, static_cast<float>(phase_s_)));
    if (phase_s_ > farewell_s) end_after_last_phase();
}

// From outside

void StudyFlow::set_paused(bool paused) {
    if (paused == std::exchange(paused_, paused)) return;
    recorder_.event(paused ? study::event_name::pause : study::event_name::unpause, "researcher");
    if (phase_ == Phase::activity) runner_.activity().set_paused(paused);
}

void StudyFlow::press_end() {
    recorder_.event("end_requested", "researcher");
    // The first press ends the activity, safely. Only a second one, or one at the podium, ends all at once.
    if (phase_ == Phase::activity && !cut_short() && !std::exchange(end_pressed_, true)) {
        const Ending why = runner_.activity().is_past_goal() ? Ending::past_goal : Ending::cut_short;
        ask_activity_to_end(ending_ == Ending::duration ? Ending::duration : why);
    } else if (phase_ == Phase::farewell) {
        end_after_last_phase();
    } else {
        end(study::RunEnd::researcher);
    }
}

void StudyFlow::log_fails(double time_s) {
    if (!log_failed_s_) {
        log_failed_s_ = time_s;
        if (phase_ == Phase::activity) ask_activity_to_end(Ending::cut_short);
    }
    // The world must not vanish around someone on a moving belt.
    const bool on_belt = phase_ == Phase::activity && activity_kind(scene_.mode).uses_belt;
    const bool winding_down = on_belt && time_s <= *log_failed_s_ + wind_down_s;
    if (!winding_down) end(study::RunEnd::error);
}

void StudyFlow::ask_activity_to_end(Ending why) {
    assert(phase_ == Phase::activity && why != Ending::not_asked);
    ending_ = why;
    runner_.activity().request_end();
    set_paused(false);
}

// What it tells

std::string_view StudyFlow::ending_name() const {
    switch (ending_) {
    case Ending::duration: return "duration";
    case Ending::cut_short: return "cut_short";
    case Ending::past_goal:
    case Ending::not_asked: break;
    }
    return "finished";
}

bool StudyFlow::completed() const {
    const bool ended_well = ended_ && ended_ != study::RunEnd::error && !cut_short();
    if (!ended_well) return false;
    if (phase_ == Phase::farewell) return true;
    return ended_ == study::RunEnd::time_limit && recorder_.answer_count() >= study::questions_of(study_.script).size();
}

void StudyFlow::describe(std::string& status) const {
    if (log_failed_s_ && recorder_.has_log()) {
        status.append("STOPPING: ").append(recorder_.failure());
    } else if (phase_ == Phase::activity) {
        runner_.activity().describe(status);
    } else if (!runner_.at_rest()) {
        status.append("waiting for the belt to stop");
    } else {
        study_.survey.describe(status);
    }
}

} // namespace ts::game
