#include <catch2/catch.hpp>

#include "core/random.hpp"
#include "core/workout.hpp"
#include "formats/workouts/workout_file.hpp"
#include "support/test_files.hpp"

namespace ts::formats {
namespace {

TEST_CASE("totals are along the belt, and climb is along the slope") {
    const WorkoutTotals totals =
        totals_of(parse_workout("duration_s,speed_kmh,incline_pct\n100,3.6,30\n50,0,5\n100,7.2,-5\n", "a.csv"));
    CHECK(totals.duration_s == 250);
    CHECK(totals.distance_m == Approx(300));
    CHECK(totals.climb_m == Approx(100 * std::sin(std::atan(0.3))));
}

TEST_CASE("tables as people save them give the same step") {
    const std::string text = GENERATE(
        as<std::string>(), "duration_s,speed_kmh,incline_pct\n1200,4.8,2.5",
        "\xef\xbb\xbf"
        "Duration (s), Speed (km/h), Incline (%)\r\n\r\n1200, 4.8, 2.5\r\n,,\r\n",
        "sep=;\nMy \"best walk\n\nduration_s;speed_kmh;incline_pct\n1.200;4,8;2,5\n",
        "\"duration_s\",\"speed_kmh\",\"incline_pct\"\n\"1,200\",\"4.8\",\"2.5%\"\n",
        "Step\tMinutes\tMPH\t% Grade\tNotes\nWarm-up\n#1\t20\t2.98258\t2.5\tcaf\xe9\nTotal\t20\n",
        "Time (mm:ss),Pace (min/km),Incline\n20:00,12:30,2.5\n", "duration,speed_kmh,incline_pct\n0:20 h,4.8,2.5\n",
        "duration_h,speed_kmh,incline_pct\n20:00 min,4.8,2.5\n",
        "duration,pace_min_mi,gradient\n0:20:00,20:07.008,2.5\n",
        "distance_km,speed,incline_deg\n1.6,4.8 km/h,1.432096\n", "Duration,Speed,Incline\nmin,km/h,%\n20,4.8,2.5\n",
        "# a comment\nincline_fraction,duration_min,distance_m\n0.025,20,1600\n",
        "duration_s,distance_m,speed_kmh,incline_pct\n,1600,4.8,+2.5\n");
    INFO(text);
    const Workout workout = parse_workout(text, "a.csv");
    REQUIRE(workout.steps.size() == 1);
    CHECK(workout.steps[0].duration_s == Approx(1200));
    CHECK(workout.steps[0].speed_mps == Approx(4.8 / 3.6));
    CHECK(workout.steps[0].grade == Approx(0.025));
}

TEST_CASE("yards may have a thousands separator") {
    const Workout workout = parse_workout("distance_yd,speed_mph,incline_pct\n\"1,200\",4.5,1\n", "a.csv");
    CHECK(totals_of(workout).distance_m == Approx(1200 * 0.9144));
}

TEST_CASE("steps may grow longer, where the heading says that they are steps") {
    const std::string text =
        GENERATE(as<std::string>(), "step_distance_m,speed_kmh,incline_pct\n100,3.6,1\n200,3.6,1\n300,3.6,1\n",
                 "Interval time (s),speed_kmh,incline_pct\n100,3.6,1\n200,3.6,1\n300,3.6,1\n",
                 "duration_s,distance_m,speed_kmh,incline_pct\n200,200,3.6,1\n200,400,3.6,1\n200,600,3.6,1\n");
    INFO(text);
    CHECK(totals_of(parse_workout(text, "a.csv")).distance_m == Approx(600));
}

TEST_CASE("what could be misread is refused, with the place and the cause") {
    const std::string heading = "duration_s,speed_kmh,incline_pct\n";
    const auto [text, message] = GENERATE_COPY(table<std::string, std::string>(
        {{"", "the file is empty"},
         {"60,5,1\n", "line 1: no line names the columns"},
         {heading, "nothing to run"},
         {heading + "60,0,1\n", "nothing to run"},
         {heading + "60,5,1\n60,fast,1\n", "line 3: \"fast\""},
         {heading + "60,4,5,1\n", "line 2: the row has more values"},
         {heading + "60,5\n", "line 2: the step has no incline"},
         {heading + "60,nan,1\n", "not a number"},
         {heading + "-60,5,1\n", "line 2: a duration of -60"},
         {heading + "60,50,1\n", "line 2: a speed of 50"},
         {heading + "60,5,41\n", "line 2: an incline of 41"},
         {heading + "80000,10,0\n", "the limits are"},
         {"duration_s,speed,incline_pct\n60,5,1\n", "names no unit"},
         {"duration_s,speed_kmh,inclne\n60,5,1\n", "\"inclne\" is not known"},
         {"duration_s;speed_kmh;incline_pct\n1.200;5;1\n", "thousands or a fraction"},
         {"Time (min),speed_kmh,incline_pct\n0,5,1\n5,5,2\n10,5,3\n", "like a running clock"},
         {"km,speed_kmh,incline_pct\n1,5,1\n2,5,2\n3,5,3\n", "like a table of splits"},
         {"Distance (km),speed_kmh,incline_pct\n1,5,1\n2,5,2\n3,5,3\n", "like a table of splits"},
         {"duration_min,distance_km,incline_pct\n9,1,1\n9,2,2\n9,3,3\n", "like a table of splits"},
         {"duration,speed_kmh,incline_pct\n3:00:00,5,1\n2:00:00,5,2\n1:30:00,5,3\n", "a spreadsheet may have"},
         {"duration_s,speed_kmh,grade\n60,5,0.01\n60,5,0.05\n60,5,0\n", "percent or a fraction"},
         {"duration_s,speed_kmh,incline_pct,repeat\n60,5,1,4\n", "which rows repeat"},
         {"PK\x03\x04", "Save the sheet as CSV"},
         {heading + std::string(3 * megabyte, ','), "over 2 MB"}}));
    CHECK_THAT(test::input_error_of([&text = text] { return parse_workout(text, "a.csv"); }),
               Catch::StartsWith("a.csv") && Catch::Contains(message));
}

TEST_CASE("a part of a workout can be taken") {
    const Workout part = parse_workout("duration_s,speed_kmh,incline_pct\n100,3.6,1\n30,0,0\n100,7.2,2\n", "a.csv",
                                       {.from_m = 40, .to_m = 200});
    CHECK(workout_csv(part) == "duration_s,speed_kmh,incline_pct\n60,3.6,1\n30,0,0\n50,7.2,2\n");
}

TEST_CASE("our own CSV reads back as it was") {
    Random random{5};
    Workout workout;
    for (int step = 0; step < 200; ++step)
        workout.steps.push_back({random.uniform(1, 200), random.uniform(0, 5), random.uniform(-0.2f, 0.2f)});
    const std::string text = workout_csv(workout);
    CHECK(workout_csv(parse_workout(text, "a.csv")) == text);
    CHECK(totals_of(parse_workout(text, "a.csv")).distance_m == Approx(totals_of(workout).distance_m));
}

} // namespace
} // namespace ts::formats
