#include "game/session/recorder.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "study/run_log.hpp"

namespace ts::game {
namespace {

constexpr double flush_period_s = 0.5;
/// Times are written to four decimals, and must rise.
constexpr double least_row_gap_s = 2e-4;

} // namespace

Recorder::Recorder(const RunClock& clock, const SessionOptions& options, double track_hz)
    : clock_(clock), options_(options), row_period_s_(1 / track_hz), next_row_s_(clock.time_s),
      last_row_s_(clock.time_s), answer_count_(options.progress.answered.size()) {
    assert(track_hz > 0);
}

void Recorder::keep_log(study::RunLog& log, LogPace pace) {
    assert(!has_log());
    log_ = &log;
    pace_ = pace;
    event(clock_.time_s > 0 ? study::event_name::run_resumed : study::event_name::run_start, options_.condition);
    for (const study::LoggedEvent& early : std::exchange(early_events_, {})) event(early.name, early.detail);
}

bool Recorder::log_failed() const { return has_log() && log_->failed(); }

const std::string& Recorder::failure() const {
    assert(log_failed());
    return log_->failure();
}

void Recorder::event(std::string_view name, std::string_view detail) {
    if (log_) {
        log_->event(clock_.time_s, name, detail);
    } else if (!begun_) {
        early_events_.push_back({clock_.time_s, std::string(name), std::string(detail)});
    }
}

void Recorder::answer(const study::QuestionKey& key, const scene::Slide& slide, int value) {
    ++answer_count_;
    if (log_) log_->answer({options_.participant, options_.condition, clock_.time_s, key, slide.text, value});
}

bool Recorder::answers_saved() const { return !has_log() || log_->answers_saved(); }

void Recorder::record_input(const Input& input) {
    if (input.headset && input.focused != focused_) {
        focused_ = input.focused;
        event("focus", focused_ ? "regained" : "lost");
    }
    if (input.recentred) event("room_recentred", "");
    if (input.pressed(Key::mark)) event("mark", std::to_string(++mark_count_));
}

void Recorder::record_tick(const Frame& frame, const Activity& activity) {
    const bool dark = frame.fade > 0.5f;
    if (dark != std::exchange(dark_, dark)) event("screen_fade", dark ? "out" : "in");

    head_in_world_ = frame.head_in_world();
    if (clock_.time_s >= next_row_s_ - RunClock::slack_s) record_row(activity);
    if (log_ && pace_ == LogPace::in_step) keep_in_step();
}

void Recorder::record_row(const Activity& activity) {
    // Where ticks are further apart than rows, every tick gets one, and no debt of rows builds up.
    next_row_s_ = std::max(next_row_s_ + row_period_s_, clock_.time_s);
    if (!log_ || clock_.time_s < last_row_s_ + least_row_gap_s) return;
    last_row_s_ = clock_.time_s;
    row_values_.resize(activity.track_columns().size()); // allocates for the first row alone
    activity.track_values(row_values_);
    log_->track(clock_.time_s, head_in_world_, row_values_);
}

void Recorder::keep_in_step() {
    const bool due = clock_.time_s >= flushed_s_ + flush_period_s;
    const bool answer_waits = !log_->answers_saved();
    if (!due && !answer_waits) return;
    log_->flush();
    flushed_s_ = clock_.time_s;
}

} // namespace ts::game
