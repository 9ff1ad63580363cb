// The vertices and faces of a Wavefront OBJ file. Materials, normals and groups are passed over.
#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/mesh.hpp"
#include "core/text.hpp"
#include "formats/meshes/floor_file.hpp"
#include "formats/meshes/floor_formats.hpp"
#include "formats/text/encoding.hpp"

namespace ts::formats {
namespace {

constexpr std::size_t max_obj_bytes = 48 * megabyte;
constexpr std::size_t max_obj_vertices = 3 * max_level_triangles;
constexpr std::size_t max_face_corners = 1000;
constexpr double max_concave_work = 5e7; ///< the sum of the squares of concave faces' corner counts

std::string_view take_word(std::string_view& line) {
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    const std::string_view word = line.substr(0, line.find_first_of(" \t"));
    line.remove_prefix(word.size());
    return word;
}

/// A backslash carries a vertex or face on to the next line; elsewhere it may end a Windows path.
bool continues_below(std::string_view line) {
    const bool is_geometry = line.starts_with('v') || line.starts_with('f');
    return is_geometry && line.ends_with('\\');
}

/// The face as seen from its front.
Ring flatten_face(const Level& level, const std::vector<int>& face) {
    const glm::dvec3 first = level.vertices[face[0]];
    const auto corner = [&](std::size_t i) { return glm::dvec3(level.vertices[face[i]]) - first; };
    glm::dvec3 normal(0);
    for (std::size_t i = 2; i < face.size(); ++i) normal += glm::cross(corner(i - 1), corner(i));
    int axis = std::abs(normal.x) > std::abs(normal.y) ? 0 : 1;
    if (std::abs(normal.z) > std::abs(normal[axis])) axis = 2;
    Ring ring;
    for (std::size_t i = 0; i < face.size(); ++i) {
        ring.emplace_back(corner(i)[(axis + 1) % 3], corner(i)[(axis + 2) % 3] * (normal[axis] < 0 ? -1 : 1));
    }
    return ring;
}

bool fans_from_first(const Ring& ring) {
    for (std::size_t i = 2; i < ring.size(); ++i) {
        if (cross(ring[i - 1], ring[i]) < 0) return false;
    }
    return true;
}

struct ObjReader {
    std::string file;
    double scale = 1;
    int line_number = 0;
    double concave_work = 0;
    Level level;
    std::vector<int> face;

    [[noreturn]] void fail(const std::string& cause, const std::string& fix) const {
        throw InputError(file, fmt::format("line {}", line_number), cause, fix);
    }

    void read_vertex(std::string_view words) {
        if (level.vertices.size() == max_obj_vertices) {
            fail(fmt::format("there are more than {} vertices", max_obj_vertices), "Export a simpler level");
        }
        Vec3 vertex(0);
        for (int axis = 0; axis < 3; ++axis) {
            const std::string_view word = take_word(words);
            const auto number = parse_number(word, word.find(',') == std::string_view::npos ? '.' : ',');
            if (!number) fail("a vertex needs three numbers, but has " + excerpt(word), "Write it as \"v 1.5 0 -2\"");
            if (std::abs(*number * scale) > max_floor_coordinate_m) {
                fail(fmt::format("the vertex is more than {} m from the origin", max_floor_coordinate_m),
                     floor_scale_fix);
            }
            vertex[axis] = static_cast<float>(*number * scale);
        }
        level.vertices.push_back(vertex);
    }

    [[nodiscard]] int vertex_named(std::string_view word) const {
        const std::string_view digits = word.substr(0, word.find('/'));
        const int count = static_cast<int>(level.vertices.size());
        int number = 0;
        const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), number).ptr;
        const bool is_number = end == digits.data() + digits.size();
        // Vertices count from 1, or backward from -1 for the latest.
        const bool is_listed = number != 0 && number >= -count && number <= count;
        if (!is_number || !is_listed) {
            fail(fmt::format("the face names vertex {}, and {} are listed so far", excerpt(digits), count),
                 "Export the level again");
        }
        return number > 0 ? number - 1 : count + number;
    }

    void read_face(std::string_view words) {
        face.clear();
        for (auto word = take_word(words); !word.empty(); word = take_word(words)) {
            if (face.size() == max_face_corners) {
                fail(fmt::format("the face has more than {} corners", max_face_corners), "Export with triangles only");
            }
            face.push_back(vertex_named(word));
        }
        if (face.size() < 3) fail("the face has fewer than three corners", "Export the level again");
        if (level.triangles.size() + face.size() - 2 > max_level_triangles) {
            fail(fmt::format("there are more than {} triangles", max_level_triangles), "Export a simpler level");
        }
        if (face.size() > 4) drop_repeated_corners();
        if (face.size() > 3 && add_concave_face()) return;
        for (std::size_t i = 2; i < face.size(); ++i) level.triangles.push_back({face[0], face[i - 1], face[i]});
    }

    /// Some writers close a face by naming its first corner again, and no ear can be cut at an edge of no length.
    void drop_repeated_corners() {
        const auto same = [&](int a, int b) { return level.vertices[a] == level.vertices[b]; };
        face.erase(std::unique(face.begin(), face.end(), same), face.end());
        if (same(face.front(), face.back())) face.pop_back();
    }

    /// A fan would floor over the inner corner of an L-shaped room.
    bool add_concave_face() {
        const Ring ring = flatten_face(level, face);
        if (fans_from_first(ring)) return false;
        concave_work += static_cast<double>(face.size() * face.size());
        if (concave_work > max_concave_work) fail("there are too many concave faces", "Export with triangles only");
        const auto ears = clip_ears(ring);
        for (const auto& ear : ears) level.triangles.push_back({face[ear[0]], face[ear[1]], face[ear[2]]});
        return !ears.empty();
    }
};

void check_level_size(const Level& level, const std::string& file) {
    if (level.triangles.empty()) throw InputError(file, "", "it has no faces", "Export the level's meshes as OBJ");
    SolidBounds box;
    for (const auto& triangle : level.triangles) {
        for (const int corner : triangle) box.include(level.vertices[corner]);
    }
    const auto [low, high] = box;
    const Vec3 size = high - low;
    if (std::max({size.x, size.y, size.z}) > max_level_side_m) {
        throw InputError(file, "",
                         fmt::format("the level measures {:.0f} x {:.0f} m and is {:.0f} m high; the limit is {} m",
                                     size.x, size.z, size.y, max_level_side_m),
                         "Export a smaller part, or if its unit is not the metre set walk.floor_scale (0.01 for cm)");
    }
}

} // namespace

Level read_obj_level(const Path& file, double scale) {
    return parse_obj_level(read_text(file, max_obj_bytes, LegacyText::western), file.string(), scale);
}

Level parse_obj_level(std::string text, const std::string& file, double scale) {
    ObjReader reader{.file = file, .scale = scale};
    for (std::size_t start = 0; start < text.size();) {
        ++reader.line_number;
        std::size_t end = std::min(text.find('\n', start), text.size());
        while (end < text.size() && continues_below(std::string_view(text).substr(start, end - start))) {
            text[end - 1] = text[end] = ' ';
            end = std::min(text.find('\n', end), text.size());
            ++reader.line_number;
        }
        std::string_view line = std::string_view(text).substr(start, end - start);
        line = line.substr(0, line.find('#'));
        const std::string_view kind = take_word(line);
        if (kind == "v" || kind == "V") reader.read_vertex(line);
        if (kind == "f" || kind == "F") reader.read_face(line);
        start = end + 1;
    }
    check_level_size(reader.level, reader.file);
    return std::move(reader.level);
}

} // namespace ts::formats
