#include "engine/render/offscreen.hpp"

#include "engine/render/renderer.hpp"
#include "engine/render/resources.hpp"

namespace ts::engine {

struct Offscreen::State {
    explicit State(vk::Extent2D size) : renderer(gpu, vk::Format::eR8G8B8A8Srgb, size, 1) {}
    Gpu gpu;
    Renderer renderer;
};

Offscreen::Offscreen(int width_px, int height_px)
    : state_(std::make_unique<State>(vk::Extent2D(width_px, height_px))) {}
Offscreen::~Offscreen() = default;

void Offscreen::load(const Scenery& scenery) { state_->renderer.load(scenery); }

FrameStats Offscreen::draw(const Frame& frame, const Eye& eye) {
    Renderer& renderer = state_->renderer;
    static_cast<void>(renderer.begin());
    const FrameStats stats = renderer.draw(frame, {&eye, 1});
    renderer.submit();
    renderer.finish();
    return stats;
}

FrameStats Offscreen::measure(const Frame& frame, const Eye& eye) {
    Renderer& renderer = state_->renderer;
    static_cast<void>(renderer.begin());
    const FrameStats stats = renderer.draw(frame, {&eye, 1});
    renderer.discard();
    return stats;
}

Image Offscreen::picture() {
    const vk::Extent2D size = state_->renderer.size();
    Image image(static_cast<int>(size.height), static_cast<int>(size.width));
    const Buffer copy =
        make_mapped_buffer(state_->gpu, image.cells.size() * sizeof(Color), vk::BufferUsageFlagBits::eTransferDst);
    run_commands(state_->gpu, [&](const vk::raii::CommandBuffer& commands) {
        const vk::BufferImageCopy whole(0, 0, 0, {vk::ImageAspectFlagBits::eColor, 0, 0, 1}, {}, vk::Extent3D(size, 1));
        commands.copyImageToBuffer(state_->renderer.picture(), vk::ImageLayout::eTransferSrcOptimal, *copy.buffer,
                                   whole);
        commands.pipelineBarrier(vk::PipelineStageFlagBits::eTransfer, vk::PipelineStageFlagBits::eHost, {},
                                 vk::MemoryBarrier(vk::AccessFlagBits::eTransferWrite, vk::AccessFlagBits::eHostRead),
                                 {}, {});
    });
    std::copy_n(copy.as<Color>(), image.cells.size(), image.cells.begin());
    return image;
}

PassTimes Offscreen::pass_times() const { return state_->renderer.pass_times(); }
std::string Offscreen::gpu_name() const { return state_->gpu.properties.deviceName.data(); }

} // namespace ts::engine
