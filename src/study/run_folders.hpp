// Where runs are kept: OUT/PARTICIPANT/START-TIME/.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/path.hpp"
#include "study/run_info.hpp"

namespace ts::study {

inline constexpr std::size_t max_participant_bytes = 80;

/// The id without spaces at its ends. Throws InputError if it is empty, too long, not UTF-8 or has control characters.
[[nodiscard]] std::string checked_participant(std::string_view typed, const std::string& place = "--participant");

/// One folder name that is safe on Linux and Windows, and differs for different ids: other bytes become %XX.
[[nodiscard]] std::string participant_folder_name(std::string_view participant);

/// The last run of digits in an id: 7 for "P07".
[[nodiscard]] std::optional<int> participant_number(std::string_view participant);

/// Now in UTC, such as "2026-03-01T14:05:09Z".
[[nodiscard]] std::string utc_now_text();

/// Makes a folder that did not exist, named after `started`, even if other programs try at the same moment.
[[nodiscard]] Path make_run_folder(const Path& participant_folder, std::string started);

/// The folders at most `depth` below `root` that hold a run or what is left of one, sorted. Links to folders are not
/// followed. Each folder that is not searched gets a sentence in `passed_over`.
[[nodiscard]] std::vector<Path> find_run_folders(const Path& root, int depth,
                                                 std::vector<std::string>* passed_over = nullptr);

/// Those of them whose run.json can be read.
[[nodiscard]] std::vector<std::pair<Path, RunInfo>> readable_runs_under(const Path& root, int depth);

} // namespace ts::study
