#include <bit>

#include <catch2/catch.hpp>

#include "support/gan_cases.hpp"
#include "world/gan/synthesis.hpp"

namespace ts::world {
namespace {

std::uint64_t hash_of_bits(const std::vector<float>& values) {
    std::uint64_t hash = 0;
    for (const float value : values) hash = derive_seed(hash, std::bit_cast<std::uint32_t>(value));
    return hash;
}

std::vector<Kernel> kernels_here() {
    std::vector kernels{Kernel::plain, Kernel::fused, Kernel::avx2};
    std::erase_if(kernels, [](Kernel kernel) { return !can_run(kernel); });
    return kernels;
}

Features random_features(int rows, int cols, int channels, Random& random) {
    Features features;
    features.reset(rows, cols, channels);
    for (int cell = 0; cell < rows * cols; ++cell) {
        std::generate_n(features.at(features.cell(cell / cols, cell % cols)), channels,
                        [&] { return random.normal(); });
    }
    return features;
}

std::vector<float> channels_of(const Features& features, const std::vector<int>& cells, int channels) {
    std::vector<float> values;
    for (const int cell : cells) values.insert(values.end(), features.at(cell), features.at(cell) + channels);
    return values;
}

} // namespace

TEST_CASE("every kernel's convolution and gradient are the sums that define them") {
    struct Size {
        int rows, cols, inputs, outputs;
    };
    const Size size = GENERATE(Size{1, 1, 5, 4}, Size{4, 7, 5, 24}, Size{5, 5, 75, 19}, Size{23, 25, 37, 9});
    Random random{1};
    Weights weights{{size.outputs, size.inputs, 3, 3}};
    std::generate_n(std::back_inserter(weights.values), value_count(weights), [&] { return random.normal(); });
    const Features inputs = random_features(size.rows, size.cols, size.inputs, random);
    const Features by_outputs = random_features(size.rows, size.cols, size.outputs, random);
    std::vector<int> cells(static_cast<std::size_t>(size.rows) * size.cols);
    for (int i = 0; i < std::ssize(cells); ++i) cells[i] = inputs.cell(i / size.cols, i % size.cols);

    Features sums;
    Features by_inputs;
    sums.reset(size.rows, size.cols, size.outputs);
    by_inputs.reset(size.rows, size.cols, size.inputs);
    for (int i = 0; i < std::ssize(weights.values); ++i) {
        const float weight = weights.values[i] * std::sqrt(2.0f / static_cast<float>(9 * size.inputs));
        const int output = i / 9 / size.inputs;
        const int input = i / 9 % size.inputs;
        const int step = (i % 9 / 3 - 1) * (size.cols + 2) + i % 3 - 1;
        for (const int cell : cells) {
            sums.at(cell)[output] += weight * inputs.at(cell + step)[input];
            by_inputs.at(cell + step)[input] += weight * by_outputs.at(cell)[output];
        }
    }

    for (const Kernel kernel : kernels_here()) {
        CAPTURE(size.rows, kernel);
        const Convolution layer = make_convolution(weights, size.rows * size.cols, Gradient::with, kernel);
        CHECK(layer.is_small == (size.rows < 23));
        Features found = by_outputs;
        convolve(layer, inputs, cells, found, {});
        CHECK(test::relative_difference(channels_of(found, cells, size.outputs),
                                        channels_of(sums, cells, size.outputs)) < 1e-5f);
        Features by_taps;
        found = inputs;
        convolve_back(layer, by_outputs, cells, by_taps, found, {});
        CHECK(test::relative_difference(channels_of(found, cells, size.inputs),
                                        channels_of(by_inputs, cells, size.inputs)) < 1e-5f);
    }
}

// The hashes are of what LibTorch 1.13.1 gives on a processor with AVX2. If one changes, so does released land.
TEST_CASE("with fused multiply-adds the networks give the bits of the first release, and without them nearly") {
    const GanModel model = read_model(shipped_model_file());
    const auto results_of = [&](Kernel kernel) {
        const Synthesiser synthesiser = make_synthesiser(model, kernel);
        const std::vector<float> latent = test::even_latent(1);
        LandformPass pass;
        const Grid<float> landform = run_landform(synthesiser.landform, latent, pass);
        const DoublingNetwork detail = make_doubling(synthesiser.detail, 64 * 64, 0.55f, Gradient::without, kernel);
        DoublingPass detail_pass;
        return std::array{landform.cells,
                          inversion_slope(synthesiser.landform, latent, test::goal_across(64, 251), pass).gradient,
                          run_doubling(detail, landform, test::even_noise(64, 64), detail_pass).cells};
    };
    const auto plain = results_of(Kernel::plain);
    for (const Kernel kernel : {Kernel::fused, Kernel::avx2}) {
        if (!can_run(kernel)) continue;
        CAPTURE(kernel);
        const auto results = results_of(kernel);
        CHECK(hash_of_bits(results[0]) == 0xc88badb79b7d6c13);
        CHECK(hash_of_bits(results[1]) == 0x9054eddbcceae71e);
        CHECK(hash_of_bits(results[2]) == 0x6dd7994a051a3785);
        for (std::size_t i = 0; i < plain.size(); ++i) CHECK(test::relative_difference(plain[i], results[i]) < 1e-4f);
    }
}

TEST_CASE("flat land stays flat, and has a gradient") {
    const Synthesiser synthesiser = make_synthesiser(read_model(shipped_model_file()));
    const DoublingNetwork network = make_doubling(synthesiser.detail, 12 * 12, 1, Gradient::with, best_kernel());
    DoublingPass pass;
    CHECK((run_doubling(network, Grid<float>(12, 12, 3), test::even_noise(12, 12), pass) == Grid<float>(24, 24, 3)));
    // Lifting all 144 cells lifts all 576.
    const std::vector<float> by_coarse = run_doubling_back(network, Grid<float>(24, 24, 1), pass).by_coarse.cells;
    CHECK(cascade_sum(by_coarse) == Approx(576));
}

} // namespace ts::world
