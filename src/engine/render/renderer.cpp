#include "engine/render/renderer.hpp"

#include <cstring>

#include "engine/render/descriptors.hpp"
#include "engine/render/overlay.hpp"
#include "engine/render/shadow_map.hpp"

namespace ts::engine {
namespace {

using Layout = vk::ImageLayout;
using Usage = vk::BufferUsageFlagBits;

constexpr auto depth_aspect = vk::ImageAspectFlagBits::eDepth;
/// shaders/water.vert has the same numbers.
constexpr std::uint32_t water_rings = 80;
constexpr std::uint32_t water_sectors = 64;
/// As shaders/screen.vert has it.
constexpr std::uint32_t screen_vertices = 6;

/// Timestamps. Inside a multiview pass each takes a query for each eye.
enum class Stamp : std::uint32_t { start, shadow, models, terrain, sky_and_water, overlay, count };
constexpr std::uint32_t queries_per_stamp = 2;
constexpr std::uint32_t query_count = queries_per_stamp * static_cast<std::uint32_t>(Stamp::count);

/// What the CPU writes for one frame while the GPU reads the other's.
struct FrameSlot {
    explicit FrameSlot(const Gpu& gpu)
        : commands(std::move(
              vk::raii::CommandBuffers(gpu.device, {*gpu.command_pool, vk::CommandBufferLevel::ePrimary, 1}).front())),
          finished(gpu.device, vk::FenceCreateInfo()),
          timestamps(gpu.device, vk::QueryPoolCreateInfo({}, vk::QueryType::eTimestamp, query_count)),
          uniforms(make_mapped_buffer(gpu, sizeof(FrameUniforms), Usage::eUniformBuffer)),
          props(make_mapped_buffer(gpu, max_props * sizeof(Placement), Usage::eStorageBuffer)),
          patches(make_mapped_buffer(
              gpu, (max_ground_patches + grass_tiers.size() * max_grass_patches) * sizeof(GroundPatch),
              Usage::eVertexBuffer)),
          quads(make_mapped_buffer(gpu, max_overlay_quads * sizeof(OverlayQuad), Usage::eVertexBuffer)) {}

    vk::raii::CommandBuffer commands;
    vk::raii::Fence finished;
    vk::raii::QueryPool timestamps;
    Buffer uniforms, props, patches, quads, picks;
    bool submitted = false;
    bool stamped = false;
};

struct IndexedGrid {
    IndexedGrid(const Gpu& gpu, std::uint32_t rows, std::uint32_t cols) : count(6 * rows * cols) {
        const std::vector<std::uint32_t> values = grid_indices(rows, cols);
        indices = upload_buffer(gpu, std::as_bytes(std::span(values)), Usage::eIndexBuffer);
    }
    std::uint32_t count;
    Buffer indices;
};

void count_draw(FrameStats& stats, std::size_t vertices, std::size_t instances) {
    ++stats.draws;
    stats.triangles += vertices / 3 * instances;
}

void set_passthrough(FrameUniforms& uniforms, const Frame& frame, const Frustum& view) {
    const Passthrough& real = frame.passthrough;
    const Pose opening = compose(frame.rig.pose(), real.opening_pose);
    const Pose from_local = inverse(Pose{view.to_local(fine_position(opening)), opening.orientation});
    uniforms.opening_from_local = glm::mat4_cast(from_local.orientation);
    uniforms.opening_from_local[3] = Vec4(from_local.position, 1);
    uniforms.opening_half_m = real.half_size_m;
    uniforms.opening_edge_m = real.edge_m;
    uniforms.opening = real.opening;
    uniforms.room = real.room;
}

void begin_pass(const vk::raii::CommandBuffer& commands, vk::RenderingInfo pass, vk::Extent2D size) {
    commands.beginRendering(pass.setRenderArea({{}, size}).setLayerCount(1));
    commands.setViewport(0, vk::Viewport(0, 0, static_cast<float>(size.width), static_cast<float>(size.height), 0, 1));
    commands.setScissor(0, vk::Rect2D({}, size));
}

} // namespace

struct Renderer::State {
    const Gpu& gpu;
    vk::Format format;
    std::uint32_t eye_count;
    std::uint32_t view_mask = eye_count == 2 ? 3 : 0;
    Pipelines pipelines{gpu, format, depth_format, view_mask};
    Descriptors descriptors{gpu, pipelines, frames_in_flight};
    Overlay overlay{gpu};
    IndexedGrid patch_grid{gpu, quads_per_patch, quads_per_patch};
    IndexedGrid water_grid{gpu, water_rings, water_sectors};
    std::array<FrameSlot, frames_in_flight> slots{FrameSlot(gpu), FrameSlot(gpu)};
    std::size_t slot_index = 0;

    vk::Extent2D size = {};
    Texture color_samples = {}, depth_samples = {}, picture = {};
    std::unique_ptr<GpuScenery> scenery = {};
    std::optional<Vec3> shadow_centre = {};
    FrameStats shadow_stats = {};
    PassTimes pass_times = {};
    std::uint32_t picks_used = 0;

    FrameSlot& slot() { return slots[slot_index]; }
    const vk::raii::CommandBuffer& commands() { return slot().commands; }
    void bind(const vk::raii::Pipeline& pipeline) {
        commands().bindPipeline(vk::PipelineBindPoint::eGraphics, *pipeline);
    }
    void stamp(Stamp which) {
        if (!slot().stamped) return;
        commands().writeTimestamp(vk::PipelineStageFlagBits::eBottomOfPipe, *slot().timestamps,
                                  static_cast<std::uint32_t>(which) * queries_per_stamp);
    }

    void wait_for(FrameSlot& earlier);
    void write_uniforms(const Frame& frame, std::span<const Eye> eyes, const Frustum& view);
    void draw_batches(const vk::raii::Pipeline& solid, const vk::raii::Pipeline& cutout, FrameStats& stats);
    void draw_shadow_map(Vec3 centre);
    void begin_eye_pass(const Target& target);
    void draw_ground(const Frustum& view, FrameStats& stats);
    void draw_sky_and_water(FrameStats& stats);
    void draw_overlays(const Frame& frame, std::uint32_t in_world, std::uint32_t on_top, FrameStats& stats);
};

void Renderer::State::wait_for(FrameSlot& earlier) {
    if (!std::exchange(earlier.submitted, false)) return;
    while (gpu.device.waitForFences(*earlier.finished, true, UINT64_MAX) == vk::Result::eTimeout) {
    }
    gpu.device.resetFences(*earlier.finished);
    if (!earlier.stamped) return;
    std::uint64_t previous = 0;
    std::array<double, static_cast<std::size_t>(Stamp::count)> ms{};
    for (std::uint32_t index = 0; index < ms.size(); ++index) {
        const auto [status, ticks] = earlier.timestamps.getResult<std::uint64_t>(
            index * queries_per_stamp, 1, sizeof previous, vk::QueryResultFlagBits::e64);
        if (status != vk::Result::eSuccess) return;
        ms[index] =
            static_cast<double>(ticks - std::exchange(previous, ticks)) * gpu.properties.limits.timestampPeriod * 1e-6;
    }
    pass_times = {ms[1], ms[2], ms[3], ms[4], ms[5]};
}

void Renderer::State::write_uniforms(const Frame& frame, std::span<const Eye> eyes, const Frustum& view) {
    FrameUniforms uniforms{};
    for (std::size_t index = 0; index < eyes.size(); ++index) {
        const Eye& eye = eyes[index];
        const Mat4 turn = glm::mat4_cast(eye.pose.orientation);
        uniforms.clip_from_offset[index] = projection_of(eye) * glm::transpose(turn);
        uniforms.ray_from_clip[index] =
            turn * Mat4(Vec4(eye.right - eye.left, 0, 0, 0) / 2.0f, Vec4(0, eye.down - eye.up, 0, 0) / 2.0f, Vec4(0),
                        Vec4(eye.right + eye.left, eye.down + eye.up, -2, 0) / 2.0f);
        uniforms.local_eye_m[index] = Vec4(view.to_local(fine_position(eye.pose)), 1);
        uniforms.gaze += forward_of(eye.pose);
    }
    std::ranges::transform(frame.ripples, uniforms.ripples.begin(), [&](const Ripple& ripple) {
        return Vec4(ripple.centre_m - on_map(view.origin()), ripple.age_s, ripple.strength);
    });
    uniforms.shadow_from_local =
        shadow_matrix(*shadow_centre, scenery->uniforms.light_direction, scenery->shadow_px, view.origin());
    uniforms.shadow_texel_m = std::min(2 * shadow_radius_m / static_cast<float>(scenery->shadow_px), 0.1f);
    uniforms.origin_m = view.origin();
    uniforms.head_m = view.centre();
    uniforms.time_s = static_cast<float>(frame.time_s);
    uniforms.gaze = glm::normalize(uniforms.gaze);
    uniforms.fade = frame.fade;
    uniforms.vignette = frame.vignette;
    set_passthrough(uniforms, frame, view);
    uniforms.world = scenery->uniforms;
    *slot().uniforms.as<FrameUniforms>() = uniforms;
}

void Renderer::State::draw_batches(const vk::raii::Pipeline& solid, const vk::raii::Pipeline& cutout,
                                   FrameStats& stats) {
    commands().bindVertexBuffers(0, {*scenery->vertices.buffer, *slot().picks.buffer}, {0, 0});
    commands().bindIndexBuffer(*scenery->indices.buffer, 0, vk::IndexType::eUint32);
    for (const bool cutouts : {false, true}) {
        bind(cutouts ? cutout : solid);
        for (const Batch& batch : scenery->models->batches()) {
            if (batch.cutout != cutouts || batch.picks.empty() || batch.index_count == 0) continue;
            const auto copies = static_cast<std::uint32_t>(batch.picks.size());
            std::ranges::copy(batch.picks, slot().picks.as<std::uint32_t>() + picks_used);
            commands().drawIndexed(batch.index_count, copies, batch.first_index, batch.first_vertex, picks_used);
            picks_used += copies;
            count_draw(stats, batch.index_count, copies);
        }
    }
}

void Renderer::State::draw_shadow_map(Vec3 centre) {
    shadow_centre = centre;
    shadow_stats = {};
    scenery->models->pick_shadow_casters(centre, shadow_radius_m, scenery->uniforms.light_direction);
    transition(commands(), *scenery->shadow.image, Layout::eUndefined, Layout::eDepthStencilAttachmentOptimal,
               depth_aspect);
    const auto depth = vk::RenderingAttachmentInfo(*scenery->shadow.view, Layout::eDepthStencilAttachmentOptimal)
                           .setLoadOp(vk::AttachmentLoadOp::eClear);
    begin_pass(commands(), vk::RenderingInfo().setPDepthAttachment(&depth), {scenery->shadow_px, scenery->shadow_px});
    draw_batches(pipelines.shadow, pipelines.shadow_cutout, shadow_stats);
    commands().endRendering();
    transition(commands(), *scenery->shadow.image, Layout::eDepthStencilAttachmentOptimal,
               Layout::eShaderReadOnlyOptimal, depth_aspect);
}

void Renderer::State::begin_eye_pass(const Target& target) {
    const auto attach = [&](const Texture& samples, vk::Image resolved, vk::ImageView resolved_view, bool is_depth) {
        const Layout layout = is_depth ? Layout::eDepthStencilAttachmentOptimal : Layout::eColorAttachmentOptimal;
        const auto aspect = is_depth ? depth_aspect : vk::ImageAspectFlagBits::eColor;
        transition(commands(), *samples.image, Layout::eUndefined, layout, aspect);
        vk::RenderingAttachmentInfo attachment(*samples.view, layout);
        attachment.setLoadOp(vk::AttachmentLoadOp::eClear).setStoreOp(vk::AttachmentStoreOp::eDontCare);
        if (!resolved) return attachment;
        transition(commands(), resolved, Layout::eUndefined, layout, aspect);
        return attachment.setResolveImageView(resolved_view)
            .setResolveImageLayout(layout)
            .setResolveMode(is_depth ? vk::ResolveModeFlagBits::eSampleZero : vk::ResolveModeFlagBits::eAverage);
    };
    const auto color = attach(color_samples, target.color, target.color_view, false)
                           .setClearValue(vk::ClearColorValue(std::array{0.0f, 0.0f, 0.0f, 1.0f}));
    const auto depth = attach(depth_samples, target.depth, target.depth_view, true);
    begin_pass(commands(),
               vk::RenderingInfo().setViewMask(view_mask).setColorAttachments(color).setPDepthAttachment(&depth), size);
}

void Renderer::State::draw_ground(const Frustum& view, FrameStats& stats) {
    GroundPatches& ground = *scenery->ground;
    ground.select(view);
    commands().bindVertexBuffers(0, *slot().patches.buffer, vk::DeviceSize{0});
    std::uint32_t written = 0;
    const auto write = [&](const std::vector<GroundPatch>& patches, std::uint32_t vertices) {
        std::ranges::copy(patches, slot().patches.as<GroundPatch>() + written);
        count_draw(stats, vertices, patches.size());
        return std::exchange(written, written + static_cast<std::uint32_t>(patches.size()));
    };
    bind(pipelines.grass);
    for (std::size_t tier = 0; tier < grass_tiers.size(); ++tier) {
        const std::uint32_t vertices = 3 * grass_tiers[tier].blades;
        const std::vector<GroundPatch>& patches = ground.grass(tier);
        if (!patches.empty()) commands().draw(vertices, patches.size(), 0, write(patches, vertices));
    }
    if (ground.ground().empty()) return;
    bind(pipelines.terrain);
    commands().bindIndexBuffer(*patch_grid.indices.buffer, 0, vk::IndexType::eUint32);
    commands().drawIndexed(patch_grid.count, ground.ground().size(), 0, 0, write(ground.ground(), patch_grid.count));
}

void Renderer::State::draw_sky_and_water(FrameStats& stats) {
    bind(pipelines.sky);
    commands().draw(screen_vertices, 1, 0, 0);
    count_draw(stats, screen_vertices, 1);
    if (!scenery->has_water) return;
    bind(pipelines.water);
    commands().bindIndexBuffer(*water_grid.indices.buffer, 0, vk::IndexType::eUint32);
    commands().drawIndexed(water_grid.count, 1, 0, 0, 0);
    count_draw(stats, water_grid.count, 1);
}

void Renderer::State::draw_overlays(const Frame& frame, std::uint32_t in_world, std::uint32_t on_top,
                                    FrameStats& stats) {
    commands().bindVertexBuffers(0, *slot().quads.buffer, vk::DeviceSize{0});
    const auto draw = [&](const vk::raii::Pipeline& pipeline, std::uint32_t vertices, std::uint32_t count,
                          std::uint32_t first) {
        if (count == 0) return;
        bind(pipeline);
        commands().draw(vertices, count, 0, first);
        count_draw(stats, vertices, count);
    };
    draw(pipelines.overlay, 6, in_world, on_top);
    draw(pipelines.veil, screen_vertices, frame.fade > 0 || frame.vignette > 0 ? 1 : 0, 0);
    const bool shows_real_room = frame.passthrough.room > 0 || frame.passthrough.opening > 0;
    draw(pipelines.passthrough, screen_vertices, shows_real_room ? 1 : 0, 0);
    draw(pipelines.overlay_on_top, 6, on_top, 0);
}

Renderer::Renderer(const Gpu& gpu, vk::Format format, vk::Extent2D size, int eye_count)
    : state_(new State{gpu, format, static_cast<std::uint32_t>(eye_count)}) {
    resize(size);
    load({});
}

Renderer::~Renderer() {
    // The plain call, since a lost device must not throw from here.
    static_cast<void>(vkDeviceWaitIdle(*state_->gpu.device));
}

void Renderer::load(const Scenery& scenery) {
    State& state = *state_;
    state.gpu.queue.waitIdle();
    state.scenery = std::make_unique<GpuScenery>(state.gpu, scenery);
    state.shadow_centre.reset();
    for (std::size_t index = 0; index < state.slots.size(); ++index) {
        FrameSlot& slot = state.slots[index];
        slot.picks = make_mapped_buffer(state.gpu, state.scenery->models->max_picks() * sizeof(std::uint32_t),
                                        Usage::eVertexBuffer);
        state.descriptors.write(index, *state.scenery, slot.uniforms, slot.props, state.overlay.atlas());
    }
}

void Renderer::resize(vk::Extent2D size) {
    State& state = *state_;
    using Use = vk::ImageUsageFlagBits;
    const auto image = [&](vk::Format format, vk::ImageUsageFlags usage, vk::SampleCountFlagBits samples) {
        return make_texture(state.gpu, {format, size, usage, false, state.eye_count, samples});
    };
    state.gpu.queue.waitIdle();
    state.size = size;
    state.color_samples = image(state.format, Use::eColorAttachment, msaa_samples);
    state.depth_samples = image(depth_format, Use::eDepthStencilAttachment, msaa_samples);
    state.picture = image(state.format, Use::eColorAttachment | Use::eTransferSrc, vk::SampleCountFlagBits::e1);
}

const vk::raii::CommandBuffer& Renderer::begin() {
    State& state = *state_;
    state.slot_index = (state.slot_index + 1) % frames_in_flight;
    state.wait_for(state.slot());
    state.slot().stamped = false;
    state.commands().reset();
    state.commands().begin({vk::CommandBufferUsageFlagBits::eOneTimeSubmit});
    return state.commands();
}

FrameStats Renderer::draw(const Frame& frame, std::span<const Eye> eyes, const Target* target) {
    State& state = *state_;
    FrameSlot& slot = state.slot();
    GpuScenery& scenery = *state.scenery;
    const Frustum view(eyes);
    const float altitude_m = scenery.ground ? scenery.ground->altitude_of(view.centre()) : 0;

    // Warnings are on top, so they get their room first.
    const std::span room(slot.quads.as<OverlayQuad>(), max_overlay_quads);
    const std::uint32_t on_top = state.overlay.write(frame, Layer::on_top, view, room);
    const std::uint32_t in_world = state.overlay.write(frame, Layer::world, view, room.subspan(on_top));
    state.overlay.upload_new_glyphs(slot.commands);

    slot.stamped = state.gpu.properties.limits.timestampComputeAndGraphics != VK_FALSE;
    slot.commands.resetQueryPool(*slot.timestamps, 0, query_count);
    slot.commands.bindDescriptorSets(vk::PipelineBindPoint::eGraphics, *state.pipelines.layout, 0,
                                     state.descriptors.set(state.slot_index), {});
    state.picks_used = 0;
    state.stamp(Stamp::start);
    if (!state.shadow_centre || glm::distance(*state.shadow_centre, view.centre()) > shadow_slack_m)
        state.draw_shadow_map(view.centre());
    state.stamp(Stamp::shadow);
    state.write_uniforms(frame, eyes, view);

    FrameStats stats = state.shadow_stats;
    state.begin_eye_pass(target != nullptr ? *target : Target{*state.picture.image, *state.picture.view, {}, {}});
    scenery.models->pick_visible(view, altitude_m, frame.props, slot.props.as<Placement>());
    state.draw_batches(state.pipelines.model, state.pipelines.model_cutout, stats);
    state.stamp(Stamp::models);
    if (scenery.ground) state.draw_ground(view, stats);
    state.stamp(Stamp::terrain);
    state.draw_sky_and_water(stats);
    state.stamp(Stamp::sky_and_water);
    state.draw_overlays(frame, in_world, on_top, stats);
    slot.commands.endRendering();
    state.stamp(Stamp::overlay);
    if (target == nullptr)
        transition(slot.commands, *state.picture.image, Layout::eColorAttachmentOptimal, Layout::eTransferSrcOptimal);
    return stats;
}

void Renderer::submit(vk::Semaphore wait, vk::Semaphore signal) {
    FrameSlot& slot = state_->slot();
    slot.commands.end();
    const vk::PipelineStageFlags before = vk::PipelineStageFlagBits::eAllCommands;
    state_->gpu.queue.submit(vk::SubmitInfo(wait ? 1 : 0, &wait, &before, 1, &*slot.commands, signal ? 1 : 0, &signal),
                             *slot.finished);
    slot.submitted = true;
}

void Renderer::discard() {
    state_->commands().end();
    state_->shadow_centre.reset();
    state_->overlay.forget_upload();
}

void Renderer::finish() { state_->wait_for(state_->slot()); }

vk::Image Renderer::picture() const { return *state_->picture.image; }
vk::Extent2D Renderer::size() const { return state_->size; }
PassTimes Renderer::pass_times() const { return state_->pass_times; }

} // namespace ts::engine
