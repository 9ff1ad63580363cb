#include "study/analysis.hpp"

#include <algorithm>
#include <tuple>

#include "study/ssq.hpp"

namespace ts::study {
namespace {

class MeasureCollector {
public:
    void add_run(const GatheredRun& run) {
        std::map<QuestionKey, const scene::Slide*> slides;
        for (const RecordedQuestion& question : run.info.questions) slides[question.key] = &question.slide;
        for (const Answer& answer : run.answers) {
            if (answer.use != AnswerUse::counts) continue;
            const std::string scale = answer.scale ? scale_text(*answer.scale) : "";
            Measure& measure = add(MeasureKind::item, answer.key, scale, run.info, answer.value);
            if (!measure.slide.text.empty()) continue;
            if (const auto found = slides.find(answer.key); found != slides.end()) measure.slide = *found->second;
            measure.slide.text = answer.text;
        }
        for (const Score& score : run.scores) {
            if (score.use == AnswerUse::counts)
                add(MeasureKind::score, {score.questionnaire, "", score.scale}, score.question_scales, run.info,
                    score.value);
        }
        for (const StopVisit& visit : run.visits)
            if (visit.whole)
                add(MeasureKind::stop_time, {"", visit.stop, "duration_s"}, "", run.info, visit.duration_s);
    }

    /// Samples come by occasion, in the order met, and within that by condition.
    std::vector<Measure> take() {
        for (Measure& measure : measures_) {
            std::map<std::string, std::size_t> ranks{{"before", 0}};
            for (const Sample& sample : measure.samples) ranks.try_emplace(sample.occasion, ranks.size());
            std::sort(measure.samples.begin(), measure.samples.end(), [&](const Sample& a, const Sample& b) {
                return std::tie(ranks[a.occasion], a.condition) < std::tie(ranks[b.occasion], b.condition);
            });
        }
        return std::move(measures_);
    }

private:
    Measure& add(MeasureKind kind, const QuestionKey& key, const std::string& scales, const RunInfo& info,
                 double value) {
        const std::string& condition = info.condition;
        const std::size_t slash = key.questionnaire.find('/');
        const std::string questionnaire = key.questionnaire.substr(slash + 1);
        const std::string occasion = slash == std::string::npos ? key.stop : key.questionnaire.substr(0, slash);

        const std::size_t index =
            measure_at_.try_emplace({kind, questionnaire, key.id, scales}, measures_.size()).first->second;
        if (index == measures_.size()) measures_.push_back({kind, questionnaire, key.id, scales});
        std::vector<Sample>& samples = measures_[index].samples;
        const std::size_t sample = sample_at_.try_emplace({index, occasion, condition}, samples.size()).first->second;
        if (sample == samples.size()) samples.push_back({occasion, condition});
        samples[sample].by_participant[info.participant] = value;
        return measures_[index];
    }

    std::vector<Measure> measures_;
    std::map<std::tuple<MeasureKind, std::string, std::string, std::string>, std::size_t> measure_at_;
    std::map<std::tuple<std::size_t, std::string, std::string>, std::size_t> sample_at_;
};

void compare_samples(StudyAnalysis& study, std::size_t measure, std::size_t first, std::size_t second) {
    const std::vector<Sample>& samples = study.measures[measure].samples;
    std::vector<double> first_values;
    std::vector<double> second_values;
    for (const auto& [participant, value] : samples[first].by_participant) {
        const auto other = samples[second].by_participant.find(participant);
        if (other == samples[second].by_participant.end()) continue;
        first_values.push_back(value);
        second_values.push_back(other->second);
    }
    if (first_values.size() < 2) return;
    const bool between_conditions = samples[first].condition != samples[second].condition;
    study.comparisons.push_back({measure, first, second, between_conditions, paired_test(first_values, second_values)});
}

void compare_measure(StudyAnalysis& study, std::size_t index) {
    const Measure& measure = study.measures[index];
    // The SSQ is analysed by its scales.
    if (measure.kind == MeasureKind::item && measure.questionnaire == ssq_name) return;
    for (std::size_t first = 0; first < measure.samples.size(); ++first) {
        for (std::size_t second = first + 1; second < measure.samples.size(); ++second) {
            const bool same_occasion = measure.samples[first].occasion == measure.samples[second].occasion;
            if (!same_occasion && measure.questionnaire.empty()) break;
            if (same_occasion || measure.samples[first].condition == measure.samples[second].condition)
                compare_samples(study, index, first, second);
        }
    }
}

void correct_for_many_tests(StudyAnalysis& study) {
    std::map<std::tuple<MeasureKind, std::string, bool>, std::vector<PairedComparison*>> families;
    for (PairedComparison& comparison : study.comparisons) {
        const Measure& measure = study.measures[comparison.measure];
        families[{measure.kind, measure.questionnaire, comparison.between_conditions}].push_back(&comparison);
    }
    for (const auto& [name, family] : families) {
        std::vector<double> p_values;
        for (const PairedComparison* comparison : family) p_values.push_back(comparison->test.t_p);
        const std::vector<double> adjusted = holm_adjusted(p_values);
        for (std::size_t index = 0; index < family.size(); ++index) family[index]->t_p_holm = adjusted[index];
    }
}

StudyAnalysis analyse_study(const std::string& name, int variant, int variant_count,
                            const std::vector<const GatheredRun*>& runs) {
    MeasureCollector collector;
    std::set<std::string> conditions;
    for (const GatheredRun* run : runs) {
        conditions.insert(run->info.condition);
        if (run->use == RunUse::analysed) collector.add_run(*run);
    }
    StudyAnalysis study{name, variant, variant_count, runs, {conditions.begin(), conditions.end()}, collector.take()};
    for (std::size_t measure = 0; measure < study.measures.size(); ++measure) compare_measure(study, measure);
    correct_for_many_tests(study);
    return study;
}

} // namespace

std::vector<StudyAnalysis> analyse(const std::vector<GatheredRun>& runs) {
    std::map<std::string, std::map<int, std::vector<const GatheredRun*>>> by_study;
    for (const GatheredRun& run : runs) by_study[run.info.study][run.variant].push_back(&run);
    std::vector<StudyAnalysis> studies;
    for (const auto& [name, variants] : by_study)
        for (const auto& [variant, like_runs] : variants)
            studies.push_back(analyse_study(name, variant, variants.rbegin()->first, like_runs));
    // Runs of no known study come last.
    std::stable_partition(studies.begin(), studies.end(), [](const StudyAnalysis& study) { return study.variant > 0; });
    return studies;
}

} // namespace ts::study
