// The safety rules and the quirks of real machines, through the real client on loopback TCP.
#include <catch2/catch.hpp>

#include "core/random.hpp"
#include "devices/belt/treadmill.hpp"
#include "devices/loopback.hpp"

namespace ts::devices {
namespace {

using test::FakeTreadmill;
using test::Quirks;
using Values = std::vector<int>;

enum { request_op = 0, speed_op = 2, incline_op = 3, start_op = 7, stop_op = 8 };

struct Gym {
    FakeTreadmill fake;
    Treadmill treadmill;
    BeltWishes wishes{true, 5, 6};

    explicit Gym(Control control, const Quirks& quirks = {}, const scene::TreadmillSettings& settings = {})
        : fake(quirks), treadmill(test::over_loopback(fake), control, settings) {
        run(2);
    }
    void run(double seconds) {
        for (const double end_s = fake.time_s + seconds; fake.time_s < end_s;) treadmill.advance(wishes, 0.05f);
    }
    void walk(double seconds) {
        fake.press(5);
        run(seconds);
    }
    void confirm(double seconds) {
        treadmill.confirm_start();
        run(seconds);
    }
    [[nodiscard]] BeltFault fault() const { return treadmill.control().fault(); }
    [[nodiscard]] float speed_kmh() const { return treadmill.reading().speed_kmh; }
};

TEST_CASE("without control, nothing is written and nothing is owed at the end") {
    Gym gym(Control::none);
    gym.confirm(2);
    gym.walk(10);
    gym.treadmill.stop();
    gym.run(5);
    CHECK(gym.speed_kmh() == 5);
    CHECK(gym.fake.written.empty());
    CHECK_FALSE(gym.fake.duty.on_quit);
}

TEST_CASE("control is requested only of a moving belt, unless full control was confirmed") {
    const Control control = GENERATE(Control::incline, Control::full);
    Gym gym(control, {.starts_on_request = true});
    if (control == Control::incline) gym.treadmill.confirm_start();
    gym.run(15);
    CHECK(gym.fake.written.empty());
    CHECK_FALSE(gym.fake.duty.on_quit);
    gym.walk(20);
    REQUIRE(gym.fake.written.size() == 2);
    CHECK(gym.fake.written[0].op == request_op);
    CHECK(gym.fake.written[0].belt_kmh > 0);
    CHECK(gym.fake.incline_pct == 5);
    CHECK(gym.fake.duty.on_quit);
    CHECK(gym.fake.duty.on_stall == (control == Control::full));
}

TEST_CASE("control is not requested of a belt that is coasting to a stop") {
    Gym gym(Control::incline, {.starts_on_request = true, .has_status = GENERATE(true, false)});
    gym.wishes.active = false;
    gym.walk(8);
    gym.fake.press(0);
    gym.run(1.2);
    gym.wishes.active = true;
    gym.run(10);
    CHECK(gym.fake.written.empty());
}

TEST_CASE("full control starts once, tries a slow speed, and then follows within the researcher's limit") {
    Gym gym(Control::full, {}, {.max_speed_kmh = 7.25f});
    gym.confirm(20);
    gym.wishes.speed_kmh = 14;
    gym.run(15);
    CHECK(gym.fake.values_of(start_op).size() == 1);
    CHECK(gym.fake.values_of(speed_op) == Values{300, 600, 720});
    CHECK(gym.fault() == BeltFault::none);
    gym.treadmill.stop();
    gym.run(20);
    CHECK(gym.fake.speed_kmh == 0);
    CHECK(gym.fake.values_of(stop_op).size() == 1);
    CHECK(gym.fault() == BeltFault::none);
}

TEST_CASE("a belt that the request for control starts gets no Start as well") {
    Gym gym(Control::full, {.starts_on_request = true});
    gym.confirm(20);
    CHECK(gym.fake.values_of(start_op).empty());
    CHECK(gym.speed_kmh() == 6);
}

TEST_CASE("a reconnection sends no Start and no speed, and takes up the incline again") {
    Gym gym(Control::full);
    gym.confirm(20);
    gym.fake.written.clear();
    gym.fake.connection = 2;
    gym.wishes = {true, 2, 9};
    gym.run(20);
    CHECK(gym.fake.values_of(start_op).empty());
    CHECK(gym.fake.values_of(speed_op).empty());
    CHECK(gym.fake.incline_pct == 2);
}

TEST_CASE("a stop at the console wins, whether or not the machine announces it") {
    Gym gym(Control::full, {.has_status = GENERATE(true, false)});
    gym.confirm(20);
    gym.fake.press(0);
    gym.run(1.1);
    gym.wishes.speed_kmh = 8;
    gym.run(20);
    CHECK(gym.fake.values_of(speed_op) == Values{300, 600});
    CHECK(gym.fake.speed_kmh == 0);
    CHECK(gym.fault() == BeltFault::none);
    CHECK(gym.treadmill.can_start());
}

TEST_CASE("the safety key stops the reading at once, and the belt can be started again") {
    Gym gym(Control::full);
    gym.confirm(20);
    gym.fake.written.clear();
    gym.fake.pull_key();
    gym.run(0.1);
    CHECK(gym.speed_kmh() == 0);
    CHECK(gym.treadmill.reading().stop_cause == StopCause::safety_key);
    gym.run(15);
    CHECK(gym.fake.written.empty());
    gym.walk(8);
    CHECK(gym.speed_kmh() == 5);
}

TEST_CASE("an announced stop outweighs a speed that is still reported") {
    Gym gym(Control::incline);
    gym.walk(10);
    gym.fake.written.clear();
    gym.fake.status({0x02, 0x01});
    gym.wishes.incline_pct = 9;
    gym.run(3);
    CHECK(gym.speed_kmh() == 0);
    CHECK(gym.fake.written.empty());
    gym.fake.status({0x04});
    gym.run(1);
    CHECK(gym.speed_kmh() == 5);
}

TEST_CASE("a speed changed at the console stays") {
    Gym gym(Control::full);
    gym.confirm(20);
    gym.fake.press(4);
    gym.run(5);
    gym.wishes.speed_kmh = 8;
    gym.run(10);
    CHECK(gym.fault() == BeltFault::speed_changed_at_console);
    CHECK(gym.fake.speed_kmh == 4);
}

TEST_CASE("a machine that takes km/h for mph is stopped at a walk, and never started again") {
    Gym gym(Control::full, {.kmh_per_s = GENERATE(1.2f, 0.18f), .speed_taken_as = 1.609f});
    gym.wishes.speed_kmh = 12;
    gym.confirm(60);
    CHECK(gym.fault() == BeltFault::too_fast);
    CHECK(gym.fake.values_of(speed_op) == Values{300});
    CHECK(gym.fake.speed_kmh == 0);
    CHECK_FALSE(gym.treadmill.can_start());
}

TEST_CASE("a speed that is answered but not obeyed, or reported in mph, is not chased") {
    Gym gym(Control::full, GENERATE(Quirks{.ignores_speed = true}, Quirks{.speed_shown_as = 0.621f}));
    gym.confirm(30);
    CHECK(gym.fault() == BeltFault::speed_disagrees);
    CHECK(gym.fake.values_of(speed_op) == Values{300});
}

TEST_CASE("a scene can say that the machine reports mph") {
    Gym gym(Control::full, {.speed_shown_as = 0.621f}, {.reports_mph = true});
    CHECK_FALSE(gym.treadmill.can_start());
    gym.walk(8);
    CHECK(gym.speed_kmh() == Approx(5).margin(0.1));
}

TEST_CASE("inclines keep to the machine's range and step, and to the researcher's limits") {
    Quirks whole_steps;
    whole_steps.capabilities.incline = TargetRange{-20, 120, 10};
    Quirks no_range;
    no_range.capabilities.incline.reset();
    const auto [quirks, limit_pct, expected] =
        GENERATE_COPY(table<Quirks, float, Values>({{whole_steps, 15, {-20, 120, 30}},
                                                    {whole_steps, 7.5f, {-20, 70, 30}},
                                                    {no_range, 15, {0, 150, 35}},
                                                    {test::qz_quirks(), 15, {0, 125, 35}}}));
    Gym gym(Control::incline, quirks, {.max_incline_pct = limit_pct});
    for (const float incline_pct : {-8.0f, 25.6f, 3.4f}) {
        gym.wishes.incline_pct = incline_pct;
        gym.walk(8);
    }
    CHECK(gym.fake.values_of(incline_op) == expected);
}

TEST_CASE("ground that hovers between two steps does not make the deck hunt") {
    Quirks quirks;
    quirks.capabilities.incline->step = 10;
    Gym gym(Control::incline, quirks);
    for (int second = 0; second < 30; ++second) {
        gym.wishes.incline_pct = second % 2 == 0 ? 3.42f : 3.58f;
        gym.walk(1);
    }
    CHECK(gym.fake.values_of(incline_op).size() == 1);
}

TEST_CASE("a jumpy wish is sent seconds apart, and missing answers do not jam the queue") {
    Gym gym(Control::incline, {.never_answers = GENERATE(false, true)});
    for (int step = 0; step < 100; ++step) {
        gym.wishes.incline_pct = static_cast<float>(step % 9);
        gym.walk(0.25);
    }
    const std::vector<test::Written>& written = gym.fake.written;
    REQUIRE(written.size() >= 6);
    for (std::size_t index = 2; index < written.size(); ++index)
        CHECK(written[index].time_s - written[index - 1].time_s > 2.99);
}

TEST_CASE("a machine that refuses or ignores is shown, and left alone") {
    const auto [quirks, fault, writes] =
        GENERATE(table<Quirks, BeltFault, std::size_t>({{{.refuses_control = true}, BeltFault::control_refused, 1},
                                                        {{.refuses_incline = true}, BeltFault::incline_refused, 2},
                                                        {{.ignores_incline = true}, BeltFault::incline_ignored, 2},
                                                        {{.capabilities = {}}, BeltFault::no_control_point, 0}}));
    Gym gym(Control::incline, quirks);
    gym.walk(20);
    gym.wishes.incline_pct = 9;
    gym.run(20);
    CHECK(gym.fault() == fault);
    CHECK(gym.fake.written.size() == writes);
    CHECK(gym.speed_kmh() == 5);
}

TEST_CASE("control that the machine takes back is not fought for") {
    Gym gym(Control::incline);
    gym.walk(10);
    gym.fake.status({0xff});
    gym.wishes.incline_pct = 9;
    gym.run(20);
    CHECK(gym.fault() == BeltFault::control_lost);
    CHECK(gym.fake.written.size() == 2);
}

TEST_CASE("a Stop that finds control gone asks for it again") {
    Gym gym(Control::full);
    gym.confirm(20);
    gym.fake.controlled = false;
    gym.treadmill.stop();
    gym.run(20);
    CHECK(gym.fake.speed_kmh == 0);
    CHECK(gym.fake.values_of(stop_op).size() == 2);
}

TEST_CASE("inclines are given up when they twice stop the belt") {
    Gym gym(Control::incline, {.incline_stops_belt = true});
    for (int attempt = 0; attempt < 3; ++attempt) gym.walk(15);
    CHECK(gym.fault() == BeltFault::incline_stops_belt);
    CHECK(gym.speed_kmh() == 5);
}

TEST_CASE("odd incline readings are no fault, and the target stands in for a missing one") {
    const auto [quirks, wish_pct, shown_pct] =
        GENERATE(table<Quirks, float, float>({{{.shows_incline = false}, 5, 5},
                                              {{.incline_shown_as = 100.0f / 15}, 5, 5},
                                              {{.least_incline_shown_pct = 1}, 0, 1},
                                              {{.cuts_packets = true}, 5, 5},
                                              {{.splits_packets = true}, 5, 5}}));
    Gym gym(Control::incline, quirks);
    gym.wishes.incline_pct = wish_pct;
    gym.walk(30);
    CHECK(gym.fault() == BeltFault::none);
    CHECK(gym.treadmill.incline_pct() == shown_pct);
    CHECK(gym.speed_kmh() == 5);
    CHECK_FALSE(gym.treadmill.reading().heart_bpm);
}

TEST_CASE("a stray zero, a cut packet and a value that is not available do not become the speed") {
    Gym gym(Control::incline);
    gym.walk(8.3);
    for (const test::ByteList& bytes :
         {test::ByteList(19), {0x00}, {0x00, 0x00, 0x10}, {0x00, 0x00, 0xff, 0xff}, {0x01, 0x00}}) {
        gym.fake.notify(gatt::treadmill_data, bytes);
        gym.run(0.1);
        CHECK(gym.speed_kmh() == 5);
        gym.run(1);
    }
}

TEST_CASE("after three seconds of silence the reading is not live, and speeds are given up") {
    Gym gym(Control::full);
    gym.confirm(20);
    gym.fake.silent = true;
    gym.run(1.8);
    CHECK(gym.treadmill.reading().live);
    gym.run(1.3);
    CHECK_FALSE(gym.treadmill.reading().live);
    CHECK(gym.speed_kmh() == 0);
    gym.fake.silent = false;
    gym.run(2);
    CHECK(gym.speed_kmh() == 6);
    CHECK_FALSE(gym.treadmill.control().sets_speed());
}

TEST_CASE("QZ gets no target that it would misread, and its ignored Stop is shown") {
    Gym gym(Control::full, test::qz_quirks());
    gym.wishes.speed_kmh = 2;
    gym.confirm(15);
    CHECK(gym.fake.values_of(speed_op) == Values{260});
    gym.treadmill.stop();
    gym.run(30);
    CHECK(gym.fault() == BeltFault::stop_ignored);
    CHECK(gym.fake.values_of(stop_op).size() == 3);
}

TEST_CASE("a halt's Stop leaves in the next tick, even while another command awaits its answer") {
    Gym gym(Control::full, {.never_answers = true});
    gym.confirm(25);
    gym.wishes.incline_pct = 9;
    gym.run(0.01);
    REQUIRE(gym.fake.written.back().op == incline_op);
    gym.treadmill.stop();
    gym.run(0.01);
    CHECK(gym.fake.written.back().op == stop_op);
}

TEST_CASE("a Stop that fails is soon sent again, for as long as it takes, and the alarm does not wait for that") {
    Gym gym(Control::full);
    gym.confirm(20);
    gym.fake.failing_op = stop_op;
    gym.fake.failures_left = GENERATE(1, 9);
    const bool fails_once = gym.fake.failures_left == 1;
    gym.treadmill.stop();
    gym.run(0.4);
    CHECK((gym.fake.target_kmh == 0) == fails_once);
    gym.run(4);
    CHECK(gym.fault() == (fails_once ? BeltFault::none : BeltFault::stop_ignored));
    gym.run(20);
    CHECK(gym.fake.speed_kmh == 0);
    CHECK(gym.fault() == BeltFault::none);
}

TEST_CASE("when no speed fits the limits, the Stop is the next command") {
    Quirks fast;
    fast.capabilities.speed = TargetRange{300, 1800, 10};
    Gym gym(Control::full, fast, {.max_speed_kmh = 2});
    gym.fake.quirks.never_answers = true; // so that the belt has run for a while when the first speed is due
    gym.treadmill.confirm_start();
    gym.fake.press(5);
    gym.run(15);
    REQUIRE(gym.fake.values_of(stop_op).size() == 1);
    CHECK(gym.fake.written.size() == 2); // the request, and the Stop
    CHECK(gym.fault() == BeltFault::speed_refused);
}

TEST_CASE("a belt that slows gets no incline") {
    Gym gym(Control::incline, {.has_status = false});
    gym.walk(10);
    gym.fake.written.clear();
    gym.fake.press(0);
    gym.run(1.1);
    gym.wishes.incline_pct = 9;
    gym.run(10);
    CHECK(gym.fake.written.empty());
}

TEST_CASE("a request, an incline or a speed that fails is sent again") {
    Gym gym(Control::full);
    gym.fake.failing_op = GENERATE(as<int>(), request_op, incline_op, speed_op);
    gym.fake.failures_left = GENERATE(1, 3);
    gym.confirm(40);
    CHECK(gym.fake.failures_left < 0);
    CHECK(gym.fault() == BeltFault::none);
    CHECK(gym.fake.speed_kmh == 6);
    CHECK(gym.fake.incline_pct == 5);
}

TEST_CASE("inclines that keep failing are left alone, until the next start or the next link") {
    Gym gym(Control::incline);
    gym.fake.failing_op = incline_op;
    gym.fake.failures_left = 4;
    gym.walk(40);
    CHECK(gym.fake.values_of(incline_op).size() == 4);
    CHECK(gym.fault() == BeltFault::incline_ignored);
    if (GENERATE(true, false)) {
        gym.fake.connection = 2;
    } else {
        gym.fake.press(0);
        gym.run(8);
    }
    gym.walk(20);
    CHECK(gym.fake.incline_pct == 5);
    CHECK(gym.fault() == BeltFault::none);
}

TEST_CASE("speeds that keep failing are left to the console, until the next confirmation") {
    Gym gym(Control::full);
    gym.fake.failing_op = speed_op;
    gym.fake.failures_left = 4;
    gym.confirm(30);
    CHECK(gym.fault() == BeltFault::speed_refused);
    gym.fake.press(0);
    gym.run(5);
    gym.confirm(20);
    CHECK(gym.fake.speed_kmh == 6);
}

TEST_CASE("full control starts, stops and starts again a machine that is silent at rest") {
    const bool from_stop = GENERATE(false, true);
    Gym gym(Control::full,
            {.has_status = GENERATE(true, false), .silent_at_rest = true, .silent_from_stop = from_stop});
    CHECK_FALSE(gym.treadmill.reading().live); // it has never said that it stands
    for (int round = 0; round < 2; ++round) {
        REQUIRE(gym.treadmill.can_start());
        gym.confirm(20);
        CHECK(gym.speed_kmh() == 6);
        gym.treadmill.stop();
        while (gym.fake.speed_kmh > (from_stop ? 1 : 0.2)) { // an unheard belt's coasting is only estimated
            REQUIRE_FALSE(gym.treadmill.can_start());
            gym.run(0.01);
        }
        gym.run(20);
        CHECK(gym.treadmill.reading().live);
        CHECK(gym.fault() == BeltFault::none);
    }
    CHECK(gym.fake.values_of(stop_op).size() == 2);
}

TEST_CASE("a machine that is silent at rest can be started at the console, also under full control") {
    Gym gym(Control::full, {.has_status = GENERATE(true, false), .silent_at_rest = true});
    gym.walk(15);
    CHECK(gym.speed_kmh() == 5);
    CHECK(gym.fake.values_of(stop_op).empty());
}

TEST_CASE("data that stalls over a running belt is not taken for a stop, though the link answers") {
    const Control control = GENERATE(Control::incline, Control::full);
    Gym gym(control, {.ignores_stop = true, .silent_at_rest = true});
    gym.walk(10);
    gym.fake.silent = true;
    gym.run(30);
    CHECK_FALSE(gym.treadmill.reading().live);
    CHECK(gym.treadmill.control().may_be_running(gym.treadmill.reading()));
    CHECK_FALSE(gym.treadmill.can_start());
    CHECK(gym.fake.values_of(stop_op).size() == (control == Control::full ? 3 : 0));
}

TEST_CASE("a machine that is started and never sends data is stopped, and gets no speed") {
    Gym gym(Control::full, {.has_status = false, .silent_at_rest = true});
    gym.fake.silent = true;
    gym.confirm(10);
    CHECK(gym.fake.values_of(start_op).size() == 1);
    CHECK(gym.fake.values_of(speed_op).empty());
    CHECK(gym.fake.target_kmh == 0);
    CHECK_FALSE(gym.treadmill.reading().live);
}

TEST_CASE("a start that was lost with the link does not leave a running belt standing") {
    Gym gym(Control::incline);
    gym.walk(10);
    gym.fake.status({0x02, 0x01});
    gym.run(0.1);
    gym.fake.connection = 2;
    gym.run(10);
    CHECK(gym.speed_kmh() == 5);
}

TEST_CASE("a deck is timed from its own reports, fine or in whole points") {
    const auto [delay_s, rate] = GENERATE(table<float, float>({{0.3f, 0.25f}, {4, 0.5f}, {2, 1.5f}}));
    const float step_pct = GENERATE(0.1f, 1.0f);
    Gym gym(Control::incline, {.deck_delay_s = delay_s, .deck_pct_per_s = rate, .incline_shown_step_pct = step_pct});
    for (const float incline_pct : {0.0f, 8.0f, 1.0f}) {
        gym.wishes.incline_pct = incline_pct;
        gym.walk(40);
    }
    const DeckMotor timed = gym.treadmill.deck_motor().value_or(DeckMotor{-9, -9});
    // A report in whole points changes when the deck is half a point short, and is up to a second late.
    CHECK(timed.delay_s == Approx(delay_s).margin(step_pct == 1 ? 0.5 / rate + 0.5 : 0.3));
    CHECK(timed.rate_pct_per_s == Approx(rate).epsilon(0.1));
}

TEST_CASE("a machine that reports its target at once is not timed") {
    Gym gym(Control::incline, {.deck_delay_s = 0, .deck_pct_per_s = 1000});
    gym.walk(20);
    CHECK(gym.fake.incline_pct == 5);
    CHECK_FALSE(gym.treadmill.deck_motor());
}

TEST_CASE("whatever happens, nothing starts a belt or sets a speed without a confirmation since it last stood") {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        Random random{seed};
        auto owned = std::make_unique<FakeTreadmill>(Quirks{.starts_on_request = random.chance(0.5f),
                                                            .never_answers = random.chance(0.2f),
                                                            .has_status = random.chance(0.7f)});
        FakeTreadmill& fake = *owned;
        const auto control = static_cast<Control>(1 + random.below(2));
        Treadmill treadmill(std::move(owned), control, {.max_speed_kmh = 9, .max_incline_pct = 11});
        bool confirmed = false;
        bool safe = true;
        for (int act = 0; act < 40; ++act) {
            const int deed = random.below(8);
            if (deed == 0) fake.press(random.uniform(1, 12));
            if (deed == 1) fake.press(0);
            if (deed == 2) ++fake.connection;
            if (deed == 3) treadmill.stop();
            if (deed == 4) fake.pull_key();
            if (deed >= 6) treadmill.confirm_start();
            // A stop that the machine does not announce shows only in a belt that was running.
            if (deed == 2 || deed == 3 || ((deed == 1 || deed == 4) && fake.quirks.has_status && fake.speed_kmh > 0))
                confirmed = false;
            if (deed >= 6 && treadmill.control().sets_speed()) confirmed = control == Control::full;
            const BeltWishes wishes{true, random.uniform(-20, 30), random.uniform(0, 25)};
            fake.written.clear();
            for (int tick = 20 + random.below(100); tick > 0; --tick) treadmill.advance(wishes, 0.1f);
            for (const test::Written& one : fake.written) {
                if (one.op == start_op || one.op == speed_op) safe = safe && confirmed;
                if (one.op == speed_op) safe = safe && one.value >= 80 && one.value <= 900 && one.value % 10 == 0;
                if (one.op == incline_op) safe = safe && one.value >= -30 && one.value <= 110 && one.value % 5 == 0;
                if (one.op == stop_op) safe = safe && control == Control::full;
            }
        }
        INFO("seed " << seed);
        REQUIRE(safe);
    }
}

} // namespace
} // namespace ts::devices
