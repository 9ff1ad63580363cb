#include "core/scenery.hpp"

#include <stdexcept>

namespace ts::inline core {

ModelId add_model(Scenery& scenery, Model model) {
    scenery.models.push_back(std::move(model));
    return static_cast<ModelId>(scenery.models.size() - 1);
}

std::optional<ModelId> find_model(const Scenery& scenery, std::string_view name) {
    const auto found = std::ranges::find(scenery.models, name, &Model::name);
    if (found == scenery.models.end()) return std::nullopt;
    return static_cast<ModelId>(found - scenery.models.begin());
}

std::uint8_t add_texture(Scenery& scenery, const Image& image) {
    if (scenery.textures.size() == 255) throw std::runtime_error("a world has room for 255 textures; use fewer.");
    scenery.textures.push_back(resize_image(image, Scenery::texture_size_px, Scenery::texture_size_px));
    return static_cast<std::uint8_t>(scenery.textures.size());
}

Mat4 placement_of(const Instance& instance) {
    const auto sheared = [&](Vec3 axis) { return Vec4(axis + up_axis * glm::dot(instance.slope, on_map(axis)), 0); };
    const float sine = std::sin(instance.yaw_rad);
    const float cosine = std::cos(instance.yaw_rad);
    return {sheared(Vec3(cosine, 0, -sine) * instance.scale.x), Vec4(0, instance.scale.y, 0, 0),
            sheared(Vec3(sine, 0, cosine) * instance.scale.z), Vec4(instance.position, 1)};
}

} // namespace ts::inline core
