#pragma once

#include <string_view>

#include "core/progress.hpp"

namespace ts::world {

/// A stretch of one stage's progress, for a step that does not know what else the stage does. By default it is silent.
struct ProgressPart {
    const Progress* whole = nullptr;
    std::string_view stage;
    float from = 0;
    float to = 1;

    void report(float share_done) const {
        if (whole != nullptr) whole->report(stage, from + share_done * (to - from));
    }
    void report(int done, int count) const { report(static_cast<float>(done) / static_cast<float>(count)); }
    [[nodiscard]] ProgressPart part(float start, float end) const {
        return {whole, stage, from + start * (to - from), from + end * (to - from)};
    }
};

} // namespace ts::world
