// Paints a town's six layers.
#include <fmt/format.h>

#include "core/error.hpp"
#include "desktop/document/scene_edits.hpp"
#include "desktop/document/scene_paths.hpp"
#include "desktop/editor/panels/key_rows.hpp"
#include "desktop/editor/panels/layer_canvas.hpp"
#include "desktop/widgets/controls.hpp"

namespace ts::desktop {
namespace {

/// A button with a patch of colour before its name.
bool swatch(const std::string& name, Color color, bool chosen) {
    const float patch_px = ImGui::GetTextLineHeight() - ui::px(4);
    const Vec2 padding = ui::vec(ImGui::GetStyle().FramePadding);
    const Vec2 size_px(ImGui::CalcTextSize(name.c_str()).x + patch_px + 2.6f * padding.x, ImGui::GetFrameHeight());
    if (size_px.x > ImGui::GetContentRegionAvail().x) ImGui::NewLine();
    const bool pressed = ui::button(("##swatch " + name).c_str(), ui::Tone::plain, size_px);
    const Vec2 low = ui::vec(ImGui::GetItemRectMin());
    const Vec2 patch = low + Vec2(padding.x, (size_px.y - patch_px) / 2);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(ui::im(patch), ui::im(patch + patch_px), ui::packed(color), ui::px(3));
    list.AddText(ui::im(low + padding + Vec2(patch_px + 0.6f * padding.x, 0)), ui::packed(palette::text), name.c_str());
    if (chosen) list.AddRect(ui::im(low), ui::im(low + size_px), ui::packed(palette::accent), ui::px(5), 0, ui::px(2));
    ImGui::SameLine(0, ui::px(4));
    return pressed;
}

void show_tile_kinds(Desk& desk) {
    std::vector<scene::CustomTileKind>& kinds = desk.scene().city.tile_kinds;
    for (std::size_t index = 0; index < kinds.size(); ++index) {
        const std::string id = fmt::format("model {}", index + 1);
        ImGui::SetNextItemWidth(ui::share_of_row(2));
        if (const auto typed = ui::text_box((id + " name").c_str(), kinds[index].name)) {
            kinds[index].name = *typed;
            desk.changed("model name");
        }
        ui::tooltip(kinds[index].file.filename().string());
        ImGui::SameLine();
        if (ui::checkbox((id + " solid").c_str(), kinds[index].solid, "Solid")) desk.changed("model");
        ui::tooltip("It blocks walking, as a house does.");
        ImGui::SameLine();
        const bool removed = ui::button(fmt::format("Remove##{} remove", id).c_str(), ui::Tone::plain, {-FLT_MIN, 0});
        if (removed && desk.attempt([&] { remove_tile_kind(*desk.document, index); })) desk.changed("remove a model");
    }
    if (ui::button("Add a model…##Add a model", ui::Tone::plain, {-FLT_MIN, 0})) {
        const auto take = [&desk](const Path& file) {
            add_tile_kind(desk.scene(), file);
            desk.changed("add a model");
        };
        desk.files.ask(
            {"Add a glTF model", FileRequest::Purpose::open, {".glb", ".gltf"}, desk.own_folder(), "", take});
    }
    ui::note("Each model becomes a swatch of the main layer.");
}

class CityPanel final : public Panel {
public:
    void show(Desk& desk) override {
        const scene::CitySettings& city = desk.scene().city;
        ui::heading("Town");
        follow(city);
        if (layers_) {
            show_layer(desk);
        } else if (!city.along_route && !city.has_grid()) {
            ui::note("This scene has no town. Paint one, line the route with houses, or choose bitmaps below.");
            if (ui::button("Paint a town", ui::Tone::primary) && desk.attempt([&] { start_town(*desk.document); })) {
                desk.changed("add a town");
            }
        }
        key_row(desk, "city.along_route");
        if (city.has_grid() && ui::fold("Your own models")) show_tile_kinds(desk);
        if (ui::fold("Streets and textures"))
            key_rows(desk, "city.", {"city.layers.", "city.all.", "city.along_route", "city.tile_kinds"});
        if (ui::fold("The whole town at once")) key_rows(desk, "city.all.");
        if (ui::fold("Bitmap files")) key_rows(desk, "city.layers.");
    }

    void use_view(Desk& desk, const MapSurface& view) override {
        if (!layers_ || !desk.live.world) return;
        const Vec2 tile_m(desk.scene().city.tile_m);
        const MapSurface tiles = view.in_units((desk.live.world->ground().size_m() - extent() * tile_m) / 2.0f, tile_m);
        tiles.outline(Vec2(0), extent(), with_alpha(palette::text, 0.4f));
        paint(desk, tiles);
    }

    [[nodiscard]] std::string_view tool_hint(const Desk& /*desk*/) const override {
        return layers_ ? "Drag to paint tiles, here or on the plan. Shift erases." : "";
    }

private:
    [[nodiscard]] scene::CityLayer layer() const { return static_cast<scene::CityLayer>(layer_); }
    [[nodiscard]] world::CityLayerGrid& grid() { return (*layers_)[layer()]; }
    [[nodiscard]] Vec2 extent() const { return {layers_->values[0].cells.cols, layers_->values[0].cells.rows}; }

    void follow(const scene::CitySettings& city) {
        std::string source = fmt::format("{}", city.has_grid());
        for (const Path& file : city.layers.values) source += stamp_of(file);
        for (const scene::CustomTileKind& kind : city.tile_kinds)
            source += fmt::format("{} {}", kind.name, ui::packed(kind.color));
        if (std::exchange(source_, source) == source) return;
        layers_.reset();
        try {
            if (city.has_grid()) layers_ = world::read_city_layers(city);
        } catch (const InputError&) { // NOLINT(bugprone-empty-catch): the build shows the same error
        }
    }

    void store(Desk& desk, const std::function<bool(scene::CityLayer)>& is_changed, const std::string& label) {
        const auto write = [&] {
            for (int index = 0; index < scene::city_layer_count; ++index) {
                const auto each = static_cast<scene::CityLayer>(index);
                if (is_changed(each)) set_city_layer(*desk.document, each, (*layers_)[each]);
            }
        };
        if (desk.attempt(write)) desk.changed(label);
        source_.clear();
    }

    void store_layer(Desk& desk) {
        store(
            desk, [this](scene::CityLayer each) { return each == layer(); },
            fmt::format("paint {}", scene::city_layer_names.at(layer_)));
    }

    void paint(Desk& desk, const MapSurface& tiles) {
        if (brush_.use(tiles, layer(), grid().cells, desk.input.shift())) store_layer(desk);
    }

    void show_layer(Desk& desk) {
        static const std::vector<std::string> layer_labels{"Main", "Decoration", "Roof", "Floors", "Colour", "Flowers"};
        static const std::vector<std::string> tools{"Pen", "Wide pen", "Box", "Fill"};
        if (ui::segmented("layer", layer_, layer_labels)) brush_.value = 1;
        show_swatches(desk);
        ui::segmented("tool", tool_, tools);
        ui::tooltip("The wide pen paints two tiles across, as a street is.");
        brush_.tool = static_cast<TileBrush::Tool>(std::max(tool_ - 1, 0));
        brush_.width = tool_ == 1 ? 2 : 1;

        const MapSurface canvas = canvas_.show("plan", {}, extent());
        draw_layer(canvas, *layers_, layer());
        paint(desk, canvas);
        const glm::ivec2 tile(glm::floor(canvas.pointer.value_or(Vec2(-1))));
        ui::note(grid().cells.contains(tile.y, tile.x) ? fmt::format("Column {}, row {}", tile.x, tile.y)
                                                       : "Ctrl and the wheel zoom; the right button drags.");
        show_size(desk);
    }

    void show_swatches(Desk& desk) {
        std::vector<world::LegendEntry>& legend = grid().legend;
        if (brush_.value > legend.size()) brush_.value = 1;
        for (std::size_t entry = 1; entry <= legend.size(); ++entry) {
            if (swatch(legend[entry - 1].name, legend[entry - 1].color, brush_.value == entry)) brush_.value = entry;
        }
        if (swatch("erase", ui::backdrop, brush_.value == 0)) brush_.value = 0;
        ImGui::NewLine();
        if (layer() == scene::CityLayer::color && brush_.value > 0)
            show_wall_color(desk, legend[brush_.value - 1].color);
    }

    /// The colour layer's legend is the walls' colours themselves.
    void show_wall_color(Desk& desk, Color& color) {
        ui::label("This colour", "Every house painted with this swatch takes it.");
        ImVec4 value = ui::im(color);
        if (ImGui::ColorEdit3("##wall colour", &value.x,
                              ImGuiColorEditFlags_DisplayHex | ImGuiColorEditFlags_NoOptions)) {
            color = {to_byte(value.x), to_byte(value.y), to_byte(value.z)};
            recoloured_ = true;
        }
        if (!ImGui::IsAnyItemActive() && std::exchange(recoloured_, false)) store_layer(desk);
    }

    void show_size(Desk& desk) {
        constexpr int least_side = 8;
        ui::label("Columns and rows", "The town grows or is cut at its east and south edges.",
                  fmt::format("{} to {}", least_side, world::max_city_side_tiles));
        const float box_px = ui::share_of_row(2);
        glm::ivec2 size(extent());
        for (const int axis : {0, 1}) {
            if (axis == 1) ImGui::SameLine();
            ImGui::SetNextItemWidth(box_px);
            const auto typed = ui::text_box(axis == 0 ? "town columns" : "town rows", std::to_string(size[axis]));
            const auto number = typed ? ui::typed_number(*typed) : std::nullopt;
            if (number)
                size[axis] = static_cast<int>(std::clamp<double>(*number, least_side, world::max_city_side_tiles));
        }
        if (size == glm::ivec2(extent())) return;
        resize_layers(*layers_, size.x, size.y);
        store(desk, [&](scene::CityLayer each) { return !desk.scene().city.layers[each].empty(); }, "resize the town");
    }

    std::string source_;
    std::optional<world::CityLayers> layers_;
    FlatMap canvas_;
    TileBrush brush_;
    int layer_ = 0;
    int tool_ = 0;
    bool recoloured_ = false;
};

} // namespace

std::unique_ptr<Panel> make_city_panel() { return std::make_unique<CityPanel>(); }

} // namespace ts::desktop
