#include <cmath>

#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "cli/terminal_progress.hpp"
#include "cli/viewpoints.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "engine/render/offscreen.hpp"
#include "formats/pictures/image_file.hpp"
#include "formats/text/json.hpp"
#include "scene/scene_file.hpp"

namespace ts::cli {
namespace {

constexpr int max_shot_side_px = 4096;

glm::ivec2 parse_picture_size(const std::string& typed) {
    const std::string lower = lower_case(typed);
    const std::vector<std::string_view> parts = split(lower, 'x');
    glm::ivec2 size(0);
    for (int axis = 0; axis < 2; ++axis) {
        const double side = parts.size() == 2 ? parse_number(parts[axis]).value_or(0) : 0;
        if (side < 1 || side > max_shot_side_px || side != std::floor(side)) {
            throw InputError("--size", "", excerpt(typed) + " is not a size that can be drawn",
                             fmt::format("Give WxH in pixels, each from 1 to {}, as in 1280x720", max_shot_side_px));
        }
        size[axis] = static_cast<int>(side);
    }
    return size;
}

void require_within(const std::string& flag, double value, double low, double high) {
    if (value >= low && value <= high) return;
    throw InputError(flag, "", fmt::format("{} is out of range", value),
                     fmt::format("Give a number from {:g} to {:g}", low, high));
}

Frame frame_to_show(const world::World& world, const ShotArguments& arguments) {
    Frame frame = arguments.seconds ? frame_after(world, *arguments.seconds) : Frame();
    if (arguments.at_m) {
        if (!world.route)
            throw InputError(world.scene.file.string(), "--at", "the scene has no route", "Use --from X,HEIGHT,Z");
        require_within("--at", *arguments.at_m, 0, std::ceil(world.route->length_m()));
        frame.rig = standing_on_route(world, *arguments.at_m);
    } else if (!arguments.from_m.empty()) {
        frame.rig = standing_at(world, Vec2(arguments.from_m[0], arguments.from_m[2]), 0);
        frame.head = {up_axis * static_cast<float>(arguments.from_m[1])};
    } else if (!arguments.seconds) {
        frame.rig = starting_place(world);
    }
    return frame;
}

} // namespace

int run_shot(const ShotArguments& arguments) {
    const glm::ivec2 size = parse_picture_size(arguments.size);
    require_within("--yaw", arguments.yaw_deg, -360, 360);
    require_within("--pitch", arguments.pitch_deg, -90, 90);
    require_within("--seconds", arguments.seconds.value_or(0), 0, 24 * 3600);
    for (const double coordinate_m : arguments.from_m) require_within("--from", coordinate_m, -1e5, 1e5);
    if (extension_of(arguments.out) != ".png") {
        throw InputError("--out", "", excerpt(arguments.out.string()) + " does not end in .png", "Name a PNG file");
    }

    const world::World world =
        world::build_world(scene::read_scene(arguments.scene.file, arguments.scene.overrides), terminal_progress());
    const Frame frame = frame_to_show(world, arguments);
    Pose head = frame.head_in_world();
    head.orientation = yaw_rotation(glm::radians(static_cast<float>(arguments.yaw_deg))) * head.orientation *
                       glm::angleAxis(glm::radians(static_cast<float>(arguments.pitch_deg)), Vec3(1, 0, 0));
    const float aspect = static_cast<float>(size.x) / static_cast<float>(size.y);

    engine::Offscreen offscreen(size.x, size.y);
    offscreen.load(world.scenery);
    const engine::FrameStats stats = offscreen.draw(
        frame, arguments.view == "top" ? eye_above(world, aspect) : engine::flat_screen_eye(head, aspect));
    formats::write_png(arguments.out, offscreen.picture());

    Report report;
    report.set_text("file", arguments.out.string());
    report.set("draws", stats.draws);
    report.set("triangles", static_cast<double>(stats.triangles));
    fmt::print("{}", formats::to_json_text(report));
    return 0;
}

} // namespace ts::cli
