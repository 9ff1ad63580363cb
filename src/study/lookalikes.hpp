// Names that a person would take for one, and the tables for two: "P07" and "p 07", or "ease" and "Ease".
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "study/run_info.hpp"

namespace ts::study {

/// Without spaces of any kind, and with Latin, Greek and Cyrillic letters in lower case.
[[nodiscard]] std::string folded_name(std::string_view name);
/// Without the zeros that lead a number, too.
[[nodiscard]] std::string folded_participant(std::string_view id);

/// A sentence for each set of names that fold to one. `what` is their kind, in the plural.
[[nodiscard]] std::vector<std::string> lookalike_notes(const std::set<std::string>& names, std::string_view what);
[[nodiscard]] std::vector<std::string> lookalike_participant_notes(const std::set<std::string>& ids);
/// The same for the questionnaires, the stops, and the ids and scores within each questionnaire.
[[nodiscard]] std::vector<std::string> lookalike_question_notes(const std::vector<RecordedQuestion>& questions);

} // namespace ts::study
