#pragma once

#include "game/survey/survey.hpp"
#include "study/run_tables.hpp"
#include "study/script.hpp"

namespace ts::game {

/// A run's study, as its flow shares it with an activity that asks questions of its own.
struct StudyContext {
    const study::StudyScript& script;
    const study::RunProgress& progress; ///< of the attempt that this one resumes
    Survey& survey;
};

} // namespace ts::game
