#include "study/script.hpp"

#include <map>
#include <set>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/hints.hpp"
#include "core/text.hpp"
#include "study/ssq.hpp"

namespace ts::study {
namespace {

class ScriptWriter {
public:
    ScriptWriter(const scene::StudySettings& study, const std::string& file) : study_(study), file_(file) {}

    StudyScript write() {
        check_names(study_.conditions, "study.conditions");
        check_names(study_.questionnaires, "study.questionnaires");
        for (std::size_t index = 0; index < study_.questionnaires.size(); ++index)
            check_questionnaire(study_.questionnaires[index], fmt::format("study.questionnaires[{}]", index));
        return {questionnaire_sets(study_.before, "before"), stop_sets(), questionnaire_sets(study_.after, "after")};
    }

private:
    [[noreturn]] void fail(const std::string& place, const std::string& cause, const std::string& fix) const {
        throw InputError(file_, place, cause, fix);
    }

    template <typename Named>
    void check_names(const std::vector<Named>& items, const std::string& key) const {
        std::set<std::string> names;
        for (std::size_t index = 0; index < items.size(); ++index) {
            if (!names.insert(items[index].name).second)
                fail(fmt::format("{}[{}]", key, index), "the name " + excerpt(items[index].name) + " is repeated",
                     "Give each its own name");
        }
    }

    void check_slide(const scene::Slide& slide, const std::string& place) const {
        if (trim(slide.text).empty()) fail(place, "the slide has no text", "Write its instruction or question");
        if (slide.scale && slide.id.empty())
            fail(place, "the question has no id", R"(Add one, such as "id": "comfort", to name it in the logs)");
        const bool asks = !(slide.id + slide.low + slide.high + slide.score).empty() || !slide.labels.empty();
        if (asks && !slide.scale)
            fail(place, "the question has no scale", R"(Add one, such as "scale": [1, 7], or keep only its text)");
        if (!slide.labels.empty() && std::ssize(slide.labels) != slide.scale->count())
            fail(place, fmt::format("it has {} labels for {} values", slide.labels.size(), slide.scale->count()),
                 R"(Give one for each value, or only "low" and "high")");
    }

    void check_slides(const std::vector<scene::Slide>& slides, const std::string& place) const {
        std::set<std::string_view> ids;
        for (std::size_t index = 0; index < slides.size(); ++index) {
            const scene::Slide& slide = slides[index];
            const std::string slide_place = fmt::format("{}.slides[{}]", place, index);
            check_slide(slide, slide_place);
            if (slide.scale && !ids.insert(slide.id).second)
                fail(slide_place, "the id " + excerpt(slide.id) + " is repeated", "Give each question its own id");
        }
    }

    void check_questionnaire(const scene::Questionnaire& questionnaire, const std::string& place) const {
        if (questionnaire.slides.empty()) fail(place, "the questionnaire has no slides", "Give it a name and slides");
        check_slides(questionnaire.slides, place);
        if (questionnaire.name != ssq_name) return;
        // A translation keeps the published scoring, so it must keep the items.
        for (const std::string_view id : ssq_ids()) {
            const auto is_item = [id](const scene::Slide& slide) { return slide.id == id && slide.scale == ssq_scale; };
            if (std::none_of(questionnaire.slides.begin(), questionnaire.slides.end(), is_item))
                fail(place, fmt::format("this wording of the SSQ lacks the question \"{}\" on the scale [0, 3]", id),
                     "Add it, or give the questionnaire another name");
        }
        const std::set<std::string_view> published{"nausea", "oculomotor", "disorientation", "total"};
        for (const scene::Slide& slide : questionnaire.slides) {
            if (published.contains(slide.score))
                fail(place, "the score " + excerpt(slide.score) + " is one of the SSQ's published scales",
                     "Remove it, since those are always worked out, or give it another name");
        }
    }

    const scene::Questionnaire& named(const std::string& name, const std::string& place) const {
        std::vector<std::string> known{std::string(ssq_name)};
        for (const scene::Questionnaire& questionnaire : study_.questionnaires) {
            if (questionnaire.name == name) return questionnaire;
            known.push_back(questionnaire.name);
        }
        if (lower_case(name) == ssq_name) return ssq_questionnaire();
        const std::optional<std::string> similar = similar_word(name, known);
        fail(place, "there is no questionnaire named " + excerpt(name),
             (similar ? "Write " + excerpt(*similar) + ", or add it" : "Add it") + " to study.questionnaires");
    }

    void add_slides(SlideSet& set, const std::vector<scene::Slide>& slides) {
        slide_count_ += slides.size();
        if (slide_count_ > max_script_slides)
            fail(set.place, fmt::format("the study passes the limit of {} slides", max_script_slides),
                 "Split it into several studies");
        set.slides.insert(set.slides.end(), slides.begin(), slides.end());
    }

    std::vector<SlideSet> questionnaire_sets(const std::vector<scene::Questionnaire>& entries,
                                             const std::string& moment) {
        std::vector<SlideSet> sets;
        std::set<std::string> names;
        for (const scene::Questionnaire& entry : entries) {
            const std::string place = fmt::format("study.{}[{}]", moment, sets.size());
            const scene::Questionnaire& questionnaire = entry.slides.empty() ? named(entry.name, place) : entry;
            check_questionnaire(questionnaire, place);
            if (!names.insert(questionnaire.name).second)
                fail(place, "the questionnaire " + excerpt(entry.name) + " is repeated", "Ask it once, or rename one");
            sets.push_back({.questionnaire = moment + "/" + questionnaire.name, .place = place});
            add_slides(sets.back(), questionnaire.slides);
        }
        return sets;
    }

    std::vector<SlideSet> stop_sets() {
        std::vector<SlideSet> sets;
        std::set<std::string> names;
        for (const scene::Stop& stop : study_.stops) {
            SlideSet set{.stop = stop.name.empty() ? std::to_string(sets.size() + 1) : stop.name,
                         .place = fmt::format("study.stops[{}]", sets.size())};
            if (!names.insert(set.stop).second)
                fail(set.place, "the name " + excerpt(set.stop) + " is repeated", "Give each stop its own name");
            add_slides(set, stop.slides);
            for (const std::string& name : stop.ask) add_slides(set, named(name, set.place + ".ask").slides);
            check_slides(set.slides, set.place);
            check_ids_across_stops(set);
            sets.push_back(std::move(set));
        }
        return sets;
    }

    /// One question may be asked at many stops, but one id may not stand for two questions.
    void check_ids_across_stops(const SlideSet& set) {
        for (const scene::Slide& slide : set.slides) {
            if (!slide.scale) continue;
            const scene::Slide& first = asked_at_stops_.try_emplace(slide.id, slide).first->second;
            if (first.text != slide.text || first.scale != slide.scale)
                fail(set.place,
                     "the id " + excerpt(slide.id) + " is repeated: an earlier stop has it for another question",
                     "Give this question its own id, or ask exactly the same one");
        }
    }

    const scene::StudySettings& study_;
    const std::string& file_;
    std::size_t slide_count_ = 0;
    std::map<std::string, scene::Slide> asked_at_stops_;
};

} // namespace

std::vector<const SlideSet*> StudyScript::all_sets() const {
    std::vector<const SlideSet*> sets;
    for (const auto* part : {&before, &stops, &after})
        for (const SlideSet& set : *part) sets.push_back(&set);
    return sets;
}

std::string question_name(const QuestionKey& key) {
    return fmt::format("{}{}/{}", key.questionnaire, key.stop, key.id);
}

bool is_asked_after(const QuestionKey& key) { return key.questionnaire.starts_with("after/"); }

std::vector<RecordedQuestion> questions_of(const StudyScript& script) {
    std::vector<RecordedQuestion> questions;
    for (const SlideSet* set : script.all_sets())
        for (const scene::Slide& slide : set->slides)
            if (slide.scale) questions.push_back({{set->questionnaire, set->stop, slide.id}, slide});
    return questions;
}

StudyScript make_script(const scene::StudySettings& study, const std::string& file) {
    return ScriptWriter(study, file).write();
}

} // namespace ts::study
