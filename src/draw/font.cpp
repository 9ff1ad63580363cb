#include "draw/font.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include <stb_truetype.h>

#include "core/text.hpp"
#include "platform/files.hpp"
#include "platform/fonts.hpp"

namespace ts::draw {
namespace {

struct Face {
    std::string bytes;
    stbtt_fontinfo info{};
    float ems_per_unit = 0;

    explicit Face(std::string_view name) {
        const Path file = platform::font_folder() / name;
        if (std::filesystem::exists(file)) bytes = platform::read_bytes(file, 16 * megabyte);
        if (bytes.empty() || stbtt_InitFont(&info, reinterpret_cast<const unsigned char*>(bytes.data()), 0) == 0) {
            throw std::runtime_error(file.string() + " is missing or damaged. " +
                                     std::string(platform::missing_font_fix()));
        }
        ems_per_unit = stbtt_ScaleForMappingEmToPixels(&info, 1);
    }
};

struct Glyph {
    const Face* face;
    int index; ///< 0 is the box that stands for a missing character
};

Glyph find_glyph(char32_t character) {
    // The semibold weight holds up better on a headset's coarse pixels.
    static const std::array<Face, 2> faces{Face("open-sans/OpenSans-Semibold.ttf"), Face("dejavu/DejaVuSans.ttf")};
    for (const Face& face : faces) {
        const int index = stbtt_FindGlyphIndex(&face.info, character == U'\t' ? ' ' : static_cast<int>(character));
        if (index != 0) return {&face, index};
    }
    return {&faces.back(), 0};
}

bool needs_shaping(char32_t character) {
    const auto within = [&](char32_t first, char32_t last) { return character >= first && character <= last; };
    // Hebrew to Myanmar, then the presentation forms of Hebrew and Arabic.
    return within(0x0590, 0x109f) || within(0xfb1d, 0xfdff) || within(0xfe70, 0xfefe);
}

} // namespace

bool font_has(char32_t character) {
    return character == U'\n' || (!needs_shaping(character) && find_glyph(character).index != 0);
}

float glyph_advance_em(char32_t character) {
    const Glyph glyph = find_glyph(character);
    int advance = 0;
    stbtt_GetGlyphHMetrics(&glyph.face->info, glyph.index, &advance, nullptr);
    return static_cast<float>(advance) * glyph.face->ems_per_unit;
}

float text_width_em(std::string_view text) {
    float width = 0;
    while (!text.empty()) width += glyph_advance_em(take_character(text));
    return width;
}

std::string_view take_line(std::string_view& text, float width_em) {
    const auto cut = [&](std::size_t length, std::size_t skipped) {
        const std::string_view line = text.substr(0, length);
        text.remove_prefix(length + skipped);
        return line;
    };
    std::size_t last_space = 0;
    float width = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t at = text.size() - rest.size();
        const char32_t character = take_character(rest);
        if (character == U'\n') return cut(at, 1);
        if (character == U' ') last_space = at;
        width += glyph_advance_em(character);
        if (width > width_em && at > 0) return last_space > 0 ? cut(last_space, 1) : cut(at, 0);
    }
    return cut(text.size(), 0);
}

GlyphField glyph_field(char32_t character) {
    const Glyph glyph = find_glyph(character);
    int cols = 0;
    int rows = 0;
    int left_px = 0;
    int top_px = 0;
    const auto release = [](unsigned char* memory) { stbtt_FreeSDF(memory, nullptr); };
    const std::unique_ptr<unsigned char, decltype(release)> pixels(
        stbtt_GetGlyphSDF(&glyph.face->info, glyph.face->ems_per_unit * GlyphField::pixels_per_em, glyph.index,
                          GlyphField::margin_px, 128, 128.0f / GlyphField::margin_px, &cols, &rows, &left_px, &top_px));
    GlyphField field;
    if (!pixels) return field;
    field.distances = Grid<std::uint8_t>(rows, cols);
    std::copy_n(pixels.get(), field.distances.cells.size(), field.distances.cells.begin());
    field.top_left_em = Vec2(left_px, -top_px) / GlyphField::pixels_per_em;
    return field;
}

Path font_file() { return platform::font_folder() / "open-sans/OpenSans-Regular.ttf"; }

} // namespace ts::draw
