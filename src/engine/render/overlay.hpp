// Turns a frame's panels, text and lines into quads for the GPU, and keeps the glyphs that they use in an atlas.
#pragma once

#include <vector>

#include "core/frame.hpp"
#include "engine/render/frustum.hpp"
#include "engine/render/resources.hpp"
#include "engine/render/shader_data.hpp"

namespace ts::engine {

inline constexpr std::size_t max_overlay_quads = 65536;

class Overlay {
public:
    explicit Overlay(const Gpu& gpu);

    /// Writes one layer's quads to the front of `room`, and returns how many.
    std::uint32_t write(const Frame& frame, Layer layer, const Frustum& view, std::span<OverlayQuad> room);
    /// Copies glyphs that `write` met for the first time. Call it outside a render pass.
    void upload_new_glyphs(const vk::raii::CommandBuffer& commands);
    /// After recorded commands were thrown away.
    void forget_upload() { has_new_glyphs_ = true; }

    [[nodiscard]] vk::ImageView atlas() const { return *atlas_.view; }

private:
    struct GlyphPlace {
        Vec4 atlas_box{0}; ///< left, bottom, right, top
        Vec2 low_em{0};
        Vec2 high_em{0};
    };
    const GlyphPlace& place_of(char32_t character);

    Buffer pixels_;
    Texture atlas_;
    std::vector<GlyphPlace> places_;
    std::vector<std::uint16_t> place_of_character_; ///< 0 until it is first met
    int shelf_top_px_ = 0;
    int shelf_bottom_px_ = 0;
    int shelf_used_px_ = 0;
    bool has_new_glyphs_ = false;
};

} // namespace ts::engine
