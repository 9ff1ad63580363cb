#include "cli/bench/whole_command.hpp"

#include <algorithm>
#include <fstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/stopwatch.hpp"
#include "platform/child_process.hpp"
#include "platform/files.hpp"
#include "platform/folders.hpp"

namespace ts::cli {

BenchFolder::BenchFolder() : folder_(platform::make_temporary_folder("terrastride-bench")) {}

BenchFolder::~BenchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::string BenchFolder::write(const std::string& name, std::string_view head, std::size_t count,
                               const std::function<std::string(std::size_t)>& item, std::string_view tail) const {
    std::filesystem::create_directories((folder_ / name).parent_path());
    std::ofstream file(folder_ / name, std::ios::binary);
    file << head;
    for (std::size_t index = 0; index < count; ++index) file << item(index);
    if (!(file << tail).flush()) throw std::runtime_error("cannot write " + path(name));
    return path(name);
}

CommandCost BenchFolder::run(std::vector<std::string> arguments, int status, int threads, const Path& program) const {
    arguments.insert(arguments.begin(), (program.empty() ? platform::executable_path() : program).string());
    platform::ChildRequest request{.command = arguments, .errors_file = path("stderr.txt")};
    if (threads > 0) request.settings["TERRASTRIDE_THREADS"] = std::to_string(threads);

    const Stopwatch watch;
    const platform::ChildEnding ending = platform::run_child(request);
    CommandCost cost{watch.seconds(), static_cast<double>(ending.peak_bytes) / megabyte,
                     platform::read_bytes(request.errors_file, megabyte)};
    if (ending.status != status) {
        throw std::runtime_error(
            fmt::format("`{}` did not end with status {}: {}", fmt::join(arguments, " "), status, cost.errors));
    }
    return cost;
}

std::vector<CommandCost> BenchFolder::race(const std::vector<std::string>& arguments,
                                           const std::vector<Contender>& contenders, int rounds) const {
    std::vector<std::vector<CommandCost>> runs(contenders.size());
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t i = 0; i < contenders.size(); ++i)
            runs[i].push_back(run(arguments, 0, contenders[i].threads, contenders[i].program));
    }
    std::vector<CommandCost> medians;
    for (std::vector<CommandCost>& costs : runs) {
        std::ranges::sort(costs, {}, &CommandCost::seconds);
        medians.push_back(costs[costs.size() / 2]);
    }
    return medians;
}

std::string baseline_text(const CommandCost& baseline, const CommandCost& cost) {
    return fmt::format("{}, {:.2f} times as long", cost_text(baseline), baseline.seconds / cost.seconds);
}

std::string cost_text(const CommandCost& cost) {
    return fmt::format("{:.2f} s, {:.0f} MB", cost.seconds, cost.peak_mb);
}

} // namespace ts::cli
