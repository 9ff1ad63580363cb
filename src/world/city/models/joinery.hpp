// Boards, mouldings and panes on a wall that lies in the plane z = 0 and faces +z, and the town's paints.
#pragma once

#include "core/mesh.hpp"

namespace ts::world {

/// A colour that the instance's tint leaves alone.
[[nodiscard]] constexpr Material fixed_paint(std::uint32_t hex, Surface surface = Surface::matte,
                                             std::uint8_t texture = 0) {
    return {rgb(hex), surface, texture, false};
}

/// Takes the instance's colour, and its choice from the pool that begins with `texture`.
[[nodiscard]] constexpr Material tinted_paint(std::uint8_t texture = 0, Surface surface = Surface::matte) {
    return {Color{}, surface, texture, true};
}

/// The same, where only a share of the sky's light arrives.
[[nodiscard]] constexpr Material sheltered(Material material, float sky_share) {
    material.color = with_alpha(material.color, sky_share);
    return material;
}

[[nodiscard]] constexpr Material darker(Material material, float factor) {
    material.color = shaded(material.color, factor);
    return material;
}

inline constexpr Material trim_paint = fixed_paint(0xf7f3e8);
inline constexpr Material accent_paint = fixed_paint(0x2f4f4a);
inline constexpr Material window_glass = fixed_paint(0x2c3c4c, Surface::glass);
inline constexpr Material cast_iron = fixed_paint(0x2a3836, Surface::satin);

/// A rectangle on the wall.
struct WallPatch {
    float left = 0, right = 0, bottom = 0, top = 0;

    [[nodiscard]] float middle() const { return (left + right) / 2; }
    [[nodiscard]] WallPatch grown(float by_m) const { return {left - by_m, right + by_m, bottom - by_m, top + by_m}; }
    [[nodiscard]] WallPatch between(float new_bottom, float new_top) const {
        return {left, right, new_bottom, new_top};
    }
};

[[nodiscard]] inline WallPatch patch_around(float x, float width, float bottom, float top) {
    return {x - width / 2, x + width / 2, bottom, top};
}

void add_patch(Mesh& mesh, const WallPatch& patch, float z, const Material& material);
/// A convex outline, anticlockwise from the front, at depth `z`.
void add_outline(Mesh& mesh, std::span<const Vec2> outline, float z, const Material& material);
/// The sides of an outline between two depths, darker toward the back. They face inward if it runs clockwise.
void add_rim(Mesh& mesh, std::span<const Vec2> outline, float back_z, float front_z, const Material& material);
/// Front and sides; the back is against the wall.
void add_prism(Mesh& mesh, std::span<const Vec2> outline, float back_z, float front_z, const Material& material);
void add_board(Mesh& mesh, const WallPatch& patch, float back_z, float front_z, const Material& material);
/// The soft shadow that a ledge throws on the wall below it: dark at the patch's top, and gone at its bottom.
void add_ledge_shadow(Mesh& mesh, const WallPatch& patch, const Material& wall);
/// A small window whose frame stands out from the wall, for attics and party walls.
void add_small_window(Mesh& mesh, const WallPatch& pane, float wall_z);
/// Adds `part` turned about the vertical and then moved.
void append_turned(Mesh& mesh, const Mesh& part, float yaw_rad, Vec3 position = Vec3(0));

} // namespace ts::world
