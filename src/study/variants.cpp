#include "study/variants.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace ts::study {
namespace {

/// Runs that are all like one another. Each is held against all, since a log with no checksums is like two that differ.
struct LikeRuns {
    std::vector<GatheredRun*> runs;
    std::vector<const Setup*> setups; ///< each once

    [[nodiscard]] bool can_take(const LikeRuns& other) const {
        return std::ranges::all_of(other.setups, [&](const Setup* theirs) {
            return std::ranges::all_of(setups,
                                       [&](const Setup* ours) { return ours == theirs || are_alike(*ours, *theirs); });
        });
    }

    void take(const LikeRuns& other) {
        runs.insert(runs.end(), other.runs.begin(), other.runs.end());
        for (const Setup* setup : other.setups)
            if (std::ranges::count(setups, setup) == 0) setups.push_back(setup);
    }

    [[nodiscard]] std::ptrdiff_t testable_count() const {
        return std::ranges::count(runs, RunUse::analysed, &GatheredRun::use);
    }
};

void join_first_like(std::vector<LikeRuns>& groups, const LikeRuns& more) {
    const auto group = std::ranges::find_if(groups, [&](const LikeRuns& one) { return one.can_take(more); });
    (group == groups.end() ? groups.emplace_back() : *group).take(more);
}

/// Two runs of one condition tell it best, so other pairs only add keys that those did not show.
std::vector<Difference> differences_of_groups(const LikeRuns& first, const LikeRuns& second) {
    std::vector<Difference> found;
    std::set<std::string> keys;
    for (const bool same_condition : {true, false}) {
        for (const Setup* ours : first.setups) {
            for (const Setup* theirs : second.setups) {
                if ((ours->condition == theirs->condition) != same_condition) continue;
                for (Difference& difference : differences_between(*ours, *theirs))
                    if (keys.insert(difference.key).second) found.push_back(std::move(difference));
            }
        }
    }
    return found;
}

/// A participant's runs are joined first, so that a condition that two variants share stays with its pair. And they
/// are taken in the order of time, so that runs with no checksums join the files that came next after them.
void join_in_order(std::vector<LikeRuns>& variants, std::vector<GatheredRun*> runs) {
    std::ranges::stable_sort(runs, {}, [](const GatheredRun* run) { return std::tie(run->info.started); });
    std::vector<std::vector<LikeRuns>> of_participants;
    std::map<std::string, std::size_t> places;
    for (GatheredRun* run : runs) {
        const std::size_t place = places.try_emplace(run->info.participant, places.size()).first->second;
        if (place == of_participants.size()) of_participants.emplace_back();
        join_first_like(of_participants[place], {{run}, {run->setup.get()}});
    }
    std::vector<const LikeRuns*> groups;
    for (const std::vector<LikeRuns>& own : of_participants)
        for (const LikeRuns& group : own) groups.push_back(&group);
    std::ranges::stable_sort(groups, {},
                             [](const LikeRuns* group) { return std::tie(group->runs.front()->info.started); });
    for (const LikeRuns* group : groups) join_first_like(variants, *group);
}

void sort_study(const std::vector<GatheredRun*>& runs) {
    // A run that no test will take must not decide which others belong together.
    std::vector<GatheredRun*> testable;
    std::vector<GatheredRun*> others;
    for (GatheredRun* run : runs) (run->use == RunUse::analysed ? testable : others).push_back(run);
    std::vector<LikeRuns> variants;
    join_in_order(variants, testable);
    join_in_order(variants, others);
    std::ranges::stable_sort(variants, std::greater(), &LikeRuns::testable_count);

    for (std::size_t index = 0; index < variants.size(); ++index) {
        const std::string differences =
            index == 0 ? "" : differences_text(differences_of_groups(variants.front(), variants[index]));
        for (GatheredRun* run : variants[index].runs) {
            run->variant = static_cast<int>(index) + 1;
            run->differences = differences;
        }
    }
}

} // namespace

void sort_into_variants(std::vector<GatheredRun>& runs) {
    std::map<std::string, std::vector<GatheredRun*>> by_study;
    for (GatheredRun& run : runs)
        if (run.setup) by_study[run.info.study].push_back(&run);
    for (const auto& [study, study_runs] : by_study) sort_study(study_runs);
}

} // namespace ts::study
