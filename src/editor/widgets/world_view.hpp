// The 3D view, drawn by the game's renderer, and only when something in it has changed.
#pragma once

#include <memory>

#include "editor/document/orbit.hpp"
#include "editor/widgets/map_surface.hpp"
#include "engine/render/renderer.hpp"
#include "engine/window/window.hpp"

namespace ts {

struct World;

/// The whole of what matters in a world: its town, its floor, or else its map.
[[nodiscard]] Orbit overview_of(const World& world);

/// Standing where a participant would, near what `orbit` looks at.
[[nodiscard]] Orbit on_foot_near(const World& world, const Orbit& orbit);

class WorldView {
public:
    explicit WorldView(const Gpu& gpu);
    /// Waits for the GPU, since the window's last frame may still be reading the picture.
    ~WorldView();

    Orbit orbit;

    /// Null shows nothing. `rough` worlds are soon replaced, so a slow GPU spends less on them.
    void show(std::shared_ptr<const World> world, bool rough = false);
    /// Shows the world bare, on other ground of the same size, until the next `show` or `end_preview`.
    void preview_ground(Heightfield ground);
    /// There must be a world.
    [[nodiscard]] const Heightfield& shown_ground() const;
    void end_preview();
    /// Draws what `frame` holds too, and looks from `eye` instead of the orbit if one is given.
    void set_extras(Frame frame, std::optional<Pose> eye = {});

    /// Adds the view as a control that fills the current window. The left button moves the view too if `left_pans`.
    [[nodiscard]] MapSurface interact(const WindowInput& input, bool left_pans);
    /// Nothing for a point that is behind the eye or far out of the picture.
    [[nodiscard]] std::optional<Vec2> to_screen(Vec3 point_m) const;
    /// Whether it needs more frames although no input comes.
    [[nodiscard]] bool is_moving() const { return moving_; }
    /// Ends the window's frame, with the view in its place.
    void present(Window& window);
    [[nodiscard]] int times_drawn() const { return times_drawn_; }

private:
    [[nodiscard]] Landscape landscape() const;
    [[nodiscard]] Eye eye() const;
    void steer(const WindowInput& input, const MapSurface& surface, bool left_pans);

    const Gpu& gpu_;
    Renderer renderer_;
    bool slow_gpu_;
    std::shared_ptr<const World> world_;
    std::optional<Scenery> preview_;
    Frame extras_;
    std::optional<Pose> fixed_eye_;
    vk::Rect2D place_;
    Eye eye_;
    Orbit drawn_orbit_;
    bool loaded_ = false;
    bool stale_ = true;
    bool rough_ = false;
    bool moving_ = false;
    bool dragging_ = false;
    int times_drawn_ = 0;
};

} // namespace ts
