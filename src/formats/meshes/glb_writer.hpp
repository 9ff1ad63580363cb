// Assembles a binary glTF 2.0 file. Objects are given as JSON text, since a world has too many nodes for a tree of
// them.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include "core/image.hpp"
#include "core/math.hpp"

namespace ts::formats {

/// Each `add` returns the index by which other objects refer to the new one.
class GlbWriter {
public:
    /// `list` is one of glTF's, such as "nodes". An object that is there already may be shared with `add_once`.
    int add(const std::string& list, std::string_view json);
    int add_once(const std::string& list, const std::string& json);

    int add_vectors(std::span<const Vec3> vectors);
    int add_uvs(std::span<const Vec2> uvs);
    /// sRGB colours, which it stores in linear light as glTF requires.
    int add_colors(std::span<const Color> colors);
    int add_indices(std::span<const std::uint32_t> indices);
    int add_texture(const Image& image);

    /// The file, with one scene of these nodes.
    [[nodiscard]] std::string finish(std::span<const int> roots) const;

private:
    struct List {
        std::string json;
        int count = 0;
    };

    int add_view(std::span<const std::byte> bytes, int target);
    int add_accessor(int view, int component, std::size_t count, std::string_view type, std::string_view more = {});

    std::map<std::string, List> lists_;
    std::map<std::string, int> shared_;
    std::string binary_;
};

/// As glTF's `baseColorFactor` wants it.
[[nodiscard]] Vec3 linear_light(Color color);

/// In quotes, with what JSON forbids there escaped.
[[nodiscard]] std::string json_string(std::string_view text);

} // namespace ts::formats
