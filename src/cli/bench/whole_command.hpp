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

/// One way to run a command, as `BenchFolder::run` takes it.
struct Contender {
    int threads = 0;
    Path program;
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
    /// Throws unless the command ends with `status`. With 0 threads it uses every core, and with no `program` this one.
    [[nodiscard]] CommandCost run(std::vector<std::string> arguments, int status = 0, int threads = 0,
                                  const Path& program = {}) const;
    /// The run of median time for each contender. They take turns, so that a slow spell of the machine hits all alike.
    [[nodiscard]] std::vector<CommandCost> race(const std::vector<std::string>& arguments,
                                                const std::vector<Contender>& contenders, int rounds) const;

private:
    Path folder_;
};

[[nodiscard]] std::string cost_text(const CommandCost& cost);
/// The cost of `baseline`, and how many times as long as `cost` that is.
[[nodiscard]] std::string baseline_text(const CommandCost& baseline, const CommandCost& cost);

} // namespace ts::cli
