#include "engine/render/descriptors.hpp"

#include "engine/render/detail_textures.hpp"

namespace ts::engine {
namespace {

vk::SamplerCreateInfo sampling(vk::Filter filter, vk::SamplerAddressMode edges) {
    const auto between_levels =
        filter == vk::Filter::eLinear ? vk::SamplerMipmapMode::eLinear : vk::SamplerMipmapMode::eNearest;
    return vk::SamplerCreateInfo({}, filter, filter, between_levels, edges, edges, edges).setMaxLod(VK_LOD_CLAMP_NONE);
}

/// Keeps grain sharp at a glancing angle. It is the one sampler that differs between devices, since a software renderer
/// takes many seconds over a frame with anisotropic filtering.
vk::SamplerCreateInfo sharp_sampling(const Gpu& gpu) {
    vk::SamplerCreateInfo info = sampling(vk::Filter::eLinear, vk::SamplerAddressMode::eRepeat);
    const bool anisotropic = gpu.physical_device.getFeatures().samplerAnisotropy != VK_FALSE &&
                             gpu.properties.deviceType != vk::PhysicalDeviceType::eCpu;
    return anisotropic ? info.setAnisotropyEnable(true).setMaxAnisotropy(8) : info.setMipLodBias(-0.75f);
}

} // namespace

Descriptors::Descriptors(const Gpu& gpu, const Pipelines& pipelines, std::uint32_t set_count)
    : gpu_(gpu), exact_(gpu.device, sampling(vk::Filter::eNearest, vk::SamplerAddressMode::eClampToEdge)),
      clamped_(gpu.device, sampling(vk::Filter::eLinear, vk::SamplerAddressMode::eClampToEdge)),
      tiling_(gpu.device, sampling(vk::Filter::eLinear, vk::SamplerAddressMode::eRepeat)),
      sharp_(gpu.device, sharp_sampling(gpu)),
      comparing_(gpu.device, sampling(vk::Filter::eLinear, vk::SamplerAddressMode::eClampToEdge)
                                 .setCompareEnable(true)
                                 .setCompareOp(vk::CompareOp::eGreaterOrEqual)),
      noise_(upload_grid(gpu, detail_textures().noise, true)), bumps_(upload_grid(gpu, detail_textures().bumps, true)) {
    std::array<vk::DescriptorPoolSize, static_cast<std::size_t>(Binding::count)> sizes;
    for (std::size_t binding = 0; binding < sizes.size(); ++binding)
        sizes[binding] = {descriptor_type(static_cast<Binding>(binding)), set_count};
    pool_ = gpu.device.createDescriptorPool({vk::DescriptorPoolCreateFlagBits::eFreeDescriptorSet, set_count, sizes});
    const std::vector<vk::DescriptorSetLayout> layouts(set_count, *pipelines.set_layout);
    sets_ = gpu.device.allocateDescriptorSets({*pool_, layouts});
}

void Descriptors::write(std::size_t index, const GpuScenery& scenery, const Buffer& uniforms, const Buffer& props,
                        vk::ImageView glyphs) const {
    const auto slot = [&](Binding binding) {
        return vk::WriteDescriptorSet(set(index), static_cast<std::uint32_t>(binding), 0, 1, descriptor_type(binding));
    };
    const auto buffer = [&](Binding binding, const Buffer& source) {
        const vk::DescriptorBufferInfo info(*source.buffer, 0, VK_WHOLE_SIZE);
        gpu_.device.updateDescriptorSets(slot(binding).setPBufferInfo(&info), {});
    };
    const auto image = [&](Binding binding, vk::ImageView view, const vk::raii::Sampler& sampler) {
        const vk::DescriptorImageInfo info(*sampler, view, vk::ImageLayout::eShaderReadOnlyOptimal);
        gpu_.device.updateDescriptorSets(slot(binding).setPImageInfo(&info), {});
    };
    buffer(Binding::uniforms, uniforms);
    buffer(Binding::placements, scenery.placements);
    buffer(Binding::props, props);
    image(Binding::heights, *scenery.heights.view, exact_);
    image(Binding::horizon_heights, *scenery.horizon_heights.view, exact_);
    image(Binding::surface, *scenery.surface.view, clamped_);
    image(Binding::horizon_surface, *scenery.horizon_surface.view, clamped_);
    image(Binding::cover, *scenery.cover.view, clamped_);
    image(Binding::marks, *scenery.marks.view, clamped_);
    image(Binding::noise, *noise_.view, tiling_);
    image(Binding::sky, *scenery.sky.view, clamped_);
    image(Binding::shadow, *scenery.shadow.view, comparing_);
    image(Binding::textures, *scenery.textures.view, tiling_);
    image(Binding::glyphs, glyphs, clamped_);
    image(Binding::sharp_noise, *noise_.view, sharp_);
    image(Binding::sharp_bumps, *bumps_.view, sharp_);
    image(Binding::sharp_textures, *scenery.textures.view, sharp_);
}

} // namespace ts::engine
