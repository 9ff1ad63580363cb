// What every panel works with, and what a panel is.
#pragma once

#include <memory>
#include <string>

#include "core/stopwatch.hpp"
#include "desktop/document/document.hpp"
#include "desktop/widgets/file_dialog.hpp"
#include "desktop/widgets/live_world.hpp"
#include "scene/keys.hpp"

namespace ts::desktop {

struct Notice {
    std::string text;
    bool is_error = false; ///< stays until it is dismissed or the next edit is made
    Stopwatch age;
};

struct Desk {
    Desk(const engine::Gpu& gpu, engine::Window& shared_window) : window(shared_window), live(gpu, shared_window) {}

    engine::Window& window;
    engine::WindowInput input;
    std::unique_ptr<Document> document;
    std::vector<scene::SceneKey> keys; ///< point into the document's scene
    LiveWorld live;
    FileDialog files;
    Notice notice;
    std::string open_edit;  ///< names the changes that become one step of undo when the gesture ends
    int revision = 0;       ///< rises with each change of the scene
    bool animating = false; ///< set by a panel in each frame after which it needs another
    std::optional<std::size_t> viewed_condition; ///< of the study, which the view and Play then show

    [[nodiscard]] scene::Scene& scene() const { return document->scene; }
    /// With the viewed condition's changes, unless they have a mistake.
    [[nodiscard]] scene::Scene viewed_scene() const;
    void view_condition(std::optional<std::size_t> index);
    /// Call it after changing the scene.
    void changed(std::string label, bool coarse_first = true);
    void say(std::string text) { notice = {std::move(text)}; }
    void complain(std::string text) { notice = {std::move(text), true}; }
    /// Shows what `job` throws. True if it throws nothing.
    bool attempt(const std::function<void()>& job);
    /// With each draft called by its name alone.
    [[nodiscard]] std::string readable(std::string message) const;
    /// Where a file dialog starts.
    [[nodiscard]] Path own_folder() const;
};

class Panel {
public:
    virtual ~Panel() = default;

    /// Its column of controls.
    virtual void show(Desk& desk) = 0;
    /// Works and draws in the 3D view.
    virtual void use_view(Desk& /*desk*/, const MapSurface& /*view*/) {}
    /// What the left button does in the view; empty where it only moves the view.
    [[nodiscard]] virtual std::string_view tool_hint(const Desk& /*desk*/) const { return {}; }
    /// Its charts, under the view.
    [[nodiscard]] virtual bool has_charts(const Desk& /*desk*/) const { return false; }
    virtual void show_charts(Desk& /*desk*/) {}
    /// Called when another panel is chosen.
    virtual void leave(Desk& /*desk*/) {}
    /// Called now and then, whether it is shown or not. True if it has something new to show.
    virtual bool poll(Desk& /*desk*/) { return false; }
};

[[nodiscard]] std::unique_ptr<Panel> make_scene_panel();
[[nodiscard]] std::unique_ptr<Panel> make_terrain_panel();
[[nodiscard]] std::unique_ptr<Panel> make_route_panel();
[[nodiscard]] std::unique_ptr<Panel> make_sculpt_panel();
[[nodiscard]] std::unique_ptr<Panel> make_sea_panel();
[[nodiscard]] std::unique_ptr<Panel> make_city_panel();
[[nodiscard]] std::unique_ptr<Panel> make_study_panel();

} // namespace ts::desktop
