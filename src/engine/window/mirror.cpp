#include "engine/window/mirror.hpp"

#include <cmath>
#include <cstring>
#include <utility>

#include <fmt/core.h>

#include "engine/window/game_controls.hpp"
#include "engine/window/ui.hpp"

namespace ts::engine {

Mirror::Mirror() : window_(gpu_, "Terrastride: the participant's view", {1024, 720}, Pacing::never_waits) {}

bool Mirror::take_keys(Input& input) {
    input.keys_pressed = std::exchange(keys_.keys_pressed, {});
    input.keys_held = keys_.keys_held | input.keys_pressed;
    return !window_.take_close_request();
}

void Mirror::swap_picture(Image& picture) {
    std::swap(picture, next_picture_);
    has_next_picture_ = true;
}

void Mirror::update(const News& news) {
    if (since_update_.seconds() < 1.0 / 30) return;
    since_update_ = {};
    if (!is_ready_to_draw()) return note_keys(window_.read_keys());

    note_keys(window_.begin_frame());
    lay_out(news);
    window_.end_frame_undrawn();
    if (std::exchange(has_next_picture_, false)) {
        std::swap(picture_, next_picture_);
        picture_is_uploaded_ = false;
    }
    // An old picture would pass for what the participant sees.
    painter_.start([this, shows_picture = news.headset_answers && !picture_.empty()] {
        if (!std::exchange(picture_is_uploaded_, true)) upload_picture();
        window_.draw(shows_picture ? std::optional(Picture{*texture_.image, texture_size_}) : std::nullopt);
    });
}

bool Mirror::is_ready_to_draw() {
    try {
        return !surface_lost_ && painter_.finish(0);
    } catch (const std::runtime_error& error) {
        fmt::print(stderr, "The window beside the headset can no longer be drawn ({}). Its keys still work.\n",
                   error.what());
        surface_lost_ = true;
        return false;
    }
}

void Mirror::note_keys(const WindowInput& window) {
    const auto not_yet_taken = keys_.keys_pressed;
    read_game_keys(window, keys_);
    keys_.keys_pressed |= not_yet_taken;
}

void Mirror::lay_out(const News& news) {
    flash(news);
    const Vec2 size_px(ui::px(104), ImGui::GetFrameHeight());
    const auto key_button = [&](const char* label, ui::Tone tone, Key key) {
        if (ui::button(label, tone, size_px)) keys_.keys_pressed.set(static_cast<int>(key));
    };
    begin_status_bar(news.status, 3 * size_px.x + 2 * ImGui::GetStyle().ItemSpacing.x);
    key_button("Pause (P)##Pause", ui::Tone::plain, Key::pause);
    ImGui::SameLine();
    key_button("Mark (M)##Mark", ui::Tone::plain, Key::mark);
    ImGui::SameLine();
    key_button("End (Esc)##End", ui::Tone::danger, Key::end);
    ImGui::End();
}

void Mirror::flash(const News& news) const {
    constexpr double period_s = 0.8; // three flashes a second can bring on a seizure
    const char* words = news.alarm ? "Help the participant now" : "";
    if (!news.headset_answers)
        words = news.alarm ? "The headset is gone: stop the belt" : "The headset does not answer";
    ui::expose_fact("alarm", words);
    if (*words == '\0') return;

    ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
    const Vec2 screen_px = ui::vec(ImGui::GetIO().DisplaySize);
    const bool is_lit = std::fmod(since_opened_.seconds(), period_s) < period_s / 2;
    if (is_lit) canvas.AddRectFilled({0, 0}, ui::im(screen_px), ui::packed(with_alpha(palette::danger, 0.75f)));

    const ImFont* font = ui::font(ui::Font::title);
    const Vec2 words_px = ui::vec(font->CalcTextSizeA(font->FontSize, screen_px.x, 0, words));
    const Vec2 corner_px = glm::round((screen_px - words_px) / 2.0f);
    const float margin_px = ui::px(24);
    canvas.AddRectFilled(ui::im(corner_px - margin_px), ui::im(corner_px + words_px + margin_px),
                         ui::packed(ui::surface), ui::px(12));
    canvas.AddText(font, font->FontSize, ui::im(corner_px), ui::packed(palette::text), words);
}

void Mirror::upload_picture() {
    using Layout = vk::ImageLayout;
    const std::size_t bytes = picture_.cells.size() * sizeof(Color);
    if (const vk::Extent2D size(picture_.cols, picture_.rows); size != texture_size_) {
        gpu_.queue.waitIdle();
        TextureSpec spec{vk::Format::eR8G8B8A8Srgb, size};
        spec.usage |= vk::ImageUsageFlagBits::eTransferSrc;
        texture_ = make_texture(gpu_, spec);
        staging_ = make_mapped_buffer(gpu_, bytes, vk::BufferUsageFlagBits::eTransferSrc);
        texture_size_ = size;
    }
    std::memcpy(staging_.mapped, picture_.cells.data(), bytes);
    run_commands(gpu_, [&](const vk::raii::CommandBuffer& commands) {
        const vk::BufferImageCopy all(0, 0, 0, {vk::ImageAspectFlagBits::eColor, 0, 0, 1}, {},
                                      vk::Extent3D(texture_size_, 1));
        transition(commands, *texture_.image, Layout::eUndefined, Layout::eTransferDstOptimal);
        commands.copyBufferToImage(*staging_.buffer, *texture_.image, Layout::eTransferDstOptimal, all);
        transition(commands, *texture_.image, Layout::eTransferDstOptimal, Layout::eTransferSrcOptimal);
    });
}

} // namespace ts::engine
