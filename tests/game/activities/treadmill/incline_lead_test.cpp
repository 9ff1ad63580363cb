#include "game/activities/treadmill/incline_lead.hpp"

#include <catch2/catch.hpp>

#include "core/random.hpp"
#include "devices/belt/treadmill.hpp"
#include "devices/fake_treadmill.hpp"
#include "game/activities/treadmill/trail.hpp"

namespace ts::game {
namespace {

/// For each metre, the mean of the eight around it, as a trail measures its ground.
std::vector<float> as_walked(const std::vector<float>& planned_pct) {
    std::vector<float> ground_pct(planned_pct.size());
    for (std::size_t metre = 0; metre < ground_pct.size(); ++metre) {
        for (int offset_m = -4; offset_m < 4; ++offset_m)
            ground_pct[metre] += at_metre(planned_pct, static_cast<double>(metre) + offset_m) / 8;
    }
    return ground_pct;
}

/// Changes of direction, from a level start.
int reversals(const std::vector<float>& inclines_pct) {
    int count = 0;
    float last_pct = 0;
    float last_change_pct = 0;
    for (const float incline_pct : inclines_pct) {
        const float change_pct = incline_pct - last_pct;
        if (std::abs(change_pct) < 1e-3f) continue;
        if (change_pct * last_change_pct < 0) ++count;
        last_pct = incline_pct;
        last_change_pct = change_pct;
    }
    return count;
}

struct Tilts {
    std::vector<int> sent;
    std::vector<float> deck_pct;
    double within_a_point = 0; ///< share of the time
};

Tilts walk_over(const std::vector<float>& ground_pct, const test::Quirks& quirks, std::span<const float> paces_kmh) {
    auto owned = std::make_unique<test::FakeTreadmill>(quirks);
    test::FakeTreadmill& fake = *owned;
    devices::Treadmill treadmill(std::move(owned), devices::Control::incline, {});
    InclineLead lead(ground_pct, {});
    Tilts tilts;
    while (fake.distance_m < static_cast<double>(ground_pct.size())) {
        fake.press(paces_kmh[static_cast<std::size_t>(fake.time_s / 17) % paces_kmh.size()]);
        const float wished_pct =
            lead.advance(fake.distance_m, {.reading = treadmill.reading(), .deck = treadmill.deck_motor()});
        treadmill.advance({true, wished_pct}, 0.1f);
        tilts.deck_pct.push_back(fake.incline_pct);
        if (std::abs(fake.incline_pct - at_metre(ground_pct, fake.distance_m)) <= 1) ++tilts.within_a_point;
    }
    tilts.within_a_point /= static_cast<double>(tilts.deck_pct.size());
    tilts.sent = fake.values_of(3);
    return tilts;
}

TEST_CASE("over random ground, at any pace and with any deck, the deck reverses only where the ground does") {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        Random random{seed};
        std::vector<float> planned_pct;
        const int shape = random.below(3); // a staircase up, a staircase down, or anything
        float incline_pct = shape == 1 ? 14 : 0;
        for (int step = 0; step < 8; ++step) {
            const float rise_pct = random.uniform(0, random.chance(0.3f) ? 9 : 2);
            const bool goes_up = shape == 0 || (shape == 2 && random.chance(0.5f));
            incline_pct = std::clamp(incline_pct + (goes_up ? rise_pct : -rise_pct), -5.0f, 17.0f);
            planned_pct.insert(planned_pct.end(), static_cast<std::size_t>(2 + random.below(70)), incline_pct);
        }
        const std::vector<float> ground_pct = as_walked(planned_pct);
        const std::array paces_kmh{random.uniform(3, 14), random.uniform(3, 14),
                                   random.uniform(0, 1) < 0.3f ? 0.0f : 5.0f};
        const test::Quirks deck{.shows_incline = random.chance(0.8f),
                                .deck_delay_s = random.uniform(0, 5),
                                .deck_pct_per_s = random.uniform(0.2f, 3)};
        INFO("seed " << seed);
        REQUIRE(reversals(walk_over(ground_pct, deck, paces_kmh).deck_pct) <= reversals(ground_pct));
    }
}

TEST_CASE("ripples beside a change are not followed") {
    std::vector<float> ground_pct(60, 0);
    ground_pct.insert(ground_pct.end(), {-0.5f, -0.6f, 0, 2, 4, 6, 8, 8.6f, 8.5f, 7.6f});
    ground_pct.insert(ground_pct.end(), 100, 8);
    CHECK(walk_over(ground_pct, {}, std::array{5.0f}).sent == std::vector{0, 80});
}

TEST_CASE("ground that rolls more slowly than the deck moves is followed all the way") {
    std::vector<float> ground_pct(1500);
    for (std::size_t metre = 0; metre < ground_pct.size(); ++metre)
        ground_pct[metre] = 5 - 5 * std::cos(static_cast<float>(metre) / 40); // at most 0.17% a second
    CHECK(walk_over(ground_pct, {}, std::array{5.0f}).within_a_point == 1);
}

TEST_CASE("a deck unlike the scene's is led as well as it can be, once it has been timed") {
    std::vector<float> planned_pct(100, 0);
    for (int change = 1; change <= 12; ++change) planned_pct.insert(planned_pct.end(), 100, change % 2 == 0 ? 0 : 6);
    // The ground changes by 1.04% a second, so this deck can keep up; but for its first hill it is late.
    const Tilts tilts = walk_over(as_walked(planned_pct), {.deck_delay_s = 8, .deck_pct_per_s = 1}, std::array{5.0f});
    CHECK(tilts.within_a_point > 0.99);
}

} // namespace
} // namespace ts::game
