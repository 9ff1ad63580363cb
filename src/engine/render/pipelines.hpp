// The shaders, their fixed state, and the one descriptor set that they all read.
#pragma once

#include "engine/render/gpu.hpp"

namespace ts::engine {

inline constexpr vk::SampleCountFlagBits msaa_samples = vk::SampleCountFlagBits::e4;
inline constexpr vk::Format shadow_format = vk::Format::eD16Unorm;

/// As numbered in shaders/common.glsl. All from `heights` on are sampled images.
enum class Binding : std::uint32_t {
    uniforms,
    placements,
    props,
    heights,
    horizon_heights,
    surface,
    horizon_surface,
    cover,
    marks,
    noise,
    sky,
    shadow,
    textures,
    glyphs,
    sharp_noise,
    sharp_bumps,
    sharp_textures,
    count
};

[[nodiscard]] vk::DescriptorType descriptor_type(Binding binding);

struct Pipelines {
    Pipelines(const Gpu& gpu, vk::Format color_format, vk::Format depth_format, std::uint32_t view_mask);

    vk::raii::DescriptorSetLayout set_layout{nullptr};
    vk::raii::PipelineLayout layout{nullptr};
    vk::raii::Pipeline shadow{nullptr}, shadow_cutout{nullptr}, model{nullptr}, model_cutout{nullptr};
    vk::raii::Pipeline grass{nullptr}, terrain{nullptr}, sky{nullptr}, water{nullptr};
    vk::raii::Pipeline overlay{nullptr}, veil{nullptr}, passthrough{nullptr}, overlay_on_top{nullptr};
};

} // namespace ts::engine
