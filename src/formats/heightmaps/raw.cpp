// The two formats without a header, whose shape must be told from their size: RAW, in levels or floats, and SRTM's
// .hgt.
#include <cctype>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/heightmaps/samples.hpp"

namespace ts::formats {
namespace {

constexpr const char* mac_order_note = "Read in Mac (big-endian) byte order, since the other gives spikes.";

std::optional<int> side_of_square(std::size_t bytes, std::size_t sample_bytes) {
    const auto side = static_cast<std::size_t>(std::llround(std::sqrt(static_cast<double>(bytes) / sample_bytes)));
    if (side * side * sample_bytes != bytes) return std::nullopt;
    return static_cast<int>(side);
}

std::string read_exactly(const MapSource& source, std::size_t size) {
    std::string bytes = source.bytes();
    if (bytes.size() != size) refuse_damaged(source.path(), "it changed while it was read");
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

/// The share of the numbers that could be heights or marks for voids. Other bytes give mostly tiny or huge floats.
double share_of_likely_floats(std::string_view bytes, bool big_endian) {
    std::size_t likely = 0;
    for (std::size_t at = 0; at < bytes.size(); at += 4) {
        const float size = std::abs(decode_number(&bytes[at], {'f', 4, big_endian}));
        likely += size == 0 || (size > 1e-12f && size < 1e7f) || !(size < 1e38f) ? 1 : 0;
    }
    return static_cast<double>(4 * likely) / static_cast<double>(bytes.size());
}

/// Whether each four bytes hold levels that are alike, as neighbours are. The parts of a float are not.
bool holds_smooth_levels(std::string_view bytes, NumberType type) {
    double jumps = 0;
    std::size_t count = 0;
    for (std::size_t word = 0; word < bytes.size(); word += 4) {
        const float size = std::abs(decode_number(&bytes[word], {'f', 4}));
        if (size == 0 || !(size < 1e38f)) continue; // the sea and voids tell nothing
        for (std::size_t at = word + type.bytes; at < word + 4; at += type.bytes, ++count) {
            jumps += std::abs(decode_number(&bytes[at], type) - decode_number(&bytes[at - type.bytes], type));
        }
    }
    const double levels = type.bytes == 1 ? 256 : 65536;
    return jumps < static_cast<double>(count) * levels / 32;
}

bool is_named_for_floats(const MapSource& source) {
    return extension_of(source.name()) == ".r32" || extension_of(source.name()) == ".f32";
}

Samples read_float_samples(const MapSource& source, std::size_t size, int side) {
    check_grid_size(source.path(), side, side);
    const std::string bytes = read_exactly(source, size);
    const double little_share = share_of_likely_floats(bytes, false);
    const double big_share = share_of_likely_floats(bytes, true);
    const bool holds_levels =
        !is_named_for_floats(source) && (holds_smooth_levels(bytes, {'u', 1}) || holds_smooth_levels(bytes, {'u', 2}) ||
                                         holds_smooth_levels(bytes, {'u', 2, true}));
    if (holds_levels || std::max(little_share, big_share) < 0.95) {
        throw InputError(
            source.path().string(), "",
            fmt::format("its {} bytes are no square of 16-bit samples, and no heights as 32-bit floats", size),
            "Export a square in 16 bits or in floats, or use PNG");
    }
    const bool big_endian = big_share > little_share;
    Samples samples{.values = decode_grid(bytes, side, side, {'f', 4, big_endian}), .height_doubt = no_height_unit};
    if (big_endian) samples.notes.emplace_back(mac_order_note);
    return samples;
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

Samples read_raw_samples(const MapSource& source, const std::optional<Sidecar>& sidecar) {
    const Path& file = source.path();
    const std::size_t size = source.size();
    const bool floats_only = is_named_for_floats(source);
    if (sidecar && !floats_only && size == std::size_t{2} * sidecar->rows * sidecar->cols) {
        check_grid_size(file, sidecar->rows, sidecar->cols);
        return {decode_grid(read_exactly(source, size), sidecar->rows, sidecar->cols, {'u', 2}), 65535.0f};
    }
    // No square of floats has the size of a 16-bit one. An 8-bit square with an even side has, so those are not taken.
    const bool is_raw = extension_of(source.name()) == ".raw";
    const std::optional<int> float_side = side_of_square(size, 4);
    if (float_side && (is_raw || floats_only)) return read_float_samples(source, size, *float_side);
    const bool narrow = is_raw && size % 2 == 1;
    const std::optional<int> side = side_of_square(size, narrow ? 1 : 2);
    if (!side || floats_only) {
        throw InputError(file.string(), "",
                         fmt::format("its {} bytes are no square of {}, and it has no header", size,
                                     floats_only ? "32-bit floats" : "16-bit samples"),
                         "Export a square, or use PNG or GeoTIFF");
    }
    check_grid_size(file, *side, *side);
    const std::string bytes = read_exactly(source, size);
    if (narrow) return {decode_grid(bytes, *side, *side, {'u', 1}), 255.0f};
    const bool big_endian = looks_big_endian(bytes);
    Samples samples{decode_grid(bytes, *side, *side, {'u', 2, big_endian}), 65535.0f};
    if (big_endian) samples.notes.emplace_back(mac_order_note);
    return samples;
}

Samples read_hgt_samples(const MapSource& source) {
    const Path& file = source.path();
    const std::size_t size = source.size();
    const std::optional<int> side = side_of_square(size, 2);
    if (!side) {
        throw InputError(file.string(), "", fmt::format("its {} bytes are no square of 16-bit samples", size),
                         "An SRTM tile has 1201 or 3601 on a side; download it again");
    }
    check_grid_size(file, *side, *side);
    Samples samples{decode_grid(read_exactly(source, size), *side, *side, {'i', 2, true})};
    for (float& value : samples.values.cells) {
        if (value == -32768) value = void_sample;
    }
    std::optional<int> latitude_deg = latitude_in_name(file);
    if (!latitude_deg && source.is_zipped()) latitude_deg = latitude_in_name(file.parent_path());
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
