// Every published figure, measured beside its baseline in the same run. Each topic has a file.
#pragma once

#include <functional>
#include <string_view>

#include "core/path.hpp"

namespace ts::cli {

struct Bench {
    Path data;    ///< real tiles, coasts and maps; empty if none was given
    Path against; ///< another build of this program, to time alongside; empty if none was given
};

/// Prints one row of the table. `baseline` says what the figure is set against, with its value.
void print_figure(std::string_view name, std::string_view value, std::string_view baseline);

/// The shortest of `runs` runs, which other work on the machine disturbs least.
[[nodiscard]] double best_seconds(int runs, const std::function<void()>& job);

void bench_limits(const Bench& bench);
void bench_scaling(const Bench& bench);
void bench_builds(const Bench& bench);
void bench_terrain(const Bench& bench);
void bench_gan(const Bench& bench);
void bench_treadmill(const Bench& bench);
void bench_city(const Bench& bench);
void bench_sea(const Bench& bench);
void bench_walk(const Bench& bench);
void bench_editor(const Bench& bench);
void bench_frames(const Bench& bench);

} // namespace ts::cli
