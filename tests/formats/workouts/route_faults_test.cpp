// Faults are put into routes of known length and slope, and must leave no trace but a note.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "formats/workouts/workout_file.hpp"
#include "made_route.hpp"
#include "support/test_files.hpp"

namespace ts::formats {
namespace {

using test::MadePoint;
using test::MadeRoute;
using test::notes_of;
using test::RouteFormat;

constexpr double half_turn = std::numbers::pi;
constexpr int outings = 40;

/// A winding route, level or over hills of up to 9%, on foot, with a point every 1 to 10 seconds.
struct Outing {
    explicit Outing(int seed, bool is_timed = true) : random{derive_seed(7, seed)} {
        format = is_timed ? test::timed_formats[seed % 5] : test::untimed_formats[seed % 3];
        interval_s = std::array{1, 2, 4, 5, 10}[random.below(5)];
        speed_mps = 0.5 * (3 + random.below(5));
        spacing_m = interval_s * speed_mps;
        length_m = spacing_m * std::round(random.uniform(1500, 3000) / spacing_m);
        const double base_m = random.uniform(60, 2000);
        const double hill_m = random.chance(0.4f) ? 0 : random.uniform(5, 22);
        const double phase = random.uniform(0, 6);
        elevation_m = [=](double along_m) { return base_m + hill_m * std::sin(along_m / 250 + phase); };
        route = test::made_route(random, length_m, spacing_m, speed_mps, elevation_m,
                                 [=](double along_m) { return phase + std::sin(along_m / 300); });
    }

    /// The index of the point that far along.
    [[nodiscard]] std::size_t at(double share) const { return static_cast<std::size_t>(share * length_m / spacing_m); }
    std::size_t anywhere() { return at(random.uniform(0.15f, 0.85f)); }
    double either_way(float least, float most) {
        return (random.chance(0.5f) ? 1.0 : -1.0) * random.uniform(least, most);
    }
    std::span<MadePoint> from(std::size_t first) { return std::span(route.points).subspan(first); }
    [[nodiscard]] Workout read() const { return parse_workout(test::route_file(route, format), "made"); }

    /// The length is the true one, and each incline is that of the true ground.
    void check(const std::string& note, double slack_m = 0, double slack_grade = 0.02) const {
        const Workout workout = read();
        INFO(fmt::format("format {}, {} s at {} m/s: {}", static_cast<int>(format), interval_s, speed_mps,
                         notes_of(workout)));
        const double distance_m = totals_of(workout).distance_m;
        CHECK(distance_m == Approx(length_m).margin(2 + slack_m));
        const double step_m = length_m / static_cast<double>(workout.steps.size());
        const bool note_at_start = notes_of(workout).find("at 0 m") != std::string::npos;
        double worst = 0;
        for (std::size_t step = 0; step < workout.steps.size(); ++step) {
            const double along_m = static_cast<double>(step) * step_m;
            const double truth = (elevation_m(along_m + step_m) - elevation_m(along_m)) / step_m;
            const double gentlest = along_m < 180 && note_at_start ? 0 : truth; // nothing is made up for a start
            const double grade = workout.steps[step].grade;
            worst = std::max({worst, grade - std::max(truth, gentlest), std::min(truth, gentlest) - grade});
        }
        CHECK(worst < slack_grade);
        CHECK_THAT(notes_of(workout), Catch::Contains(note));
    }

    void jump_at(std::size_t first, int count, float least_m) {
        const double east_m = either_way(least_m, 5000);
        for (MadePoint& point : from(first).first(count)) point.east_m += east_m;
    }
    void pause_at(std::size_t first, double pause_s, double moved_m, double risen_m) {
        route.points.insert(route.points.begin() + static_cast<std::ptrdiff_t>(first), route.points[first]);
        for (MadePoint& point : from(first + 1)) {
            point.time_s += pause_s;
            point.east_m += moved_m;
            point.elevation_m += risen_m;
        }
    }
    /// `memory` is 0 for a fix that scatters, and near 1 for one that wanders.
    void stand_at(std::size_t first, int fixes, double scatter_m, double memory) {
        std::vector<MadePoint> stand;
        double east_m = 0;
        double north_m = 0;
        for (int fix = 1; fix <= fixes; ++fix) {
            const double kick_m = scatter_m * std::sqrt(1 - memory * memory);
            east_m = memory * east_m + kick_m * random.normal();
            north_m = memory * north_m + kick_m * random.normal();
            MadePoint& point = stand.emplace_back(route.points[first]);
            point.east_m += east_m;
            point.north_m += north_m;
            point.elevation_m += random.normal();
            point.time_s += fix;
        }
        for (MadePoint& point : from(first + 1)) point.time_s += fixes;
        route.points.insert(route.points.begin() + static_cast<std::ptrdiff_t>(first + 1), stand.begin(), stand.end());
    }

    Random random;
    RouteFormat format = RouteFormat::gpx;
    double interval_s = 0;
    double speed_mps = 0;
    double spacing_m = 0;
    double length_m = 0;
    test::AlongRoute elevation_m;
    MadeRoute route;
};

bool tells_of_mends(const Workout& workout) {
    const std::string notes = notes_of(workout);
    return std::ranges::any_of(std::array{"dropped", "left out", "taken out", "restarts"},
                               [&](const char* words) { return notes.find(words) != std::string::npos; });
}

double largest_change(const Workout& workout) {
    double largest = 0;
    for (std::size_t step = 1; step < workout.steps.size(); ++step)
        largest = std::max(largest, std::abs(workout.steps[step].grade - workout.steps[step - 1].grade));
    return largest;
}

TEST_CASE("a sound route is read as it is, with no word of mending") {
    const int seed = GENERATE(range(0, outings));
    const Outing outing(seed, seed % 4 != 0);
    outing.check("");
    CHECK(!tells_of_mends(outing.read()));
    CHECK_THAT(notes_of(outing.read()), !Catch::Contains("evened"));
}

TEST_CASE("a few wrong heights make no wall") {
    const int seed = GENERATE(range(0, outings));
    Outing outing(seed, seed % 4 != 0);
    INFO(seed);
    SECTION("spikes") {
        for (const double share : {0.2, 0.5, 0.8}) {
            const double error_m = outing.either_way(20, 300);
            for (MadePoint& point : outing.from(outing.at(share)).first(1 + outing.random.below(4)))
                point.elevation_m += error_m;
        }
        outing.check("Wrong elevations were dropped");
    }
    SECTION("at either end") {
        const double error_m = outing.either_way(15, 300);
        const std::size_t count = 1 + outing.random.below(3);
        for (MadePoint& point : outing.from(outing.random.below(2)).first(count)) point.elevation_m += error_m;
        outing.route.points.back().elevation_m += error_m;
        outing.check("elevation", 0, 0.03);
    }
    SECTION("an altimeter that settles") {
        const double error_m = outing.either_way(25, 80);
        const double settling_m = outing.random.uniform(5, 30);
        for (MadePoint& point : outing.route.points)
            point.elevation_m += error_m * std::exp(-point.odometer_m / settling_m);
        outing.check("at 0 m", 0, 0.04);
    }
    SECTION("zeros, scattered and in a row") {
        const float share = outing.random.uniform(0.02f, 0.4f);
        for (MadePoint& point : outing.route.points) point.elevation_m *= outing.random.chance(share) ? 0 : 1;
        for (MadePoint& point : outing.from(outing.anywhere()).first(outing.at(0.04))) point.elevation_m = 0;
        outing.check("Wrong elevations were dropped", 0, 0.035);
    }
    SECTION("a barometer that is set") {
        const double error_m = outing.either_way(25, 150);
        const std::size_t first = outing.anywhere();
        const double legs = outing.spacing_m < 5 ? 1 + outing.random.below(4) : 1;
        double done = 0;
        for (MadePoint& point : outing.from(first)) point.elevation_m += error_m * std::min(++done / legs, 1.0);
        outing.check("Sudden steps in elevation");
    }
}

TEST_CASE("a step in height across a pause is no hill") {
    Outing outing(GENERATE(range(0, outings)));
    outing.pause_at(outing.anywhere(), outing.random.uniform(120, 4000), 0, outing.either_way(4, 60));
    outing.check("Sudden steps in elevation");
}

TEST_CASE("ways that nobody went add no distance") {
    const int seed = GENERATE(range(0, outings));
    Outing outing(seed);
    INFO(seed);
    SECTION("jumps") {
        outing.jump_at(outing.at(0.3), 1, 150);
        outing.jump_at(outing.at(0.6), 1 + outing.random.below(20), 300);
        test::count_positions(outing.route);
        outing.check("GPS jumps", 3);
    }
    SECTION("a stale first fix") {
        MadePoint stale = outing.route.points.front();
        stale.north_m += outing.either_way(400, 200'000);
        stale.elevation_m += outing.either_way(0, 50);
        stale.time_s -= seed % 2 == 0 ? outing.interval_s : 80'000;
        outing.route.points.insert(outing.route.points.begin(), stale);
        test::count_positions(outing.route);
        outing.check(seed % 2 == 0 ? "GPS jumps" : "Gaps", outing.spacing_m, 0.03);
    }
    SECTION("a long gap") {
        const double pause_s = outing.random.uniform(700, 7200);
        const double pace = seed % 2 == 0 ? outing.random.uniform(0.1f, 0.8f) : outing.random.uniform(1.3f, 8);
        outing.pause_at(outing.anywhere(), pause_s, pace * outing.speed_mps * pause_s, outing.either_way(0, 50));
        test::count_positions(outing.route);
        outing.check("Gaps in the recording");
    }
    SECTION("drift while standing") {
        const std::size_t first = std::array{outing.anywhere(), std::size_t{0}, outing.at(1) - 1}[seed % 3];
        outing.stand_at(first, 120 + outing.random.below(600), outing.random.uniform(2, 6), seed % 2 == 0 ? 0 : 0.95);
        test::count_positions(outing.route);
        outing.check("drift while standing", 40, 0.04);
    }
    SECTION("a part that is there twice") {
        const std::size_t end = outing.anywhere();
        const std::size_t first = seed % 2 == 0 ? 0 : end / 2;
        const std::vector<MadePoint> again(outing.from(first).begin(), outing.from(first).end());
        outing.route.points.resize(end);
        outing.route.points.insert(outing.route.points.end(), again.begin(), again.end());
        outing.route.points[end].starts_segment = seed % 3 != 0;
        outing.check("Repeated parts");
    }
    SECTION("all at once") {
        outing.route.points.front().elevation_m = 0;
        outing.route.points[outing.at(0.9)].elevation_m += 80;
        outing.jump_at(outing.at(0.8), 2, 300);
        outing.pause_at(outing.at(0.6), 3600, 700, 45);
        outing.stand_at(outing.at(0.3), 300, 3, 0);
        test::count_positions(outing.route);
        outing.check("GPS jumps", 30, 0.04);
    }
}

TEST_CASE("without times, evenly spaced points still show a fault") {
    const int seed = GENERATE(range(0, outings / 2));
    Outing outing(seed, false);
    INFO(seed);
    SECTION("a jump") {
        outing.jump_at(outing.anywhere(), 1 + outing.random.below(3), 1100);
        outing.check("GPS jumps", 3);
    }
    SECTION("a stale first fix") {
        outing.jump_at(0, 1, 1100);
        outing.check("GPS jumps", outing.spacing_m, 0.03);
    }
    SECTION("drift") {
        outing.stand_at(outing.anywhere(), 300, 3, 0);
        outing.check("drift while standing", 30, 0.04);
    }
    SECTION("a segment that starts again") {
        const std::vector<MadePoint> whole = outing.route.points;
        outing.route.points.resize(outing.anywhere());
        const std::size_t end = outing.route.points.size();
        outing.route.points.insert(outing.route.points.end(), whole.begin(), whole.end());
        outing.route.points[end].starts_segment = true;
        outing.check("Repeated parts");
    }
}

TEST_CASE("an odometer's faults lose no distance and add none") {
    const int seed = GENERATE(range(0, outings / 2));
    Outing outing(seed);
    outing.format = seed % 2 == 0 ? RouteFormat::fit : RouteFormat::tcx;
    INFO(seed);
    SECTION("it restarts with each lap") {
        const double lap_m = std::array{200.0, 400.0, 1000.0}[seed % 3];
        for (MadePoint& point : outing.route.points) point.odometer_m = std::fmod(point.odometer_m, lap_m);
        outing.check("restarts");
    }
    SECTION("it drops to 0 and comes back") {
        for (MadePoint& point : outing.from(outing.anywhere()).first(1 + outing.random.below(6))) point.odometer_m = 0;
        outing.check("Wrong distances", 0, 0.03);
    }
    SECTION("one reading is far too high") {
        outing.route.points[outing.anywhere()].odometer_m += 50'000;
        outing.check("dropped");
    }
    SECTION("it counts kilometres or miles") {
        for (MadePoint& point : outing.route.points) point.odometer_m /= seed % 3 == 0 ? 1609.344 : 1000;
        outing.check("not in metres", 5);
    }
}

TEST_CASE("a tunnel is part of the route") {
    const int seed = GENERATE(range(0, outings / 2));
    Outing outing(seed);
    const auto first = outing.route.points.begin() + static_cast<std::ptrdiff_t>(outing.at(0.4));
    const auto end = first + static_cast<std::ptrdiff_t>(150 / outing.spacing_m);
    if (seed % 2 == 0) outing.route.points.erase(first, end);
    if (seed % 2 == 1) { // the receiver repeats its last fix
        for (auto point = first; point != end; ++point) {
            point->east_m = first->east_m;
            point->north_m = first->north_m;
            point->odometer_m = first->odometer_m;
        }
    }
    CHECK(totals_of(outing.read()).distance_m == Approx(outing.length_m).margin(5));
    CHECK(!tells_of_mends(outing.read()));
}

TEST_CASE("real shapes keep their length") {
    const int seed = GENERATE(range(0, 16));
    Outing outing(seed, seed % 2 == 0);
    const auto [name, heading] = GENERATE(table<std::string, test::AlongRoute>(
        {{"laps of a track", [](double along_m) { return 2 * half_turn * along_m / 400; }},
         {"laps of a yard", [](double along_m) { return 2 * half_turn * along_m / 130; }},
         {"out and back", [](double along_m) { return along_m < 1000 ? 0 : half_turn; }},
         {"hill repeats", [](double along_m) { return half_turn * std::floor(along_m / 100); }},
         {"switchbacks", [](double along_m) { return std::fmod(along_m, 80) < 40 ? 1.45 : -1.45; }}}));
    INFO(name << seed);
    outing.route = test::made_route(outing.random, outing.length_m, outing.spacing_m, outing.speed_mps,
                                    outing.elevation_m, heading);
    outing.check("");
    CHECK(!tells_of_mends(outing.read()));
}

TEST_CASE("a planned route keeps its long legs, and its spurs") {
    const int seed = GENERATE(range(0, outings / 2));
    Outing outing(seed, seed % 2 == 0);
    std::vector<MadePoint> kept;
    for (std::size_t index = 0; index < outing.route.points.size();
         index += outing.random.chance(0.8f) ? 1 + outing.random.below(3) : outing.at(0.2))
        kept.push_back(outing.route.points[index]);
    for (std::size_t index = kept.size() - 1; index-- > 0;) kept.push_back(kept[index]);
    outing.route.points = kept;
    test::count_positions(outing.route);
    for (MadePoint& point : outing.route.points) point.time_s = point.odometer_m / outing.speed_mps;
    INFO(seed << notes_of(outing.read()));
    CHECK(totals_of(outing.read()).distance_m == Approx(outing.route.points.back().odometer_m).margin(3));
    CHECK(!tells_of_mends(outing.read()));
}

TEST_CASE("steep hills keep their height, even as the stairs of a coarse map") {
    const int seed = GENERATE(range(0, outings));
    Outing outing(seed);
    const double slope = outing.random.uniform(0.15f, 0.38f);
    const double hill_m = outing.random.uniform(150, 600);
    const double foot_m = seed % 4 == 0 ? 0 : 500;
    const double base_m = seed % 3 == 0 ? 0 : 800;
    const double cell_m = seed % 4 == 1 ? 30 : 1e-6;
    for (MadePoint& point : outing.route.points)
        point.elevation_m =
            base_m + slope * std::clamp(cell_m * std::round((point.odometer_m - foot_m) / cell_m), 0.0, hill_m);
    const Workout workout =
        parse_workout(test::route_file(outing.route, outing.format), "made", {.max_incline_pct = 40});
    double rise_m = 0;
    for (const WorkoutStep& step : workout.steps) rise_m += step.duration_s * step.speed_mps * step.grade;
    INFO(seed << notes_of(workout));
    CHECK(rise_m == Approx(slope * hill_m).epsilon(0.03));
    CHECK(!tells_of_mends(workout));
}

TEST_CASE("a watch that counts height in fives keeps its small hills") {
    Outing outing(GENERATE(range(0, 10)));
    for (MadePoint& point : outing.route.points)
        point.elevation_m =
            300 + 5 * std::round((1 - std::cos(4 * half_turn * point.odometer_m / outing.length_m)) / 2);
    CHECK(totals_of(outing.read()).climb_m == Approx(10).margin(0.2));
}

TEST_CASE("a rough profile is evened out for the deck, and keeps its climb") {
    const int seed = GENERATE(range(0, outings / 2));
    Outing outing(seed);
    double height_m = 500;
    double climb_m = 0;
    double slope = 0;
    for (std::size_t index = 0; index < outing.route.points.size(); ++index) {
        if (index % outing.at(0.125) == 0) slope = slope > 0 ? -0.09 : 0.14;
        if (index > 0) height_m += slope * outing.spacing_m;
        if (index > 0) climb_m += std::max(slope, 0.0) * outing.spacing_m;
        outing.route.points[index].elevation_m = height_m + 0.5 * outing.random.normal();
    }
    const Workout workout = outing.read();
    INFO(seed << notes_of(workout));
    CHECK(largest_change(workout) < 0.0401);
    // A mean over 80 m takes (change of slope) x 80 / 8 off each of the four tops, and adds it to the three bottoms.
    CHECK(totals_of(workout).climb_m == Approx(climb_m - 7 * 0.23 * 10).epsilon(0.06));
    CHECK_THAT(notes_of(workout), Catch::Contains("evened out"));
}

TEST_CASE("a bike ride is walked, however slow it was") {
    Outing outing(GENERATE(0, 1, 2));
    outing.route.by_bike = true;
    CHECK(totals_of(outing.read()).duration_s == Approx(outing.length_m / 5 * 3.6).margin(2));
    CHECK_THAT(notes_of(outing.read()), Catch::Contains("bike ride"));
}

TEST_CASE("in a multisport session only the ride is walked") {
    const auto leg = [](const std::string& open, const std::string& close, int minute, int metres) {
        return fmt::format("{}<Track><Trackpoint><Time>2024-05-01T08:{:02}:00Z</Time><DistanceMeters>0</DistanceMeters>"
                           "</Trackpoint><Trackpoint><Time>2024-05-01T08:{:02}:00Z</Time><DistanceMeters>{}"
                           "</DistanceMeters></Trackpoint></Track>{}",
                           open, minute, minute + 4, metres, close);
    };
    const Workout workout =
        parse_workout("<TrainingCenterDatabase><Activities><MultiSportSession><FirstSport>" +
                          leg("<Activity Sport='Biking'><Lap>", "</Lap></Activity>", 0, 1200) +
                          "</FirstSport><NextSport>" + leg("<Transition>", "</Transition>", 4, 400) +
                          leg("<Activity Sport='Running'><Lap>", "</Lap></Activity>", 8, 800) +
                          "</NextSport></MultiSportSession></Activities></TrainingCenterDatabase>",
                      "a");
    CHECK(totals_of(workout).distance_m == Approx(2400));
    CHECK(totals_of(workout).duration_s == Approx(864 + 240 + 240));
}

TEST_CASE("with no positions, kilometres are told by the laps or refused") {
    const auto file = [](const std::string& lap) {
        std::string points;
        for (int minute = 0; minute <= 55; ++minute) {
            points += fmt::format(
                "<Trackpoint><Time>2024-05-01T08:{:02}:00Z</Time><DistanceMeters>{}</DistanceMeters></Trackpoint>",
                minute, 0.2 * minute);
        }
        return "<TrainingCenterDatabase><Activities><Activity><Lap>" + lap + "<Track>" + points +
               "</Track></Lap></Activity></Activities></TrainingCenterDatabase>";
    };
    CHECK(totals_of(parse_workout(file("<DistanceMeters>11000</DistanceMeters>"), "a")).distance_m == Approx(11'000));
    CHECK_THAT(test::input_error_of([&] { return parse_workout(file(""), "a"); }),
               Catch::Contains("kilometres or miles"));
}

TEST_CASE("the samples of faults are 2,000 m long, and their notes name the place") {
    const auto [name, climb_m, duration_s, note] = GENERATE(table<std::string, double, double, std::string>(
        {{"session-distance-restarts.fit", 80, 800, "added up, at 1000 m"},
         {"start-spike.fit", 0, 800, "(1 point), at 10 m"},
         {"baro-recalibrated.fit", 0, 800, "(1 point), at 0 m"},
         {"first-ele-zero.gpx", 0, 800, "(1 point), at 0 m"},
         {"cliff-point.gpx", 0, 800, "(1 point), at 1000 m"},
         {"one-jump.gpx", 0, 800, "(2980 m), at 1000 m"},
         {"standing-drift.gpx", 0, 800, "m), at 1000 m"},
         {"pause-one-segment.gpx", 0, 800, "(3000 m), at 1000 m"},
         {"repeated-segments.gpx", 0, 800, "(210 points), at 690 m and 1390 m"},
         {"slow-bike-ride.fit", 0, 1440, "bike ride"},
         {"slow-bike-ride.tcx", 0, 1440, "bike ride"},
         {"multisport-session.tcx", 80, 800, "2 segments"},
         {"distance-in-km.tcx", 0, 800, "not in metres"}}));
    INFO(name);
    const Workout workout = read_workout(test::data_file("faulty-workouts/" + name));
    CHECK(totals_of(workout).distance_m == Approx(2000).epsilon(0.005));
    CHECK(totals_of(workout).climb_m == Approx(climb_m).margin(0.5));
    CHECK(totals_of(workout).duration_s == Approx(duration_s).epsilon(0.005));
    CHECK_THAT(notes_of(workout), Catch::Contains(note));
}

TEST_CASE("real mountain walks have no sudden change of incline", "[optional]") {
    const std::optional<Path> file =
        test::real_data(GENERATE("workouts/korita-zbevnica.gpx", "workouts/mojstrovka.gpx"));
    if (file) CHECK(largest_change(read_workout(*file)) < 0.0401);
}

} // namespace
} // namespace ts::formats
