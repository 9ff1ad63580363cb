// The two formats without a header, whose shape must be told from their size: RAW/R16 and SRTM's .hgt.
#include <cctype>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/heightmaps/samples.hpp"
#include "platform/files.hpp"

namespace ts::formats {
namespace {

std::optional<int> side_of_square(std::size_t bytes, std::size_t sample_bytes) {
    const auto side = static_cast<std::size_t>(std::llround(std::sqrt(static_cast<double>(bytes) / sample_bytes)));
    if (side * side * sample_bytes != bytes) return std::nullopt;
    return static_cast<int>(side);
}

/// Checks the size before anything is read. read_bytes explains a file that has none.
std::size_t size_before_reading(const Path& file) {
    std::error_code failure;
    const std::size_t size = std::filesystem::file_size(file, failure);
    return failure || size > max_heightmap_bytes ? platform::read_bytes(file, max_heightmap_bytes).size() : size;
}

std::string read_exactly(const Path& file, std::size_t size) {
    std::string bytes = platform::read_bytes(file, size);
    if (bytes.size() != size) refuse_damaged(file, "it changed while it was read");
    return bytes;
}

/// Read in the wrong order, the low byte counts most and the land turns to spikes.
bool looks_big_endian(std::string_view bytes) {
    const auto jumps = [&](bool big_endian) {
        double sum = 0;
        const NumberType type{'u', 2, big_endian};
        for (std::size_t at = 0; at + 4 <= bytes.size(); at += 2) {
            sum += std::abs(decode_number(&bytes[at + 2], type) - decode_number(&bytes[at], type));
        }
        return sum;
    };
    return 2 * jumps(true) < jumps(false);
}

/// From a name that holds the south-west corner, such as N45E006.
std::optional<int> latitude_in_name(const Path& file) {
    const std::string name = lower_case(file.stem().string());
    const auto digit = [&](std::size_t at) { return std::isdigit(static_cast<unsigned char>(name[at])) != 0; };
    for (std::size_t at = 0; at + 4 < name.size(); ++at) {
        if ((name[at] != 'n' && name[at] != 's') || !digit(at + 1) || !digit(at + 2)) continue;
        const std::size_t east_at = at + (name[at + 3] == '_' ? 4 : 3);
        const int degrees = std::stoi(name.substr(at + 1, 2));
        if ((name[east_at] == 'e' || name[east_at] == 'w') && degrees < 90) return name[at] == 'n' ? degrees : -degrees;
    }
    return std::nullopt;
}

} // namespace

Samples read_raw_samples(const Path& file, const std::optional<Sidecar>& sidecar) {
    const std::size_t size = size_before_reading(file);
    if (sidecar && size == std::size_t{2} * sidecar->rows * sidecar->cols) {
        check_grid_size(file, sidecar->rows, sidecar->cols);
        return {decode_grid(read_exactly(file, size), sidecar->rows, sidecar->cols, {'u', 2}), 65535.0f};
    }
    // A square of 32-bit samples has the size of an 8-bit square with an even side, so only odd sides are taken.
    const std::optional<int> wide_side = side_of_square(size, 2);
    const bool narrow = extension_of(file) == ".raw" && size % 2 == 1;
    const std::optional<int> side = narrow ? side_of_square(size, 1) : wide_side;
    if (!side) {
        throw InputError(file.string(), "",
                         fmt::format("its {} bytes are no square of 16-bit samples, and it has no header", size),
                         "Export a square in 16 bits, or use PNG");
    }
    check_grid_size(file, *side, *side);
    const std::string bytes = read_exactly(file, size);
    if (narrow) return {decode_grid(bytes, *side, *side, {'u', 1}), 255.0f};
    const bool big_endian = looks_big_endian(bytes);
    Samples samples{decode_grid(bytes, *side, *side, {'u', 2, big_endian}), 65535.0f};
    if (big_endian) samples.notes.emplace_back("Read in Mac (big-endian) byte order, since the other gives spikes.");
    return samples;
}

Samples read_hgt_samples(const Path& file) {
    const std::size_t size = size_before_reading(file);
    const std::optional<int> side = side_of_square(size, 2);
    if (!side) {
        throw InputError(file.string(), "", fmt::format("its {} bytes are no square of 16-bit samples", size),
                         "An SRTM tile has 1201 or 3601 on a side; unzip it, or download it again");
    }
    check_grid_size(file, *side, *side);
    Samples samples{decode_grid(read_exactly(file, size), *side, *side, {'i', 2, true})};
    for (float& value : samples.values.cells) {
        if (value == -32768) value = void_sample;
    }
    const std::optional<int> latitude_deg = latitude_in_name(file);
    const double cell_deg = 1.0 / (*side - 1);
    samples.cell = cell_of_degrees(cell_deg, cell_deg, latitude_deg ? *latitude_deg + 0.5 : 0);
    if (!latitude_deg) {
        samples.notes.emplace_back(
            "The name does not give the latitude, as N45E006.hgt would, so cells are taken to be "
            "as wide as at the equator.");
    }
    return samples;
}

} // namespace ts::formats
