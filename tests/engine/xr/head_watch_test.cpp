#include "engine/xr/head_watch.hpp"

#include <cmath>
#include <random>

#include <catch2/catch.hpp>

namespace ts::engine {
namespace {

/// From 0 to 1 with the least jerk, as a head turns. Its top rate is 1.875 times its mean.
double smooth_move(double share) {
    share = std::clamp(share, 0.0, 1.0);
    return share * share * share * (10 - 15 * share + 6 * share * share);
}

/// A runner at 3 steps a second, who bobs by 10 cm, weaves, and every 3 s snaps a look of 90 degrees over a shoulder in
/// 0.3 s, and back.
Pose runner_at(double time_s) {
    const double step_rad = 2 * pi * 3 * time_s;
    const double since_look_s = std::fmod(time_s, 3);
    const double look = smooth_move((since_look_s - 1) / 0.3) - smooth_move((since_look_s - 2) / 0.3);
    return {Vec3(0.04 * std::sin(step_rad / 2), 1.6 + 0.05 * std::sin(step_rad), 0.3 * std::sin(time_s)),
            yaw_rotation(static_cast<float>(look) * pi / 2)};
}

/// As a runtime that streams gives it: carried forward for 60 ms at the rates that it had then.
Pose predicted_runner_at(double time_s) {
    const Pose then = runner_at(time_s - 0.06);
    const Pose before = runner_at(time_s - 0.061);
    return {then.position + 60.0f * (then.position - before.position),
            yaw_rotation(yaw_of(then) + 60 * (yaw_of(then) - yaw_of(before)))};
}

TEST_CASE("a runner never trips the watch, through slow frames and short stalls") {
    const double frame_s = 1 / GENERATE(72.0, 90.0, 120.0, 36.0);
    std::mt19937 random(7);
    HeadWatch watch;
    int alarms = 0;
    for (double time_s = 1; time_s < 600;) {
        const Pose head = predicted_runner_at(time_s);
        const unsigned repeats = random() % 50 == 0 ? 2 : 0;
        for (unsigned frame = 0; frame <= repeats; ++frame) {
            const HeadWatch::Verdict verdict = watch.see(head, time_s);
            alarms += verdict.frozen || verdict.jumped ? 1 : 0;
            time_s += frame_s;
        }
        if (random() % 20 == 0) time_s += frame_s * static_cast<double>(random() % 60);
    }
    CHECK(alarms == 0);
}

TEST_CASE("someone who stands still, to within a hundredth of a millimetre, is not frozen") {
    std::mt19937 random(3);
    const auto noise_m = [&] { return 1e-7f * static_cast<float>(random() % 100); };
    HeadWatch watch;
    int frozen = 0;
    for (int frame = 0; frame < 100'000; ++frame)
        frozen += watch.see({{noise_m(), 1.6f + noise_m(), 2 + noise_m()}}, frame / 90.0).frozen ? 1 : 0;
    CHECK(frozen == 0);
}

TEST_CASE("a repeated position is frozen within a tenth of a second, even if the head still turns") {
    const float turn_rad_per_frame = GENERATE(0.0f, 0.01f);
    HeadWatch watch;
    for (int frame = 0; frame < 72; ++frame) {
        const Pose head{runner_at(0).position, yaw_rotation(turn_rad_per_frame * static_cast<float>(frame))};
        const HeadWatch::Verdict verdict = watch.see(head, frame / 72.0);
        if (frame <= 3) CHECK_FALSE(verdict.frozen);
        if (frame >= 7) CHECK(verdict.frozen);
    }
    const HeadWatch::Verdict thawed = watch.see(runner_at(1), 1);
    CHECK_FALSE(thawed.frozen);
    CHECK_FALSE(thawed.jumped);
}

TEST_CASE("a room that moves by 20 cm or turns by 15 degrees under a runner is one jump") {
    const Pose moved_room = GENERATE(Pose{{0.2f, 0, 0}}, Pose{{0, 0, -0.2f}}, Pose{{0, -1.6f, 0}},
                                     Pose{Vec3(0), yaw_rotation(glm::radians(15.0f))}, Pose{Vec3(0), yaw_rotation(pi)});
    const int moment = GENERATE(range(10, 60, 7));
    HeadWatch watch;
    std::vector<int> jumps;
    for (int frame = 0; frame < 200; ++frame) {
        const Pose head = compose(frame < moment ? Pose{} : moved_room, runner_at(frame / 72.0));
        if (watch.see(head, frame / 72.0).jumped) jumps.push_back(frame);
    }
    CHECK(jumps == std::vector{moment});
}

TEST_CASE("a quaternion and its negative are the same way of facing") {
    HeadWatch watch;
    static_cast<void>(watch.see({{0, 1.6f, 0}, yaw_rotation(1)}, 0));
    CHECK_FALSE(watch.see({{0.001f, 1.6f, 0}, -yaw_rotation(1)}, 0.01).jumped);
}

} // namespace
} // namespace ts::engine
