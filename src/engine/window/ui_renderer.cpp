#include "engine/window/ui_renderer.hpp"

#include <cstring>
#include <span>

#include <spirv.hpp>

#include "core/path.hpp"
#include "engine/window/ui.hpp"

namespace ts::engine {
namespace {

constexpr std::uint32_t max_ui_textures = 512;

vk::raii::Pipeline make_ui_pipeline(const Gpu& gpu, vk::PipelineLayout layout, vk::Format format) {
    const auto vertex = gpu.device.createShaderModule({{}, spirv::ui_vert.size_bytes(), spirv::ui_vert.data()});
    const auto fragment = gpu.device.createShaderModule({{}, spirv::ui_frag.size_bytes(), spirv::ui_frag.data()});
    const std::array stages{
        vk::PipelineShaderStageCreateInfo({}, vk::ShaderStageFlagBits::eVertex, *vertex, "main"),
        vk::PipelineShaderStageCreateInfo({}, vk::ShaderStageFlagBits::eFragment, *fragment, "main")};
    const vk::VertexInputBindingDescription binding(0, sizeof(ImDrawVert));
    const std::array attributes{
        vk::VertexInputAttributeDescription(0, 0, vk::Format::eR32G32Sfloat, offsetof(ImDrawVert, pos)),
        vk::VertexInputAttributeDescription(1, 0, vk::Format::eR32G32Sfloat, offsetof(ImDrawVert, uv)),
        vk::VertexInputAttributeDescription(2, 0, vk::Format::eR8G8B8A8Unorm, offsetof(ImDrawVert, col))};
    const vk::PipelineVertexInputStateCreateInfo vertices({}, binding, attributes);
    const vk::PipelineInputAssemblyStateCreateInfo assembly({}, vk::PrimitiveTopology::eTriangleList);
    const vk::PipelineViewportStateCreateInfo viewport({}, 1, nullptr, 1, nullptr);
    vk::PipelineRasterizationStateCreateInfo raster;
    raster.lineWidth = 1;
    const vk::PipelineMultisampleStateCreateInfo samples;
    using Channel = vk::ColorComponentFlagBits;
    const vk::PipelineColorBlendAttachmentState over(
        VK_TRUE, vk::BlendFactor::eSrcAlpha, vk::BlendFactor::eOneMinusSrcAlpha, vk::BlendOp::eAdd,
        vk::BlendFactor::eOne, vk::BlendFactor::eOneMinusSrcAlpha, vk::BlendOp::eAdd,
        Channel::eR | Channel::eG | Channel::eB | Channel::eA);
    const vk::PipelineColorBlendStateCreateInfo blend({}, VK_FALSE, {}, over);
    const std::array changing{vk::DynamicState::eViewport, vk::DynamicState::eScissor};
    const vk::PipelineDynamicStateCreateInfo dynamic({}, changing);
    const vk::PipelineRenderingCreateInfo rendering(0, format);
    vk::GraphicsPipelineCreateInfo info({}, stages, &vertices, &assembly, nullptr, &viewport, &raster, &samples,
                                        nullptr, &blend, &dynamic, layout);
    info.pNext = &rendering;
    return gpu.device.createGraphicsPipeline(nullptr, info);
}

/// The part of the command's clip rectangle that lies in the target; its width is 0 if none does.
vk::Rect2D scissor_of(const ImDrawCmd& command, vk::Extent2D size) {
    const Vec2 limit(size.width, size.height);
    const glm::ivec2 low(glm::clamp(Vec2(command.ClipRect.x, command.ClipRect.y), Vec2(0), limit));
    const glm::ivec2 high(glm::clamp(Vec2(command.ClipRect.z, command.ClipRect.w), Vec2(0), limit));
    if (high.x <= low.x || high.y <= low.y) return {};
    return {{low.x, low.y}, vk::Extent2D(high.x - low.x, high.y - low.y)};
}

} // namespace

UiRenderer::UiRenderer(const Gpu& gpu, vk::Format format) : gpu_(gpu) {
    constexpr auto clamp = vk::SamplerAddressMode::eClampToEdge;
    sampler_ = gpu.device.createSampler({{}, vk::Filter::eLinear, vk::Filter::eLinear, {}, clamp, clamp, clamp});
    const vk::DescriptorSetLayoutBinding binding(0, vk::DescriptorType::eCombinedImageSampler, 1,
                                                 vk::ShaderStageFlagBits::eFragment);
    set_layout_ = gpu.device.createDescriptorSetLayout({{}, binding});
    const vk::DescriptorPoolSize room(vk::DescriptorType::eCombinedImageSampler, max_ui_textures);
    pool_ =
        gpu.device.createDescriptorPool({vk::DescriptorPoolCreateFlagBits::eFreeDescriptorSet, max_ui_textures, room});
    const vk::PushConstantRange screen(vk::ShaderStageFlagBits::eVertex, 0, sizeof(Vec2));
    layout_ = gpu.device.createPipelineLayout({{}, *set_layout_, screen});
    pipeline_ = make_ui_pipeline(gpu, *layout_, format);
}

UiTexture UiRenderer::upload(const Image& image) {
    if (image.empty()) return {};
    auto entry = std::make_unique<Entry>();
    entry->texture = upload_texture(gpu_, {vk::Format::eR8G8B8A8Srgb, vk::Extent2D(image.cols, image.rows)},
                                    std::as_bytes(std::span(image.cells)));
    entry->set = std::move(gpu_.device.allocateDescriptorSets({*pool_, *set_layout_}).front());
    const vk::DescriptorImageInfo source(*sampler_, *entry->texture.view, vk::ImageLayout::eShaderReadOnlyOptimal);
    gpu_.device.updateDescriptorSets(
        vk::WriteDescriptorSet(*entry->set, 0, 0, vk::DescriptorType::eCombinedImageSampler, source), {});
    const auto id = std::make_shared<const std::uintptr_t>(reinterpret_cast<std::uintptr_t>(entry.get()));
    entry->holders = id;
    textures_.push_back(std::move(entry));
    return {id, Vec2(image.cols, image.rows)};
}

void UiRenderer::collect() {
    const auto dropped = [](const std::unique_ptr<Entry>& entry) { return entry->holders.expired(); };
    if (std::none_of(textures_.begin(), textures_.end(), dropped)) return;
    gpu_.queue.waitIdle();
    std::erase_if(textures_, dropped);
}

void UiRenderer::copy_geometry(const vk::raii::CommandBuffer& commands, const ImDrawData& lists) {
    const std::size_t vertex_bytes = lists.TotalVtxCount * sizeof(ImDrawVert);
    const std::size_t bytes = vertex_bytes + lists.TotalIdxCount * sizeof(ImDrawIdx);
    if (bytes > geometry_bytes_) {
        geometry_bytes_ = std::max(2 * bytes, megabyte);
        geometry_ = make_mapped_buffer(gpu_, geometry_bytes_,
                                       vk::BufferUsageFlagBits::eVertexBuffer | vk::BufferUsageFlagBits::eIndexBuffer);
    }
    std::byte* vertices = geometry_.mapped;
    std::byte* indices = geometry_.mapped + vertex_bytes;
    for (int index = 0; index < lists.CmdListsCount; ++index) {
        const ImDrawList& list = *lists.CmdLists[index];
        if (list.IdxBuffer.empty()) continue;
        std::memcpy(vertices, list.VtxBuffer.Data, list.VtxBuffer.size_in_bytes());
        std::memcpy(indices, list.IdxBuffer.Data, list.IdxBuffer.size_in_bytes());
        vertices += list.VtxBuffer.size_in_bytes();
        indices += list.IdxBuffer.size_in_bytes();
    }
    commands.bindVertexBuffers(0, *geometry_.buffer, vk::DeviceSize{0});
    commands.bindIndexBuffer(*geometry_.buffer, vertex_bytes,
                             sizeof(ImDrawIdx) == 2 ? vk::IndexType::eUint16 : vk::IndexType::eUint32);
}

void UiRenderer::draw(const vk::raii::CommandBuffer& commands, const ImDrawData& lists, vk::ImageView target,
                      vk::Extent2D size) {
    if (lists.TotalIdxCount == 0) return;
    const vk::RenderingAttachmentInfo attachment(target, vk::ImageLayout::eColorAttachmentOptimal);
    commands.beginRendering(vk::RenderingInfo({}, {{}, size}, 1, 0, attachment));
    commands.bindPipeline(vk::PipelineBindPoint::eGraphics, *pipeline_);
    copy_geometry(commands, lists);
    const Vec2 size_px(size.width, size.height);
    commands.setViewport(0, vk::Viewport(0, 0, size_px.x, size_px.y, 0, 1));
    commands.pushConstants<Vec2>(*layout_, vk::ShaderStageFlagBits::eVertex, 0, size_px);

    std::uint32_t first_vertex = 0;
    std::uint32_t first_index = 0;
    for (int index = 0; index < lists.CmdListsCount; ++index) {
        const ImDrawList& list = *lists.CmdLists[index];
        if (list.IdxBuffer.empty()) continue;
        for (const ImDrawCmd& command : list.CmdBuffer) {
            const vk::Rect2D scissor = scissor_of(command, size);
            if (scissor.extent.width == 0 || command.ElemCount == 0) continue;
            const auto* entry = std::bit_cast<const Entry*>(command.TextureId);
            commands.setScissor(0, scissor);
            commands.bindDescriptorSets(vk::PipelineBindPoint::eGraphics, *layout_, 0, *entry->set, {});
            commands.drawIndexed(command.ElemCount, 1, first_index + command.IdxOffset,
                                 static_cast<std::int32_t>(first_vertex + command.VtxOffset), 0);
        }
        first_vertex += list.VtxBuffer.Size;
        first_index += list.IdxBuffer.Size;
    }
    commands.endRendering();
}

} // namespace ts::engine
