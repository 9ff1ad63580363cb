// After Microsoft's description of BITMAPINFOHEADER and of bitmap compression. The pixels are a series of codes, each
// two bytes and, for some kinds, an operand. Rows go from the bottom up, here as in an uncompressed file.
#include "formats/pictures/bmp_runs.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <optional>
#include <string_view>

#include "formats/pictures/bmp_header.hpp"

namespace ts::formats {
namespace {

using namespace bmp;

struct RunsHeader {
    std::size_t width = 0;
    std::size_t height = 0;
    std::size_t bits_per_pixel = 0; ///< 4 or 8; a pixel is an index into the palette
    std::size_t pixels_start = 0;   ///< in the file, after the headers and the palette
};

/// Nothing unless the file is a BMP in runs, with whole headers.
std::optional<RunsHeader> read_runs_header(std::string_view file) {
    if (!file.starts_with("BM") || file.size() < least_header_bytes) return std::nullopt;
    if (field_value(file, info_size_field) < least_info_bytes) return std::nullopt;

    const RunsHeader header{.width = field_value(file, width_field),
                            .height = field_value(file, height_field),
                            .bits_per_pixel = field_value(file, bits_field),
                            .pixels_start = field_value(file, pixels_start_field)};
    const std::size_t compression = field_value(file, compression_field);
    const bool is_rle8 = compression == runs_of_8_bits && header.bits_per_pixel == 8;
    const bool is_rle4 = compression == runs_of_4_bits && header.bits_per_pixel == 4;
    if (!is_rle8 && !is_rle4) return std::nullopt;

    const bool pixels_follow_headers = header.pixels_start >= least_header_bytes && header.pixels_start <= file.size();
    return pixels_follow_headers ? std::optional(header) : std::nullopt;
}

struct RunCode {
    enum class Kind {
        repeat,         ///< COUNT BYTE: that many pixels, from the one or two in the byte
        end_of_row,     ///< 0 0
        end_of_picture, ///< 0 1
        skip,           ///< 0 2 RIGHT UP: the pixels passed over keep the palette's first colour
        literal,        ///< 0 COUNT BYTES...: three or more pixels as they are
    };

    Kind kind;
    std::size_t pixel_count = 0;
    std::string_view operand;
};

/// Takes the first code off `codes`. Nothing if it is cut short.
std::optional<RunCode> take_code(std::string_view& codes, std::size_t bits_per_pixel) {
    using Kind = RunCode::Kind;
    if (codes.size() < 2) return std::nullopt;
    const std::string_view pair = codes.substr(0, 2);
    codes.remove_prefix(2);

    const auto with_operand = [&](Kind kind, std::size_t pixel_count, std::size_t bytes) -> std::optional<RunCode> {
        if (codes.size() < bytes) return std::nullopt;
        const RunCode code{kind, pixel_count, codes.substr(0, bytes)};
        codes.remove_prefix(bytes);
        return code;
    };
    if (const std::size_t count = byte_at(pair, 0); count > 0) return RunCode{Kind::repeat, count, pair.substr(1)};
    switch (const std::size_t second = byte_at(pair, 1)) {
    case 0: return RunCode{Kind::end_of_row};
    case 1: return RunCode{Kind::end_of_picture};
    case 2: return with_operand(Kind::skip, 0, 2);
    default: return with_operand(Kind::literal, second, (second * bits_per_pixel + 15) / 16 * 2); // whole 16-bit words
    }
}

/// The pixels as an uncompressed file holds them, and the place of the next one.
class PlainRows {
public:
    explicit PlainRows(const RunsHeader& header)
        : header_(header), row_bytes_((header.width * header.bits_per_pixel + 31) / 32 * 4), // whole 32-bit words
          bytes_(row_bytes_ * header.height, '\0') {
        assert(header.bits_per_pixel == 4 || header.bits_per_pixel == 8);
    }

    [[nodiscard]] bool complete() const { return row_ >= header_.height; }
    [[nodiscard]] const std::string& bytes() const { return bytes_; }

    void apply(const RunCode& code) {
        assert(!complete());
        switch (code.kind) {
        case RunCode::Kind::repeat:
            for (std::size_t index = 0; index < pixels_that_fit(code); ++index) put(code.operand[0], index);
            column_ += code.pixel_count;
            break;
        case RunCode::Kind::literal:
            for (std::size_t index = 0; index < pixels_that_fit(code); ++index)
                put(code.operand[index * header_.bits_per_pixel / 8], index);
            column_ += code.pixel_count;
            break;
        case RunCode::Kind::skip:
            column_ += byte_at(code.operand, 0);
            row_ += byte_at(code.operand, 1);
            break;
        case RunCode::Kind::end_of_row:
            column_ = 0;
            ++row_;
            break;
        case RunCode::Kind::end_of_picture: row_ = header_.height; break;
        }
    }

private:
    /// Some writers pad rows with pixels beyond the width.
    [[nodiscard]] std::size_t pixels_that_fit(const RunCode& code) const {
        return column_ < header_.width ? std::min(code.pixel_count, header_.width - column_) : 0;
    }

    /// Stores pixel number `index` of the present code, which `byte` holds.
    void put(char byte, std::size_t index) {
        const std::size_t column = column_ + index;
        assert(column < header_.width && row_ < header_.height);
        char& stored = bytes_[row_ * row_bytes_ + column * header_.bits_per_pixel / 8];
        if (header_.bits_per_pixel == 8) {
            stored = byte;
            return;
        }
        // Of two pixels in a byte, the first has the high half. No code moves backward, so our half is still 0.
        const auto shift_of = [](std::size_t place) { return place % 2 == 0 ? 4 : 0; };
        const int pixel = static_cast<std::uint8_t>(byte) >> shift_of(index) & 0xf;
        stored = static_cast<char>(stored | pixel << shift_of(column));
    }

    RunsHeader header_;
    std::size_t row_bytes_;
    std::string bytes_;
    std::size_t column_ = 0;
    std::size_t row_ = 0;
};

} // namespace

std::string expand_bmp_runs(std::string bytes, int max_side) {
    const std::optional<RunsHeader> header = read_runs_header(bytes);
    if (!header) return bytes;

    std::string plain_headers = bytes.substr(0, header->pixels_start);
    plain_headers[compression_field.at] = uncompressed; // the field's other bytes are 0 already
    // A few bytes of codes can claim a picture of any size, so this comes before the memory is taken.
    if (std::max(header->width, header->height) > static_cast<std::size_t>(max_side)) return plain_headers;

    PlainRows rows(*header);
    for (std::string_view codes = std::string_view(bytes).substr(header->pixels_start); !rows.complete();) {
        const std::optional<RunCode> code = take_code(codes, header->bits_per_pixel);
        if (!code) return bytes;
        rows.apply(*code);
    }
    return plain_headers + rows.bytes();
}

} // namespace ts::formats
