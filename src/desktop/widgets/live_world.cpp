#include "desktop/widgets/live_world.hpp"

#include "desktop/document/scene_paths.hpp"
#include "desktop/widgets/controls.hpp"
#include "scene/scene_file.hpp"

namespace ts::desktop {
namespace {

/// Differs between two scenes if their worlds may.
std::string world_fingerprint(scene::Scene scene) {
    scene.title = scene.description = "";
    scene.study = {};
    scene.treadmill = {};
    scene.walk.targets.clear();
    scene.walk.start_m.reset();
    std::string text = scene::scene_text(scene, scene::SceneDetail::changed_keys);
    visit_paths(scene, [&text](const std::string& /*key*/, Path& file) { text += stamp_of(file); });
    return text;
}

} // namespace

bool LiveWorld::follow(const scene::Scene& scene, bool coarse_first) {
    if (world_fingerprint(scene) == asked_for_) return false;
    rebuild(scene, coarse_first);
    return true;
}

void LiveWorld::rebuild(const scene::Scene& scene, bool coarse_first) {
    asked_for_ = world_fingerprint(scene);
    builder.request(scene, coarse_first);
    status.phase = coarse_first ? BuildStatus::Phase::coarse : BuildStatus::Phase::fine;
}

void LiveWorld::files_moved(const scene::Scene& scene) { asked_for_ = world_fingerprint(scene); }

void LiveWorld::clear() {
    builder.cancel();
    asked_for_.clear();
    world.reset();
    map = {};
    view.show(nullptr);
    view.set_extras({});
}

bool LiveWorld::update() {
    const std::optional<Built> built = builder.take(status);
    const std::array phases{"done", "coarse", "fine", "failed", "cancelled"};
    ui::expose_fact("build", phases.at(static_cast<std::size_t>(status.phase)));
    if (status.phase == BuildStatus::Phase::failed) view.end_preview();
    if (!built) return false;
    if (world) {
        // A map grows about its middle, and the camera keeps to what it was looking at.
        view.orbit.focus_m += (built->world->ground().size_m() - world->ground().size_m()) / 2.0f;
    } else {
        view.orbit = overview_of(*built->world);
    }
    world = built->world;
    map = window_.upload(built->map);
    view.show(world, built->coarse);
    return true;
}

void LiveWorld::show_progress() const {
    const bool rough = status.phase == BuildStatus::Phase::coarse;
    const Vec2 at = ui::vec(ImGui::GetCursorScreenPos()) + Vec2(0, ImGui::GetFrameHeight() / 2 - ui::px(3));
    const Vec2 size(ui::px(90), ui::px(6));
    const Vec2 done(size.x * std::clamp(status.share_done, 0.07f, 1.0f), size.y);
    ImGui::GetWindowDrawList()->AddRectFilled(ui::im(at), ui::im(at + size), ui::packed(palette::raised), size.y);
    ImGui::GetWindowDrawList()->AddRectFilled(ui::im(at), ui::im(at + done), ui::packed(palette::accent), size.y);
    ImGui::Dummy({size.x, ImGui::GetFrameHeight()});
    ImGui::SameLine();
    ImGui::AlignTextToFramePadding();
    ImGui::Text("%s %s", rough ? "Sketching:" : "Building:", status.stage.c_str());
}

} // namespace ts::desktop
