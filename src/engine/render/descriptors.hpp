// Points a descriptor set at a scenery, with the samplers and textures that every scenery shares.
#pragma once

#include "engine/render/gpu_scenery.hpp"
#include "engine/render/pipelines.hpp"

namespace ts::engine {

class Descriptors {
public:
    Descriptors(const Gpu& gpu, const Pipelines& pipelines, std::uint32_t set_count);

    [[nodiscard]] vk::DescriptorSet set(std::size_t index) const { return *sets_[index]; }
    void write(std::size_t index, const GpuScenery& scenery, const Buffer& uniforms, const Buffer& props,
               vk::ImageView glyphs) const;

private:
    const Gpu& gpu_;
    vk::raii::Sampler exact_, clamped_, tiling_, sharp_, comparing_;
    Texture noise_, bumps_;
    vk::raii::DescriptorPool pool_{nullptr};
    std::vector<vk::raii::DescriptorSet> sets_;
};

} // namespace ts::engine
