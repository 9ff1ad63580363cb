#include "engine/window/ui_context.hpp"

#include <cstdlib>
#include <cstring>
#include <fstream>

#include "draw/font.hpp"

namespace ts::engine {
namespace {

struct KeyPair {
    int ours;
    ImGuiKey theirs;
};

// The keys that widgets act on. Shortcuts read WindowInput instead.
const KeyPair widget_keys[] = {
    {GLFW_KEY_TAB, ImGuiKey_Tab},
    {GLFW_KEY_LEFT, ImGuiKey_LeftArrow},
    {GLFW_KEY_RIGHT, ImGuiKey_RightArrow},
    {GLFW_KEY_UP, ImGuiKey_UpArrow},
    {GLFW_KEY_DOWN, ImGuiKey_DownArrow},
    {GLFW_KEY_PAGE_UP, ImGuiKey_PageUp},
    {GLFW_KEY_PAGE_DOWN, ImGuiKey_PageDown},
    {GLFW_KEY_HOME, ImGuiKey_Home},
    {GLFW_KEY_END, ImGuiKey_End},
    {GLFW_KEY_INSERT, ImGuiKey_Insert},
    {GLFW_KEY_DELETE, ImGuiKey_Delete},
    {GLFW_KEY_BACKSPACE, ImGuiKey_Backspace},
    {GLFW_KEY_SPACE, ImGuiKey_Space},
    {GLFW_KEY_ENTER, ImGuiKey_Enter},
    {GLFW_KEY_ESCAPE, ImGuiKey_Escape},
    {GLFW_KEY_A, ImGuiKey_A},
    {GLFW_KEY_C, ImGuiKey_C},
    {GLFW_KEY_V, ImGuiKey_V},
    {GLFW_KEY_X, ImGuiKey_X},
    {GLFW_KEY_Y, ImGuiKey_Y},
    {GLFW_KEY_Z, ImGuiKey_Z},
};

// Latin, Greek and Cyrillic, punctuation, and the minus sign.
constexpr ImWchar glyph_ranges[] = {0x20, 0x24f, 0x370, 0x4ff, 0x1e00, 0x1eff, 0x2010, 0x2044, 0x2212, 0x2212, 0};

bool is_letter_key(int key) { return key >= GLFW_KEY_A && key <= GLFW_KEY_Z; }

void give_key(ImGuiIO& io, const KeyPair& key, bool down) {
#if IMGUI_VERSION_NUM >= 18900
    io.AddKeyEvent(key.theirs, down);
#else
    io.KeyMap[key.theirs] = key.ours;
    io.KeysDown[key.ours] = down;
#endif
}

void give_mouse_and_modifiers(ImGuiIO& io, const WindowInput& input) {
#if IMGUI_VERSION_NUM >= 18900
    io.ConfigInputTrickleEventQueue = false;
    io.AddKeyEvent(ImGuiMod_Ctrl, input.control());
    io.AddKeyEvent(ImGuiMod_Shift, input.shift());
    io.AddKeyEvent(ImGuiMod_Alt, input.alt());
    io.AddMousePosEvent(input.cursor_px.x, input.cursor_px.y);
    for (int button = 0; button < 3; ++button) io.AddMouseButtonEvent(button, input.buttons.at(button));
    io.AddMouseWheelEvent(input.wheel.x, input.wheel.y);
#else
    io.KeyCtrl = input.control();
    io.KeyShift = input.shift();
    io.KeyAlt = input.alt();
    io.MousePos = ui::im(input.cursor_px);
    std::copy(input.buttons.begin(), input.buttons.end(), io.MouseDown);
    io.MouseWheelH = input.wheel.x;
    io.MouseWheel = input.wheel.y;
#endif
}

void connect_clipboard() {
    const auto get = [](auto* /*context*/) { return glfwGetClipboardString(nullptr); };
    const auto set = [](auto* /*context*/, const char* text) { glfwSetClipboardString(nullptr, text); };
#if IMGUI_VERSION_NUM >= 19110
    ImGui::GetPlatformIO().Platform_GetClipboardTextFn = get;
    ImGui::GetPlatformIO().Platform_SetClipboardTextFn = set;
#else
    ImGui::GetIO().GetClipboardTextFn = get;
    ImGui::GetIO().SetClipboardTextFn = set;
#endif
}

} // namespace

UiContext::UiContext() : context_(ImGui::CreateContext(), ImGui::DestroyContext) {
    ImGui::SetCurrentContext(context_.get());
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.UserData = this;
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    io.ConfigInputTextCursorBlink = false; // an idle window draws no frames
    io.ConfigDragClickToInputText = true;
    connect_clipboard();
    if (const char* file = std::getenv("TERRASTRIDE_UI_STATE")) state_file_ = file;
}

UiContext& UiContext::current() { return *static_cast<UiContext*>(ImGui::GetIO().UserData); }

Image UiContext::rescale(float scale) {
    ImGui::SetCurrentContext(context_.get());
    scale_ = scale;
    apply_theme(scale);

    const Path regular = draw::font_file();
    Path strong = regular.parent_path() / "OpenSans-Semibold.ttf";
    if (!std::filesystem::exists(strong)) strong = regular;
    ImFontConfig config;
    config.OversampleH = 1;
    config.PixelSnapH = true;
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.Clear();
    // In the order of ui::Font.
    atlas.AddFontFromFileTTF(regular.c_str(), std::round(18 * scale), &config, glyph_ranges);
    atlas.AddFontFromFileTTF(strong.c_str(), std::round(19 * scale), &config, glyph_ranges);
    atlas.AddFontFromFileTTF(strong.c_str(), std::round(30 * scale), &config, glyph_ranges);

    unsigned char* coverage = nullptr;
    int width = 0;
    int height = 0;
    atlas.GetTexDataAsAlpha8(&coverage, &width, &height);
    Image glyphs(height, width);
    // Blending in linear light fattens light text on a dark ground; this curve takes some of that back.
    for (Color& pixel : glyphs.cells) pixel.a = to_byte(std::pow(static_cast<float>(*coverage++) / 255, 1.2f));
    return glyphs;
}

void UiContext::set_glyphs(UiTexture glyphs) {
    glyphs_ = std::move(glyphs);
    ImGui::GetIO().Fonts->SetTexID(ui::im(glyphs_));
}

void UiContext::begin_frame(const WindowInput& input, Vec2 size_px) {
    ImGui::SetCurrentContext(context_.get());
    if (in_frame_) ImGui::EndFrame();
    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = ui::im(size_px);
    io.DeltaTime = std::max(input.dt_s, 1e-4f);
    give_mouse_and_modifiers(io, input);

    if (is_letter_key(input.pressed_label)) {
        held_letter_ = input.pressed_label;
        held_letter_key_ = input.pressed_key;
    }
    if (!input.keys[held_letter_key_]) held_letter_ = 0;
    for (const KeyPair& key : widget_keys) {
        const bool keypad = key.ours == GLFW_KEY_ENTER && input.keys[GLFW_KEY_KP_ENTER];
        give_key(io, key, is_letter_key(key.ours) ? key.ours == held_letter_ : input.keys[key.ours] || keypad);
    }
    for (const char32_t character : input.text) io.AddInputCharacter(character);
    ImGui::NewFrame();
    in_frame_ = true;
    state_.clear();
}

const ImDrawData& UiContext::end_frame() {
    ImGui::SetCurrentContext(context_.get());
    ImGui::Render();
    in_frame_ = false;
    return *ImGui::GetDrawData();
}

void UiContext::expose(std::string_view name, std::string_view value) {
    if (!exposes()) return;
    const std::size_t start = state_.size();
    state_.append(name).append("\t").append(value);
    std::replace(state_.begin() + static_cast<std::ptrdiff_t>(start), state_.end(), '\n', ' ');
    state_ += '\n';
}

void UiContext::publish() {
    if (!exposes()) return;
    // Replaced in one step, but not synced: nobody needs it after a crash.
    const Path draft = state_file_.string() + ".new";
    std::ofstream(draft) << state_;
    std::error_code ignored;
    std::filesystem::rename(draft, state_file_, ignored);
}

} // namespace ts::engine
