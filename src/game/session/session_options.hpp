#pragma once

#include <optional>
#include <string>

#include "core/device_exchange.hpp"
#include "game/activity.hpp"
#include "study/run_tables.hpp"

namespace ts::game {

inline constexpr double max_run_s = 48 * 3600;

struct SessionOptions {
    ActivityOptions activity;
    /// They must outlive the session. With none, the belt and the pulse are those of the Input that it is given.
    DeviceExchange* devices = nullptr;
    std::optional<double> seconds; ///< of game time, after which the run ends
    bool questionnaires = true;    ///< false leaves out the tutorial and what is asked before and after
    std::string participant;
    std::string condition;
    std::string closing_words;   ///< shown at the end in place of the thanks
    study::RunProgress progress; ///< of the attempt that this one resumes
};

} // namespace ts::game
