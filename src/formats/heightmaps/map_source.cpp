#include "formats/heightmaps/map_source.hpp"

#include <algorithm>
#include <cctype>
#include <fstream>
#include <vector>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/archives/gzip.hpp"
#include "formats/heightmaps/heightmap_file.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/known_formats.hpp"
#include "platform/files.hpp"

namespace ts::formats {
namespace {

constexpr std::size_t max_companion_bytes = 16 * megabyte;

std::string read_start(const Path& file, std::size_t count) {
    std::error_code failure;
    if (std::filesystem::file_size(file, failure) <= count || failure) return platform::read_bytes(file, count);
    std::string start(count, '\0');
    if (!std::ifstream(file, std::ios::binary).read(start.data(), static_cast<std::streamsize>(count))) {
        throw InputError(file.string(), "", "it cannot be read", "Check its permissions");
    }
    return start;
}

[[noreturn]] void refuse_archive_without_heightmap(const ZipArchive& archive, const Path& file) {
    for (const ZipEntry& entry : archive.entries()) {
        const std::optional<KnownFormat> format = known_format("", entry.name);
        if (!format || format->use != KnownFormat::Use::none) continue;
        refuse_format(fmt::format("{}: {}", file.string(), excerpt(entry.name)), *format, "a heightmap");
    }
    throw InputError(file.string(), "", "the zip archive holds no heightmap", "Unpack it, and name the file to use");
}

const ZipEntry& heightmap_in(const ZipArchive& archive, const Path& file) {
    std::vector<const ZipEntry*> maps;
    for (const ZipEntry& entry : archive.entries()) {
        if (is_heightmap_file(entry.name)) maps.push_back(&entry);
    }
    // Beside a grid of heights, a PNG is its preview.
    const auto is_picture = [](const ZipEntry* entry) { return extension_of(entry->name) == ".png"; };
    if (!std::ranges::all_of(maps, is_picture)) std::erase_if(maps, is_picture);
    if (maps.empty()) refuse_archive_without_heightmap(archive, file);
    if (maps.size() == 1) return *maps.front();
    throw InputError(file.string(), "",
                     fmt::format("it holds {} heightmaps, such as {} and {}", maps.size(), excerpt(maps[0]->name),
                                 excerpt(maps[1]->name)),
                     "Unpack it, and name the one to use");
}

/// A name from an archive, which may hold anything, as it can stand in a message.
std::string printable_name(const Path& name) {
    std::string text = name.filename().string();
    std::ranges::replace_if(text, [](unsigned char letter) { return letter < ' ' || letter == 0x7f; }, '?');
    return text;
}

std::string in_capitals(std::string text) {
    for (char& letter : text) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
    return text;
}

/// Tries the usual letter cases. Listing the folder would be slow for each of a training set's thousands of tiles.
std::optional<Path> file_beside(const Path& file, const std::string& stem, const std::string& extension) {
    // As in LAND.TIF.aux.xml, the file's own extension keeps its case.
    const std::string own = extension_of(file);
    const std::string as_named =
        extension.starts_with(own + ".") ? file.extension().string() + extension.substr(own.size()) : extension;
    for (const std::string& start : {stem, lower_case(stem), in_capitals(stem)}) {
        for (const std::string& end : {as_named, extension, in_capitals(extension)}) {
            Path path = file.parent_path() / (start + end);
            std::error_code unreadable;
            if (std::filesystem::is_regular_file(path, unreadable)) return path;
        }
    }
    return std::nullopt;
}

} // namespace

MapSource::MapSource(const Path& file) : file_(file), path_(file), name_(file.filename()) {
    // A download may lose the archive's extension.
    const bool is_zip_in_disguise = extension_of(file) == ".hgt" && is_zip(read_start(file, 4));
    if (!is_heightmap_archive(file) && !is_zip_in_disguise) return;
    archive_bytes_ = platform::read_bytes(file, max_packed_heightmap_bytes);
    if (is_zip(archive_bytes_)) {
        const ZipEntry& entry = heightmap_in(archive_.emplace(archive_bytes_, file.string()), file);
        name_ = entry.name;
        path_ /= printable_name(name_);
        unpacked_ = archive_->unpack(entry, max_packed_heightmap_bytes);
    } else if (is_gzip(archive_bytes_)) {
        name_ = file.stem();
        unpacked_ = unpack_gzip(archive_bytes_, file.string(), max_packed_heightmap_bytes);
    } else {
        throw InputError(file.string(), "", "it is no zip or gzip archive, or a damaged one",
                         "Download it again; or if something did unpack it, take the last extension off its name");
    }
}

std::size_t MapSource::size() const {
    if (unpacked_) return unpacked_->size();
    std::error_code failure;
    const std::size_t size = std::filesystem::file_size(file_, failure);
    // Reading explains a file that has no size, or is too large.
    return failure || size > max_heightmap_bytes ? bytes().size() : size;
}

std::string MapSource::start(std::size_t count) const {
    return unpacked_ ? unpacked_->substr(0, count) : read_start(file_, count);
}

std::string MapSource::bytes() const {
    return unpacked_ ? *unpacked_ : platform::read_bytes(file_, max_heightmap_bytes);
}

std::optional<Companion> MapSource::companion(const std::string& extension) const {
    if (!archive_) {
        const std::optional<Path> path = file_beside(file_, Path(name_).replace_extension().string(), extension);
        if (!path) return std::nullopt;
        return Companion{*path, read_text(*path, max_companion_bytes, LegacyText::western)};
    }
    const std::string name = Path(name_).replace_extension().generic_string() + extension;
    for (const ZipEntry& entry : archive_->entries()) {
        if (lower_case(entry.name) != lower_case(name)) continue;
        const Path path = file_ / printable_name(entry.name);
        const std::string bytes = archive_->unpack(entry, max_companion_bytes);
        return Companion{path, decode_text(bytes, path.string(), LegacyText::western)};
    }
    return std::nullopt;
}

} // namespace ts::formats
