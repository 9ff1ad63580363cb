// Reading zip archives, in memory and within limits. Nothing is unpacked to the disk, so a name in one is only a label.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace ts::formats {

inline constexpr std::size_t max_zip_entries = 10'000;

/// By its first bytes.
[[nodiscard]] bool is_zip(std::string_view bytes);

struct ZipEntry {
    std::string name;             ///< in UTF-8, with its folders and "/" between them
    std::uint64_t size_bytes = 0; ///< unpacked, as the archive claims
    std::uint64_t index = 0;
};

class ZipArchive {
public:
    /// `bytes` must outlive the archive; `file` is for errors. Throws InputError if they are no whole zip archive.
    ZipArchive(std::string_view bytes, std::string file);

    /// In the order stored, without folders and the hidden files that macOS adds.
    [[nodiscard]] const std::vector<ZipEntry>& entries() const { return entries_; }

    /// Throws InputError if the entry is damaged, needs a password, or is over `limit_bytes`. Memory is taken only as
    /// bytes arrive, and never more than the limit, whatever the archive claims.
    [[nodiscard]] std::string unpack(const ZipEntry& entry, std::size_t limit_bytes) const;

private:
    std::string file_;
    std::unique_ptr<::zip, void (*)(::zip*)> zip_;
    std::vector<ZipEntry> entries_;
};

} // namespace ts::formats
