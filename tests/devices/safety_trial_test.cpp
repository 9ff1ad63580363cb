#include "devices/trial/safety_trial.hpp"

#include <catch2/catch.hpp>

namespace ts::devices {
namespace {

using Command = std::optional<BeltCommand>;

TEST_CASE("no random sequence breaches the belt's rules") {
    constexpr int sequences = 3000;
    const TrialResult result = run_safety_trial(sequences);
    INFO("first at seed " << result.first_failed_seed.value_or(0));
    CHECK(result.with(Breach::none) == sequences);
    CHECK(result.starts_by_command > sequences / 2);
    CHECK(result.stops_owed > sequences / 2);
}

TEST_CASE("the witness sees planted bugs") {
    const auto breaches = [](Breach breach, const Tamper& bug) { return run_safety_trial(150, bug).with(breach); };
    const auto instead_of = [](Op op, const Command& other) {
        return [=](Command& command) {
            if (command && command->op == op) command = other;
        };
    };
    CHECK(breaches(Breach::late_stop, instead_of(Op::stop, {})) > 0);
    CHECK(breaches(Breach::unconfirmed, instead_of(Op::set_incline, BeltCommand{Op::start})) > 0);
    CHECK(breaches(Breach::unconfirmed, instead_of(Op::stop, BeltCommand{Op::set_speed, 200})) > 0);
    CHECK(breaches(Breach::beyond_limits, instead_of(Op::set_speed, BeltCommand{Op::set_speed, 1000})) > 0);
    CHECK(breaches(Breach::beyond_limits, instead_of(Op::set_incline, BeltCommand{Op::set_incline, -10})) > 0);
    CHECK(breaches(Breach::tilted_in_a_stop, instead_of(Op::start, BeltCommand{Op::set_incline, 0})) > 0);
    // Each Stop leaves in time, and is refused.
    CHECK(breaches(Breach::left_running, instead_of(Op::request_control, {})) > 0);
}

} // namespace
} // namespace ts::devices
