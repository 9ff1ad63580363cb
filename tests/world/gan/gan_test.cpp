#include <thread>

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "platform/files.hpp"
#include "platform/folders.hpp"
#include "support/test_files.hpp"
#include "world/gan/gan_terrain.hpp"
#include "world/gan/synthesis.hpp"
#include "world/route/costs.hpp"

namespace ts::world {
using Catch::Contains;

namespace {

/// Half a circle that climbs 40 m and comes down again.
Route route_over_a_hill() {
    Route route;
    for (int metre = 0; metre <= 1200; ++metre) {
        const float turn_rad = metre / 400.0f;
        route.points.push_back(
            {static_cast<float>(metre),
             {700 + 400 * std::cos(turn_rad), 5 + 40 * std::sin(turn_rad), 500 + 400 * std::sin(turn_rad)}});
    }
    return route;
}

} // namespace

TEST_CASE("the rates fall evenly to their final share, and stay there") {
    const GanRecipe recipe{.steps = 1000, .final_rate_share = 0.2f};
    CHECK(rate_share(recipe, 0) == 1);
    CHECK(rate_share(recipe, 250) == Approx(0.8));
    CHECK(rate_share(recipe, 5000) == Approx(0.2));
}

TEST_CASE("the default settings are those of shipped.json, and further.json makes them the shipped model's") {
    const auto settings_in = [](const char* name) {
        return training_json(read_training_settings({}, platform::data_folder() / "config/training" / name, {}));
    };
    TrainingSettings of_model = read_model(shipped_model_file()).settings;
    of_model.threads = 0;
    CHECK(settings_in("shipped.json") == training_json({}));
    CHECK(settings_in("further.json") == training_json(of_model));
}

TEST_CASE("a model of version 1 opens whole") {
    const Path file = test::data_file("models/version-1.gan");
    const GanModel model = read_model(file);
    CHECK(model.landform.steps == 20);
    CHECK(model.settings.landform.generator_channels == std::vector{4});
    const auto weights_in = [](std::string bytes) {
        bytes.resize(bytes.size() - sizeof(std::uint64_t));
        return bytes.substr(bytes.find("}\n"));
    };
    CHECK((weights_in(model_bytes(model, ModelContents::compact)) == weights_in(platform::read_bytes(file, megabyte))));
}

TEST_CASE("a model of version 1 makes land") {
    const GanModel model = read_model(test::data_file("models/version-1.gan"));
    const Grid<float> land = whole_land(make_synthesiser(model), 1, 1);
    CHECK(land.rows == 32);
    CHECK(std::ranges::max(land.cells) > std::ranges::min(land.cells) + 1);
}

TEST_CASE("a missing or damaged model is a clear error") {
    const test::TempFolder folder;
    const std::string good = model_bytes(new_model({}), ModelContents::compact);
    const auto error_of = [&](const std::string& bytes) {
        return test::input_error_of([&] { return read_model(folder.write("my.gan", bytes)); });
    };
    CHECK(error_of(good) == "no error");
    CHECK_THAT(error_of(good.substr(0, good.size() / 2)), Contains("my.gan") && Contains("damaged"));
    CHECK_THAT(error_of(std::string(good).replace(5000, 2, "xy")), Contains("checksum"));
    CHECK_THAT(error_of(""), Contains("not a model"));
    CHECK_THAT(test::input_error_of([&] { return read_model(folder.path() / "gone.gan"); }), Contains("gone.gan"));
}

TEST_CASE("detail has no seams between its blocks, and scales with the land") {
    const Synthesiser synthesiser = make_synthesiser(read_model(shipped_model_file()));
    Grid<float> landform = run_landform(synthesiser.landform, latent_of_seed(1));
    const Grid<float> in_blocks = refine_land(synthesiser, landform, {.side = 400});
    for (float& height : landform.cells) height *= 4;
    const Grid<float> in_one = refine_land(synthesiser, landform, {.side = 100});
    float largest = 0;
    for (int cell = 0; cell < 100 * 100; ++cell) {
        largest = std::max(largest, std::abs(in_one.cells[cell] / 4 - in_blocks(150 + cell / 100, 150 + cell % 100)));
    }
    CHECK(largest < 1e-4f);
}

TEST_CASE("land that is refined only round some places is exactly the same there") {
    const Synthesiser synthesiser = make_synthesiser(read_model(shipped_model_file()));
    const Grid<float> landform = run_landform(synthesiser.landform, latent_of_seed(2));
    // The second shows the landform's mirrored edge, and the third has small layers.
    for (Refinement how : {Refinement{.side = 330}, {.doublings = 1, .side = 128}, {.doublings = 2, .side = 40}}) {
        CAPTURE(how.side);
        const Grid<float> whole = refine_land(synthesiser, landform, how);
        const float middle = static_cast<float>(how.side - 1) / 2;
        how.focus = {Vec2(0.3f, -1.2f), Vec2(-middle, middle), Vec2(0.61f * middle, 0.2f * middle)};
        how.focus_radius = 3.4f;
        const Grid<float> partly = refine_land(synthesiser, landform, how);
        int same_in_focus = 0;
        int in_focus = 0;
        for (int cell = 0; cell < how.side * how.side; ++cell) {
            const Vec2 place = Vec2(cell % how.side, std::div(cell, how.side).quot) - middle;
            const auto is_near = [&](Vec2 to) {
                return std::max(std::abs(to.x - place.x), std::abs(to.y - place.y)) <= how.focus_radius;
            };
            if (std::ranges::none_of(how.focus, is_near)) continue;
            ++in_focus;
            same_in_focus += partly.cells[cell] == whole.cells[cell] ? 1 : 0;
        }
        CHECK(in_focus > 80);
        CHECK(same_in_focus == in_focus);
        CHECK((partly != whole));
    }
}

TEST_CASE("each part of the work tells of its progress on the caller's thread, and can be cancelled") {
    const Route route = route_over_a_hill();
    GanRequest request{.seed = 3, .size_m = 1400, .resolution = 513, .route = &route};
    request.settings.inversion_steps = 3;
    const std::string cancelled_in = GENERATE("inversion", "terrain");
    std::vector<float> shares;
    bool on_other_thread = false;
    const Progress progress{[&, caller = std::this_thread::get_id()](std::string_view stage, float share, auto) {
        on_other_thread |= std::this_thread::get_id() != caller;
        if (stage == cancelled_in) shares.push_back(share);
        if (shares.size() == 3) throw Cancelled();
    }};
    Report report;
    CHECK_THROWS_AS(generate_gan_terrain(request, report, progress), Cancelled);
    CHECK(!on_other_thread);
    CHECK(std::ranges::is_sorted(shares));
    CHECK((shares.back() > 0 && shares.back() < 1));
}

TEST_CASE("the inversion fits the land to a route, and reports what it reached") {
    const Route route = route_over_a_hill();
    const GanRequest request{.seed = 3, .size_m = 1400, .resolution = 161, .route = &route, .water_level_m = 0};
    std::vector<float> plotted;
    const Progress progress{[&](std::string_view stage, float, std::span<const float> costs) {
        if (stage == "inversion") plotted.push_back(costs[0]);
    }};
    Report report;
    const RouteCosts costs = route_costs(generate_gan_terrain(request, report, progress), route, 0);

    CHECK(costs.elevation < 0.05f);
    CHECK(costs.water == 0);
    CHECK(*report.number("costs.after_inversion.elevation") == Approx(costs.elevation));
    CHECK(*report.number("costs.before_inversion.elevation") > 3 * costs.elevation);
    CHECK(plotted.back() == Approx(costs.elevation).margin(0.01));
}

TEST_CASE("an inversion that stalls begins again, and keeps its best try") {
    const Route route = route_over_a_hill();
    constexpr int too_few_steps = 2;
    GanRequest request{.seed = 3, .size_m = 1400, .resolution = 65, .route = &route, .inversion_tries = 4};
    request.settings.inversion_steps = too_few_steps;
    std::vector<float> misfits;
    const Progress progress{[&](std::string_view stage, float, std::span<const float> costs) {
        if (stage == "inversion") misfits.push_back(costs[0] + costs[1]);
    }};
    Report report;
    const Heightfield of_all_tries = generate_gan_terrain(request, report, progress);
    REQUIRE(misfits.size() == 4 * too_few_steps);

    std::vector<float> at_ends;
    for (std::size_t last = too_few_steps - 1; last < misfits.size(); last += too_few_steps) {
        at_ends.push_back(misfits[last]);
    }
    const int best_try = static_cast<int>(std::min_element(at_ends.begin(), at_ends.end()) - at_ends.begin()) + 1;
    for (request.inversion_tries = 1; request.inversion_tries < 4; ++request.inversion_tries) {
        const bool same = generate_gan_terrain(request, report).heights_m.cells == of_all_tries.heights_m.cells;
        CHECK(same == (request.inversion_tries >= best_try));
    }
}

} // namespace ts::world
