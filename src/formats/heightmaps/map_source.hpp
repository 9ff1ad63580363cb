// Where a heightmap's bytes come from: a file, or the one heightmap in a zip or gzip archive.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "core/path.hpp"
#include "formats/archives/zip.hpp"

namespace ts::formats {

inline constexpr std::size_t max_heightmap_bytes = 1024 * megabyte;
/// Lower, since a small archive can unpack to this much.
inline constexpr std::size_t max_packed_heightmap_bytes = 256 * megabyte;
/// Enough of a file's start to tell its format by.
inline constexpr std::size_t map_signature_bytes = 1024;

/// A text that lies beside a heightmap and says more of it.
struct Companion {
    Path path;
    std::string text;
};

class MapSource {
public:
    /// Throws InputError for an archive that is damaged, or does not hold exactly one heightmap.
    explicit MapSource(const Path& file);
    MapSource(const MapSource&) = delete;
    MapSource& operator=(const MapSource&) = delete;

    /// For messages. In a zip archive it is the archive's path, followed by the name inside.
    [[nodiscard]] const Path& path() const { return path_; }
    /// Its extension gives the format.
    [[nodiscard]] const Path& name() const { return name_; }
    [[nodiscard]] bool is_zipped() const { return archive_.has_value(); }
    /// Nothing for a plain file, which stays on the disk until it is read.
    [[nodiscard]] const std::optional<std::string>& unpacked() const { return unpacked_; }

    [[nodiscard]] std::size_t size() const;
    /// The first bytes, from which a grid that is too large can be refused before the rest is read.
    [[nodiscard]] std::string start(std::size_t count) const;
    [[nodiscard]] std::string bytes() const;
    /// The file of the same name with this extension, in capitals or not.
    [[nodiscard]] std::optional<Companion> companion(const std::string& extension) const;

private:
    Path file_;
    Path path_;
    Path name_;
    std::string archive_bytes_;
    std::optional<ZipArchive> archive_;
    std::optional<std::string> unpacked_;
};

} // namespace ts::formats
