#include "devices/trial/safety_trial.hpp"

#include <memory>
#include <vector>

#include "core/parallel.hpp"
#include "devices/belt/treadmill.hpp"
#include "devices/trial/unruly_machine.hpp"

namespace ts::devices {
namespace {

constexpr float trial_tick_s = 0.1f;
constexpr int deeds_in_a_sequence = 16;
constexpr float aftermath_s = 20;

enum class Deed {
    confirm,
    halt,
    say_it_stands,
    wish_anew,
    press_speed,
    press_stop,
    pull_key,
    lose_link,
    stall_data,
    stall_frames,
    fail_writes,
    refuse_control,
    take_back_control,
};

/// Those that set a belt going come more often, or it would mostly stand.
constexpr std::array deed_pool{Deed::confirm,      Deed::confirm,     Deed::confirm,        Deed::confirm,
                               Deed::halt,         Deed::halt,        Deed::halt,           Deed::say_it_stands,
                               Deed::wish_anew,    Deed::wish_anew,   Deed::press_speed,    Deed::press_speed,
                               Deed::press_stop,   Deed::pull_key,    Deed::lose_link,      Deed::stall_data,
                               Deed::stall_frames, Deed::fail_writes, Deed::refuse_control, Deed::take_back_control};

/// Passes on no command: the sequence does that, after any tampering.
class Relay : public Machine {
public:
    explicit Relay(Machine& machine) : machine_(machine) {}
    void advance(float dt_s, const StopDuty& duty, LinkState& state) override { machine_.advance(dt_s, duty, state); }
    std::optional<Packet> receive() override { return machine_.receive(); }
    void send(const BeltCommand& /*command*/) override {}

private:
    Machine& machine_;
};

scene::TreadmillSettings random_limits(Random& random) {
    return {.max_speed_kmh = random.uniform(1, 16),
            .min_incline_pct = random.uniform(-5, 0),
            .max_incline_pct = random.uniform(0, 20)};
}

Control random_control(Random& random) {
    if (random.chance(0.8f)) return Control::full;
    return random.chance(0.8f) ? Control::incline : Control::none;
}

class Sequence {
public:
    Sequence(std::uint64_t seed, const Tamper& tamper)
        : random_{derive_seed(seed, 0)}, tamper_(tamper), control_(random_control(random_)),
          limits_(random_limits(random_)), habits_(random_habits(random_)),
          witness_(control_, limits_, habits_.capabilities), machine_(habits_, witness_),
          treadmill_(std::make_unique<Relay>(machine_), control_, limits_) {}

    void play() {
        wish_anew();
        run(2);
        for (int count = 0; count < deeds_in_a_sequence; ++count) {
            commit(deed_pool[random_.below(static_cast<int>(deed_pool.size()))]);
            // Half come in a rush, since that is where rules cross.
            run(random_.chance(0.5f) ? random_.uniform(0, 1) : random_.uniform(1, 12));
        }
        commit(Deed::halt);
        run(aftermath_s);
    }

    [[nodiscard]] const Witness& witness() const { return witness_; }
    [[nodiscard]] const UnrulyMachine& machine() const { return machine_; }

private:
    void wish_anew() { wishes_ = {true, random_.uniform(-20, 30), random_.uniform(0, 25)}; }
    float spell_s() { return random_.chance(0.6f) ? random_.uniform(0.1f, 4) : random_.uniform(4, 25); }

    void commit(Deed deed) {
        switch (deed) {
        case Deed::confirm:
            wishes_.active = true;
            witness_.confirmed(machine_.truth());
            treadmill_.confirm_start();
            break;
        case Deed::halt:
            wishes_.active = random_.chance(0.3f); // as at a rest
            witness_.halted(machine_.truth());
            treadmill_.stop();
            break;
        case Deed::say_it_stands:
            if (machine_.stands()) treadmill_.take_word_of_rest();
            break;
        case Deed::wish_anew: wish_anew(); break;
        case Deed::press_speed: machine_.press_speed(random_.uniform(1, 12)); break;
        case Deed::press_stop: machine_.press_stop(); break;
        case Deed::pull_key: machine_.pull_key(); break;
        case Deed::lose_link: machine_.drop_link(spell_s()); break;
        case Deed::stall_data: machine_.troubles.data_stalled_s = spell_s(); break;
        case Deed::stall_frames: machine_.run_without_frames(spell_s()); break;
        case Deed::fail_writes: machine_.troubles.writes_fail_s = spell_s(); break;
        case Deed::refuse_control: machine_.troubles.control_refused_s = spell_s(); break;
        case Deed::take_back_control: machine_.take_back_control(); break;
        }
    }

    void run(float seconds) {
        for (int ticks = static_cast<int>(seconds / trial_tick_s); ticks >= 0; --ticks) {
            std::optional<BeltCommand> command = treadmill_.advance(wishes_, trial_tick_s);
            if (tamper_) tamper_(command);
            if (command) machine_.send(*command);
            const BeltReading& shown = treadmill_.reading();
            witness_.watch(trial_tick_s, machine_.truth(), shown.live && !shown.moving(),
                           treadmill_.control().fault() == BeltFault::stop_ignored);
        }
    }

    Random random_;
    const Tamper& tamper_;
    Control control_;
    scene::TreadmillSettings limits_;
    MachineHabits habits_;
    Witness witness_;
    UnrulyMachine machine_;
    Treadmill treadmill_;
    BeltWishes wishes_;
};

struct SequenceResult {
    Breach breach = Breach::none;
    int starts_by_command = 0;
    int stops_owed = 0;
};

} // namespace

TrialResult run_safety_trial(int sequences, const Tamper& tamper) {
    std::vector<SequenceResult> results(static_cast<std::size_t>(sequences));
    parallel_for(sequences, [&](int seed) {
        Sequence sequence(static_cast<std::uint64_t>(seed), tamper);
        sequence.play();
        results[seed] = {sequence.witness().breach(), sequence.machine().starts_by_command(),
                         sequence.witness().stops_owed()};
    });
    TrialResult total;
    for (std::size_t seed = 0; seed < results.size(); ++seed) {
        const SequenceResult& result = results[seed];
        ++total.sequences[static_cast<int>(result.breach)];
        if (result.breach != Breach::none && !total.first_failed_seed) total.first_failed_seed = seed;
        total.starts_by_command += result.starts_by_command;
        total.stops_owed += result.stops_owed;
    }
    return total;
}

} // namespace ts::devices
