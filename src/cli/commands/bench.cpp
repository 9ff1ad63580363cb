#include <algorithm>
#include <array>
#include <cstdio>
#include <limits>

#include <fmt/core.h>

#include "cli/bench/bench.hpp"
#include "cli/commands/commands.hpp"
#include "core/error.hpp"
#include "core/stopwatch.hpp"

namespace ts::cli {

void print_figure(std::string_view name, std::string_view value, std::string_view baseline) {
    fmt::print("| {} | {} | {} |\n", name, value, baseline);
    std::fflush(stdout);
}

double best_seconds(int runs, const std::function<void()>& job) {
    double best = std::numeric_limits<double>::infinity();
    for (int run = 0; run < runs; ++run) {
        const Stopwatch stopwatch;
        job();
        best = std::min(best, stopwatch.seconds());
    }
    return best;
}

int run_bench(const BenchArguments& arguments) {
    struct Topic {
        std::string name;
        void (*run)(const Bench&);
    };
    // Those that measure the memory of whole commands come first, while this process is still small.
    const std::array<Topic, 11> topics{{{"limits", bench_limits},
                                        {"scaling", bench_scaling},
                                        {"builds", bench_builds},
                                        {"terrain", bench_terrain},
                                        {"gan", bench_gan},
                                        {"treadmill", bench_treadmill},
                                        {"city", bench_city},
                                        {"sea", bench_sea},
                                        {"walk", bench_walk},
                                        {"editor", bench_editor},
                                        {"frames", bench_frames}}};
    for (const std::string& wanted : arguments.topics) {
        if (std::ranges::find(topics, wanted, &Topic::name) != topics.end()) continue;
        std::string names;
        for (const Topic& topic : topics) names += (names.empty() ? "" : ", ") + topic.name;
        throw InputError("bench", wanted, "there is no such topic", "Choose from " + names);
    }
    for (const Topic& topic : topics) {
        if (!arguments.topics.empty() && std::ranges::count(arguments.topics, topic.name) == 0) continue;
        fmt::print("\n## {}\n\n| Figure | Measured | Baseline |\n|---|---|---|\n", topic.name);
        topic.run({arguments.data, arguments.against});
    }
    return 0;
}

} // namespace ts::cli
