#include "cli/outputs/output_folder.hpp"

#include <random>
#include <utility>

#include "core/error.hpp"
#include "platform/files.hpp"

namespace ts::cli {
namespace {

namespace fs = std::filesystem;

/// Makes a hidden folder inside `folder`, or where that does not exist yet, inside the nearest one above it that does.
/// So a file is moved into place in one step, on one file system.
Path make_scratch_folder(const Path& folder) {
    const auto refuse = [&](const std::string& cause) {
        return InputError(folder.string(), "--out", cause,
                          "Name a folder that you may write to, which need not exist yet.");
    };
    if (folder.empty()) throw refuse("this is not a folder");
    std::error_code error;
    const Path whole = fs::weakly_canonical(fs::absolute(folder), error);
    if (error) throw refuse("this cannot be a folder: " + error.message());
    Path existing = whole;
    while (existing.has_relative_path() && !fs::exists(fs::symlink_status(existing, error)))
        existing = existing.parent_path();
    if (!fs::is_directory(existing, error))
        throw refuse((existing == whole ? "this" : existing.string()) + " is not a folder");

    Path scratch = existing / (".unfinished-build-" + std::to_string(std::random_device()()));
    // The names that are still to be made are tried as well.
    fs::create_directories(scratch / "trial" / whole.lexically_relative(existing), error);
    if (!error) return scratch;
    const std::string cause = error.message();
    fs::remove_all(scratch, error);
    throw refuse("nothing can be written here: " + cause);
}

void refuse_blocked_name(const Path& target) {
    const bool blocked = fs::exists(target.parent_path()) && !fs::is_directory(target.parent_path());
    if (!blocked && !fs::is_directory(target)) return;
    throw InputError((blocked ? target.parent_path() : target).string(), "",
                     blocked ? "build needs a folder of this name" : "build needs a file of this name",
                     "Move it, or choose another --out.");
}

} // namespace

void check_output_folder(const Path& folder) { const StagedOutputs trial(folder); }

StagedOutputs::StagedOutputs(Path folder) : folder_(std::move(folder)), scratch_(make_scratch_folder(folder_)) {}

StagedOutputs::~StagedOutputs() {
    std::error_code ignored;
    if (!holds_earlier_files_) fs::remove_all(scratch_, ignored);
}

void StagedOutputs::add(const formats::OutputFile& file) const {
    refuse_blocked_name(folder_ / file.name);
    platform::write_atomically(scratch_ / "new" / file.name, file.bytes);
}

void StagedOutputs::put_in_place(const std::vector<std::string>& names, const std::vector<std::string>& outdated) {
    std::vector<std::pair<Path, Path>> done;
    const auto move = [&](const Path& from, const Path& to) {
        fs::create_directories(to.parent_path());
        fs::rename(from, to);
        done.emplace_back(from, to);
    };
    const auto retire = [&](const std::string& name) {
        if (fs::is_regular_file(folder_ / name)) move(folder_ / name, scratch_ / "old" / name);
    };
    try {
        for (const std::string& name : outdated) retire(name);
        for (const std::string& name : names) {
            retire(name);
            move(scratch_ / "new" / name, folder_ / name);
        }
    } catch (...) {
        for (auto step = done.rbegin(); step != done.rend(); ++step) {
            std::error_code error;
            fs::rename(step->second, step->first, error);
            if (error) holds_earlier_files_ = true;
        }
        throw;
    }
}

} // namespace ts::cli
