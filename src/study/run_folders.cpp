#include "study/run_folders.hpp"

#include <algorithm>
#include <array>
#include <ctime>
#include <fstream>

#include <fmt/chrono.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "study/lookalikes.hpp"

namespace ts::study {
namespace {

constexpr std::string_view decimal_digits = "0123456789";
constexpr std::array<std::string_view, 4> windows_devices{"con", "prn", "aux", "nul"};

/// Windows takes these for devices, and `results` writes the others beside the participants' folders.
bool is_reserved_name(std::string_view name) {
    const std::string lower = lower_case(name);
    const std::string stem = lower.substr(0, lower.find('.'));
    const bool is_numbered = stem.size() == 4 && decimal_digits.find(stem[3]) != std::string_view::npos;
    const bool port = is_numbered && (stem.starts_with("com") || stem.starts_with("lpt"));
    const bool is_device = port || std::ranges::count(windows_devices, stem) > 0;
    const bool like_a_result = lower.ends_with(".csv") || lower.ends_with(".html") || lower.ends_with(".json");
    return is_device || like_a_result;
}

bool holds(const Path& folder, const char* name) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(folder / name, ignored);
}

/// As `make_run_folder` names it: 2026-03-01T14-05-09Z.
bool is_named_like_a_run(const Path& folder) {
    constexpr std::string_view pattern = "0000-00-00T00-00-00Z";
    const std::string name = folder.filename().string().substr(0, pattern.size());
    return std::ranges::equal(name, pattern, [](char letter, char wanted) {
        return wanted == '0' ? decimal_digits.find(letter) != std::string_view::npos : letter == wanted;
    });
}

bool has_lost_its_run_json(const Path& folder) {
    // `results` writes an answers.csv too, with a column that no run has.
    std::string headings;
    if (holds(folder, "answers.csv")) {
        headings.resize(256);
        std::ifstream(folder / "answers.csv", std::ios::binary).read(headings.data(), std::ssize(headings));
    }
    const bool has_own_answers = !headings.empty() && headings.find("analysed") == std::string::npos;
    return has_own_answers || holds(folder, "events.csv") || holds(folder, "track.csv") || is_named_like_a_run(folder);
}

struct RunFinder {
    std::vector<Path> found;
    std::vector<std::string> passed_over;

    void search(const Path& folder, int depth) {
        if (holds(folder, "run.json")) return found.push_back(folder);
        const std::size_t found_before = found.size();
        std::error_code error;
        std::error_code ignored;
        for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
            if (!entry.is_directory(ignored)) continue;
            if (entry.is_symlink(ignored)) {
                pass_over(entry, "it is a link");
            } else if (depth == 0) {
                pass_over(entry, "it lies too deep");
            } else {
                search(entry, depth - 1);
            }
        }
        if (error) pass_over(folder, "it cannot be opened (" + error.message() + ")");
        // A stray table must not hide the runs beneath it.
        if (found.size() == found_before && has_lost_its_run_json(folder)) found.push_back(folder);
    }

    void pass_over(const Path& folder, const std::string& cause) {
        passed_over.push_back(fmt::format("{}: {}, so any runs in it are not read.", folder.string(), cause));
    }
};

} // namespace

std::string checked_participant(std::string_view typed, const std::string& place) {
    const std::string_view id = trim(typed);
    const auto fail = [&](const std::string& cause) {
        throw InputError(place, "", cause, "Use a short code, such as P07");
    };
    if (id.size() > max_participant_bytes)
        fail(fmt::format("the id has {} bytes, and the limit is {}", id.size(), max_participant_bytes));
    for (std::string_view rest = id; !rest.empty();) {
        const char32_t character = take_character(rest);
        if (character == U'\uFFFD') fail("the id is not UTF-8 text");
        const bool is_control = character < U' ' || (character >= 0x7f && character < 0xa0);
        if (is_control) fail("the id has a control character");
    }
    if (folded_name(id).empty()) fail("the id is empty");
    return std::string(id);
}

std::string participant_folder_name(std::string_view participant) {
    constexpr std::string_view unsafe = R"(/\:*?"<>|%)";
    const bool reserved = is_reserved_name(participant);
    std::string name;
    for (std::size_t index = 0; index < participant.size(); ++index) {
        const char byte = participant[index];
        const bool at_an_end = index == 0 || index + 1 == participant.size();
        // A dot in front hides a folder, and Windows drops one at the end.
        const bool is_unsafe = unsafe.find(byte) != std::string_view::npos || (byte == '.' && at_an_end);
        const bool starts_reserved_name = reserved && index == 0;
        if (is_unsafe || starts_reserved_name) {
            name += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
        } else {
            name += byte;
        }
    }
    return name;
}

std::optional<int> participant_number(std::string_view participant) {
    const std::size_t last = participant.find_last_of(decimal_digits);
    if (last == std::string_view::npos) return std::nullopt;
    participant = participant.substr(0, last + 1);
    constexpr std::size_t most_digits = 9;
    std::string_view digits = participant.substr(participant.find_last_not_of(decimal_digits) + 1);
    if (digits.size() > most_digits) digits.remove_prefix(digits.size() - most_digits);
    return std::stoi(std::string(digits));
}

std::string utc_now_text() { return fmt::format("{:%Y-%m-%dT%H:%M:%S}Z", fmt::gmtime(std::time(nullptr))); }

Path make_run_folder(const Path& participant_folder, std::string started) {
    std::replace(started.begin(), started.end(), ':', '-');
    std::error_code error;
    std::filesystem::create_directories(participant_folder, error);
    for (int attempt = 1; !error; ++attempt) {
        Path folder = participant_folder / (attempt == 1 ? started : fmt::format("{}-{:03}", started, attempt));
        if (std::filesystem::create_directory(folder, error)) return folder;
        // A file of that name, like a folder, only means that the next name is tried.
        if (error == std::errc::file_exists) error.clear();
    }
    if (error == std::errc::no_space_on_device)
        throw std::runtime_error(participant_folder.string() + ": the disk is full. Make room, or choose another.");
    throw InputError(participant_folder.string(), "", "cannot make a folder for the run: " + error.message(),
                     "Give --out a folder that you may write to");
}

std::vector<Path> find_run_folders(const Path& root, int depth, std::vector<std::string>* passed_over) {
    RunFinder finder;
    finder.search(root, depth);
    std::ranges::sort(finder.found);
    std::ranges::sort(finder.passed_over);
    if (passed_over != nullptr) *passed_over = std::move(finder.passed_over);
    return std::move(finder.found);
}

std::vector<std::pair<Path, RunInfo>> readable_runs_under(const Path& root, int depth) {
    std::vector<std::pair<Path, RunInfo>> runs;
    for (const Path& folder : find_run_folders(root, depth)) {
        try {
            runs.emplace_back(folder, read_run_info(folder));
        } catch (const InputError&) {
            continue; // a damaged run must not keep a new participant waiting
        }
    }
    return runs;
}

} // namespace ts::study
