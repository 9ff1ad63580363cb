// Any bytes in place of one file of a real run. `results` must name the damage and still write every table.
// Links: ts_study
// Seeds: tests/data/runs
#include <cstdlib>

#include "scratch_file.hpp"
#include "study/results.hpp"

namespace {

/// By its start, so that each seed takes its own place.
const char* log_name_for(std::string_view bytes) {
    if (bytes.starts_with('{')) return "run.json";
    if (bytes.substr(0, 20).find("partic") != std::string_view::npos) return "answers.csv";
    return bytes.substr(0, 20).find("event") != std::string_view::npos ? "events.csv" : "track.csv";
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view bytes = ts::fuzz::as_text(data, size);
    const ts::fuzz::ScratchFile file(ts::Path("P1/run") / log_name_for(bytes), bytes);
    const ts::Path sample = std::filesystem::directory_iterator("tests/data/runs/P1")->path();
    for (const char* name : {"run.json", "answers.csv", "events.csv", "track.csv"}) {
        std::filesystem::copy(sample / name, file.path.parent_path(), std::filesystem::copy_options::skip_existing);
    }
    // A whole run beside it, for the scenes to be compared.
    std::filesystem::create_directories(file.folder / "P2");
    std::filesystem::copy(sample, file.folder / "P2/run",
                          std::filesystem::copy_options::skip_existing | std::filesystem::copy_options::recursive);
    for (const ts::study::ResultFile& result : ts::study::results_of(ts::study::gather_runs(file.folder)).files) {
        if (result.bytes.empty() ||
            (result.name.ends_with(".html") && result.bytes.find("<script") != std::string::npos))
            std::abort();
    }
    return 0;
}
