#include "engine/xr/eye_copy.hpp"

#include <algorithm>

#include "engine/render/renderer.hpp"

namespace ts::engine {
namespace {

vk::Extent2D mirror_size(vk::Extent2D eye) {
    const std::uint32_t width = std::min(eye.width, 896U);
    return {width, eye.height * width / eye.width};
}

vk::Offset3D far_corner(vk::Extent2D size) { return {static_cast<int>(size.width), static_cast<int>(size.height), 1}; }

} // namespace

EyeCopy::EyeCopy(const Gpu& gpu, vk::Extent2D eye_size)
    : eye_size_(eye_size), size_(mirror_size(eye_size)),
      small_(make_texture(gpu, {vk::Format::eR8G8B8A8Srgb, size_,
                                vk::ImageUsageFlagBits::eSampled | vk::ImageUsageFlagBits::eTransferSrc |
                                    vk::ImageUsageFlagBits::eTransferDst})),
      pixels_(make_readback_buffer(gpu, sizeof(Color) * size_.width * size_.height)) {}

void EyeCopy::record(const vk::raii::CommandBuffer& commands, vk::Image eyes, bool wanted) {
    using Layout = vk::ImageLayout;
    if (frames_to_wait_) {
        --*frames_to_wait_;
        return;
    }
    if (!wanted || since_copy_.seconds() < 1.0 / 30) return;
    since_copy_ = {};
    frames_to_wait_ = Renderer::frames_in_flight;

    const vk::ImageSubresourceLayers first(vk::ImageAspectFlagBits::eColor, 0, 0, 1);
    transition(commands, eyes, Layout::eColorAttachmentOptimal, Layout::eTransferSrcOptimal);
    transition(commands, *small_.image, Layout::eUndefined, Layout::eTransferDstOptimal);
    const vk::ImageBlit shrink(first, {vk::Offset3D(), far_corner(eye_size_)}, first,
                               {vk::Offset3D(), far_corner(size_)});
    commands.blitImage(eyes, Layout::eTransferSrcOptimal, *small_.image, Layout::eTransferDstOptimal, shrink,
                       vk::Filter::eLinear);
    transition(commands, eyes, Layout::eTransferSrcOptimal, Layout::eColorAttachmentOptimal);
    transition(commands, *small_.image, Layout::eTransferDstOptimal, Layout::eTransferSrcOptimal);
    commands.copyImageToBuffer(*small_.image, Layout::eTransferSrcOptimal, *pixels_.buffer,
                               vk::BufferImageCopy(0, 0, 0, first, {}, vk::Extent3D(size_, 1)));
    const vk::MemoryBarrier written(vk::AccessFlagBits::eTransferWrite,
                                    vk::AccessFlagBits::eHostRead | vk::AccessFlagBits::eTransferWrite);
    commands.pipelineBarrier(vk::PipelineStageFlagBits::eTransfer,
                             vk::PipelineStageFlagBits::eHost | vk::PipelineStageFlagBits::eTransfer, {}, written, {},
                             {});
}

bool EyeCopy::collect(Image& picture) {
    if (!frames_to_wait_ || *frames_to_wait_ > 0) return false;
    frames_to_wait_.reset();
    picture.rows = static_cast<int>(size_.height);
    picture.cols = static_cast<int>(size_.width);
    const Color* first = pixels_.as<Color>();
    picture.cells.assign(first, first + std::size_t{size_.width} * size_.height);
    return true;
}

} // namespace ts::engine
