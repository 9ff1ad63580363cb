// Draws Dear ImGui's triangles. The library's own Vulkan back end will not do: in Debian 12 it can show no texture
// but the font, and it washes colours out on an sRGB target.
#pragma once

#include <vector>

#include "core/image.hpp"
#include "engine/render/gpu.hpp"
#include "engine/window/ui_texture.hpp"

struct ImDrawData;

namespace ts {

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
    struct HostBuffer {
        vk::raii::DeviceMemory memory{nullptr};
        vk::raii::Buffer buffer{nullptr};
        std::byte* bytes = nullptr;
        std::size_t size = 0;
    };
    struct Texture {
        std::weak_ptr<const std::uintptr_t> holders;
        vk::raii::DeviceMemory memory{nullptr};
        vk::raii::Image image{nullptr};
        vk::raii::ImageView view{nullptr};
        vk::raii::DescriptorSet set{nullptr};
    };

    [[nodiscard]] HostBuffer host_buffer(std::size_t size, vk::BufferUsageFlags usage) const;
    void copy_geometry(const vk::raii::CommandBuffer& commands, const ImDrawData& lists);

    const Gpu& gpu_;
    vk::raii::Sampler sampler_{nullptr};
    vk::raii::DescriptorSetLayout set_layout_{nullptr};
    vk::raii::DescriptorPool pool_{nullptr};
    vk::raii::PipelineLayout layout_{nullptr};
    vk::raii::Pipeline pipeline_{nullptr};
    HostBuffer geometry_;
    std::vector<std::unique_ptr<Texture>> textures_;
};

} // namespace ts
