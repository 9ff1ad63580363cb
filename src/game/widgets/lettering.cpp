#include "game/widgets/lettering.hpp"

#include <algorithm>

namespace ts::game {

draw::TextStyle TextBox::style_for(std::string_view words, Color color, draw::Align align) const {
    draw::TextStyle style{largest_m, color, align, size_m.x};
    while (style.size_m > smallest_m && draw::text_height_m(words, style) > size_m.y)
        style.size_m = std::max(smallest_m, style.size_m - 0.002f);
    return style;
}

bool TextBox::holds(std::string_view words, float height_m) const {
    return draw::text_height_m(words, style_for(words, {}, draw::Align::left)) <= height_m;
}

void centred_text(const draw::Canvas& canvas, Vec2 centre, std::string_view words, const draw::TextStyle& style) {
    canvas.text({centre.x, centre.y + draw::text_height_m(words, style) / 2}, words, style);
}

draw::TextStyle balanced(std::string_view words, draw::TextStyle style) {
    const float height_m = draw::text_height_m(words, style);
    for (float cut_m = style.wrap_m / 4; cut_m > 0.015f; cut_m /= 2) {
        draw::TextStyle narrower = style;
        narrower.wrap_m -= cut_m;
        if (draw::text_height_m(words, narrower) == height_m) style = narrower;
    }
    return style;
}

} // namespace ts::game
