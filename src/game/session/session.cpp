#include "game/session/session.hpp"

#include <iterator>
#include <utility>

#include <fmt/format.h>

#include "core/random.hpp"
#include "game/widgets/hands.hpp"
#include "scene/modes.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

constexpr float cover_fade_s = 0.6f;
/// No head moves this far in one tick by itself.
constexpr float covered_jump_m = 0.5f;

study::StudyScript script_for(const scene::Scene& scene, bool questionnaires) {
    study::StudyScript script = study::make_script(scene.study, scene.file.string());
    if (!scene::needs_of(scene.mode).stops) script.stops.clear();
    if (!questionnaires) script.before = script.after = {};
    return script;
}

std::uint64_t answer_seed(std::uint64_t seed, const SessionOptions& options) {
    for (const char byte : options.participant + "/" + options.condition) seed = derive_seed(seed, byte);
    return seed;
}

RunClock clock_for(const SessionOptions& options) {
    const double start_s = options.progress.time_s;
    return {.time_s = start_s, .limit_s = start_s + options.seconds.value_or(max_run_s)};
}

} // namespace

Session::Session(const world::World& world, SessionOptions options)
    : world_(world), options_(std::move(options)), clock_(clock_for(options_)),
      recorder_(clock_, options_, world.scene.study.track_hz),
      script_(script_for(world.scene, options_.questionnaires)),
      survey_(world.scene.study.words, recorder_, options_.progress.answered, answer_seed(world.scene.seed, options_)),
      study_{script_, options_.progress, survey_},
      runner_({world, options_.activity, recorder_, &study_}, options_.devices),
      flow_(world.scene, options_, study_, runner_, recorder_) {}

// The log may be gone by now, and the activity may still send events as the runner closes it.
Session::~Session() { recorder_.drop_log(); }

void Session::keep_log(study::RunLog& log, Path activity_folder, LogPace pace) {
    runner_.keep_files_in(std::move(activity_folder));
    recorder_.keep_log(log, pace);
}

void Session::tick(const Input& input, Frame& frame) {
    if (flow_.phase() == StudyFlow::Phase::not_begun) {
        recorder_.begin();
        flow_.begin();
    }
    if (ended()) return;

    recorder_.record_input(input);
    if (input.pressed(Key::pause)) flow_.toggle_pause();
    if (input.pressed(Key::end)) flow_.press_end();
    if (recorder_.log_failed()) flow_.log_fails(clock_.time_s);

    splitter_.begin(input, clock_.allowed_s(input.dt_s));
    while (splitter_.has_tick() && !ended()) {
        step(splitter_.take_tick(), frame);
        splitter_.gather(frame);
    }
    splitter_.finish(frame);
    if (!ended() && clock_.has_run_out()) flow_.end(study::RunEnd::time_limit);
}

void Session::step(Input input, Frame& frame) {
    clock_.time_s += input.dt_s;
    if (options_.activity.autopilot) flow_.autopilot(input);
    clear(frame);
    frame.time_s = clock_.time_s;
    frame.head = input.head;

    const StudyFlow::Phase phase = flow_.phase();
    flow_.tick(input, frame);
    if (shows_hands(input)) add_hands(input, frame);

    // An activity that ends in the dark is left by fading in from there.
    const bool left_activity = phase == StudyFlow::Phase::activity && flow_.phase() != phase;
    if (left_activity) cover_.fade = frame.fade;
    cover_.apply(phase, input.dt_s, frame);
    recorder_.record_tick(frame, runner_.activity());
}

bool Session::shows_hands(const Input& input) const {
    // A podium without hands would be hard to use, whatever the scene says of the activity.
    const bool wanted = world_.scene.look.hands || flow_.phase() != StudyFlow::Phase::activity;
    const bool hand_is_mouse = !input.headset && !options_.activity.autopilot;
    return wanted && !hand_is_mouse;
}

void Session::JumpCover::apply(StudyFlow::Phase phase, float dt_s, Frame& frame) {
    const Vec3 head_m = frame.head_in_world().position;
    const bool new_phase = last_phase && phase != last_phase;
    if (new_phase && glm::distance(head_m, last_head_m) > covered_jump_m) fade = 1;
    frame.fade = std::max(frame.fade, fade);
    fade = std::max(0.0f, fade - dt_s / cover_fade_s);
    last_phase = phase;
    last_head_m = head_m;
}

void Session::close(study::RunEnd end) {
    if (runner_.closed()) return;
    recorder_.record_row(runner_.activity());
    try {
        runner_.close();
    } catch (...) {
        log_end(study::RunEnd::error);
        throw;
    }
    log_end(end);
}

void Session::log_end(study::RunEnd end) {
    flow_.end(end);
    recorder_.event(study::event_name::run_end, name_of(end));
    recorder_.drop_log();
}

void Session::describe(std::string& status) {
    flow_status_.clear();
    flow_.describe(flow_status_);
    const auto whole_s = static_cast<int>(clock_.time_s);
    const std::string_view dot = "  ·  ";
    status.clear();
    auto out = std::back_inserter(status);
    for (const std::string* name : {&options_.participant, &options_.condition})
        if (!name->empty()) fmt::format_to(out, "{}{}", *name, dot);
    fmt::format_to(out, "{}:{:02}{}{}", whole_s / 60, whole_s % 60, dot,
                   flow_status_.empty() ? "done" : std::string_view(flow_status_));
    if (flow_.paused()) fmt::format_to(out, "{}PAUSED", dot);
    if (recorder_.mark_count() > 0) fmt::format_to(out, "{}marks: {}", dot, recorder_.mark_count());
    if (flow_.cut_short()) fmt::format_to(out, "{}Esc again ends at once", dot);
}

} // namespace ts::game
