#include "cli/outputs/output_folder.hpp"

#include <random>

#include "core/error.hpp"

namespace ts::cli {
namespace {

namespace fs = std::filesystem;

/// Renames that are undone, last first, unless they are kept.
class Renames {
public:
    explicit Renames(Path scratch) : scratch_(std::move(scratch)) {}
    Renames(const Renames&) = delete;
    Renames& operator=(const Renames&) = delete;
    ~Renames() {
        std::error_code error;
        bool undone = true;
        for (auto move = done_.rbegin(); move != done_.rend(); ++move) {
            fs::rename(move->second, move->first, error);
            undone = undone && !error;
        }
        // Otherwise the scratch folder holds the only copy of an earlier file.
        if (undone) fs::remove_all(scratch_, error);
    }

    void rename(const Path& from, const Path& to) {
        fs::create_directories(to.parent_path());
        fs::rename(from, to);
        done_.emplace_back(from, to);
    }
    void keep() { done_.clear(); }

private:
    Path scratch_;
    std::vector<std::pair<Path, Path>> done_;
};

} // namespace

void replace_outputs(const Path& folder, const std::vector<formats::OutputFile>& files,
                     const std::vector<std::string>& outdated) {
    for (const formats::OutputFile& file : files) {
        const Path target = folder / file.name;
        const bool blocked = fs::exists(target.parent_path()) && !fs::is_directory(target.parent_path());
        if (!blocked && !fs::is_directory(target)) continue;
        throw InputError((blocked ? target.parent_path() : target).string(), "",
                         blocked ? "build needs a folder of this name" : "build needs a file of this name",
                         "Move it, or choose another --out.");
    }
    // Inside the folder, so that each rename stays on one file system and takes one step.
    const Path scratch = folder / (".unfinished-build-" + std::to_string(std::random_device()()));
    Renames renames(scratch);
    formats::write_files(scratch / "new", files);

    const auto retire = [&](const std::string& name) {
        if (fs::is_regular_file(folder / name)) renames.rename(folder / name, scratch / "old" / name);
    };
    for (const std::string& name : outdated) retire(name);
    for (const formats::OutputFile& file : files) {
        retire(file.name);
        renames.rename(scratch / "new" / file.name, folder / file.name);
    }
    renames.keep();
}

} // namespace ts::cli
