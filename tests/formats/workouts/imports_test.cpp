#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "core/random.hpp"
#include "core/workout.hpp"
#include "formats/workouts/workout_file.hpp"
#include "made_route.hpp"
#include "support/test_files.hpp"

namespace ts::formats {
namespace {

using test::fit_file;
using test::notes_of;

constexpr double metres_per_degree = 111'195.08;

std::string refusal_of(const std::string& bytes) {
    return test::input_error_of([&] { return parse_workout(bytes, "file"); });
}

std::string zwift_file(const std::string& settings, const std::string& blocks) {
    return "<workout_file><sportType>run</sportType>" + settings + "<workout>" + blocks + "</workout></workout_file>";
}

/// Due north, with a point every 10 m.
template <typename Elevation>
std::string gpx_points(const char* name, double from_m, double to_m, Elevation elevation_m) {
    std::string text;
    for (int point = 0; from_m + 10 * point <= to_m; ++point) {
        const double north_m = from_m + 10 * point;
        text += fmt::format(R"(<{0} lat="{1:.9f}" lon="8"><ele>{2}</ele></{0}>)", name,
                            46 + north_m / metres_per_degree, elevation_m(north_m));
    }
    return text;
}

/// Big-endian records with a developer field: 10 m and 0.4 m up in each 4 s, in compressed timestamps.
std::string fit_sample() {
    std::string messages{0x60, 0, 1, 0, 20, 2, 5, 4, '\x86', 2, 2, '\x84', 1, 0, 1, 0};
    for (int point = 0; point <= 50; ++point) {
        const int centimetres = 1000 * point;
        const int altitude = 3000 + 2 * point;
        for (const int byte :
             {0x80 | (4 * point & 31), 0, 0, centimetres >> 8, centimetres, altitude >> 8, altitude, 7})
            messages += static_cast<char>(byte);
    }
    return fit_file(messages);
}

TEST_CASE("a Zwift run is in metres unless it says time") {
    const std::string block = R"(<SteadyState Duration="600" Power="0.8" Incline="0.03"/>)";
    const std::string threshold = "<thresholdSecPerKm>300</thresholdSecPerKm>";
    const std::string heading = "duration_s,speed_kmh,incline_pct\n";
    CHECK(workout_csv(parse_workout(zwift_file(threshold, block), "a")) == heading + "225,9.6,3\n");
    CHECK(workout_csv(parse_workout(zwift_file(threshold + "<durationType>time</durationType>", block), "a")) ==
          heading + "600,9.6,3\n");
    const Workout junk = parse_workout(zwift_file("<thresholdSecPerKm>8268</thresholdSecPerKm>", block), "a");
    CHECK(workout_csv(junk) == heading + "270,8,3\n");
    CHECK_THAT(notes_of(junk), Catch::Contains("10 km/h") && Catch::Contains("metres"));
}

TEST_CASE("Zwift's ramps, intervals and free blocks") {
    const std::string blocks =
        R"(<Cooldown Duration="60" PowerLow="0.8" PowerHigh="0.4"><textevent message="go"/></Cooldown>
        <IntervalsT Repeat="2" OnDuration="30" OffDuration="20" OnPower="1.2" PowerOffLow="0.4" PowerOffHigh="0.6" Incline="2"/>
        <Freeride duration="10"/>)";
    CHECK(workout_csv(parse_workout(zwift_file("<durationType>time</durationType>", blocks), "a")) ==
          "duration_s,speed_kmh,incline_pct\n30,7,0\n30,5,0\n30,12,2\n20,5,2\n30,12,2\n20,5,2\n10,5,0\n");
}

TEST_CASE("a QZ program with repeats, distances and ramps") {
    const std::string text = R"(<rows><repeat times="2"><row distance="0.5" speed="10" inclination="-1"/></repeat>
        <row duration="00:01:00" speedfrom="8" speedto="4"/><row duration="00:00:30" zonehr="2" minspeed="6" inclination="3"/></rows>)";
    CHECK(workout_csv(parse_workout(text, "a")) ==
          "duration_s,speed_kmh,incline_pct\n180,10,-1\n180,10,-1\n30,7,-1\n30,5,-1\n30,6,3\n");
}

TEST_CASE("noisy elevation is smoothed to the slope beneath it") {
    Random random{1};
    const auto noisy = [&](double north_m) { return 0.05 * north_m + random.uniform(-1.5f, 1.5f); };
    const Workout workout = parse_workout("<gpx><rte>" + gpx_points("rtept", 0, 2000, noisy) + "</rte></gpx>", "a");
    CHECK(totals_of(workout).distance_m == Approx(2000).margin(0.1));
    CHECK(totals_of(workout).climb_m == Approx(100).margin(4));
    for (std::size_t step = 2; step + 2 < workout.steps.size(); ++step)
        CHECK(workout.steps[step].grade == Approx(0.05).margin(0.035));
    CHECK_THAT(notes_of(workout), Catch::Contains("5 km/h is assumed"));
}

TEST_CASE("gaps between segments add no distance and no climb, and steep ground is eased") {
    const std::string text = "<g:gpx><g:trk><trkseg/><trkseg>" +
                             gpx_points("trkpt", 0, 500, [](double) { return 100; }) + "</trkseg><trkseg>" +
                             gpx_points("trkpt", 9000, 9500, [](double north_m) { return north_m / 2; }) +
                             "</trkseg></g:trk></g:gpx>";
    const Workout workout = parse_workout(text, "a", {.speed_kmh = 9, .max_incline_pct = 10});
    CHECK(totals_of(workout).duration_s == Approx(400).margin(0.1));
    CHECK(workout.steps[20].grade == 0);
    CHECK(workout.steps.back().grade == Approx(0.1));
    CHECK_THAT(notes_of(workout), Catch::Contains("2 segments") && Catch::Contains("eased"));
}

TEST_CASE("a TCX course keeps its speed, across time zones and missing elevations") {
    const Workout workout =
        parse_workout(R"(<TrainingCenterDatabase><Courses><Course><Lap><DistanceMeters>300</DistanceMeters></Lap><Track>
        <Trackpoint><Time>2020-12-31T23:59:00Z</Time><AltitudeMeters>100</AltitudeMeters><DistanceMeters>0</DistanceMeters></Trackpoint>
        <Trackpoint><Time>2021-01-01T02:00:00.0+02:00</Time><DistanceMeters>150</DistanceMeters></Trackpoint>
        <Trackpoint><Time>2021-01-01T00:01:00Z</Time><AltitudeMeters>106</AltitudeMeters><DistanceMeters>300</DistanceMeters></Trackpoint>
        </Track></Course></Courses></TrainingCenterDatabase>)",
                      "a");
    CHECK(totals_of(workout).duration_s == Approx(120));
    for (const WorkoutStep& step : workout.steps) CHECK(step.grade == Approx(0.02));
}

TEST_CASE("a second activity counts even if its first point has no distance") {
    const std::string activity = R"(<Activity><Lap><Track><Trackpoint/>
        <Trackpoint><DistanceMeters>5</DistanceMeters></Trackpoint>
        <Trackpoint><DistanceMeters>1000</DistanceMeters></Trackpoint></Track></Lap></Activity>)";
    const std::string text =
        "<TrainingCenterDatabase><Activities>" + activity + activity + "</Activities></TrainingCenterDatabase>";
    CHECK(totals_of(parse_workout(text, "a")).distance_m == Approx(2000));
}

TEST_CASE("FIT files are read in either byte order, alone or chained") {
    const WorkoutTotals totals = totals_of(parse_workout(fit_sample(), "a"));
    CHECK(totals.distance_m == Approx(500));
    CHECK(totals.duration_s == Approx(200));
    CHECK(totals.climb_m == Approx(20).margin(0.05));
    CHECK(totals_of(parse_workout(fit_sample() + fit_sample(), "a")).distance_m == Approx(1000));
}

TEST_CASE("files with nothing to run, damaged files and bombs are refused with the cause") {
    using Catch::Contains;
    CHECK_THAT(refusal_of(fit_sample().substr(0, 200)), Contains("cut short"));
    CHECK_THAT(refusal_of(fit_sample().replace(100, 1, "x")), Contains("checksum"));
    CHECK_THAT(refusal_of(fit_file({0x40, 0, 0, 0, 0, 1, 0, 1, 0, 0, 5})), Contains("FIT workout"));
    CHECK_THAT(refusal_of("<gpx>\n<wpt lat='1' lon='1'/></gpx>"), Contains("no track or route"));
    CHECK_THAT(refusal_of("<gpx>\n\n<trk></gpx>"), Contains("line 3"));
    CHECK_THAT(refusal_of("<html/>"), Contains("\"html\""));
    CHECK_THAT(refusal_of(zwift_file("", "\n<SteadyState Duration='x' Power='1'/>")), Contains("line 2: Duration"));
    CHECK_THAT(refusal_of(zwift_file("", "<IntervalsT Repeat='1e15' OnDuration='1' OffDuration='1'/>")),
               Contains("more than 50000 steps"));
    std::string deep = "<rows>";
    for (int depth = 0; depth < 100'000; ++depth) deep += "<repeat>";
    deep += "<row speed='5' distance='1'/>";
    for (int depth = 0; depth < 100'000; ++depth) deep += "</repeat>";
    CHECK_THAT(refusal_of(deep + "</rows>"), Contains("nested"));
}

TEST_CASE("a damaged file is refused, or read within the limits") {
    const std::string samples[] = {
        fit_sample(), zwift_file("", "<Ramp Duration='900' PowerLow='0.5' PowerHigh='0.9' Incline='0.02'/>"),
        "<gpx><rte>" + gpx_points("rtept", 0, 90, [](double north_m) { return north_m / 9; }) + "</rte></gpx>",
        "duration_s,speed_kmh,incline_pct\n180,4.0,0\n3:00,5.0,3\n"};
    Random random{8};
    int read = 0;
    bool sound = true;
    for (int round = 0; round < 4000; ++round) {
        std::string bytes = samples[round % 4];
        for (int change = 0; change < 2; ++change)
            bytes[random.below(static_cast<int>(bytes.size()))] =
                static_cast<char>(round % 4 == 0 ? random.below(256) : '+' + random.below(17));
        if (round % 4 == 0) bytes = fit_file(bytes.substr(12, bytes.size() - 14));
        try {
            for (const WorkoutStep& step : parse_workout(bytes, "a").steps) {
                sound = sound && step.duration_s > 0 && step.speed_mps >= 0 && step.speed_mps < 8.34 &&
                        std::abs(step.grade) <= 0.4;
            }
            ++read;
        } catch (const InputError&) {
            continue;
        }
    }
    CHECK(sound);
    CHECK(read > 400);
}

TEST_CASE("the samples of each format are read") {
    const auto [name, distance_m] = GENERATE(table<std::string, double>(
        {{"activity.fit", 30}, {"activity.tcx", 30}, {"program.xml", 1200}, {"track.gpx", 333.6}}));
    CHECK(totals_of(read_workout(test::data_file("workouts/" + name))).distance_m == Approx(distance_m).margin(0.1));
}

TEST_CASE("real files read to within 2% of their known distance", "[optional]") {
    const auto [name, distance_m] = GENERATE(table<std::string, double>({{"stelvio.gpx", 20687.5},
                                                                         {"korita-zbevnica.gpx", 14897.1},
                                                                         {"mojstrovka.gpx", 2697.6},
                                                                         {"race-10k.tcx", 10010.8},
                                                                         {"kona-stub.tcx", 15.7},
                                                                         {"footpod-run.fit", 10248.7},
                                                                         {"virtual-ride.fit", 13400.1},
                                                                         {"run-pace-dialect.zwo", 11698.5},
                                                                         {"qz-intervals.xml", 4286.7},
                                                                         {"bike-mixed.zwo", 0}}));
    const std::optional<Path> file = test::real_data("workouts/" + name);
    if (!file) return;
    INFO(name);
    if (distance_m == 0) {
        CHECK_THAT(test::input_error_of([&] { return read_workout(*file); }), Catch::Contains("\"bike\""));
    } else {
        CHECK(totals_of(read_workout(*file)).distance_m == Approx(distance_m).epsilon(0.02));
    }
}

} // namespace
} // namespace ts::formats
