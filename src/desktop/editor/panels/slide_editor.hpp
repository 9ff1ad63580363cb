// Writes the slides of a stop or of a questionnaire.
#pragma once

#include "desktop/editor/panels/desk.hpp"

namespace ts::desktop {

/// Lists the slides, and edits the one at `chosen`, which it may change. It keeps at least `least` slides.
void edit_slides(Desk& desk, std::vector<scene::Slide>& slides, std::size_t& chosen, std::size_t least = 0);

/// One row of a list that can be reordered.
enum class RowAction { none, choose, up, down, remove };
[[nodiscard]] RowAction list_row(const std::string& id, std::string_view words, bool chosen);

/// Carries out a row's action, and keeps `chosen` on the same item. True if the list changed.
template <typename Item>
bool apply_row_action(RowAction action, std::vector<Item>& items, std::size_t index, std::size_t& chosen) {
    if (action == RowAction::none) return false;
    chosen = index;
    if (action == RowAction::remove) {
        items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
        if (chosen > 0) --chosen;
        return true;
    }
    if (action == RowAction::up && index > 0) --chosen;
    if (action == RowAction::down && index + 1 < items.size()) ++chosen;
    if (chosen != index) std::swap(items[index], items[chosen]);
    return chosen != index;
}

} // namespace ts::desktop
