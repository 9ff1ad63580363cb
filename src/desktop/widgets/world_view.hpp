// The 3D view, drawn by the game's renderer, and only when something in it has changed.
#pragma once

#include <memory>

#include "desktop/document/orbit.hpp"
#include "desktop/widgets/map_surface.hpp"
#include "engine/render/renderer.hpp"
#include "engine/window/window.hpp"

namespace ts::world {
struct World;
}

namespace ts::desktop {

/// The whole of what matters in a world: its town, its floor, or else its map.
[[nodiscard]] Orbit overview_of(const world::World& world);

/// Standing where a participant would, near what `orbit` looks at.
[[nodiscard]] Orbit on_foot_near(const world::World& world, const Orbit& orbit);

class WorldView {
public:
    explicit WorldView(const engine::Gpu& gpu);
    /// Waits for the GPU, since the window's last frame may still be reading the picture.
    ~WorldView();

    Orbit orbit;

    /// Null shows nothing. `rough` worlds are soon replaced, so a slow GPU spends less on them.
    void show(std::shared_ptr<const world::World> world, bool rough = false);
    /// Shows the world bare, on other ground of the same size, until the next `show` or `end_preview`.
    void preview_ground(Heightfield ground);
    /// There must be a world.
    [[nodiscard]] const Heightfield& shown_ground() const;
    void end_preview();
    /// Draws what `frame` holds too, and looks from `eye` instead of the orbit if one is given.
    void set_extras(Frame frame, std::optional<Pose> eye = {});

    /// Adds the view as a control that fills the current window. The left button moves the view too if `left_pans`.
    [[nodiscard]] MapSurface interact(const engine::WindowInput& input, bool left_pans);
    /// Nothing for a point that is behind the eye or far out of the picture.
    [[nodiscard]] std::optional<Vec2> to_screen(Vec3 point_m) const;
    /// Whether it needs more frames although no input comes.
    [[nodiscard]] bool is_moving() const { return moving_; }
    /// Ends the window's frame, with the view in its place.
    void present(engine::Window& window);
    [[nodiscard]] int times_drawn() const { return times_drawn_; }

private:
    [[nodiscard]] Landscape landscape() const;
    [[nodiscard]] engine::Eye eye() const;
    void steer(const engine::WindowInput& input, const MapSurface& surface, bool left_pans);

    const engine::Gpu& gpu_;
    engine::Renderer renderer_;
    bool slow_gpu_;
    std::shared_ptr<const world::World> world_;
    std::optional<Scenery> preview_;
    Frame extras_;
    std::optional<Pose> fixed_eye_;
    vk::Rect2D place_;
    engine::Eye eye_;
    Orbit drawn_orbit_;
    bool loaded_ = false;
    bool stale_ = true;
    bool rough_ = false;
    bool moving_ = false;
    bool dragging_ = false;
    int times_drawn_ = 0;
};

} // namespace ts::desktop
