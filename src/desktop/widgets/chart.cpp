#include "desktop/widgets/chart.hpp"

#include <fmt/format.h>

#include "desktop/widgets/controls.hpp"
#include "world/terrain/relief_map.hpp"

namespace ts::desktop {

using ui::im;
using ui::packed;
using ui::px;

Chart::Chart(const char* id, Vec2 size_px, ChartAxes axes) : axes_(std::move(axes)) {
    axes_.high = glm::max(axes_.high, axes_.low + glm::max(glm::abs(axes_.low) * 1e-3f, 1e-4f));
    ImGui::InvisibleButton(id, im(glm::max(size_px, Vec2(px(80)))));
    const float line_px = ImGui::GetTextLineHeight();
    const Vec2 corner = ui::vec(ImGui::GetItemRectMin());
    low_px_ = corner + Vec2(px(42), line_px + px(8));
    high_px_ = ui::vec(ImGui::GetItemRectMax()) - Vec2(px(6), line_px + px(2));
    legend_x_ = high_px_.x;
    ui::expose(id, low_px_, high_px_);
    ImGui::GetWindowDrawList()->AddText(im(corner), packed(palette::text), axes_.title.c_str());
    draw_grid();
}

void Chart::draw_grid() const {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(im(low_px_), im(high_px_), packed(ui::backdrop), px(3));
    for (const int axis : {0, 1}) {
        const auto room = static_cast<int>((high_px_[axis] - low_px_[axis]) / px(axis == 0 ? 64 : 22));
        const float step = std::max(round_step(axes_.high[axis] - axes_.low[axis], std::max(room, 2)), 1.0f);
        const auto first = static_cast<int>(std::ceil(axes_.low[axis] / step));
        for (int count = first; static_cast<float>(count) * step <= axes_.high[axis]; ++count) {
            const float value = static_cast<float>(count) * step;
            const std::string words = fmt::format("{:g}{}", value, axis == 0 && count == first ? axes_.x_unit : "");
            const Vec2 size = ui::vec(ImGui::CalcTextSize(words.c_str()));
            const Vec2 at = glm::round(to_screen(Vec2(value)));
            const Vec2 from = axis == 0 ? Vec2(at.x, high_px_.y) : Vec2(low_px_.x, at.y);
            const Vec2 to = axis == 0 ? Vec2(at.x, low_px_.y) : Vec2(high_px_.x, at.y);
            list.AddLine(im(from), im(to), packed(count == 0 ? palette::raised : ui::card_color));
            const Vec2 offset = axis == 0 ? Vec2(-size.x / 2, px(2)) : Vec2(-size.x - px(5), -size.y / 2);
            list.AddText(im(from + offset), packed(palette::muted), words.c_str());
        }
    }
}

Vec2 Chart::to_screen(Vec2 point) const {
    const Vec2 share = glm::clamp((point - axes_.low) / (axes_.high - axes_.low), 0.0f, 1.0f);
    return glm::mix(low_px_, high_px_, Vec2(share.x, 1 - share.y));
}

Vec2 Chart::at_cursor() const {
    const Vec2 share = (ui::vec(ImGui::GetMousePos()) - low_px_) / (high_px_ - low_px_);
    return glm::mix(axes_.low, axes_.high, Vec2(share.x, 1 - share.y));
}

void Chart::line(std::span<const Vec2> points, Color color, float width_points) const {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    Vec2 last(-1e6f);
    for (const Vec2& point : points) {
        const Vec2 at = to_screen(point);
        if (glm::distance(at, last) < 1.5f && &point != &points.back()) continue;
        list.PathLineTo(im(last = at));
    }
    list.PathStroke(packed(color), 0, px(width_points));
}

void Chart::box(Vec2 corner, Vec2 opposite, Color color) const {
    const Vec2 a = glm::round(to_screen(corner));
    const Vec2 b = glm::round(to_screen(opposite));
    if (a.x != b.x) ImGui::GetWindowDrawList()->AddRectFilled(im(glm::min(a, b)), im(glm::max(a, b)), packed(color));
}

void Chart::legend(const std::string& words, Color color) {
    const Vec2 size = ui::vec(ImGui::CalcTextSize(words.c_str()));
    legend_x_ -= size.x;
    ImGui::GetWindowDrawList()->AddText({legend_x_, low_px_.y - size.y - px(8)}, packed(color), words.c_str());
    legend_x_ -= px(14);
}

void include_heights(ChartAxes& axes, std::span<const Vec2> points) {
    for (const Vec2 point : points) {
        axes.low.y = std::min(axes.low.y, point.y);
        axes.high.y = std::max(axes.high.y, point.y);
    }
}

} // namespace ts::desktop
