// Any bytes as a heightmap, in the format that their start suggests. What is accepted must have no voids.
// Links: ts_heightmap_files
// Seeds: tests/data/heightmaps
#include <cstdlib>

#include "core/error.hpp"
#include "formats/heightmaps/heightmap_file.hpp"
#include "scratch_file.hpp"

namespace {

const char* extension_for(std::string_view bytes) {
    if (bytes.starts_with("\x89")) return ".png";
    if (bytes.starts_with("\x93")) return ".npy";
    if (bytes.starts_with("PK")) return ".hgt.zip";
    if (bytes.starts_with("\x1f\x8b")) return ".hgt.gz";
    if (bytes.starts_with("II") || bytes.starts_with("MM")) return ".tif";
    if (bytes.starts_with("n") || bytes.starts_with("\xff")) return ".asc";
    if (bytes.starts_with('\0')) return bytes.ends_with('A') ? ".r32" : ".raw";
    return ".hgt";
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view bytes = ts::fuzz::as_text(data, size);
    const ts::fuzz::ScratchFile file(std::string("N45E006") + extension_for(bytes), bytes);
    try {
        const ts::formats::Heightmap map = ts::formats::read_heightmap(file.path);
        const ts::Heightfield ground = ts::formats::cut_square(map, 100, 4);
        for (const float height_m : ground.heights_m.cells) {
            if (!std::isfinite(height_m)) std::abort();
        }
    } catch (const ts::InputError&) { // NOLINT(bugprone-empty-catch): a refusal is a right answer
    }
    return 0;
}
