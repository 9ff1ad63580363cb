// What is kept from one run to the next, and what is not.
#include "devices/devices.hpp"

#include <catch2/catch.hpp>

#include "devices/fake_treadmill.hpp"

namespace ts::devices {
namespace {

using Catch::Contains;

/// Stands for one device, and notes what its links were told as they were closed.
struct Appliance {
    test::FakeTreadmill fake;
    int links_made = 0;
    std::vector<StopDuty> hang_ups;
};

class Plug : public Machine {
public:
    explicit Plug(Appliance& appliance) : appliance_(appliance) { ++appliance_.links_made; }
    ~Plug() override { appliance_.hang_ups.push_back(appliance_.fake.duty); }
    Plug(const Plug&) = delete;
    Plug& operator=(const Plug&) = delete;

    void advance(float dt_s, const StopDuty& duty, LinkState& state) override {
        appliance_.fake.advance(dt_s, duty, state);
    }
    std::optional<Packet> receive() override { return appliance_.fake.receive(); }
    void send(const BeltCommand& command) override { appliance_.fake.send(command); }

private:
    Appliance& appliance_;
};

struct Laboratory : EventSink {
    Appliance mill;
    Appliance chest;
    Devices devices{[this](const DeviceAddress&, DeviceRole role) {
        return std::make_unique<Plug>(role == DeviceRole::treadmill ? mill : chest);
    }};
    Input input{.dt_s = 0.05f};
    std::string events;

    Laboratory() { chest.fake.silent = true; }
    void event(std::string_view name, std::string_view detail) override {
        events.append(name).append(": ").append(detail).append("\n");
    }
    void run(double seconds, Wishes wishes = {}) {
        for (long tick = 0; tick < std::lround(seconds / input.dt_s); ++tick) {
            devices.exchange(wishes, input, *this);
            wishes = {wishes.under_way, wishes.speed_kmh, wishes.incline_pct};
        }
    }
};

TEST_CASE("with no device chosen there is no belt and no pulse") {
    Laboratory lab;
    lab.run(2, {.under_way = true, .speed_kmh = 5, .confirm_start = true, .console = {.start = true}});
    CHECK(lab.input.belt.kind == BeltKind::none);
    CHECK_FALSE(lab.input.belt.reading.live);
    CHECK_FALSE(lab.input.heart_bpm);
    CHECK(lab.events.empty());
}

TEST_CASE("a standing belt and a strap keep their links from one run to the next, until the choice changes") {
    Laboratory lab;
    for (int run = 0; run < 2; ++run) {
        lab.events.clear();
        lab.devices.use({"ble", run == 0 ? "incline" : "full", "ble:chest"}, {});
        lab.run(2);
        CHECK(lab.events == "belt_connected: \n");
        CHECK(lab.input.belt.awaits_confirmation == (run == 1));
        lab.devices.leave_safe();
    }
    CHECK(lab.mill.links_made == 1);
    CHECK(lab.mill.hang_ups.empty());

    lab.devices.use({"ble:other", "full", "ble:chest"}, {});
    CHECK(lab.mill.hang_ups.size() == 1);
    CHECK(lab.mill.links_made == 2);
    CHECK(lab.chest.links_made == 1);
    lab.devices.use({}, {});
    CHECK(lab.mill.hang_ups.size() == 2);
    CHECK(lab.chest.hang_ups.size() == 1);
}

TEST_CASE("a belt that runs when its run ends is owed a Stop, unless we only listen") {
    const std::string control = GENERATE("none", "incline", "full");
    Laboratory lab;
    lab.devices.use({"ble", control}, {});
    lab.mill.fake.press(5);
    lab.run(10, {.under_way = true});
    lab.devices.leave_safe();
    if (control == "none") {
        CHECK(lab.mill.hang_ups.empty());
        CHECK(lab.mill.fake.written.empty());
        return;
    }
    REQUIRE(lab.mill.hang_ups.size() == 1);
    CHECK(lab.mill.hang_ups[0].on_quit);
    lab.devices.use({"ble", control}, {});
    CHECK(lab.mill.links_made == 2);
}

TEST_CASE("a run that ends just after a start was sent does not keep the link") {
    Laboratory lab;
    lab.devices.use({"ble", "full"}, {});
    lab.run(2);
    lab.run(0.05, {.under_way = true, .speed_kmh = 5, .confirm_start = true});
    REQUIRE(lab.mill.fake.written.size() == 1);
    lab.devices.leave_safe();
    CHECK(lab.mill.hang_ups.size() == 1);
}

TEST_CASE("a stop outweighs a start in the same tick") {
    Laboratory lab;
    lab.devices.use({GENERATE("manual", "simulated", "ble"), "full"}, {});
    lab.run(2);
    const bool stop = GENERATE(false, true);
    lab.run(10, {.under_way = true, .speed_kmh = 5, .confirm_start = true, .stop = stop, .console = {.start = true}});
    CHECK(lab.input.belt.reading.moving() == !stop);
}

TEST_CASE("a real belt takes no notice of the simulated console") {
    Laboratory lab;
    lab.devices.use({"ble", "full"}, {});
    lab.run(2);
    lab.run(10, {.under_way = true, .speed_kmh = 5, .console = {true, 1, 1}});
    CHECK(lab.mill.fake.written.empty());
}

TEST_CASE("a kept link obeys the next scene's limits, and what it said between runs is not taken for news") {
    Laboratory lab;
    lab.devices.use({"ble"}, {});
    lab.run(2);
    lab.devices.leave_safe();
    lab.mill.fake.notify(gatt::treadmill_data, {0, 0, 0xf4, 0x01}); // 5 km/h
    lab.devices.use({"ble"}, {.max_incline_pct = 4});
    lab.run(0.05);
    CHECK_FALSE(lab.input.belt.reading.moving());
    lab.mill.fake.press(5);
    lab.run(10, {.under_way = true, .incline_pct = 9});
    CHECK(lab.mill.fake.values_of(3) == std::vector{40});
    CHECK(lab.mill.links_made == 1);
}

TEST_CASE("a strap gives a pulse with any belt or none, and a made-up pulse never stands in for it") {
    Laboratory lab;
    lab.devices.use({.treadmill = GENERATE("", "manual", "simulated", "ble"), .heart_rate = "ble"}, {});
    lab.run(2);
    CHECK_FALSE(lab.input.heart_bpm);
    lab.chest.fake.notify(gatt::heart_rate, {0, 131});
    lab.run(1);
    CHECK(lab.input.heart_bpm == 131);
}

TEST_CASE("the log says that it was our watchdog that stopped the belt") {
    Laboratory lab;
    lab.devices.use({"ble", "full"}, {});
    lab.mill.fake.press(5);
    lab.run(10, {.under_way = true});
    lab.mill.fake.notify(gatt::machine_status, {stopped_on_stall_packet.bytes[0]});
    if (GENERATE(true, false)) { // the watchdog's Stop has worked by the time that frames return, or has not
        lab.mill.fake.press(0);
        lab.mill.fake.speed_kmh = 0;
        lab.mill.fake.notify(gatt::treadmill_data, {0, 0, 0, 0});
    }
    lab.run(10, {.under_way = true});
    CHECK(lab.mill.fake.speed_kmh == 0);
    CHECK_THAT(lab.events, Contains("belt_fault: The picture froze") && !Contains("took back control"));
}

TEST_CASE("Running Speed and Cadence gives the speed only where Treadmill Data does not") {
    const auto [is_silent, belt_kmh, expected_kmh] =
        GENERATE(table<bool, float, float>({{true, 0, 7.2f}, {false, 0, 7.2f}, {false, 5, 5}}));
    Laboratory lab;
    lab.devices.use({"ble"}, {});
    lab.mill.fake.silent = is_silent;
    lab.mill.fake.press(belt_kmh);
    for (int second = 0; second < 12; ++second) {
        lab.mill.fake.notify(gatt::foot_pod, {0, 0x00, 0x02, 160}); // 2 m/s
        for (int half = 0; half < 2; ++half) {
            lab.run(0.5);
            if (second > 6) CHECK(lab.input.belt.reading.speed_kmh == Approx(expected_kmh));
        }
    }
}

TEST_CASE("a bad choice is refused by its flag, and drops no link") {
    Laboratory lab;
    lab.devices.use({"ble"}, {});
    CHECK_THROWS_WITH(lab.devices.use({"usb"}, {}), Contains("--treadmill"));
    CHECK_THROWS_WITH(lab.devices.use({"manual", "speed"}, {}), Contains("--control"));
    CHECK_THROWS_WITH(lab.devices.use({"manual", "none", "simulated"}, {}), Contains("is not a strap"));
    CHECK(lab.mill.hang_ups.empty());
}

} // namespace
} // namespace ts::devices
