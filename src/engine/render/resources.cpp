#include "engine/render/resources.hpp"

#include <bit>
#include <cstring>

namespace ts::engine {
namespace {

vk::raii::DeviceMemory allocate(const Gpu& gpu, const vk::MemoryRequirements& needs, vk::MemoryPropertyFlags wanted) {
    const vk::PhysicalDeviceMemoryProperties memory = gpu.physical_device.getMemoryProperties();
    for (std::uint32_t type = 0; type < memory.memoryTypeCount; ++type) {
        if ((needs.memoryTypeBits >> type & 1) != 0 && (memory.memoryTypes[type].propertyFlags & wanted) == wanted) {
            return gpu.device.allocateMemory({needs.size, type});
        }
    }
    throw std::runtime_error("the GPU has no memory of the kind that is needed.");
}

Buffer make_buffer(const Gpu& gpu, std::size_t bytes, vk::BufferUsageFlags usage, vk::MemoryPropertyFlags kind) {
    Buffer made;
    made.buffer = gpu.device.createBuffer({{}, std::max<std::size_t>(bytes, 256), usage});
    made.memory = allocate(gpu, made.buffer.getMemoryRequirements(), kind);
    made.buffer.bindMemory(*made.memory, 0);
    return made;
}

Buffer staged(const Gpu& gpu, std::span<const std::byte> bytes) {
    Buffer staging = make_mapped_buffer(gpu, bytes.size(), vk::BufferUsageFlagBits::eTransferSrc);
    std::memcpy(staging.mapped, bytes.data(), bytes.size());
    return staging;
}

std::uint32_t level_count(const TextureSpec& spec) {
    return spec.mipmapped ? std::bit_width(std::max(spec.size.width, spec.size.height)) : 1;
}

vk::Offset3D level_end(vk::Extent2D size, std::uint32_t level) {
    return {std::max(static_cast<int>(size.width >> level), 1), std::max(static_cast<int>(size.height >> level), 1), 1};
}

} // namespace

Buffer make_mapped_buffer(const Gpu& gpu, std::size_t bytes, vk::BufferUsageFlags usage) {
    Buffer made = make_buffer(gpu, bytes, usage,
                              vk::MemoryPropertyFlagBits::eHostVisible | vk::MemoryPropertyFlagBits::eHostCoherent);
    made.mapped = static_cast<std::byte*>(made.memory.mapMemory(0, VK_WHOLE_SIZE));
    return made;
}

Buffer make_readback_buffer(const Gpu& gpu, std::size_t bytes) try {
    using Kind = vk::MemoryPropertyFlagBits;
    Buffer made = make_buffer(gpu, bytes, vk::BufferUsageFlagBits::eTransferDst,
                              Kind::eHostVisible | Kind::eHostCoherent | Kind::eHostCached);
    made.mapped = static_cast<std::byte*>(made.memory.mapMemory(0, VK_WHOLE_SIZE));
    return made;
} catch (const std::runtime_error&) {
    return make_mapped_buffer(gpu, bytes, vk::BufferUsageFlagBits::eTransferDst); // Vulkan promises no cached kind
}

Buffer upload_buffer(const Gpu& gpu, std::span<const std::byte> bytes, vk::BufferUsageFlags usage) {
    Buffer made = make_buffer(gpu, bytes.size(), usage | vk::BufferUsageFlagBits::eTransferDst,
                              vk::MemoryPropertyFlagBits::eDeviceLocal);
    if (bytes.empty()) return made;
    const Buffer staging = staged(gpu, bytes);
    run_commands(gpu, [&](const vk::raii::CommandBuffer& commands) {
        commands.copyBuffer(*staging.buffer, *made.buffer, vk::BufferCopy(0, 0, bytes.size()));
        commands.pipelineBarrier(vk::PipelineStageFlagBits::eTransfer, vk::PipelineStageFlagBits::eAllCommands, {},
                                 vk::MemoryBarrier(vk::AccessFlagBits::eTransferWrite, vk::AccessFlagBits::eMemoryRead),
                                 {}, {});
    });
    return made;
}

vk::raii::ImageView make_view(const Gpu& gpu, vk::Image image, vk::Format format, std::uint32_t array_layers) {
    const bool depth = format == vk::Format::eD32Sfloat || format == vk::Format::eD16Unorm;
    const vk::ImageSubresourceRange everything(depth ? vk::ImageAspectFlagBits::eDepth
                                                     : vk::ImageAspectFlagBits::eColor,
                                               0, VK_REMAINING_MIP_LEVELS, 0, std::max(array_layers, 1U));
    const auto type = array_layers > 0 ? vk::ImageViewType::e2DArray : vk::ImageViewType::e2D;
    return gpu.device.createImageView({{}, image, type, format, {}, everything});
}

Texture make_texture(const Gpu& gpu, const TextureSpec& spec) {
    Texture made;
    made.image = gpu.device.createImage({{},
                                         vk::ImageType::e2D,
                                         spec.format,
                                         vk::Extent3D(spec.size, 1),
                                         level_count(spec),
                                         std::max(spec.array_layers, 1U),
                                         spec.samples,
                                         vk::ImageTiling::eOptimal,
                                         spec.usage});
    made.memory = allocate(gpu, made.image.getMemoryRequirements(), vk::MemoryPropertyFlagBits::eDeviceLocal);
    made.image.bindMemory(*made.memory, 0);
    made.view = make_view(gpu, *made.image, spec.format, spec.array_layers);
    return made;
}

Texture upload_texture(const Gpu& gpu, TextureSpec spec, std::span<const std::byte> pixels) {
    spec.usage |= vk::ImageUsageFlagBits::eTransferSrc;
    Texture made = make_texture(gpu, spec);
    const Buffer staging = staged(gpu, pixels);
    const auto layers = [&](std::uint32_t level) {
        return vk::ImageSubresourceLayers(vk::ImageAspectFlagBits::eColor, level, 0, std::max(spec.array_layers, 1U));
    };
    constexpr auto general = vk::ImageLayout::eGeneral;
    run_commands(gpu, [&](const vk::raii::CommandBuffer& commands) {
        transition(commands, *made.image, vk::ImageLayout::eUndefined, general);
        commands.copyBufferToImage(*staging.buffer, *made.image, general,
                                   vk::BufferImageCopy(0, 0, 0, layers(0), {}, vk::Extent3D(spec.size, 1)));
        for (std::uint32_t level = 1; level < level_count(spec); ++level) {
            transition(commands, *made.image, general, general);
            const vk::ImageBlit halve(layers(level - 1), {vk::Offset3D(), level_end(spec.size, level - 1)},
                                      layers(level), {vk::Offset3D(), level_end(spec.size, level)});
            commands.blitImage(*made.image, general, *made.image, general, halve, vk::Filter::eLinear);
        }
        transition(commands, *made.image, general, vk::ImageLayout::eShaderReadOnlyOptimal);
    });
    return made;
}

} // namespace ts::engine
