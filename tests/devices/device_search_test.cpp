// Which device is meant, as Bluetooth hears them in a gym.
#include "devices/links/device_search.hpp"

#include <catch2/catch.hpp>

#include "devices/links/device_kind.hpp"

namespace ts::devices {
namespace {

using Heard = std::vector<platform::BluetoothDevice>;

platform::BluetoothDevice mill(const std::string& name, const std::string& address, bool may_change = false) {
    return {address, name, address, {0x1826}, true, may_change};
}

platform::BluetoothDevice remembered(platform::BluetoothDevice device) {
    device.in_reach = false;
    return device;
}

/// The address that a whole search ends with, or its error.
std::string chosen(DeviceSearch& search, const Heard& devices) {
    try {
        for (int second = 0;; ++second) {
            if (const auto device = search.choose(devices, second)) return device->address;
        }
    } catch (const platform::LinkError& error) {
        return error.what();
    }
}

TEST_CASE("devices that are only remembered do not stand in the way of one in reach") {
    DeviceSearch search(GENERATE("", "mill"), DeviceRole::treadmill);
    const Heard old{remembered(mill("Mill", "41")), remembered(mill("Mill", "42"))};
    CHECK_THAT(chosen(search, old), Catch::Contains("is in reach"));
    CHECK(chosen(search, {old[0], old[1], mill("Mill", "43")}) == "43");
}

TEST_CASE("a device is followed to a new private address, and never to a neighbour") {
    const auto phone = mill("QZ", "41", true);
    const auto moved = mill("QZ", "52", true);
    DeviceSearch search("41", DeviceRole::treadmill);
    const auto after = [&](const Heard& at_first, const Heard& later) {
        REQUIRE(chosen(search, at_first) == "41");
        search.keep_choice();
        return chosen(search, later);
    };
    const auto nothing = Catch::Contains("is in reach");

    SECTION("alone") {
        CHECK(after({phone}, {remembered(phone), mill("Other", "63", true), moved}) == "52");
        CHECK(search.has_moved());
        search.keep_choice();
        CHECK(chosen(search, {remembered(phone), moved}) == "52");
        CHECK_FALSE(search.has_moved());
    }
    SECTION("it is still there") { CHECK(after({phone}, {moved, phone}) == "41"); }
    SECTION("another name") { CHECK_THAT(after({phone}, {mill("QZ 2", "63", true)}), nothing); }
    SECTION("a namesake was heard before") { CHECK_THAT(after({phone, mill("QZ", "63", true)}, {moved}), nothing); }
    SECTION("two could be it") { CHECK_THAT(after({phone}, {moved, mill("QZ", "63", true)}), nothing); }
    SECTION("its address is fixed") { CHECK_THAT(after({mill("QZ", "41")}, {moved}), nothing); }
    SECTION("the other's is fixed") { CHECK_THAT(after({phone}, {mill("QZ", "C3")}), nothing); }
    SECTION("it proves to be another") {
        REQUIRE(after({phone}, {moved}) == "52");
        search.reject_choice();
        CHECK_THAT(chosen(search, {moved}), nothing);
    }
}

TEST_CASE("bikes and rowers are not taken for treadmills") {
    const auto may_be = [](std::string_view name, const std::vector<std::uint16_t>& services,
                           const std::vector<std::uint8_t>& data = {}) {
        return Advertisement{name, services, data}.may_be_treadmill();
    };
    CHECK(may_be("F80", {0x1826}));
    CHECK(may_be("T", {0x1826}, {1, 0x01, 0}));
    CHECK(may_be("bytes swapped", {0x1826}, {1, 0, 0x01}));
    CHECK(may_be("a byte short", {0x1826, 0x1818}, {1, 0x01}));
    CHECK(may_be("no type", {0x1826}, {1, 0, 0}));
    CHECK(may_be("KICKR RUN", {0x1826}));
    CHECK_FALSE(may_be("bike", {0x1826}, {1, 0x20, 0}));
    CHECK_FALSE(may_be("rower", {0x1826}, {1, 0, 0x10}));
    CHECK_FALSE(may_be("trainer", {0x1826, 0x1818, 0x1816}));
    CHECK_FALSE(may_be("Wahoo KICKR 0000", {0x1826}));
}

} // namespace
} // namespace ts::devices
