#include "study/checksums.hpp"

#include <algorithm>
#include <array>
#include <fstream>

#include <boost/crc.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/heightmaps/heightmap_file.hpp"
#include "formats/pictures/image_file.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/json.hpp"
#include "platform/files.hpp"
#include "scene/keys.hpp"

namespace ts::study {
namespace {

using Crc64 = boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~std::uint64_t{0}, ~std::uint64_t{0}, true, true>;

constexpr std::size_t max_text_file_bytes = 256 * megabyte;
constexpr std::string_view heightmap_key = "terrain.file";
/// Bare numbers, which may by chance look like text.
constexpr std::array<std::string_view, 6> binary_extensions{".raw", ".r16", ".r32", ".f32", ".hgt", ".bin"};

std::string digits_of(const Crc64& crc) { return fmt::format("{:016x}", crc.checksum()); }

/// In pieces, since a heightmap may be larger than the memory.
std::string checksum_of_bytes(const Path& file) {
    std::ifstream stream(file, std::ios::binary);
    Crc64 crc;
    std::vector<char> piece(megabyte);
    while (stream.read(piece.data(), std::ssize(piece)) || stream.gcount() > 0)
        crc.process_bytes(piece.data(), static_cast<std::size_t>(stream.gcount()));
    if (!stream.eof()) throw InputError(file.string(), "", "it cannot be read", "Check that you may open it");
    return digits_of(crc);
}

std::string checksum_of_pixels(const Path& file) {
    const Image image = formats::read_image(file);
    const std::string size = fmt::format("{}x{}", image.cols, image.rows);
    Crc64 crc;
    crc.process_bytes(size.data(), size.size());
    crc.process_bytes(image.cells.data(), image.cells.size() * sizeof(Color));
    return digits_of(crc);
}

std::string checksum_of_lines(const Path& file) {
    const std::string text = formats::read_text(file, max_text_file_bytes, formats::LegacyText::western);
    // In a table, a tab at the start of a line stands after an empty cell.
    const bool is_markup = trim(text).starts_with('<') || trim(text).starts_with('{');
    Crc64 crc;
    for (std::string_view line : split(text, '\n')) {
        if (trim(line).empty()) continue;
        const bool has_cells = !is_markup && line.find('\t') != std::string_view::npos;
        if (!has_cells) line = trim(line);
        crc.process_bytes(line.data(), line.size());
        crc.process_byte('\n');
    }
    return digits_of(crc);
}

bool may_be_text(const Path& file) {
    if (std::ranges::count(binary_extensions, extension_of(file)) > 0) return false;
    std::string start(4096, ' ');
    std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
    const bool is_utf16 = start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff");
    return is_utf16 || start.find('\0') == std::string::npos;
}

std::string checksum_of_file(const std::string& key, const Path& file) {
    const std::string extension = extension_of(file);
    // A heightmap has more levels than a picture's pixels keep.
    const bool is_picture = (extension == ".png" || extension == ".bmp") && key != heightmap_key;
    try {
        if (is_picture) return checksum_of_pixels(file);
        if (may_be_text(file)) return checksum_of_lines(file);
    } catch (const InputError&) {
        return checksum_of_bytes(file); // it is neither
    }
    return checksum_of_bytes(file);
}

/// The buffers and pictures of a glTF model, as it names them. A model that is damaged is for its reader to refuse.
std::vector<std::string> gltf_companions(const Path& file) {
    const auto model = formats::Json::parse(platform::read_bytes(file, max_text_file_bytes), nullptr, false);
    std::vector<std::string> names;
    for (const char* list : {"buffers", "images"}) {
        if (!model.contains(list)) continue;
        for (const formats::Json& item : model[list]) {
            if (!item.contains("uri") || !item["uri"].is_string()) continue;
            std::string name = item["uri"].get<std::string>();
            if (name.starts_with("data:")) continue;
            for (std::size_t at = name.find("%20"); at != std::string::npos; at = name.find("%20", at))
                name.replace(at, 3, " ");
            names.push_back(std::move(name));
        }
    }
    return names;
}

/// The description that `build` writes beside a heightmap. A scene may have the same name, and is none.
Path heightmap_description(const Path& heightmap) {
    const Path file = heightmap.filename() == "heights.npy" ? heightmap.parent_path() / "heightmap.json"
                                                            : Path(heightmap).replace_extension(".json");
    std::error_code error;
    if (std::filesystem::file_size(file, error) > megabyte || error) return {};
    return platform::read_bytes(file, megabyte).find("terrastride-heightmap") == std::string::npos ? Path() : file;
}

struct FileLister {
    std::vector<InputFile> files;

    void add(const std::string& key, const Path& file) {
        if (!add_one(key, file)) return;
        const auto add_companion = [&](std::string_view label, const Path& companion) {
            add_one(fmt::format("{}{}{}", key, companion_mark, label), companion);
        };
        if (key == heightmap_key) {
            add_companion(".json", heightmap_description(file));
            for (const std::string& extension : formats::heightmap_companion_extensions(file)) {
                if (extension == ".json") continue;
                add_companion(extension, platform::resolve_path(file.parent_path(), file.stem().string() + extension));
            }
        } else if (extension_of(file) == ".gltf") {
            for (const std::string& name : gltf_companions(file))
                add_companion(name, platform::resolve_path(file.parent_path(), name));
        }
    }

    bool add_one(const std::string& key, const Path& file) {
        std::error_code ignored;
        if (!std::filesystem::is_regular_file(file, ignored)) return false;
        files.push_back({key, file.filename().string(), checksum_of_file(key, file)});
        return true;
    }
};

} // namespace

std::string checksum_of(std::string_view bytes) {
    Crc64 crc;
    crc.process_bytes(bytes.data(), bytes.size());
    return digits_of(crc);
}

std::vector<InputFile> input_files_of(scene::Scene scene) {
    FileLister lister;
    for (const scene::SceneKey& key : scene::scene_keys(scene)) {
        if (const auto* one = std::get_if<Path*>(&key.field)) lister.add(key.name, **one);
        if (const auto* many = std::get_if<std::vector<Path>*>(&key.field)) {
            for (std::size_t index = 0; index < (*many)->size(); ++index)
                lister.add(fmt::format("{}[{}]", key.name, index), (**many)[index]);
        }
    }
    for (std::size_t index = 0; index < scene.city.tile_kinds.size(); ++index)
        lister.add(fmt::format("city.tile_kinds[{}].file", index), scene.city.tile_kinds[index].file);
    return lister.files;
}

} // namespace ts::study
