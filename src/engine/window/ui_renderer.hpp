// Draws Dear ImGui's triangles. The library's own Vulkan back end will not do: in Debian 12 it can show no texture
// but the font, and it washes colours out on an sRGB target.
#pragma once

#include <vector>

#include "core/image.hpp"
#include "engine/render/resources.hpp"
#include "engine/window/ui_texture.hpp"

struct ImDrawData;

namespace ts::engine {

class UiRenderer {
public:
    UiRenderer(const Gpu& gpu, vk::Format format);

    /// Waits for the GPU.
    [[nodiscard]] UiTexture upload(const Image& image);
    /// Records a pass over `target`, a colour attachment. The pass recorded before must have finished.
    void draw(const vk::raii::CommandBuffer& commands, const ImDrawData& lists, vk::ImageView target,
              vk::Extent2D size);
    /// Frees the textures that nobody holds. Call it between frames.
    void collect();

private:
    struct Entry {
        std::weak_ptr<const std::uintptr_t> holders;
        Texture texture;
        vk::raii::DescriptorSet set{nullptr};
    };

    void copy_geometry(const vk::raii::CommandBuffer& commands, const ImDrawData& lists);

    const Gpu& gpu_;
    vk::raii::Sampler sampler_{nullptr};
    vk::raii::DescriptorSetLayout set_layout_{nullptr};
    vk::raii::DescriptorPool pool_{nullptr};
    vk::raii::PipelineLayout layout_{nullptr};
    vk::raii::Pipeline pipeline_{nullptr};
    Buffer geometry_;
    std::size_t geometry_bytes_ = 0;
    std::vector<std::unique_ptr<Entry>> textures_;
};

} // namespace ts::engine
