#include "game/session/frame_splitter.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace ts::game {
namespace {

constexpr std::size_t most_sounds_in_frame = 32;

Pose pose_between(const Pose& from, const Pose& to, float share) {
    return {glm::mix(from.position, to.position, share), glm::slerp(from.orientation, to.orientation, share)};
}

} // namespace

FrameSplitter::FrameSplitter() { sounds_.reserve(most_sounds_in_frame); }

void FrameSplitter::begin(const Input& input, double span_s) {
    assert(span_s >= 0);
    tick_count_ = std::max(1, static_cast<int>(std::ceil(span_s / max_tick_s)));
    ticks_taken_ = 0;
    input_ = input;
    input_.dt_s = static_cast<float>(span_s / tick_count_);
    sounds_.clear();
    haptics_ = {};

    // A head that moved during a long frame did so evenly, and not all in its first tick. One that was lost, or whose
    // room was recentred, did not travel the way between.
    const bool travelled = shown_head_ && !input.recentred;
    head_from_ = travelled ? *shown_head_ : input.head;
    shown_head_ = input.head_tracked ? std::optional(input.head) : std::nullopt;
}

Input FrameSplitter::take_tick() {
    assert(has_tick());
    Input tick = input_;
    ++ticks_taken_;
    if (has_tick()) tick.head = pose_between(head_from_, input_.head, static_cast<float>(ticks_taken_) / tick_count_);
    input_.keys_pressed.reset();
    input_.recentred = false;
    return tick;
}

void FrameSplitter::gather(const Frame& frame) {
    for (const SoundEvent& sound : frame.sounds)
        if (sounds_.size() < most_sounds_in_frame) sounds_.push_back(sound);
    for (const int hand : {left_hand, right_hand}) haptics_[hand] = std::max(haptics_[hand], frame.haptics[hand]);
}

void FrameSplitter::finish(Frame& frame) const {
    frame.sounds = sounds_;
    frame.haptics = haptics_;
}

} // namespace ts::game
