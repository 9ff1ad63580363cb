#include "study/results.hpp"

#include <fmt/core.h>

#include "app/commands/commands.hpp"

namespace ts {

int run_results(const Path& folder) {
    const std::vector<GatheredRun> runs = gather_runs(folder);
    int unfinished = 0;
    int simulated = 0;
    for (const GatheredRun& run : runs) {
        for (const std::string& problem : run.problems) fmt::print(stderr, "Not read: {}\n", problem);
        unfinished += run.info.completed ? 0 : 1;
        simulated += run.info.simulated ? 1 : 0;
    }
    fmt::print(stderr, "Runs: {}, of which {} unfinished and {} simulated.\n", runs.size(), unfinished, simulated);
    for (const ResultFile& file : result_files(runs)) {
        write_atomically(folder / file.name, file.bytes);
        fmt::print("{}\n", (folder / file.name).string());
    }
    return 0;
}

} // namespace ts
