// All that a researcher must know before trusting the figures, for the terminal, notes.csv and the report alike.
#pragma once

#include <optional>

#include "study/analysis.hpp"

namespace ts::study {

enum class NoteKind {
    unlike,     ///< runs, or answers on two scales, that are not pooled
    damaged,    ///< a run that no test takes
    left_out,   ///< a part of a run, or a folder, that is not used
    warning,    ///< may not be meant, and changes no figure
    unfinished, ///< a run that did not reach its end
    repeated,   ///< a run that gives way to another of its participant and condition
};

/// As in notes.csv, and as a heading.
[[nodiscard]] std::string_view name_of(NoteKind kind);
[[nodiscard]] std::string_view heading_of(NoteKind kind);

struct Note {
    NoteKind kind = NoteKind::warning;
    std::string text;
    std::optional<std::string> study; ///< nothing for the whole folder
    int variant = 0;                  ///< 0 for the whole study
    std::string run;
};

/// Sorted by kind.
[[nodiscard]] std::vector<Note> notes_of(const GatheredRuns& gathered, const std::vector<StudyAnalysis>& studies);

} // namespace ts::study
