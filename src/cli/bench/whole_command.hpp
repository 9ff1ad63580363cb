// Runs this program again as a user would, and measures that from outside.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/path.hpp"

namespace ts::cli {

struct CommandCost {
    double seconds = 0;
    double peak_mb = 0; ///< never under what the caller holds, with which a new process starts
    std::string errors; ///< what it wrote to stderr
};

/// A folder for one benchmark's files, removed with all that it holds.
class BenchFolder {
public:
    BenchFolder();
    ~BenchFolder();
    BenchFolder(const BenchFolder&) = delete;
    BenchFolder& operator=(const BenchFolder&) = delete;

    [[nodiscard]] std::string path(const std::string& name) const { return (folder_ / name).string(); }
    /// Writes `head`, `item(0)` to `item(count - 1)` and `tail` without holding them in memory, and gives the path.
    [[nodiscard]] std::string write(const std::string& name, std::string_view head, std::size_t count = 0,
                                    const std::function<std::string(std::size_t)>& item = {},
                                    std::string_view tail = "") const;
    /// Throws unless the command ends with `status`. With 0 threads it uses every core.
    [[nodiscard]] CommandCost run(std::vector<std::string> arguments, int status = 0, int threads = 0) const;

private:
    Path folder_;
};

[[nodiscard]] std::string cost_text(const CommandCost& cost);

} // namespace ts::cli
