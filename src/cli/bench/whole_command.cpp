#include "cli/bench/whole_command.hpp"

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

CommandCost BenchFolder::run(std::vector<std::string> arguments, int status, int threads) const {
    arguments.insert(arguments.begin(), platform::executable_path().string());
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

std::string cost_text(const CommandCost& cost) {
    return fmt::format("{:.2f} s, {:.0f} MB", cost.seconds, cost.peak_mb);
}

} // namespace ts::cli
