#include "game/survey/survey.hpp"

#include <cassert>
#include <iterator>

#include <fmt/format.h>

#include "core/random.hpp"
#include "study/run_tables.hpp"

namespace ts::game {
namespace {

/// Long enough to see the button go down.
constexpr float press_shown_s = 0.12f;

std::uint64_t seed_with(std::uint64_t seed, std::string_view text) {
    for (const char byte : text) seed = derive_seed(seed, byte);
    return seed;
}

} // namespace

Survey::Survey(const scene::StudyWords& words, AnswerSink& sink, std::set<study::QuestionKey> answered,
               std::uint64_t seed)
    : sink_(sink), answered_(std::move(answered)), seed_(seed), podium_(words) {}

std::size_t Survey::first_slide_of(const study::SlideSet& set) const {
    // Slides are answered in order, so the instructions after the last answer are the first thing to show again.
    for (std::size_t count = set.slides.size(); count > 0 && !answered_.empty(); --count)
        if (answered_.contains({set.questionnaire, set.stop, set.slides[count - 1].id})) return count;
    return 0;
}

void Survey::begin(const study::SlideSet& set, bool practice) {
    assert(!busy());
    if (!has_work(set)) return;
    set_ = &set;
    index_ = first_slide_of(set);
    practice_ = practice;
    sink_.event("survey_fade", "in");
    show_slide();
}

void Survey::abandon() {
    if (!busy() || index_ == set_->slides.size()) return;
    index_ = set_->slides.size();
    show_slide();
}

void Survey::show_slide() {
    confirmed_s_.reset();
    if (index_ == set_->slides.size()) {
        sink_.event("survey_fade", "out");
        podium_.hide();
        return;
    }
    const scene::Slide& slide = set_->slides[index_];
    podium_.show(slide, static_cast<int>(index_) + 1, static_cast<int>(set_->slides.size()));
    const std::string name = fmt::format("{}{}/{}", set_->questionnaire, set_->stop,
                                         slide.scale ? slide.id : fmt::format("slide {}", index_ + 1));
    sink_.event("slide_shown", name);
    if (slide.scale) simulated_value_ = slide.scale->low + Random{seed_with(seed_, name)}.below(slide.scale->count());
}

void Survey::confirm() {
    confirmed_s_ = 0;
    const scene::Slide& slide = set_->slides[index_];
    if (!slide.scale) {
        sink_.event("instruction_confirmed", "");
        return;
    }
    assert(podium_.value()); // the button is held back until there is one
    if (!practice_) sink_.answer({set_->questionnaire, set_->stop, slide.id}, slide, *podium_.value());
    sink_.event(practice_ ? "practice_confirmed" : study::event_name::question_confirmed,
                fmt::format("{}={}", slide.id, *podium_.value()));
}

void Survey::tick(const Input& input, Frame& frame) {
    if (!busy()) return;
    if (confirmed_s_) {
        *confirmed_s_ += input.dt_s;
        if (*confirmed_s_ >= press_shown_s && sink_.answers_saved()) {
            ++index_;
            show_slide();
        }
    }
    if (podium_.tick(input, frame)) confirm();
    if (podium_.hidden()) set_ = nullptr;
}

void Survey::autopilot(Input& input) {
    if (!busy() || !podium_.listening()) {
        participant_.rest(input);
    } else if (set_->slides[index_].scale && podium_.value() != simulated_value_) {
        participant_.press(input, podium_.slider_point(simulated_value_));
    } else {
        participant_.press(input, podium_.button_point());
    }
}

void Survey::describe(std::string& status) const {
    if (!busy()) return;
    const std::size_t count = set_->slides.size();
    fmt::format_to(std::back_inserter(status), "{}{}slide {} of {}", set_->questionnaire,
                   set_->questionnaire.empty() ? "" : ", ", std::min(index_ + 1, count), count);
}

} // namespace ts::game
