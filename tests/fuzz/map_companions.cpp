// Any text as the world file, .prj or .aux.xml beside a small heightmap. What is accepted must have a real size.
// Links: ts_heightmap_files
// Seeds: tests/data/companions
#include <cmath>
#include <cstdlib>

#include "core/error.hpp"
#include "formats/heightmaps/heightmap_file.hpp"
#include "platform/files.hpp"
#include "scratch_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::string tiff = ts::platform::read_bytes("tests/data/heightmaps/gdal/world.tif", ts::megabyte);
    const std::string_view text = ts::fuzz::as_text(data, size);
    const char* name = text.starts_with('<')                    ? "a.tif.aux.xml"
                       : text.find_first_of("0123456789-") == 0 ? "a.tfw"
                                                                : "a.prj";
    const ts::fuzz::ScratchFile map("a.tif", tiff);
    const ts::fuzz::ScratchFile world("a.wld", "0.01\n0\n0\n-0.01\n7\n46\n");
    const ts::fuzz::ScratchFile companion(name, text);
    try {
        const ts::formats::Heightmap read = ts::formats::read_heightmap(map.path);
        if (!std::isfinite(read.max_m - read.min_m) || !(read.cell_east_m > 0 && read.cell_south_m > 0)) std::abort();
    } catch (const ts::InputError&) { // NOLINT(bugprone-empty-catch): a refusal is a right answer
    }
    return 0;
}
