#include "study/results.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "platform/files.hpp"

namespace ts::cli {

int run_results(const ResultsArguments& arguments) {
    const Path& folder = arguments.folder;
    const study::GatheredRuns gathered = study::gather_runs(folder, {arguments.pooled_keys, arguments.keep_cut_short});
    const study::Results results = study::results_of(gathered);
    for (const study::Note& note : results.notes) fmt::print(stderr, "{}: {}\n", heading_of(note.kind), note.text);
    int unfinished = 0;
    int simulated = 0;
    int damaged = 0;
    for (const study::GatheredRun& run : gathered.runs) {
        unfinished += run.has_info && !run.info.completed ? 1 : 0;
        simulated += run.info.simulated ? 1 : 0;
        damaged += run.use == study::RunUse::damaged ? 1 : 0;
    }
    fmt::print(stderr, "Runs: {}, of which {} unfinished and {} simulated.{}\n", gathered.runs.size(), unfinished,
               simulated, damaged > 0 ? fmt::format(" Damaged: {}.", damaged) : "");
    if (std::ranges::any_of(gathered.runs, [](const study::GatheredRun& run) { return run.variant > 1; }))
        fmt::print(stderr,
                   "Each variant is tested by itself. If a key makes no difference to the study, add --pool KEY.\n");
    for (const study::ResultFile& file : results.files) {
        platform::write_atomically(folder / file.name, file.bytes);
        fmt::print("{}\n", (folder / file.name).string());
    }
    return 0;
}

} // namespace ts::cli
