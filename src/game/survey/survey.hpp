// Takes a participant through one set of slides on the podium, and sees each answer saved before the next slide.
#pragma once

#include <set>

#include "game/activity.hpp"
#include "game/survey/podium.hpp"
#include "game/survey/simulated_participant.hpp"
#include "study/script.hpp"

namespace ts::game {

/// Takes the rows of answers.csv as well.
class AnswerSink : public EventSink {
public:
    virtual void answer(const study::QuestionKey& key, const scene::Slide& slide, int value) = 0;
    [[nodiscard]] virtual bool answers_saved() const = 0;
};

class Survey {
public:
    /// `answered` holds the questions of an earlier attempt, which are not asked again. `seed` sets the autopilot's
    /// answers. The words and the sink must outlive the survey.
    Survey(const scene::StudyWords& words, AnswerSink& sink, std::set<study::QuestionKey> answered, std::uint64_t seed);

    /// The set must outlive the visit. Practice answers are logged only as events.
    void begin(const study::SlideSet& set, bool practice = false);
    /// Drops the rest of the set.
    void abandon();
    void tick(const Input& input, Frame& frame);
    void autopilot(Input& input);

    /// From `begin` until the podium has faded away.
    [[nodiscard]] bool busy() const { return set_ != nullptr; }
    /// Whether an earlier attempt left any of the set to do.
    [[nodiscard]] bool has_work(const study::SlideSet& set) const { return first_slide_of(set) < set.slides.size(); }
    [[nodiscard]] std::size_t slide_index() const { return index_; }
    /// Appends the set and the slide, for the researcher.
    void describe(std::string& status) const;

    [[nodiscard]] Podium& podium() { return podium_; }
    [[nodiscard]] SimulatedParticipant& participant() { return participant_; }

private:
    [[nodiscard]] std::size_t first_slide_of(const study::SlideSet& set) const;
    void show_slide();
    void confirm();

    AnswerSink& sink_;
    std::set<study::QuestionKey> answered_;
    std::uint64_t seed_;
    Podium podium_;
    SimulatedParticipant participant_;
    const study::SlideSet* set_ = nullptr;
    std::size_t index_ = 0;
    bool practice_ = false;
    std::optional<float> confirmed_s_; ///< since the button was pressed
    int simulated_value_ = 0;
};

} // namespace ts::game
