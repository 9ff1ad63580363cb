// Keeps the 3D view and the map in step with a scene and the files that it names.
#pragma once

#include "desktop/document/builder.hpp"
#include "desktop/widgets/world_view.hpp"

namespace ts::desktop {

class LiveWorld {
public:
    LiveWorld(const engine::Gpu& gpu, engine::Window& window) : view(gpu), window_(window) {}

    WorldView view;
    Builder builder{engine::Window::wake};
    BuildStatus status;
    /// The last world that built, which stays while the scene has a mistake. Keys that do not shape a world, such as
    /// the study's, may be out of date in it.
    std::shared_ptr<const world::World> world;
    engine::UiTexture map;

    /// Builds the scene, unless that would give the world that was last asked for. True if it does.
    bool follow(const scene::Scene& scene, bool coarse_first = true);
    void rebuild(const scene::Scene& scene, bool coarse_first);
    /// The scene's files have moved, and its world is the same.
    void files_moved(const scene::Scene& scene);
    void clear();

    /// Takes what the builder has made. True if a world has arrived.
    bool update();
    /// Whether `world` is the scene's real one.
    [[nodiscard]] bool is_final() const { return world && status.phase == BuildStatus::Phase::done; }
    /// A line on the work under way, with a bar.
    void show_progress() const;

private:
    engine::Window& window_;
    std::string asked_for_;
};

} // namespace ts::desktop
