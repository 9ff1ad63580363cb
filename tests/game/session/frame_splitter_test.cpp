#include <catch2/catch.hpp>

#include "game/session/frame_splitter.hpp"

namespace ts::game {
namespace {

TEST_CASE("A long frame becomes equal ticks, with a key's press in the first and the sounds of all") {
    FrameSplitter splitter;
    Input input;
    input.keys_pressed.set(static_cast<int>(Key::confirm));
    splitter.begin(input, 0.1);
    Frame frame;
    int ticks = 0;
    for (; splitter.has_tick(); ++ticks) {
        const Input tick = splitter.take_tick();
        CHECK(tick.dt_s == Approx(0.1 / 3));
        CHECK(tick.pressed(Key::confirm) == (ticks == 0));
        clear(frame);
        frame.sounds.push_back({Sound::click});
        if (ticks == 0) frame.haptics[left_hand] = 0.5f;
        splitter.gather(frame);
    }
    splitter.finish(frame);
    CHECK(ticks == 3);
    CHECK(frame.sounds.size() == 3);
    CHECK(frame.haptics[left_hand] == 0.5f);
}

TEST_CASE("A head moves evenly through a frame's ticks, unless the room was recentred") {
    FrameSplitter splitter;
    Input input;
    splitter.begin(input, 0);
    input.head.position.x = 1;
    input.recentred = GENERATE(false, true);
    splitter.begin(input, 0.15);
    for (const float even_m : {0.25f, 0.5f, 0.75f, 1.0f})
        CHECK(splitter.take_tick().head.position.x == Approx(input.recentred ? 1 : even_m));
}

} // namespace
} // namespace ts::game
