#include "world/gan/sums.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include <Eigen/Core>

namespace ts::world {
namespace {

using PanelSums = Eigen::Array<float, panel_width, 1>;

/// How many of the terms or outputs that are left a matrix product takes next. The last two blocks share evenly.
int matrix_block(int left) {
    constexpr int longest = 320;
    if (left >= 2 * longest) return longest;
    return left > longest ? whole_panels(left / 2) : left;
}

/// A matrix product takes twelve cells at a time, as two groups.
enum class GroupPlace { first_of_pair, second_of_pair, last_four, other };

GroupPlace place_of_group(int first_cell, int cell_count) {
    constexpr int pair = 2 * group_cells;
    if (first_cell >= cell_count / pair * pair)
        return cell_count % pair == 4 ? GroupPlace::last_four : GroupPlace::other;
    return first_cell % pair == 0 ? GroupPlace::first_of_pair : GroupPlace::second_of_pair;
}

/// The panels of a block of outputs before `first` and from `end` on are summed by odd and even terms.
struct PlainPanels {
    int first = 0;
    int end = 0;
};

PlainPanels plain_panels(GroupPlace place, int block_outputs) {
    const int full = block_outputs / panel_width;
    if (place == GroupPlace::last_four) return {full, full};
    if (place == GroupPlace::other || full < 2) return {0, full};
    const bool is_first = place == GroupPlace::first_of_pair;
    const bool has_last_panel = is_first == (full % 2 == 0);
    return {is_first ? 1 : 0, has_last_panel ? full - 1 : full};
}

Chain chain_of(const PackedWeights& weights, std::span<const int> offsets, int first_term, int terms) {
    assert(std::ssize(offsets) == weights.terms);
    return {.offsets = &offsets[first_term],
            .weights = &weights.values[static_cast<std::size_t>(first_term) * panel_width],
            .panel_floats = weights.panel_floats(),
            .terms = terms,
            .panels = whole_panels(weights.outputs) / panel_width,
            .into = first_term == 0 ? Into::replace : Into::add};
}

Chain panels_of(Chain chain, int first, int end) {
    chain.weights += first * chain.panel_floats;
    chain.first_output = first * panel_width;
    chain.panels = end - first;
    return chain;
}

/// For one panel. What is left over after a multiple of eight terms goes with the even ones.
void sum_even_and_odd(Kernel kernel, const Chain& chain, const CellGroup& group) {
    std::array<PanelSums, group_cells> sums;
    CellGroup apart = group;
    for (int cell = 0; cell < group_cells; ++cell) apart.outputs[cell] = sums[cell].data();
    const auto sum_terms = [&](std::ptrdiff_t first, int terms, int step, Into into) {
        const Chain part{chain.offsets + first, chain.weights + first * panel_width, 0, terms, step, 0, 1, into};
        sum_chain(kernel, part, apart);
    };
    const int paired = chain.terms / 8 * 8;
    sum_terms(0, paired, 2, Into::replace);
    sum_terms(paired, chain.terms - paired, 1, Into::resume);
    sum_terms(1, paired - 1, 2, Into::add);
    for (int cell = 0; cell < group.count; ++cell) {
        Eigen::Map<PanelSums> outputs(group.outputs[cell] + chain.first_output);
        if (chain.into == Into::add) sums[cell] += outputs;
        outputs = sums[cell];
    }
}

} // namespace

float cascade_sum(std::span<const float> values) {
    constexpr std::size_t lanes = 32;
    constexpr std::size_t level_terms = 16;
    using Lanes = Eigen::Array<float, lanes, 1>;
    std::array<Lanes, 4> levels;
    levels.fill(Lanes::Zero());
    std::size_t next = 0;
    for (; next + lanes <= values.size(); next += lanes) {
        levels[0] += Lanes::Map(&values[next]);
        std::size_t done = next / lanes + 1;
        for (std::size_t level = 1; level < levels.size() && done % level_terms == 0; ++level, done /= level_terms) {
            levels[level] += levels[level - 1];
            levels[level - 1].setZero();
        }
    }
    const Lanes wide = levels[0] + levels[1] + levels[2] + levels[3];

    PanelSums narrow = wide.head<panel_width>();
    for (; next + panel_width <= values.size(); next += panel_width) narrow += PanelSums::Map(&values[next]);
    for (Eigen::Index lane = panel_width; lane < wide.size(); lane += panel_width)
        narrow += wide.segment<panel_width>(lane);
    const std::span<const float> rest = values.subspan(next);
    return std::accumulate(narrow.begin(), narrow.end(), std::accumulate(rest.begin(), rest.end(), 0.0f));
}

void sum_in_chains(const PackedWeights& weights, std::span<const int> offsets, const CellGroup& group,
                   int chain_terms) {
    for (int term = 0; term < weights.terms; term += chain_terms) {
        sum_chain(weights.kernel, chain_of(weights, offsets, term, std::min(chain_terms, weights.terms - term)), group);
    }
}

void sum_as_matrix(const PackedWeights& weights, std::span<const int> offsets, const CellGroup& group, int first_cell,
                   int cell_count) {
    const GroupPlace place = place_of_group(first_cell, cell_count);
    for (int term = 0; term < weights.terms; term += matrix_block(weights.terms - term)) {
        const Chain chain = chain_of(weights, offsets, term, matrix_block(weights.terms - term));
        for (int output = 0; output < weights.outputs; output += matrix_block(weights.outputs - output)) {
            const int block_outputs = matrix_block(weights.outputs - output);
            const int first = output / panel_width;
            const int full = block_outputs / panel_width;
            const PlainPanels plain = plain_panels(place, block_outputs);
            for (int panel = 0; panel < full; ++panel) {
                if (panel >= plain.first && panel < plain.end) continue;
                sum_even_and_odd(weights.kernel, panels_of(chain, first + panel, first + panel + 1), group);
            }
            if (plain.first < plain.end)
                sum_chain(weights.kernel, panels_of(chain, first + plain.first, first + plain.end), group);
            if (block_outputs % panel_width != 0)
                sum_chain(weights.kernel, panels_of(chain, first + full, first + full + 1), group);
        }
    }
}

std::vector<float> weighted_sums(const PackedWeights& weights, std::span<const float> inputs) {
    std::vector<int> offsets(inputs.size());
    std::iota(offsets.begin(), offsets.end(), 0);
    std::vector<float> sums(whole_panels(weights.outputs));
    CellGroup group{.outputs = {sums.data()}, .count = 1};
    group.inputs.fill(inputs.data());
    sum_as_matrix(weights, offsets, group, 0, 1);
    sums.resize(weights.outputs);
    return sums;
}

} // namespace ts::world
