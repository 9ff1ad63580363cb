// The renderer itself, on whichever Vulkan device there is.
#include <dlfcn.h>

#include <catch2/catch.hpp>

#include "draw/canvas.hpp"
#include "engine/render/offscreen.hpp"
#include "support/allocations.hpp"

namespace ts::engine {

namespace {

/// Mesa's software driver keeps memory in globals, which LeakSanitizer would take for leaks once it is unloaded.
[[maybe_unused]] const void* const resident_driver = dlopen("libvulkan_lvp.so", RTLD_LAZY | RTLD_NODELETE);

} // namespace

TEST_CASE("a warning shows through a fade, a sign does not, and a steady frame allocates nothing") {
    Scenery scenery;
    scenery.ground = {Grid<float>(9, 9), 4};
    Offscreen offscreen(64, 64);
    offscreen.load(scenery);

    Frame frame{.rig = {{16, 0, 16}}, .fade = 1};
    frame.props.push_back({.pose = {{16, 1, 12}}});
    const Pose ahead = compose(frame.head_in_world(), {{0, 0, -1}});
    draw::Canvas{frame, ahead, Layer::on_top}.rect({-1, 0}, {0, 1}, rgb(0xf0483e));
    draw::Canvas{frame, ahead, Layer::world}.rect({0, 0}, {1, 1}, rgb(0xf0483e));
    draw::Canvas{frame, ahead}.text({0, 0}, "Stop", {});
    const Eye eye{frame.head_in_world()};
    offscreen.draw(frame, eye);

    const Image picture = offscreen.picture();
    const Color warning = picture(16, 16);
    CHECK(std::abs(warning.r - 0xf0) + std::abs(warning.g - 0x48) + std::abs(warning.b - 0x3e) <= 3);
    CHECK(picture(16, 48) == rgb(0x000000));
    CHECK(picture(60, 16) == rgb(0x000000));

    const std::size_t before = test::allocation_count();
    const FrameStats stats = offscreen.measure(frame, eye);
    const std::size_t allocations = test::allocation_count() - before;
    CHECK(allocations == 0);
    CHECK(stats.draws >= 6);
}

} // namespace ts::engine
