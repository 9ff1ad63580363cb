#pragma once

#include "study/notes.hpp"

namespace ts::study {

/// report.html: one page with no script, which loads nothing from elsewhere.
[[nodiscard]] std::string report_page(const std::vector<StudyAnalysis>& studies, const std::vector<Note>& notes);

} // namespace ts::study
