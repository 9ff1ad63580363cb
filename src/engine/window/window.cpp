#include "engine/window/window.hpp"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#include <fmt/format.h>

#include "core/input.hpp"
#include "core/random.hpp"
#include "core/short_text.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "engine/window/ui_context.hpp"
#include "engine/window/ui_renderer.hpp"
#include "platform/process.hpp"

namespace ts::engine {
namespace {

using WindowHandle = std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)>;
using CursorHandle = std::unique_ptr<GLFWcursor, void (*)(GLFWcursor*)>;

/// What GLFW's callbacks have reported and no frame has taken yet.
struct Inbox {
    std::vector<WindowEvent> events;
    std::vector<Path> dropped_files;
    bool disturbed = true;
    bool damaged = true; ///< the screen no longer holds the last frame
};

[[noreturn]] void fail_to_open(const std::string& fix) {
    const char* cause = nullptr;
    glfwGetError(&cause);
    throw std::runtime_error(fmt::format("cannot open a window: {}. {}", cause ? cause : "there is no screen", fix));
}

void start_glfw() {
    if (platform::has_screen() && glfwInit() == GLFW_TRUE) return;
    fail_to_open("Run this from a desktop, or use `shot` or `play --display none`, which need no screen.");
}

/// What TERRASTRIDE_UI_SCALE puts in place of the screen's own scale.
float chosen_scale(float screen_scale) {
    const char* chosen = std::getenv("TERRASTRIDE_UI_SCALE");
    return std::clamp(static_cast<float>(parse_number(chosen ? chosen : "").value_or(screen_scale)), 0.5f, 4.0f);
}

WindowHandle open_glfw_window(const std::string& title, Vec2 size_points) {
    start_glfw();
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glm::ivec2 room(0);
        Vec2 scale(1);
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &room.x, &room.y);
        glfwGetMonitorContentScale(monitor, &scale.x, &scale.y);
        size_points *= chosen_scale(scale.x) / scale.x;
        if (room.x > 0 && room.y > 0) size_points = glm::min(size_points, Vec2(room) / scale * 0.96f);
    }
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "terrastride");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "terrastride");
    const glm::ivec2 size(size_points);
    WindowHandle window(glfwCreateWindow(size.x, size.y, title.c_str(), nullptr, nullptr), glfwDestroyWindow);
    if (!window) fail_to_open("`terrastride doctor` checks the screen and the GPU.");
    return window;
}

vk::raii::SurfaceKHR make_surface(const Gpu& gpu, GLFWwindow* window) {
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    if (glfwCreateWindowSurface(*gpu.instance, window, nullptr, &surface) != VK_SUCCESS) {
        fail_to_open("Install your GPU's Vulkan driver, or mesa-vulkan-drivers.");
    }
    return {gpu.instance, surface};
}

Inbox& disturb(GLFWwindow* window) {
    Inbox& inbox = *static_cast<Inbox*>(glfwGetWindowUserPointer(window));
    inbox.disturbed = true;
    return inbox;
}

void on_cursor(GLFWwindow* window, double x, double y) {
    glm::ivec2 points(0);
    glm::ivec2 pixels(0);
    glfwGetWindowSize(window, &points.x, &points.y);
    glfwGetFramebufferSize(window, &pixels.x, &pixels.y);
    const Vec2 point = Vec2(x, y) * Vec2(pixels) / glm::max(Vec2(points), 1.0f);
    disturb(window).events.push_back({WindowEvent::Kind::cursor, point});
}

void on_key(GLFWwindow* window, int key, int scancode, int action, int /*modifiers*/) {
    if (key <= 0 || key > GLFW_KEY_LAST || action == GLFW_REPEAT) return;
    const char* name = glfwGetKeyName(key, scancode);
    const bool latin = name != nullptr && name[0] >= 'a' && name[0] <= 'z';
    const int label = latin ? GLFW_KEY_A + (name[0] - 'a') : key;
    disturb(window).events.push_back({WindowEvent::Kind::key, Vec2(0), key, label, action == GLFW_PRESS});
}

void listen(GLFWwindow* handle, Inbox& inbox) {
    using Kind = WindowEvent::Kind;
    inbox.events.reserve(1024);
    glfwSetWindowUserPointer(handle, &inbox);
    glfwSetCursorPosCallback(handle, on_cursor);
    glfwSetKeyCallback(handle, on_key);
    glfwSetCursorEnterCallback(handle, [](GLFWwindow* window, int /*entered*/) { disturb(window); });
    glfwSetMouseButtonCallback(handle, [](GLFWwindow* window, int button, int action, int /*modifiers*/) {
        if (button < 3) disturb(window).events.push_back({Kind::button, Vec2(0), button, 0, action == GLFW_PRESS});
    });
    glfwSetScrollCallback(handle, [](GLFWwindow* window, double x, double y) {
        disturb(window).events.push_back({Kind::wheel, Vec2(x, y)});
    });
    glfwSetCharCallback(handle, [](GLFWwindow* window, unsigned character) {
        disturb(window).events.push_back({Kind::character, Vec2(0), static_cast<int>(character)});
    });
    glfwSetDropCallback(handle, [](GLFWwindow* window, int count, const char** files) {
        disturb(window).dropped_files.assign(files, files + count);
    });
    glfwSetFramebufferSizeCallback(handle, [](GLFWwindow* window, int /*width*/, int /*height*/) { disturb(window); });
    glfwSetWindowRefreshCallback(handle, [](GLFWwindow* window) { disturb(window).damaged = true; });
    glfwSetWindowCloseCallback(handle, [](GLFWwindow* window) { disturb(window); });
}

float ui_scale_of(GLFWwindow* window) {
    float scale = 1;
    glfwGetWindowContentScale(window, &scale, nullptr);
    return chosen_scale(scale);
}

/// Differs between two frames of Dear ImGui that look different.
std::uint64_t fingerprint_of(const ImDrawData& lists) {
    std::uint64_t print = derive_seed(0, lists.DisplaySize.x, lists.DisplaySize.y);
    const auto add = [&print](const auto& items) {
        const std::string_view bytes(reinterpret_cast<const char*>(items.Data), items.size_in_bytes());
        print = derive_seed(print, std::hash<std::string_view>{}(bytes));
    };
    for (int index = 0; index < lists.CmdListsCount; ++index) {
        add(lists.CmdLists[index]->VtxBuffer);
        add(lists.CmdLists[index]->CmdBuffer);
    }
    return print;
}

void copy_picture(const vk::raii::CommandBuffer& commands, const Picture& picture, vk::Image target, vk::Rect2D place) {
    using Layout = vk::ImageLayout;
    const Vec2 whole(picture.size.width, picture.size.height);
    const Vec2 room(place.extent.width, place.extent.height);
    const Vec2 part = room * std::min(whole.x / room.x, whole.y / room.y);
    const glm::ivec2 low(glm::round((whole - part) / 2.0f));
    const glm::ivec2 high = glm::ivec2(whole) - low;
    const glm::ivec2 end = glm::ivec2(place.offset.x, place.offset.y) + glm::ivec2(room);
    constexpr auto color = vk::ImageAspectFlagBits::eColor;
    const vk::ImageBlit blit({color, 0, picture.layer, 1}, {vk::Offset3D(low.x, low.y, 0), {high.x, high.y, 1}},
                             {color, 0, 0, 1}, {vk::Offset3D(place.offset, 0), {end.x, end.y, 1}});
    transition(commands, picture.image, picture.layout, Layout::eTransferSrcOptimal);
    commands.blitImage(picture.image, Layout::eTransferSrcOptimal, target, Layout::eTransferDstOptimal, blit,
                       whole == room ? vk::Filter::eNearest : vk::Filter::eLinear);
    transition(commands, picture.image, Layout::eTransferSrcOptimal, picture.layout);
}

void clear_to_backdrop(const vk::raii::CommandBuffer& commands, vk::Image target) {
    const Vec3 linear = glm::pow(Vec3(ui::backdrop.r, ui::backdrop.g, ui::backdrop.b) / 255.0f, Vec3(1.85f));
    commands.clearColorImage(target, vk::ImageLayout::eTransferDstOptimal,
                             vk::ClearColorValue(std::array{linear.r, linear.g, linear.b, 1.0f}),
                             vk::ImageSubresourceRange(vk::ImageAspectFlagBits::eColor, 0, 1, 0, 1));
    transition(commands, target, vk::ImageLayout::eTransferDstOptimal, vk::ImageLayout::eTransferDstOptimal);
}

/// The window can shrink between laying out a frame and showing it.
bool lies_within(vk::Rect2D place, vk::Extent2D size) {
    const bool has_area = place.extent.width > 0 && place.extent.height > 0;
    const bool starts_inside = place.offset.x >= 0 && place.offset.y >= 0;
    const bool ends_inside =
        place.offset.x + place.extent.width <= size.width && place.offset.y + place.extent.height <= size.height;
    return has_area && starts_inside && ends_inside;
}

} // namespace

GpuRequest with_window_support(GpuRequest request) {
    start_glfw();
    std::uint32_t count = 0;
    const char** names = glfwGetRequiredInstanceExtensions(&count);
    if (names == nullptr) fail_to_open("Install your GPU's Vulkan driver, or mesa-vulkan-drivers.");
    request.instance_extensions.insert(request.instance_extensions.end(), names, names + count);
    request.device_extensions.emplace_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    return request;
}

struct Window::State {
    State(const Gpu& shared_gpu, const std::string& first_title, Vec2 size_points, Pacing pacing)
        : gpu(shared_gpu), title(first_title), handle(open_glfw_window(first_title, size_points)),
          swapchain(gpu, make_surface(gpu, handle.get()), pacing), ui_renderer(gpu, swapchain.format()) {}

    const Gpu& gpu;
    std::string title;
    Inbox inbox;
    CursorHandle text_cursor{nullptr, glfwDestroyCursor};
    CursorHandle hand_cursor{nullptr, glfwDestroyCursor};
    WindowHandle handle;
    Swapchain swapchain;
    UiRenderer ui_renderer;
    UiContext ui;
    WindowInput input;
    Stopwatch since_frame;
    ImGuiMouseCursor cursor = ImGuiMouseCursor_Arrow;
    std::uint64_t frames = 0;
    std::uint64_t shown_fingerprint = 0;
    bool same_picture = false;
    const ImDrawData* lists = nullptr; ///< of the frame last ended
    vk::Extent2D size_at_end;

    void end_ui(vk::Extent2D size) {
        lists = &ui.end_frame();
        size_at_end = size;
        if (std::exchange(cursor, ImGui::GetMouseCursor()) == ImGui::GetMouseCursor()) return;
        GLFWcursor* shape = cursor == ImGuiMouseCursor_TextInput ? text_cursor.get() : nullptr;
        glfwSetCursor(handle.get(), cursor == ImGuiMouseCursor_Hand ? hand_cursor.get() : shape);
    }

    /// False if the screen had no image to draw into.
    bool draw(const std::optional<Picture>& picture, const std::optional<vk::Rect2D>& place) {
        using Layout = vk::ImageLayout;
        const Swapchain::Slot* slot = swapchain.begin(size_at_end);
        if (slot == nullptr) return false;
        const vk::raii::CommandBuffer& commands = swapchain.commands();
        const vk::Rect2D whole({}, swapchain.size());
        const vk::Rect2D shown = place.value_or(whole);
        transition(commands, slot->image, Layout::eUndefined, Layout::eTransferDstOptimal);
        if (!picture || shown != whole) clear_to_backdrop(commands, slot->image);
        if (picture && lies_within(shown, whole.extent)) copy_picture(commands, *picture, slot->image, shown);
        transition(commands, slot->image, Layout::eTransferDstOptimal, Layout::eColorAttachmentOptimal);
        ui_renderer.draw(commands, *lists, *slot->view, whole.extent);
        transition(commands, slot->image, Layout::eColorAttachmentOptimal, Layout::ePresentSrcKHR);
        swapchain.present();
        return true;
    }

    void publish() {
        if (!ui.exposes()) return;
        ui.expose("title", title);
        ui.expose("frames", ShortText("{}", ++frames));
        ui.expose("queued", ShortText("{}", inbox.events.size()));
        ui.expose("cursor", ShortText("{:.0f} {:.0f}", input.cursor_px.x, input.cursor_px.y));
        ui.publish();
    }
};

Window::Window(const Gpu& gpu, const std::string& title, Vec2 size_points, Pacing pacing)
    : state_(std::make_unique<State>(gpu, title, size_points, pacing)) {
    state_->text_cursor.reset(glfwCreateStandardCursor(GLFW_IBEAM_CURSOR));
    state_->hand_cursor.reset(glfwCreateStandardCursor(GLFW_HAND_CURSOR));
    glfwSetWindowSizeLimits(state_->handle.get(), 320, 240, GLFW_DONT_CARE, GLFW_DONT_CARE);
    listen(state_->handle.get(), state_->inbox);
    // Setting the fonts takes longer than a headset's frame, so it is not left to the first one.
    state_->ui.set_glyphs(upload(state_->ui.rescale(ui_scale_of(state_->handle.get()))));
}

Window::~Window() {
    // The C function, since a lost device must not throw from here.
    static_cast<void>(vkQueueWaitIdle(*state_->gpu.queue));
}

bool Window::wait(double seconds) {
    Inbox& inbox = state_->inbox;
    if (!inbox.disturbed && inbox.events.empty()) glfwWaitEventsTimeout(seconds);
    return inbox.disturbed || !inbox.events.empty();
}

void Window::wake() { glfwPostEmptyEvent(); }

const WindowInput& Window::begin_frame() {
    State& state = *state_;
    glfwPollEvents();
    state.inbox.disturbed = false;
    take_events(state.inbox.events, state.input);
    state.input.dropped_files = std::exchange(state.inbox.dropped_files, {});
    state.input.dt_s = std::min(static_cast<float>(std::exchange(state.since_frame, {}).seconds()), longest_step_s);

    const float scale = ui_scale_of(state.handle.get());
    if (scale != state.ui.scale()) state.ui.set_glyphs(upload(state.ui.rescale(scale)));
    state.ui_renderer.collect();
    const vk::Extent2D pixels = size();
    state.ui.begin_frame(state.input, Vec2(pixels.width, pixels.height));
    return state.input;
}

void Window::end_frame(const std::optional<Picture>& picture, const std::optional<vk::Rect2D>& place) {
    State& state = *state_;
    state.end_ui(size());
    const bool same_picture = std::exchange(state.same_picture, false);
    const std::uint64_t fingerprint = same_picture ? fingerprint_of(*state.lists) : 0;
    state.inbox.damaged |= !same_picture || fingerprint != state.shown_fingerprint;
    // Waiting for the screen after each of a burst of events would leave the window lagging behind the hand.
    const bool next_frame_is_imminent = same_picture && !state.inbox.events.empty();
    const bool draws = state.inbox.damaged && !next_frame_is_imminent;
    if (draws && state.draw(picture, place)) {
        state.shown_fingerprint = fingerprint;
        state.inbox.damaged = false;
    } else if (same_picture && state.inbox.events.empty()) {
        // Nothing waited for the screen, and a held key would otherwise spin the caller's loop.
        glfwWaitEventsTimeout(0.01);
    }
    state.publish();
}

void Window::end_frame_undrawn() {
    state_->end_ui(size());
    state_->publish();
}

void Window::draw(const std::optional<Picture>& picture) { state_->draw(picture, std::nullopt); }

const WindowInput& Window::read_keys() {
    glfwPollEvents();
    std::vector<WindowEvent>& events = state_->inbox.events;
    const auto is_key = [](const WindowEvent& event) { return event.kind == WindowEvent::Kind::key; };
    const auto first_other = std::stable_partition(events.begin(), events.end(), is_key);
    std::vector<WindowEvent> keys(events.begin(), first_other);
    const auto count = std::ssize(keys);
    take_events(keys, state_->input);
    events.erase(events.begin(), events.begin() + (count - std::ssize(keys)));
    return state_->input;
}

void Window::picture_is_unchanged() { state_->same_picture = true; }

bool Window::take_close_request() {
    const bool asked = glfwWindowShouldClose(state_->handle.get()) == GLFW_TRUE;
    glfwSetWindowShouldClose(state_->handle.get(), GLFW_FALSE);
    return asked;
}

vk::Extent2D Window::size() const {
    if (glfwGetWindowAttrib(state_->handle.get(), GLFW_ICONIFIED) == GLFW_TRUE) return {};
    glm::ivec2 pixels(0);
    glfwGetFramebufferSize(state_->handle.get(), &pixels.x, &pixels.y);
    return {static_cast<std::uint32_t>(pixels.x), static_cast<std::uint32_t>(pixels.y)};
}

vk::Format Window::format() const { return state_->swapchain.format(); }

void Window::set_title(const std::string& title) {
    if (title == state_->title) return;
    state_->title = title;
    glfwSetWindowTitle(state_->handle.get(), title.c_str());
}

void Window::set_visible(bool visible) {
    if (visible) {
        glfwShowWindow(state_->handle.get());
    } else {
        glfwHideWindow(state_->handle.get());
    }
    glfwPollEvents();
    state_->inbox.events.clear();
    state_->inbox.disturbed = state_->inbox.damaged = true;
    state_->input.keys.reset();
    state_->input.buttons = {};
}

UiTexture Window::upload(const Image& image) {
    // The new texture may have the address of an old one, and so leave the fingerprint as it is.
    state_->inbox.damaged = true;
    return state_->ui_renderer.upload(image);
}

} // namespace ts::engine
