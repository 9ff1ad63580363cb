#include "formats/archives/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <cassert>
#include <limits>
#include <memory>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/path.hpp"

namespace ts::formats {

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

std::string unpack_gzip(std::string_view bytes, const std::string& file, std::size_t limit_bytes) {
    assert(bytes.size() <= std::numeric_limits<uInt>::max());
    z_stream stream{};
    constexpr int with_gzip_header = 16;
    if (inflateInit2(&stream, MAX_WBITS + with_gzip_header) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());

    std::string unpacked;
    std::array<char, std::size_t{1} << 16> piece{};
    while (true) {
        stream.next_out = reinterpret_cast<Bytef*>(piece.data());
        stream.avail_out = piece.size();
        const int result = inflate(&stream, Z_NO_FLUSH);
        if (result != Z_OK && result != Z_STREAM_END) {
            throw InputError(file, "", "the gzip archive is damaged or cut short", "Download or pack it again");
        }
        const std::size_t count = piece.size() - stream.avail_out;
        if (unpacked.size() + count > limit_bytes) {
            throw InputError(file, "",
                             fmt::format("it unpacks to more than the limit of {} MB", limit_bytes / megabyte),
                             "Export a smaller part");
        }
        unpacked.append(piece.data(), count);
        if (result != Z_STREAM_END) continue;
        // Parallel packers write one stream after another.
        if (!is_gzip(bytes.substr(bytes.size() - stream.avail_in))) return unpacked;
        inflateReset(&stream);
    }
}

} // namespace ts::formats
