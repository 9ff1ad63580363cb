// The property test of the belt's rules: random orders of stops, stalls, refusals, lost links and button presses,
// thrown at them on a random machine and judged by a witness. `bench` runs 100,000 sequences, and the unit tests a
// share.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>

#include "devices/trial/witness.hpp"

namespace ts::devices {

/// Plants a bug between the rules and the machine, to show that the witness sees it. It is called in every tick.
using Tamper = std::function<void(std::optional<BeltCommand>& command)>;

struct TrialResult {
    std::array<int, static_cast<int>(Breach::taken_for_standing) + 1> sequences{}; ///< by their first breach
    std::optional<std::uint64_t> first_failed_seed;
    // That the sequences reach what they are meant to try.
    int starts_by_command = 0;
    int stops_owed = 0;

    [[nodiscard]] int with(Breach breach) const { return sequences[static_cast<int>(breach)]; }
};

/// One sequence for each seed from 0, on all cores.
[[nodiscard]] TrialResult run_safety_trial(int sequences, const Tamper& tamper = {});

} // namespace ts::devices
