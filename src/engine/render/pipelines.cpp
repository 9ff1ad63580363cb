#include "engine/render/pipelines.hpp"

#include <cstddef>
#include <span>

#include "core/mesh.hpp"
#include "engine/render/shader_data.hpp"
#include "spirv.hpp"

namespace ts::engine {
namespace {

using vk::Format;

struct VertexLayout {
    std::vector<vk::VertexInputBindingDescription> buffers;
    std::vector<vk::VertexInputAttributeDescription> attributes;

    VertexLayout& buffer(std::uint32_t stride, vk::VertexInputRate rate,
                         std::initializer_list<std::pair<Format, std::uint32_t>> fields) {
        const auto binding = static_cast<std::uint32_t>(buffers.size());
        buffers.emplace_back(binding, stride, rate);
        for (const auto& [format, offset] : fields) attributes.emplace_back(attributes.size(), binding, format, offset);
        return *this;
    }
};

/// Colours are premultiplied. Only `erase` lowers the picture's alpha, by which a headset blends it with the real room.
enum class Blend : std::uint8_t { none, over, erase };

vk::PipelineColorBlendAttachmentState blend_state(Blend blend) {
    using Factor = vk::BlendFactor;
    using Channel = vk::ColorComponentFlagBits;
    const bool erases = blend == Blend::erase;
    // Alpha grows by a share of what it lacks, so that no rounding can take it from 1.
    return {blend != Blend::none,
            Factor::eOne,
            Factor::eOneMinusSrcAlpha,
            vk::BlendOp::eAdd,
            erases ? Factor::eZero : Factor::eOneMinusDstAlpha,
            erases ? Factor::eOneMinusSrcAlpha : Factor::eOne,
            vk::BlendOp::eAdd,
            Channel::eR | Channel::eG | Channel::eB | Channel::eA};
}

struct PipelineSpec {
    std::span<const std::uint32_t> vertex;
    std::span<const std::uint32_t> fragment;
    VertexLayout inputs = {};
    bool two_sided = true;
    Blend blend = Blend::none;
    vk::CompareOp depth_test = vk::CompareOp::eGreaterOrEqual;
    bool writes_depth = true;
};

struct PipelineTarget {
    Format color; ///< undefined for the shadow map
    Format depth;
    std::uint32_t view_mask;
};

vk::raii::Pipeline make_pipeline(const Gpu& gpu, vk::PipelineLayout layout, const PipelineTarget& target,
                                 const PipelineSpec& spec) {
    const bool has_color = target.color != Format::eUndefined;
    std::vector<vk::raii::ShaderModule> modules;
    std::vector<vk::PipelineShaderStageCreateInfo> stages;
    const auto add_stage = [&](vk::ShaderStageFlagBits stage, std::span<const std::uint32_t> code) {
        modules.push_back(gpu.device.createShaderModule({{}, code.size_bytes(), code.data()}));
        stages.emplace_back(vk::PipelineShaderStageCreateFlags(), stage, *modules.back(), "main");
    };
    add_stage(vk::ShaderStageFlagBits::eVertex, spec.vertex);
    if (!spec.fragment.empty()) add_stage(vk::ShaderStageFlagBits::eFragment, spec.fragment);

    const vk::PipelineVertexInputStateCreateInfo inputs({}, spec.inputs.buffers, spec.inputs.attributes);
    const vk::PipelineInputAssemblyStateCreateInfo assembly({}, vk::PrimitiveTopology::eTriangleList);
    const vk::PipelineViewportStateCreateInfo viewport({}, 1, nullptr, 1, nullptr);
    const auto raster = vk::PipelineRasterizationStateCreateInfo().setLineWidth(1).setCullMode(
        spec.two_sided ? vk::CullModeFlagBits::eNone : vk::CullModeFlagBits::eBack);
    const vk::PipelineMultisampleStateCreateInfo multisample({},
                                                             has_color ? msaa_samples : vk::SampleCountFlagBits::e1);
    const vk::PipelineDepthStencilStateCreateInfo depth({}, true, spec.writes_depth, spec.depth_test);
    const vk::PipelineColorBlendAttachmentState blend = blend_state(spec.blend);
    const vk::PipelineColorBlendStateCreateInfo blending({}, false, vk::LogicOp::eCopy, has_color ? 1 : 0, &blend);
    const std::array changing{vk::DynamicState::eViewport, vk::DynamicState::eScissor};
    const vk::PipelineDynamicStateCreateInfo dynamic({}, changing);
    const vk::PipelineRenderingCreateInfo rendering(target.view_mask, has_color ? 1 : 0, &target.color, target.depth);
    vk::GraphicsPipelineCreateInfo info({}, stages, &inputs, &assembly, nullptr, &viewport, &raster, &multisample,
                                        &depth, &blending, &dynamic, layout);
    return gpu.device.createGraphicsPipeline(nullptr, info.setPNext(&rendering));
}

} // namespace

vk::DescriptorType descriptor_type(Binding binding) {
    if (binding == Binding::uniforms) return vk::DescriptorType::eUniformBuffer;
    return binding < Binding::heights ? vk::DescriptorType::eStorageBuffer : vk::DescriptorType::eCombinedImageSampler;
}

Pipelines::Pipelines(const Gpu& gpu, Format color_format, Format depth_format, std::uint32_t view_mask) {
    std::array<vk::DescriptorSetLayoutBinding, static_cast<std::size_t>(Binding::count)> bindings;
    for (std::uint32_t index = 0; index < bindings.size(); ++index) {
        bindings[index] = {index, descriptor_type(static_cast<Binding>(index)), 1,
                           vk::ShaderStageFlagBits::eVertex | vk::ShaderStageFlagBits::eFragment};
    }
    set_layout = gpu.device.createDescriptorSetLayout({{}, bindings});
    layout = gpu.device.createPipelineLayout(vk::PipelineLayoutCreateInfo().setSetLayouts(*set_layout));

    constexpr auto each_instance = vk::VertexInputRate::eInstance;
    constexpr auto vec3 = Format::eR32G32B32Sfloat;
    constexpr auto vec4 = Format::eR32G32B32A32Sfloat;
    const VertexLayout meshes = VertexLayout()
                                    .buffer(sizeof(Vertex), vk::VertexInputRate::eVertex,
                                            {{vec3, offsetof(Vertex, position)},
                                             {vec3, offsetof(Vertex, normal)},
                                             {Format::eR32G32Sfloat, offsetof(Vertex, uv)},
                                             {Format::eR8G8B8A8Unorm, offsetof(Vertex, material.color)},
                                             {Format::eR8G8B8A8Uint, offsetof(Vertex, material.surface)}})
                                    .buffer(sizeof(std::uint32_t), each_instance, {{Format::eR32Uint, 0}});
    const VertexLayout patches = VertexLayout().buffer(sizeof(GroundPatch), each_instance, {{vec4, 0}});
    const VertexLayout quads = VertexLayout().buffer(sizeof(OverlayQuad), each_instance,
                                                     {{vec3, 0},
                                                      {vec3, sizeof(Vec3)},
                                                      {vec3, 2 * sizeof(Vec3)},
                                                      {vec3, 3 * sizeof(Vec3)},
                                                      {vec4, offsetof(OverlayQuad, shape)},
                                                      {Format::eR8G8B8A8Unorm, offsetof(OverlayQuad, color)},
                                                      {Format::eR32Uint, offsetof(OverlayQuad, is_glyph)}});

    const auto for_shadow = [&](const PipelineSpec& spec) {
        return make_pipeline(gpu, *layout, {Format::eUndefined, shadow_format, 0}, spec);
    };
    const auto for_eyes = [&](const PipelineSpec& spec) {
        return make_pipeline(gpu, *layout, {color_format, depth_format, view_mask}, spec);
    };
    constexpr auto always = vk::CompareOp::eAlways;
    shadow = for_shadow({spirv::shadow_vert, {}, meshes});
    shadow_cutout = for_shadow({spirv::shadow_vert, spirv::shadow_frag, meshes});
    model =
        for_eyes({.vertex = spirv::model_vert, .fragment = spirv::model_frag, .inputs = meshes, .two_sided = false});
    model_cutout = for_eyes({spirv::cutout_vert, spirv::cutout_frag, meshes});
    grass = for_eyes({spirv::grass_vert, spirv::grass_frag, patches});
    terrain = for_eyes(
        {.vertex = spirv::terrain_vert, .fragment = spirv::terrain_frag, .inputs = patches, .two_sided = false});
    sky = for_eyes({.vertex = spirv::screen_vert, .fragment = spirv::sky_frag, .writes_depth = false});
    water = for_eyes({.vertex = spirv::water_vert, .fragment = spirv::water_frag, .blend = Blend::over});
    overlay = for_eyes({.vertex = spirv::overlay_vert,
                        .fragment = spirv::overlay_frag,
                        .inputs = quads,
                        .blend = Blend::over,
                        .writes_depth = false});
    veil = for_eyes({.vertex = spirv::screen_vert,
                     .fragment = spirv::veil_frag,
                     .blend = Blend::over,
                     .depth_test = always,
                     .writes_depth = false});
    passthrough = for_eyes({.vertex = spirv::screen_vert,
                            .fragment = spirv::passthrough_frag,
                            .blend = Blend::erase,
                            .depth_test = always,
                            .writes_depth = false});
    // It writes depth so that a runtime's reprojection holds the HUD still.
    overlay_on_top = for_eyes({.vertex = spirv::overlay_vert,
                               .fragment = spirv::overlay_frag,
                               .inputs = quads,
                               .blend = Blend::over,
                               .depth_test = always});
}

} // namespace ts::engine
