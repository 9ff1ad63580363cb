#include "study/results.hpp"

#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "platform/files.hpp"

namespace ts::cli {

int run_results(const Path& folder) {
    const std::vector<study::GatheredRun> runs = study::gather_runs(folder);
    int unfinished = 0;
    int simulated = 0;
    for (const study::GatheredRun& run : runs) {
        for (const std::string& problem : run.problems) fmt::print(stderr, "Not read: {}\n", problem);
        unfinished += run.info.completed ? 0 : 1;
        simulated += run.info.simulated ? 1 : 0;
    }
    fmt::print(stderr, "Runs: {}, of which {} unfinished and {} simulated.\n", runs.size(), unfinished, simulated);
    for (const study::ResultFile& file : study::result_files(runs)) {
        platform::write_atomically(folder / file.name, file.bytes);
        fmt::print("{}\n", (folder / file.name).string());
    }
    return 0;
}

} // namespace ts::cli
