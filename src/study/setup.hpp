// What a run's participant met, in a form that can be set against another run's.
//
// Only what differs from this release's defaults is kept, so a log from before a key existed equals one with the key at
// its default. Files count by their checksums, or by their names where a log has none, and never by their folders.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "study/run_info.hpp"

namespace ts::study {

struct Setup {
    /// JSON text by place, such as "seed" or "study.stops[0].slides[1].scale".
    using Values = std::map<std::string, std::string>;

    bool has_scene = false;
    std::string condition;
    std::vector<std::string> condition_keys; ///< those that its condition sets on purpose
    Values values;
    Values later_values; ///< of keys that this release does not know, and so has no default for
    Values scales;       ///< by question
    std::map<std::string, InputFile> files;
    bool has_checksums = false;

    auto operator<=>(const Setup&) const = default;
};

struct Difference {
    std::string key;
    std::string first;
    std::string second;
};

/// `pooled_keys`, and the keys under them, are left out.
[[nodiscard]] Setup setup_of(const RunInfo& info, std::span<const std::string> pooled_keys = {});

/// Whether there is a scene key of this name, or a group of them.
[[nodiscard]] bool names_scene_keys(const std::string& name);

/// Equal for like runs of one condition.
[[nodiscard]] std::string checksum_of(const Setup& setup);

/// Empty for like runs. Between two conditions, what either of them sets is no difference.
[[nodiscard]] std::vector<Difference> differences_between(const Setup& first, const Setup& second);
[[nodiscard]] bool are_alike(const Setup& first, const Setup& second);

/// Such as "seed: 2 against 1; look.haze: 0.5 against 0.3", with the second value in front. A long list is cut.
[[nodiscard]] std::string differences_text(std::span<const Difference> differences);

} // namespace ts::study
