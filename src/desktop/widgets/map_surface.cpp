#include "desktop/widgets/map_surface.hpp"

#include "desktop/widgets/controls.hpp"

namespace ts::desktop {

using ui::im;
using ui::packed;
using ui::px;

void MapSurface::read_buttons() {
    const ImGuiIO& io = ImGui::GetIO();
    low_px = ui::vec(ImGui::GetItemRectMin());
    high_px = ui::vec(ImGui::GetItemRectMax());
    pressed = ImGui::IsItemActivated() && ImGui::IsMouseClicked(ImGuiMouseButton_Left);
    held = ImGui::IsItemActive() && ImGui::IsMouseDown(ImGuiMouseButton_Left);
    released = ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(ImGuiMouseButton_Left);
    const bool right_stayed_put = io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Right] < px(4) * px(4);
    right_clicked = ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(ImGuiMouseButton_Right) && right_stayed_put;
    ui::expose(name);
}

MapSurface MapSurface::in_units(Vec2 origin, Vec2 unit) const {
    MapSurface scaled = *this;
    if (pointer) scaled.pointer = (*pointer - origin) / unit;
    scaled.to_screen = [inner = to_screen, origin, unit](Vec2 point) { return inner(origin + point * unit); };
    return scaled;
}

void MapSurface::line(std::span<const Vec2> points, Color color, float width_points, int pieces) const {
    if (points.empty()) return;
    list->PushClipRect(im(low_px), im(high_px), true);
    Vec2 last(-1e6f);
    const auto add = [&](Vec2 point) {
        const std::optional<Vec2> at = to_screen(point);
        if (!at) list->PathStroke(packed(color), 0, px(width_points));
        if (at && glm::distance(*at, last) >= 1.5f) list->PathLineTo(im(last = *at));
    };
    add(points.front());
    for (std::size_t index = 1; index < points.size(); ++index) {
        for (int piece = 1; piece <= pieces; ++piece) {
            add(glm::mix(points[index - 1], points[index], static_cast<float>(piece) / static_cast<float>(pieces)));
        }
    }
    list->PathStroke(packed(color), 0, px(width_points));
    list->PopClipRect();
}

void MapSurface::ring(Vec2 centre, float radius, Color color) const {
    std::array<Vec2, 49> points{};
    for (std::size_t index = 0; index < points.size(); ++index) {
        points[index] = centre + radius * heading(2 * pi * static_cast<float>(index) / (points.size() - 1));
    }
    line(points, with_alpha(ui::backdrop, 0.6f), 4);
    line(points, color);
}

void MapSurface::outline(Vec2 corner, Vec2 opposite, Color color) const {
    const std::array corners{corner, Vec2(opposite.x, corner.y), opposite, Vec2(corner.x, opposite.y), corner};
    line(corners, color, 2, 12);
}

void MapSurface::marker(const std::string& id, Vec2 point, Color color, bool lit, const std::string& words) const {
    const std::optional<Vec2> at = to_screen(point);
    if (!at) return;
    const Vec2 size = ui::vec(ImGui::CalcTextSize(words.c_str()));
    const Vec2 half = words.empty() ? Vec2(px(lit ? 6 : 4)) : glm::max(size / 2.0f + Vec2(px(6), 0), px(11));
    list->PushClipRect(im(low_px), im(high_px), true);
    list->AddRectFilled(im(*at - half - px(2)), im(*at + half + px(2)), packed(lit ? palette::text : ui::backdrop), 99);
    list->AddRectFilled(im(*at - half), im(*at + half), packed(color), 99);
    list->AddText(im(*at - size / 2.0f), packed(ui::backdrop), words.c_str());
    list->PopClipRect();
    ui::expose(name + " " + id, *at - half, *at + half);
}

std::optional<std::size_t> MapSurface::point_at_cursor(std::span<const Vec2> points) const {
    std::optional<std::size_t> nearest;
    float least_px = px(13);
    for (std::size_t index = 0; pointer && index < points.size(); ++index) {
        const std::optional<Vec2> at = to_screen(points[index]);
        const float distance_px = at ? glm::distance(*at, ui::vec(ImGui::GetMousePos())) : least_px;
        if (distance_px >= least_px) continue;
        least_px = distance_px;
        nearest = index;
    }
    return nearest;
}

MapSurface FlatMap::show(const char* id, const engine::UiTexture& picture, Vec2 extent) {
    const ImGuiIO& io = ImGui::GetIO();
    const float side_px = std::max(ImGui::GetContentRegionAvail().x, 1.0f);
    ImGui::InvisibleButton(id, {side_px, side_px},
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                               ImGuiButtonFlags_MouseButtonMiddle);
    MapSurface surface{id};
    surface.read_buttons();
    surface.list = ImGui::GetWindowDrawList();

    const Vec2 middle_px = (surface.low_px + surface.high_px) / 2.0f;
    const Vec2 whole_px = extent * side_px / std::max(extent.x, extent.y);
    const Vec2 cursor_px = ui::vec(io.MousePos);
    if (ImGui::IsItemHovered() && io.KeyCtrl) {
        const float zoom = std::clamp(zoom_ * std::pow(1.3f, io.MouseWheel), 1.0f, 32.0f);
        centre_share_ += (cursor_px - middle_px) / whole_px * (1 / zoom_ - 1 / zoom);
        zoom_ = zoom;
    }
    if (ImGui::IsItemActive() && !surface.held) centre_share_ -= ui::vec(io.MouseDelta) / whole_px / zoom_;
    centre_share_ = glm::clamp(centre_share_, 0.5f / zoom_, 1 - 0.5f / zoom_);

    const Vec2 origin_px = middle_px - centre_share_ * whole_px * zoom_;
    const Vec2 unit_px = whole_px * zoom_ / extent;
    surface.to_screen = [origin_px, unit_px](Vec2 point) { return origin_px + point * unit_px; };
    if (ImGui::IsItemHovered() || surface.held || surface.released) surface.pointer = (cursor_px - origin_px) / unit_px;

    surface.list->PushClipRect(im(surface.low_px), im(surface.high_px), true);
    surface.list->AddRectFilled(im(surface.low_px), im(surface.high_px), packed(ui::backdrop));
    if (picture) surface.list->AddImage(im(picture), im(origin_px), im(origin_px + extent * unit_px));
    surface.list->PopClipRect();
    return surface;
}

} // namespace ts::desktop
