// Any bytes as a zip archive, none of whose files may unpack to more than the limit.
// Links: ts_archive_files
// Seeds: tests/data/archives
#include "formats/archives/zip.hpp"

#include <cstdlib>

#include "core/error.hpp"
#include "scratch_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr std::size_t limit_bytes = 100'000;
    try {
        const ts::formats::ZipArchive archive(ts::fuzz::as_text(data, size), "any.zip");
        for (const ts::formats::ZipEntry& entry : archive.entries()) {
            if (archive.unpack(entry, limit_bytes).size() > limit_bytes) std::abort();
        }
    } catch (const ts::InputError&) { // NOLINT(bugprone-empty-catch): a refusal is a right answer
    }
    return 0;
}
