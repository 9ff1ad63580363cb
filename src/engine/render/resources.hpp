// Buffers and images that own their memory.
#pragma once

#include <cstddef>
#include <span>

#include "engine/render/gpu.hpp"

namespace ts::engine {

struct Buffer {
    vk::raii::DeviceMemory memory{nullptr};
    vk::raii::Buffer buffer{nullptr};
    std::byte* mapped = nullptr; ///< null in the GPU's own memory

    template <typename T>
    [[nodiscard]] T* as() const {
        return reinterpret_cast<T*>(mapped);
    }
};

/// Memory that the CPU writes and reads directly.
[[nodiscard]] Buffer make_mapped_buffer(const Gpu& gpu, std::size_t bytes, vk::BufferUsageFlags usage);
/// Mapped memory for the GPU to copy into, of a kind that the CPU reads quickly.
[[nodiscard]] Buffer make_readback_buffer(const Gpu& gpu, std::size_t bytes);
/// The GPU's own memory, filled once.
[[nodiscard]] Buffer upload_buffer(const Gpu& gpu, std::span<const std::byte> bytes, vk::BufferUsageFlags usage);

struct TextureSpec {
    vk::Format format = vk::Format::eR8G8B8A8Unorm;
    vk::Extent2D size;
    vk::ImageUsageFlags usage = vk::ImageUsageFlagBits::eSampled | vk::ImageUsageFlagBits::eTransferDst;
    bool mipmapped = false;
    std::uint32_t array_layers = 0; ///< 0 for an image that is no array
    vk::SampleCountFlagBits samples = vk::SampleCountFlagBits::e1;
};

struct Texture {
    vk::raii::DeviceMemory memory{nullptr};
    vk::raii::Image image{nullptr};
    vk::raii::ImageView view{nullptr};
};

[[nodiscard]] Texture make_texture(const Gpu& gpu, const TextureSpec& spec);
/// Fills it, layer after layer, makes its smaller levels, and leaves it ready for shaders.
[[nodiscard]] Texture upload_texture(const Gpu& gpu, TextureSpec spec, std::span<const std::byte> pixels);
[[nodiscard]] vk::raii::ImageView make_view(const Gpu& gpu, vk::Image image, vk::Format format,
                                            std::uint32_t array_layers);

} // namespace ts::engine
