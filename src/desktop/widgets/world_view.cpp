#include "desktop/widgets/world_view.hpp"

#include "core/floor.hpp"
#include "desktop/widgets/controls.hpp"
#include "world/city/city.hpp"
#include "world/world.hpp"

namespace ts::desktop {
namespace {

constexpr float view_fov_rad = 0.9f;

/// Across and ahead, from the keys that move the view.
Vec2 walking_keys(const engine::WindowInput& input) {
    if (ImGui::GetIO().WantTextInput || input.control()) return Vec2(0);
    const auto held = [&](int key, int other) { return input.keys[key] || input.keys[other] ? 1.0f : 0.0f; };
    return {held(GLFW_KEY_D, GLFW_KEY_RIGHT) - held(GLFW_KEY_A, GLFW_KEY_LEFT),
            held(GLFW_KEY_W, GLFW_KEY_UP) - held(GLFW_KEY_S, GLFW_KEY_DOWN)};
}

} // namespace

Orbit overview_of(const world::World& world) {
    Vec2 low(1e9f);
    Vec2 high(-1e9f);
    const auto include = [&](Vec2 point_m, float margin_m) {
        low = glm::min(low, point_m - margin_m);
        high = glm::max(high, point_m + margin_m);
    };
    if (world.route) {
        for (const world::RoutePoint& point : world.route->points) include(on_map(point.position), 100);
    } else if (world.city) {
        for (const world::CityTile& tile : world.city->tiles) include(tile.centre_m, 25);
    } else if (world.floor) {
        const Bounds bounds = bounds_of(*world.floor);
        for (const MapPoint corner : {bounds.low, bounds.high}) include(Vec2(corner), 3);
    }
    if (low.x > high.x) include(world.ground().size_m() / 2.0f, world.ground().size_m().x * 0.36f);
    // Streets show between the houses only from high up.
    return {(low + high) / 2.0f, 0, world.city ? -1.0f : -0.75f, 0.85f * glm::length(high - low)};
}

Orbit on_foot_near(const world::World& world, const Orbit& orbit) {
    Orbit standing{orbit.focus_m, orbit.yaw_rad, -0.05f, 0};
    if (world.route) {
        const auto away_m = [&](const world::RoutePoint& point) {
            return glm::distance(on_map(point.position), orbit.focus_m);
        };
        const world::RoutePoint nearest = std::ranges::min(world.route->points, {}, away_m);
        standing.focus_m = on_map(nearest.position);
        standing.yaw_rad = wrap_angle(nearest.yaw_rad);
    } else if (world.city && !world::is_walkable(*world.city, orbit.focus_m, 1)) {
        const world::CitySpot spot = world::start_spot(*world.city);
        standing.focus_m = spot.position_m;
        standing.yaw_rad = spot.yaw_rad;
    }
    return standing;
}

WorldView::~WorldView() { static_cast<void>(vkQueueWaitIdle(*gpu_.queue)); }

WorldView::WorldView(const engine::Gpu& gpu)
    : gpu_(gpu), renderer_(gpu, vk::Format::eB8G8R8A8Srgb, {64, 64}, 1),
      slow_gpu_(gpu.properties.deviceType == vk::PhysicalDeviceType::eCpu) {}

void WorldView::show(std::shared_ptr<const world::World> world, bool rough) {
    world_ = std::move(world);
    rough_ = rough;
    preview_.reset();
    loaded_ = false;
}

void WorldView::preview_ground(Heightfield ground) {
    if (!world_) return;
    // A finer world may have arrived since the preview's ground was taken.
    const Grid<float>& grid = world_->ground().heights_m;
    if (ground.heights_m.rows != grid.rows) ground.heights_m = resample(ground.heights_m, grid.rows, grid.cols);
    if (!preview_) {
        const Scenery& whole = world_->scenery;
        preview_ = Scenery{whole.look,           whole.ground,  whole.cover,         whole.ground_light,
                           whole.trail_offset_m, whole.horizon, whole.water_level_m, whole.wave_height_m};
        // The baked shadows belong to the other shape.
        std::ranges::fill(preview_->ground_light.cells, Color{});
    }
    preview_->ground.heights_m = std::move(ground.heights_m);
    loaded_ = false;
}

void WorldView::end_preview() {
    if (preview_) show(world_, rough_);
}

void WorldView::set_extras(Frame frame, std::optional<Pose> eye) {
    const auto is_blank = [](const Frame& extras) { return extras.lines.empty() && extras.quads.empty(); };
    // Extras are not compared, so any that come or go call for a new picture.
    const bool has_extras = !is_blank(frame) || eye;
    const bool had_extras = !is_blank(extras_) || fixed_eye_;
    stale_ |= has_extras || had_extras;
    extras_ = std::move(frame);
    fixed_eye_ = eye;
}

const Heightfield& WorldView::shown_ground() const { return preview_ ? preview_->ground : world_->ground(); }

Landscape WorldView::landscape() const { return {shown_ground(), world_->water_level_m()}; }

engine::Eye WorldView::eye() const {
    const float aspect = static_cast<float>(place_.extent.width) / static_cast<float>(place_.extent.height);
    if (fixed_eye_) return engine::flat_screen_eye(*fixed_eye_, aspect);
    // The camera rides on the built ground, so that it does not bob while a preview moves.
    return engine::flat_screen_eye(pose_of(orbit, {world_->ground(), world_->water_level_m()}), aspect, view_fov_rad);
}

void WorldView::steer(const engine::WindowInput& input, const MapSurface& surface, bool left_pans) {
    const bool active = ImGui::IsItemActive();
    const bool turns = active && input.buttons[GLFW_MOUSE_BUTTON_RIGHT] && !input.shift();
    const bool tool_has_drag = surface.held && !left_pans;
    const bool pans = active && !turns && !tool_has_drag;
    const Vec2 drag = input.cursor_step_px / static_cast<float>(place_.extent.height);
    const Vec2 ahead = heading(orbit.yaw_rad);
    const Vec2 right(-ahead.y, ahead.x);
    const float reach_m = std::max(orbit.distance_m, 12.0f);
    const float size_m = world_->ground().size_m().x;

    if (turns) {
        orbit.yaw_rad = wrap_angle(orbit.yaw_rad - drag.x * 3);
        orbit.pitch_rad = std::clamp(orbit.pitch_rad - drag.y * 2, -pi / 2, 0.6f);
    }
    const float foreshortening = std::max(std::abs(std::sin(orbit.pitch_rad)), 0.3f);
    if (pans) orbit.focus_m += (ahead * drag.y / foreshortening - right * drag.x) * reach_m;
    if (ImGui::IsItemHovered() && input.wheel.y != 0) {
        const float distance_m =
            std::clamp((orbit.distance_m + 4) * std::pow(0.8f, input.wheel.y) - 4, 0.0f, 3 * size_m);
        const float closer = 1 - (distance_m + 4) / (orbit.distance_m + 4);
        if (surface.pointer && closer > 0) orbit.focus_m += (*surface.pointer - orbit.focus_m) * closer;
        orbit.distance_m = distance_m;
    }
    const Vec2 keys = ImGui::IsItemHovered() || active ? walking_keys(input) : Vec2(0);
    orbit.focus_m +=
        (right * keys.x + ahead * keys.y) * reach_m * std::min(input.dt_s, 0.25f) * (input.shift() ? 2.0f : 0.6f);
    orbit.focus_m = glm::clamp(orbit.focus_m, 0.0f, size_m);
    moving_ = keys != Vec2(0);
    const bool has_left_the_spot = dragging_ || drag != Vec2(0); // until then it may be a click
    dragging_ = (turns || pans) && has_left_the_spot;
}

MapSurface WorldView::interact(const engine::WindowInput& input, bool left_pans) {
    const Vec2 low_px = ui::vec(ImGui::GetWindowPos());
    const Vec2 size_px = glm::max(ui::vec(ImGui::GetWindowSize()), 2.0f);
    place_ = vk::Rect2D({static_cast<int>(low_px.x), static_cast<int>(low_px.y)},
                        {static_cast<std::uint32_t>(size_px.x), static_cast<std::uint32_t>(size_px.y)});
    ImGui::SetCursorScreenPos(ui::im(low_px));
    ImGui::InvisibleButton("view", ui::im(size_px),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                               ImGuiButtonFlags_MouseButtonMiddle);
    MapSurface surface{"view"};
    surface.read_buttons();
    surface.list = ImGui::GetBackgroundDrawList();
    surface.to_screen = [](Vec2 /*point_m*/) { return std::optional<Vec2>(); };
    moving_ = false;
    if (!world_ || fixed_eye_) return surface;

    if (ImGui::IsItemHovered() || surface.held || surface.released) {
        const engine::Eye seen = eye();
        surface.pointer = pick_ground({world_->ground(), world_->water_level_m()}, seen.pose.position,
                                      engine::ray_through(seen, (input.cursor_px - low_px) / size_px));
    }
    steer(input, surface, left_pans);
    eye_ = eye();
    surface.to_screen = [this](Vec2 point_m) { return to_screen(at_height(point_m, landscape().height_m(point_m))); };
    return surface;
}

std::optional<Vec2> WorldView::to_screen(Vec3 point_m) const {
    const auto point = picture_point_of(eye_, point_m);
    if (!point || fixed_eye_ || glm::length(*point) > 20) return std::nullopt;
    return Vec2(place_.offset.x, place_.offset.y) + *point * Vec2(place_.extent.width, place_.extent.height);
}

void WorldView::present(engine::Window& window) {
    if (!world_ || place_.extent.width == 0 || window.size().width == 0) {
        if (loaded_) window.picture_is_unchanged();
        loaded_ = !world_;
        window.end_frame();
        return;
    }
    // A slow GPU draws at half size whatever will soon be replaced.
    const bool camera_moves = moving_ || dragging_;
    const bool passing = rough_ || camera_moves || preview_;
    const std::uint32_t shrink = slow_gpu_ && (passing || world_->scenery.look.quality == Quality::low) ? 2 : 1;
    const vk::Extent2D size(place_.extent.width / shrink, place_.extent.height / shrink);
    stale_ |= !loaded_ || size != renderer_.size() || orbit != drawn_orbit_;
    if (!std::exchange(loaded_, true)) renderer_.load(preview_ ? *preview_ : world_->scenery);
    if (size != renderer_.size()) renderer_.resize(size);
    if (std::exchange(stale_, false)) {
        const engine::Eye seen = eye();
        static_cast<void>(renderer_.begin());
        renderer_.draw(extras_, {&seen, 1});
        renderer_.submit();
        drawn_orbit_ = orbit;
        ++times_drawn_;
    } else {
        window.picture_is_unchanged();
    }
    window.end_frame(engine::Picture{renderer_.picture(), size}, place_);
}

} // namespace ts::desktop
