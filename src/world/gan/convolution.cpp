#include "world/gan/convolution.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include <Eigen/Core>

#include "core/parallel.hpp"

namespace ts::world {
namespace {

constexpr int taps = 9;
constexpr int most_small_inputs = 20480;

struct Term {
    int tap = 0; ///< row by row
    int channel = 0;
};

/// By blocks of channels, then by taps, then by the channels of the block.
std::vector<Term> term_order(int channels, int block) {
    std::vector<Term> terms;
    terms.reserve(static_cast<std::size_t>(taps) * channels);
    for (int first = 0; first < channels; first += block) {
        for (int tap = 0; tap < taps; ++tap) {
            for (int channel = first; channel < std::min(first + block, channels); ++channel)
                terms.push_back({tap, channel});
        }
    }
    return terms;
}

std::vector<Term> forward_terms(const Convolution& layer) {
    return term_order(layer.inputs, layer.is_small ? layer.inputs : panel_width);
}

/// In floats, from a cell to the one under a tap.
int tap_offset(const Features& features, int tap) {
    return (features.cell(tap / 3 - 1, tap % 3 - 1) - features.cell(0, 0)) * features.stride;
}

/// A `direction` of -1 looks from an input to the outputs that it feeds.
std::vector<int> term_offsets(const std::vector<Term>& terms, const Features& features, int direction) {
    std::array<int, taps> of_tap{};
    for (int tap = 0; tap < taps; ++tap) of_tap[tap] = direction * tap_offset(features, tap);
    std::vector<int> offsets(terms.size());
    std::ranges::transform(terms, offsets.begin(), [&](Term term) { return of_tap[term.tap] + term.channel; });
    return offsets;
}

/// Shares the cells out among the cores, in runs of a million multiplications or so. `sum` gets each group with the
/// place of its first cell in the list.
template <typename Sum>
void for_each_group(const PackedWeights& weights, const Features& inputs, std::span<const int> cells, Features& outputs,
                    const CellFinisher& finish, Sum sum) {
    const int cell_count = static_cast<int>(cells.size());
    const int run_cells = group_cells * std::clamp(120'000 / static_cast<int>(weights.values.size()), 2, 24);
    parallel_for((cell_count + run_cells - 1) / run_cells, [&](int run) {
        const int start = run * run_cells;
        const int end = std::min(start + run_cells, cell_count);
        for (int first = start; first < end; first += group_cells) {
            CellGroup group{.count = std::min(group_cells, end - first)};
            for (int i = 0; i < group_cells; ++i) {
                const int cell = cells[std::min(first + i, end - 1)];
                group.inputs[i] = inputs.at(cell);
                group.outputs[i] = outputs.at(cell);
            }
            sum(group, first);
        }
        if (finish) finish(cells.subspan(start, end - start));
    });
}

/// First what each cell passes back through each tap, and then for each cell the sum of what reaches it.
void convolve_small_back(const Convolution& layer, const Features& by_outputs, std::span<const int> cells,
                         Features& by_taps, Features& by_inputs, const CellFinisher& finish) {
    if (by_taps.values.empty()) by_taps.reset(by_outputs.rows, by_outputs.cols, layer.backward.outputs + panel_width);
    std::vector<int> offsets(layer.outputs);
    std::iota(offsets.begin(), offsets.end(), 0);
    for_each_group(layer.backward, by_outputs, cells, by_taps, {}, [&](const CellGroup& group, int first) {
        sum_as_matrix(layer.backward, offsets, group, first, static_cast<int>(cells.size()));
    });

    std::array<int, taps> sources{};
    for (int tap = 0; tap < taps; ++tap) sources[taps - 1 - tap] = tap * layer.inputs - tap_offset(by_taps, tap);
    parallel_for(by_inputs.rows, [&](int row) {
        using Panel = Eigen::Array<float, panel_width, 1>;
        const std::span<const int> run = cells.subspan(static_cast<std::size_t>(row) * by_inputs.cols, by_inputs.cols);
        for (const int cell : run) {
            // The channels that fill up the last panel get values that nothing reads.
            for (int channel = 0; channel < layer.inputs; channel += panel_width) {
                Panel sum = Panel::Zero();
                for (const int source : sources) sum += Panel::Map(by_taps.at(cell) + source + channel);
                Panel::Map(by_inputs.at(cell) + channel) = sum;
            }
        }
        if (finish) finish(run);
    });
}

} // namespace

void Features::reset(int row_count, int col_count, int channels) {
    rows = row_count;
    cols = col_count;
    stride = whole_panels(channels);
    values.assign(static_cast<std::size_t>(rows + 2) * (cols + 2) * stride, 0);
}

Convolution make_convolution(const Weights& weights, int picture_cells, Gradient gradient, Kernel kernel) {
    assert(weights.shape.size() == 4 && weights.shape[2] * weights.shape[3] == taps);
    Convolution layer{.inputs = static_cast<int>(weights.shape[1]), .outputs = static_cast<int>(weights.shape[0])};
    layer.is_small = picture_cells <= most_small_inputs / layer.inputs;
    const auto scale = static_cast<float>(std::sqrt(2.0 / (taps * layer.inputs)));
    const auto weight = [&](int output, int input, int tap) {
        return weights.values[(output * layer.inputs + input) * taps + tap] * scale;
    };

    const std::vector<Term> terms = forward_terms(layer);
    layer.forward = pack_weights(kernel, layer.outputs, taps * layer.inputs, [&](int output, int term) {
        return weight(output, terms[term].channel, terms[term].tap);
    });
    if (gradient == Gradient::without) return layer;
    if (layer.is_small) {
        layer.backward = pack_weights(kernel, taps * layer.inputs, layer.outputs, [&](int term, int output) {
            return weight(output, terms[term].channel, terms[term].tap);
        });
    } else {
        const std::vector<Term> back = term_order(layer.outputs, panel_width);
        layer.backward = pack_weights(kernel, layer.inputs, taps * layer.outputs, [&](int input, int term) {
            return weight(back[term].channel, input, back[term].tap);
        });
    }
    return layer;
}

void convolve(const Convolution& layer, const Features& inputs, std::span<const int> cells, Features& outputs,
              const CellFinisher& finish) {
    assert(inputs.cols == outputs.cols && inputs.stride >= layer.inputs && outputs.stride >= layer.outputs);
    assert(!layer.is_small || std::ssize(cells) == static_cast<std::ptrdiff_t>(inputs.rows) * inputs.cols);
    const std::vector<int> offsets = term_offsets(forward_terms(layer), inputs, 1);
    for_each_group(layer.forward, inputs, cells, outputs, finish, [&](const CellGroup& group, int first) {
        if (layer.is_small) {
            sum_as_matrix(layer.forward, offsets, group, first, static_cast<int>(cells.size()));
        } else {
            sum_in_chains(layer.forward, offsets, group, layer.forward.terms);
        }
    });
}

void convolve_back(const Convolution& layer, const Features& by_outputs, std::span<const int> cells, Features& by_taps,
                   Features& by_inputs, const CellFinisher& finish) {
    assert(layer.backward.terms > 0);
    if (layer.is_small) {
        convolve_small_back(layer, by_outputs, cells, by_taps, by_inputs, finish);
        return;
    }
    const int chain_channels = by_outputs.cols < 15 ? 32 : (by_outputs.cols < 40 ? 16 : 8);
    const std::vector<int> offsets = term_offsets(term_order(layer.outputs, panel_width), by_outputs, -1);
    for_each_group(layer.backward, by_outputs, cells, by_inputs, finish, [&](const CellGroup& group, int /*first*/) {
        sum_in_chains(layer.backward, offsets, group, taps * chain_channels);
    });
}

} // namespace ts::world
