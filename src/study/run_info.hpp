// run.json: what was played, by whom, and how it ended.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/path.hpp"
#include "study/checksums.hpp"
#include "study/script.hpp"

namespace ts::study {

inline constexpr int run_format_version = 1;

enum class RunEnd {
    unknown, ///< still running, or killed
    finished,
    time_limit,
    researcher,
    interrupted,
    display_closed,
    error,
};

[[nodiscard]] std::string_view name_of(RunEnd end);

/// The part of the world that map.png shows.
struct MapExtent {
    Vec2 north_west_m{0};
    Vec2 size_m{1};
};

struct RunInfo {
    std::string participant;
    std::string study; ///< the scene's title, or its file's name
    std::string condition;
    std::vector<std::string> condition_order; ///< of the whole sitting, or so far if one is played alone
    std::optional<int> square_row;            ///< of the Latin square, from 0; none for a condition played alone
    std::string sitting;                      ///< the folder name of the sitting's first run
    std::string started;
    std::string mode;
    std::string display;
    std::string treadmill;
    std::string control;
    double speedup = 1;
    bool simulated = false;

    bool completed = false;
    RunEnd ended = RunEnd::unknown;
    std::string error;
    std::uint64_t frames = 0;
    double duration_s = 0;
    int resumes = 0;

    std::optional<MapExtent> map;
    std::vector<RecordedQuestion> questions;
    std::string scene_json = "{}";
    std::string checksum; ///< of the scene and its files; empty in a log from before there was one
    std::vector<InputFile> files;
    bool written_by_play = false; ///< as read: it names its versions, so the other files must be there too
};

/// Replaces run.json in one step.
void write_run_info(const Path& run_folder, const RunInfo& info);
/// Throws InputError if the file is missing, damaged, or of a later format.
[[nodiscard]] RunInfo read_run_info(const Path& run_folder);

} // namespace ts::study
