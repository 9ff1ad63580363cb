// Writes all of a build's files or none of them.
#pragma once

#include <string>
#include <vector>

#include "formats/heightmaps/heightmap_file.hpp"

namespace ts::cli {

/// Throws InputError if the folder cannot be made, or takes no files. It leaves no trace.
void check_output_folder(const Path& folder);

/// Files that wait in a hidden folder until all of them are written.
class StagedOutputs {
public:
    /// Throws as `check_output_folder` does.
    explicit StagedOutputs(Path folder);
    ~StagedOutputs();
    StagedOutputs(const StagedOutputs&) = delete;
    StagedOutputs& operator=(const StagedOutputs&) = delete;

    /// Several threads may add files at once.
    void add(const formats::OutputFile& file) const;

    /// Puts the added files in `names` into the folder, and removes those in `outdated`. Other files there are left
    /// alone. If it throws, the folder holds what it held before.
    void put_in_place(const std::vector<std::string>& names, const std::vector<std::string>& outdated);

private:
    Path folder_;
    Path scratch_;
    bool holds_earlier_files_ = false; ///< then the scratch folder has their only copy, and must stay
};

} // namespace ts::cli
