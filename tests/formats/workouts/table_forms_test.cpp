// Tables as they stand in books, on web pages and in spreadsheets.
#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "formats/workouts/workout_file.hpp"
#include "made_route.hpp"
#include "support/test_files.hpp"

namespace ts::formats {
namespace {

using test::notes_of;

std::string steps_in(const std::string& text) {
    return workout_csv(parse_workout(text, "a.csv")).substr(workout_csv({}).size());
}

TEST_CASE("other languages and ways to write a time give the same steps") {
    const std::string text = GENERATE(
        as<std::string>(), "Dauer (min);Geschwindigkeit (km/h);Steigung (%)\n5,5;12;1\n2;6;3\n",
        "Zeit [Sek.];Tempo (km/h);Neigung in Prozent\n330;12;1\n120;6;3\n",
        "Strecke (m);Tempo (min/km);Steigung\n1100;5:00;1\n200;10:00;3\n",
        "Durée (min);Vitesse (km/h);Pente (%)\n5,5;12;1\n2;6;3\n",
        "DUR\xc9\x45 EN SECONDES;ALLURE (MIN/KM);INCLINAISON\n330;5'00;1\n120;10';3\n",
        "Paso,Duración (minutos),Velocidad (km/h),Inclinación (%)\n1,5.5,12,1\n2,2,6,3\n",
        "Tiempo;Ritmo (min/km);Pendiente\n5:30;5:00;1\n2:00;10:00;3\n",
        "Time,Pace,Incline\n5'30\",5'00\"/km,1\n2',10'00 min/km,3\n",
        "Time,km/h,Incline\n\"5'30\"\"\",12,1\n120\",6,3\n", "Time,km/h,Incline\n5′30″,12,1\n2’ 00’’,6,3\n",
        "Time,km/h,Incline\n5m30s,12,1\n0 h 02,6,3\n", "Time,km/h,Incline\n5 min 30 s,12,1\n2min00,6,3\n",
        "Minutes,Seconds,km/h,Incline\n5,30,12,1\n2,,6,3\n", "h,min,s,km/h,Incline\n0,5,30,12,1\n0,0,120,6,3\n",
        "Min;Seg;km/h;Pendiente\n5;30;12;1\n2;0;6;3\n", "Seg,Minutes,HR,km/h,Incline\n1,5.5,140,12,1\n2,2,120,6,3\n",
        "duration_min,duration_s,speed_mph,speed_kmh,Incline\n5.5,330,7.5,12,1\n2,120,3.7,6,3\n",
        "Time (min),Duration (s),km/h,Incline\n0,330,12,1\n5.5,120,6,3\n",
        "Minutes,km/h,Incline\n0-5.5,12,1\n5.5 – 7.5,6,3\n",
        "Time,km/h,Incline\n0:00-5:30,12,1\n5:31-7:30,6,3\nTotal,,\n",
        "Time,km/h,Incline\n0 to 330 s,12,1\n330 to 450 s,6,3\n", "km,km/h,Incline\n0-1.1,12,1\n1.1-1.3,6,3\n");
    INFO(text);
    CHECK(steps_in(text) == "330,12,1\n120,6,3\n");
}

TEST_CASE("ranges may count whole minutes") {
    CHECK(steps_in("Minute,km/h,Incline\n1-5,4,0\n6,5,1\n7-10,6,2\n") == "300,4,0\n60,5,1\n240,6,2\n");
    CHECK(steps_in("Minutes,km/h,Incline\n0-1,4,0\n1-3,5,1\n3-6,6,2\n6,,\n") == "60,4,0\n120,5,1\n180,6,2\n");
}

TEST_CASE("rows that sum a table up are left out, with a note") {
    const int seed = GENERATE(range(0, 120));
    Random random{derive_seed(3, seed)};
    const int count = 3 + random.below(8);
    std::string text = "Stage;Duration (min);Speed (km/h);Incline (%)\n";
    int minutes = 0;
    int speeds = 0;
    int inclines = 0;
    for (int step = 1; step <= count; ++step) {
        const std::array row{1 + random.below(9), 3 + random.below(3), random.below(4)};
        text += fmt::format("{};{}\n", step, fmt::join(row, ";"));
        minutes += row[0];
        speeds += row[1];
        inclines += row[2];
    }
    const auto mean = [&](int sum) { return fmt::format("{:.1f}", static_cast<double>(sum) / count); };
    const std::string means = mean(speeds) + ";" + mean(inclines) + "\n";
    const std::string sum = std::to_string(minutes);
    const std::string footers[] = {"Grand Total;" + sum + ";" + means,
                                   "TOTAL TIME:;" + sum + ";;\n",
                                   "Gesamt;" + sum + ";" + means + "Durchschnitt;" + mean(minutes) + ";" + means,
                                   "Moyenne;" + mean(minutes) + ";" + means,
                                   "Avg.;;" + means + "Max;9;5;3\n",
                                   "Total for week 1;" + sum + ";9;9\n",
                                   ";" + sum + ";" + means,
                                   ";" + sum + ";;\n",
                                   "x;" + sum + ";" + means,
                                   fmt::format("x;{};{};{}\n", sum, speeds, inclines),
                                   "\nx;" + sum + ";9;9\n",
                                   ";" + sum + ";" + means + "Average;" + mean(minutes) + ";" + means};
    INFO(text + footers[seed % 12]);
    const Workout workout = parse_workout(text + footers[seed % 12], "a.csv");
    CHECK(std::ssize(workout.steps) == count);
    CHECK(totals_of(workout).duration_s == 60 * minutes);
    CHECK_THAT(notes_of(workout), Catch::Contains("is a total or an average"));
}

TEST_CASE("steps that only look like sums stay") {
    const std::string rows =
        GENERATE("Easy,5,4,0\nHard,5,6,4\nSteady,10,5,2\n", "Baja,5,4,0\nAlta,7,8,4\nMedia,8,5,1\n",
                 "Walk,5,4,0\nJog,13,8,1\nMax,2,14,1\n", "Average,5,6,1\nHard,10,9,1\nAverage,5,6,1\n",
                 "Walk,5,4,0\nTotal body,7,6,1\nMean hill,8,5,9\n", "Easy,5,4,0\nHard,3,9,6\nAverage,12,5,1\n",
                 "A,2,4,0\nB,3,6,1\nC,5,8,6\nCool-down\nD,10,4,0\n", "A,2,4,0\nB,3,6,1\nC,5,8,6\nD,10,4,0\n");
    INFO(rows);
    CHECK(totals_of(parse_workout("Name,duration_min,speed_kmh,incline_pct\n" + rows, "a.csv")).duration_s == 1200);
}

TEST_CASE("the samples of tables are read, and what is doubtful is said") {
    const auto [name, duration_s, note] = GENERATE(table<std::string, double, std::string>(
        {{"faulty-workouts/grand-total.csv", 720, "Line 5 (\"Grand Total\")"},
         {"faulty-workouts/average-row.csv", 720, "Line 5 (\"Average\")"},
         {"faulty-workouts/duration-and-distance.csv", 720, "line 3 gives a distance of 800 m, where they make 300 m"},
         {"faulty-workouts/pace-with-dot.csv", 60 * (5.3 + 4.45 / 2 + 6),
          "\"5.30\" on line 2 was read as decimal minutes"},
         {"faulty-workouts/bruce-two-speeds.csv", 540, "give the same thing"},
         {"faulty-workouts/german-headings.csv", 420, ""},
         {"workouts/ranges.csv", 480, "ranges"},
         {"workouts/parts.csv", 720, "Line 5 is a total"}}));
    const Workout workout = read_workout(test::data_file(name));
    CHECK(totals_of(workout).duration_s == Approx(duration_s));
    CHECK_THAT(notes_of(workout), Catch::Contains(note));
}

TEST_CASE("a table that leaves no doubt gets no note") {
    const std::string text =
        GENERATE("km,pace_min_km,incline_pct\n1,5.30,1\n1,4.75,1\n", "km,pace_min_km,incline_pct\n1,5.5,1\n1,6.00,1\n",
                 "duration_min,distance_km,speed_kmh,pace_min_km,incline_pct\n5,0.6,7,8:34,1\n2.25,0.2,5,12,1\n");
    CHECK(notes_of(parse_workout(text, "a.csv")).empty());
}

TEST_CASE("a pace that is not the speed beside it gets a note") {
    CHECK_THAT(notes_of(parse_workout("duration_s,speed_kmh,pace_min_km,incline_pct\n60,6,5:00,1\n", "a.csv")),
               Catch::Contains("line 2 gives a pace of 12.0 km/h"));
}

TEST_CASE("columns and ranges that could mean two things are refused") {
    const auto [text, message] = GENERATE(table<std::string, std::string>(
        {{"duration_s,mph,km/h,Incline\n60,3,4.8,1\n60,3,9,1\n", "line 3: the columns \"km/h\" and \"mph\""},
         {"duration_s,Speed (km/h),km/h,Incline\n60,5,6,1\n", "but disagree"},
         {"min,sec,km/h,Incline\n1,30,5,1\n2,0,5,1\n2,90,5,1\n", "line 4: \"90\""},
         {"Minutes,km/h,Incline\n#DIV/0!,5,1\n3,5,1\n", "line 2: \"#DIV/0!\""},
         {"Minutes,km/h,Incline\n3-5,5,1\n", "line 2: \"3-5\""},
         {"Minutes,km/h,Incline\n0-5,5,1\n8-10,5,1\n", "line 3: \"8-10\""},
         {"Minutes,km/h,Incline\n0-5,5,1\n3,5,1\n", "line 3: \"3\""},
         {"Minutes,km/h,Incline\n5,5-6,1\n", "not a number"},
         {"Time,km/h,Incline\n5'75\",5,1\n", "not a number"}}));
    CHECK_THAT(test::input_error_of([&text = text] { return parse_workout(text, "a.csv"); }), Catch::Contains(message));
}

} // namespace
} // namespace ts::formats
