// A study's settings with every name looked up: the slides that a participant meets, in order.
#pragma once

#include <string>
#include <vector>

#include "scene/study_settings.hpp"

namespace ts::study {

inline constexpr std::size_t max_script_slides = 10'000;

/// The slides of one visit to the podium.
struct SlideSet {
    std::string questionnaire; ///< such as "before/ssq"; empty at a stop
    std::string stop;          ///< the stop's name or number; empty elsewhere
    std::string place;         ///< in the scene file, for messages
    std::vector<scene::Slide> slides;
};

struct StudyScript {
    std::vector<SlideSet> before;
    std::vector<SlideSet> stops; ///< one for each stop, with slides or without
    std::vector<SlideSet> after;

    [[nodiscard]] std::vector<const SlideSet*> all_sets() const;
};

/// Names one answer within a run.
struct QuestionKey {
    std::string questionnaire;
    std::string stop;
    std::string id;

    auto operator<=>(const QuestionKey&) const = default;
};

/// Such as "before/ssq/nausea", or "3/calm" at a stop.
[[nodiscard]] std::string question_name(const QuestionKey& key);
[[nodiscard]] bool is_asked_after(const QuestionKey& key);

struct RecordedQuestion {
    QuestionKey key;
    scene::Slide slide;
};

/// In the order in which they are asked.
[[nodiscard]] std::vector<RecordedQuestion> questions_of(const StudyScript& script);

/// Throws InputError for an unknown name, a repeated id or name, and a slide that is half question, half instruction.
[[nodiscard]] StudyScript make_script(const scene::StudySettings& study, const std::string& file);

} // namespace ts::study
