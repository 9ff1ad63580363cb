#include "engine/render/overlay.hpp"

#include <cstring>

#include "draw/font.hpp"

namespace ts::engine {
namespace {

constexpr int atlas_px = 2048;
constexpr char32_t character_count = 0x20000;
constexpr std::size_t max_glyphs = 4096;

std::array<Vec3, 4> local_corners(const Quad& quad, const Frustum& view) {
    std::array<Vec3, 4> corners;
    std::ranges::transform(quad.corners, corners.begin(), [&](FinePoint corner) { return view.to_local(corner); });
    return corners;
}

OverlayQuad plain_quad(const Quad& quad, const std::array<Vec3, 4>& corners) {
    const Vec2 half_m(glm::distance(corners[0], corners[1]) / 2, glm::distance(corners[0], corners[3]) / 2);
    const bool shaped = quad.radius_m > 0 || quad.stroke_m > 0;
    const float radius_m = std::min({quad.radius_m, half_m.x, half_m.y});
    return {corners, shaped ? Vec4(half_m, radius_m, quad.stroke_m) : Vec4(0), quad.color, 0};
}

OverlayQuad line_quad(const Line& line, const Frustum& view) {
    const Vec3 from = view.to_local(line.from);
    const Vec3 to = view.to_local(line.to);
    const Vec3 across = glm::cross(to - from, from - view.to_local(view.fine_centre()));
    const Vec3 side = across * (line.width_m / 2 / std::max(glm::length(across), 1e-12f));
    return {{from - side, to - side, to + side, from + side}, Vec4(0), line.color, 0};
}

} // namespace

Overlay::Overlay(const Gpu& gpu)
    : pixels_(make_mapped_buffer(gpu, std::size_t{atlas_px} * atlas_px, vk::BufferUsageFlagBits::eTransferSrc)),
      places_(1), place_of_character_(character_count) {
    const std::span<std::byte> pixels(pixels_.mapped, std::size_t{atlas_px} * atlas_px);
    std::ranges::fill(pixels, std::byte{0});
    places_.reserve(max_glyphs);
    for (char32_t character = U'!'; character <= U'~'; ++character) place_of(character);
    atlas_ = upload_texture(gpu, {vk::Format::eR8Unorm, {atlas_px, atlas_px}}, pixels);
    has_new_glyphs_ = false;
}

const Overlay::GlyphPlace& Overlay::place_of(char32_t character) {
    std::uint16_t& index = place_of_character_[std::min<char32_t>(character, character_count - 1)];
    if (index != 0) return places_[index];

    const draw::GlyphField field = draw::glyph_field(character);
    const Grid<std::uint8_t>& picture = field.distances;
    if (shelf_used_px_ + picture.cols > atlas_px) {
        shelf_top_px_ = shelf_bottom_px_ + 1;
        shelf_used_px_ = 0;
    }
    if (shelf_top_px_ + picture.rows > atlas_px || places_.size() == max_glyphs) {
        index = place_of_character_[U'?'];
        return places_[index];
    }
    for (int row = 0; row < picture.rows; ++row) {
        std::memcpy(pixels_.mapped + (shelf_top_px_ + row) * atlas_px + shelf_used_px_, &picture(row, 0), picture.cols);
    }
    const Vec2 size_em = Vec2(picture.cols, picture.rows) / draw::GlyphField::pixels_per_em;
    index = static_cast<std::uint16_t>(places_.size());
    places_.push_back(
        {Vec4(shelf_used_px_, shelf_top_px_ + picture.rows, shelf_used_px_ + picture.cols, shelf_top_px_) /
             float{atlas_px},
         field.top_left_em - Vec2(0, size_em.y), field.top_left_em + Vec2(size_em.x, 0)});
    shelf_used_px_ += picture.cols + 1;
    shelf_bottom_px_ = std::max(shelf_bottom_px_, shelf_top_px_ + picture.rows);
    has_new_glyphs_ = true;
    return places_.back();
}

std::uint32_t Overlay::write(const Frame& frame, Layer layer, const Frustum& view, std::span<OverlayQuad> room) {
    std::uint32_t count = 0;
    for (const Line& line : frame.lines) {
        if (line.layer == layer && count < room.size()) room[count++] = line_quad(line, view);
    }
    for (const Quad& quad : frame.quads) {
        if (quad.layer != layer || count == room.size()) continue;
        const std::array<Vec3, 4> corners = local_corners(quad, view);
        if (quad.glyph == 0) {
            room[count++] = plain_quad(quad, corners);
            continue;
        }
        const auto& [box, low, high] = place_of(quad.glyph);
        const auto at = [&](float x_em, float y_em) {
            return corners[0] + ((corners[1] - corners[0]) * x_em + (corners[3] - corners[0]) * y_em);
        };
        room[count++] = {
            {at(low.x, low.y), at(high.x, low.y), at(high.x, high.y), at(low.x, high.y)}, box, quad.color, 1};
    }
    return count;
}

void Overlay::upload_new_glyphs(const vk::raii::CommandBuffer& commands) {
    if (!std::exchange(has_new_glyphs_, false)) return;
    constexpr auto for_copy = vk::ImageLayout::eTransferDstOptimal;
    constexpr auto for_shaders = vk::ImageLayout::eShaderReadOnlyOptimal;
    transition(commands, *atlas_.image, for_shaders, for_copy);
    const vk::BufferImageCopy used(0, 0, 0, {vk::ImageAspectFlagBits::eColor, 0, 0, 1}, {},
                                   {atlas_px, static_cast<std::uint32_t>(shelf_bottom_px_), 1});
    commands.copyBufferToImage(*pixels_.buffer, *atlas_.image, for_copy, used);
    transition(commands, *atlas_.image, for_copy, for_shaders);
}

} // namespace ts::engine
