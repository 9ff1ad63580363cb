// The Simulator Sickness Questionnaire: Kennedy, Lane, Berbaum and Lilienthal, International Journal of Aviation
// Psychology 3 (1993). The sixteen symptoms and the scoring are theirs; the sentences around them are ours.
#pragma once

#include <array>
#include <string_view>

#include "scene/study_settings.hpp"

namespace ts::study {

inline constexpr std::string_view ssq_name = "ssq";
inline constexpr std::size_t ssq_item_count = 16;
inline constexpr scene::Scale ssq_scale{0, 3};

[[nodiscard]] const scene::Questionnaire& ssq_questionnaire();
/// The ids of its questions, in the published order.
[[nodiscard]] std::array<std::string_view, ssq_item_count> ssq_ids();

struct SsqScores {
    double nausea = 0;
    double oculomotor = 0;
    double disorientation = 0;
    double total = 0;
};

/// `answers` are in the published order, each from 0 to 3.
[[nodiscard]] SsqScores score_ssq(const std::array<int, ssq_item_count>& answers);

} // namespace ts::study
