#include <catch2/catch.hpp>

#include "core/device_address.hpp"
#include "core/energy.hpp"
#include "core/random.hpp"
#include "devices/belt/treadmill.hpp"
#include "devices/fake_treadmill.hpp"
#include "devices/links/mdns.hpp"
#include "formats/activities/garmin_format.hpp"
#include "game/activities/treadmill/glide.hpp"
#include "support/test_files.hpp"

namespace ts::devices {
namespace {

using test::ByteList;

ByteList encoded(const BeltCommand& command) {
    const Packet packet = encode_command(command);
    return {packet.value().begin(), packet.value().end()};
}

TEST_CASE("treadmill data is decoded field by field") {
    const ByteList bytes{0x0c, 0x00, 0xe8, 0x03, 0xd2, 0x04, 0x00, 0xec, 0xff, 0xff, 0x7f};
    const TreadmillData data = decode_treadmill_data(bytes);
    CHECK(data.speed_kmh == 10.0f);
    CHECK(data.distance_m == 1234.0);
    CHECK(data.incline_pct == -2.0f);
    for (std::size_t size = 0; size < bytes.size(); ++size) {
        const TreadmillData cut = decode_treadmill_data(Bytes(bytes).first(size));
        CHECK(cut.speed_kmh.has_value() == (size >= 4));
        CHECK(cut.distance_m.has_value() == (size >= 7));
        CHECK(cut.incline_pct.has_value() == (size >= 9));
    }
    CHECK_FALSE(decode_treadmill_data(ByteList{0x09, 0x00, 0xff, 0x7f, 0xff, 0x7f}).incline_pct);
    CHECK_FALSE(decode_treadmill_data(ByteList{0x09, 0x00, 0x32, 0x00, 0xff, 0x7f}).speed_kmh);
}

TEST_CASE("the heart rate is found after a pace of either width") {
    CHECK(decode_treadmill_data(ByteList{0x20, 0x01, 0xf4, 0x01, 90, 130}).heart_bpm == 130);
    CHECK(decode_treadmill_data(ByteList{0x20, 0x01, 0xf4, 0x01, 90, 1, 130}).heart_bpm == 130);
}

TEST_CASE("straps and foot pods are decoded") {
    CHECK(decode_heart_rate(ByteList{0x16, 72, 0x00, 0x04}) == 72);
    CHECK(decode_heart_rate(ByteList{0x01, 180, 0}) == 180);
    CHECK_FALSE(decode_heart_rate(ByteList{0x04, 72}));
    CHECK_FALSE(decode_heart_rate(ByteList{0x00, 0}));
    const TreadmillData pod = decode_foot_pod(ByteList{0x03, 0x80, 0x02, 170, 100, 0, 0x39, 0x30, 0, 0});
    CHECK(pod.speed_kmh == 9.0f);
    CHECK(pod.distance_m == 1234.5);
}

TEST_CASE("commands and ranges have the specification's bytes") {
    CHECK(encoded({Op::set_incline, 50}) == ByteList{0x03, 0x32, 0x00});
    CHECK(encoded({Op::set_incline, -20}) == ByteList{0x03, 0xec, 0xff});
    CHECK(encoded({Op::set_speed, 1000}) == ByteList{0x02, 0xe8, 0x03});
    CHECK(encoded({Op::stop}) == ByteList{0x08, 0x01});
    CHECK(decode_incline_range(ByteList{0xe2, 0xff, 0x96, 0x00, 0x05, 0x00})->low == -30);
    CHECK_FALSE(decode_incline_range(ByteList{0x96, 0x00, 0x00, 0x00, 0x05, 0x00}));
}

TEST_CASE("random bytes never give an impossible value") {
    Random random{3};
    bool sound = true;
    for (int round = 0; round < 20'000; ++round) {
        ByteList bytes(random.below(60));
        for (std::uint8_t& byte : bytes)
            byte = static_cast<std::uint8_t>(random.chance(0.3f) ? 0xff : random.below(256));
        for (const TreadmillData& data : {decode_treadmill_data(bytes), decode_foot_pod(bytes)}) {
            sound = sound && data.speed_kmh.value_or(0) >= 0 && data.speed_kmh.value_or(0) <= 40 &&
                    data.heart_bpm.value_or(60) <= 250;
        }
        sound = sound && decode_mdns_response(bytes).empty();
    }
    CHECK(sound);
}

TEST_CASE("a flood of measurements does not push a stop out of the queue") {
    PacketQueue queue;
    queue.push({gatt::machine_status, 1, {0x03}});
    for (int count = 0; count < 500; ++count) queue.push({gatt::treadmill_data});
    CHECK(queue.pop()->characteristic == gatt::machine_status);
}

TEST_CASE("the glide is gentle, and does not drift from a belt whose speed is reported rounded") {
    auto owned = std::make_unique<test::FakeTreadmill>();
    test::FakeTreadmill& fake = *owned;
    Treadmill treadmill(std::move(owned), Control::none, {});
    game::Glide glide;
    float hardest_mps2 = 0;
    for (int tick = 0; tick < 1800 * 20; ++tick) {
        fake.press(tick / 2400 % 2 == 0 ? 3.04f : 6.04f); // the reports are 0.9% short
        const double before_m = treadmill.reading().distance_m;
        const float before_mps = glide.speed_mps;
        treadmill.advance({}, 0.05f);
        glide.follow(treadmill.reading().speed_kmh / 3.6f, treadmill.reading().distance_m - before_m, 0.05f);
        hardest_mps2 = std::max(hardest_mps2, std::abs(glide.speed_mps - before_mps) / 0.05f);
    }
    CHECK(glide.distance_m == Approx(fake.distance_m).margin(3));
    CHECK(hardest_mps2 < 1.21f);
}

TEST_CASE("energy follows the ACSM equations") {
    CHECK(oxygen_uptake(5 / 3.6f, 0.05f) == Approx(19.3).margin(0.05));
    CHECK(oxygen_uptake(10 / 3.6f, 0.05f) == Approx(44.3).margin(0.05));
    CHECK(kcal_per_minute(10 / 3.6f, 0.05f, 70) == Approx(15.5).margin(0.05));
    CHECK(oxygen_uptake(1, -0.1f) == oxygen_uptake(1, 0));
}

TEST_CASE("the FIT checksum is CRC-16/ARC") { CHECK(formats::garmin::checksum("123456789") == 0xbb3d); }

TEST_CASE("device addresses are read or refused") {
    CHECK(parse_device_address("BLE:Sole F80").name == "Sole F80");
    CHECK(parse_device_address("dircon://[::1]:36869/").host == "::1");
    CHECK(parse_device_address("dircon://localhost:36869").port == 36869);
    CHECK_FALSE(is_real_device(parse_device_address("simulated")));
    for (const char* text : {"", "wifi", "dircon://localhost", "dircon://localhost:70000", "dircon://:1"}) {
        CHECK_THAT(test::input_error_of([&] { return parse_device_address(text); }), Catch::StartsWith("--treadmill"));
    }
}

} // namespace
} // namespace ts::devices
