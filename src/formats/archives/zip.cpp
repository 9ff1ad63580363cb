#include "formats/archives/zip.hpp"

#include <zip.h>

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/path.hpp"
#include "core/text.hpp"

namespace ts::formats {
namespace {

[[noreturn]] void refuse_zip(const std::string& file, const std::string& place, int libzip_error) {
    if (libzip_error == ZIP_ER_NOPASSWD || libzip_error == ZIP_ER_ENCRNOTSUPP) {
        throw InputError(file, place, "it is locked with a password", "Unpack it first");
    }
    if (libzip_error == ZIP_ER_COMPNOTSUPP || libzip_error == ZIP_ER_MULTIDISK) {
        throw InputError(file, place, "it is packed in a way that is not read", "Unpack it first");
    }
    throw InputError(file, place, "the zip archive is damaged or cut short", "Download or pack it again");
}

zip_t* open_zip(std::string_view bytes, const std::string& file) {
    // libzip would take no bytes at all for a new archive.
    if (!is_zip(bytes)) throw InputError(file, "", "it is no zip archive", "Download or pack it again");
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
    zip_t* archive = source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr;
    const int code = zip_error_code_zip(&error);
    zip_error_fini(&error);
    if (archive != nullptr) return archive; // which now owns the source
    zip_source_free(source);
    refuse_zip(file, "", code);
}

bool is_folder_or_hidden(std::string_view name) {
    const std::string_view last = name.substr(name.rfind('/') + 1);
    return last.empty() || last.starts_with("._") || last == ".DS_Store" || name.starts_with("__MACOSX/");
}

} // namespace

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06"); }

ZipArchive::ZipArchive(std::string_view bytes, std::string file)
    : file_(std::move(file)), zip_(open_zip(bytes, file_), zip_discard) {
    const auto count = static_cast<std::uint64_t>(zip_get_num_entries(zip_.get(), 0));
    if (count > max_zip_entries) {
        throw InputError(file_, "", fmt::format("it holds {} files, and the limit is {}", count, max_zip_entries),
                         "Unpack the one that you need");
    }
    for (std::uint64_t index = 0; index < count; ++index) {
        zip_stat_t facts;
        if (zip_stat_index(zip_.get(), index, 0, &facts) != 0) refuse_zip(file_, "", ZIP_ER_INCONS);
        std::string name = facts.name;
        std::ranges::replace(name, '\\', '/'); // as Windows PowerShell writes them
        if (!is_folder_or_hidden(name)) entries_.push_back({std::move(name), facts.size, index});
    }
}

std::string ZipArchive::unpack(const ZipEntry& entry, std::size_t limit_bytes) const {
    const std::string place = excerpt(entry.name);
    if (entry.size_bytes > limit_bytes) {
        throw InputError(file_, place,
                         fmt::format("it unpacks to {:.4g} MB, and the limit is {:.4g} MB",
                                     static_cast<double>(entry.size_bytes) / megabyte,
                                     static_cast<double>(limit_bytes) / megabyte),
                         "Export a smaller part");
    }
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> stream(zip_fopen_index(zip_.get(), entry.index, 0),
                                                                   zip_fclose);
    if (!stream) refuse_zip(file_, place, zip_error_code_zip(zip_get_error(zip_.get())));

    std::string bytes;
    std::array<char, std::size_t{1} << 16> piece{};
    // The read that finds the end is the one that checks the checksum.
    while (const zip_int64_t count = zip_fread(stream.get(), piece.data(), piece.size())) {
        if (count < 0 || bytes.size() + count > entry.size_bytes) refuse_zip(file_, place, ZIP_ER_INCONS);
        bytes.append(piece.data(), static_cast<std::size_t>(count));
    }
    if (bytes.size() != entry.size_bytes) refuse_zip(file_, place, ZIP_ER_INCONS);
    return bytes;
}

} // namespace ts::formats
