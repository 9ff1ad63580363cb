// The samples were packed by Python's zipfile, and locked.zip by Info-ZIP.
#include "formats/archives/zip.hpp"

#include <catch2/catch.hpp>

#include "platform/files.hpp"
#include "support/test_files.hpp"

namespace ts::formats {
namespace {

std::string zip_sample(const std::string& name) {
    return platform::read_bytes(test::data_file("archives/" + name), megabyte);
}

std::vector<std::string> unpack_all(std::string_view bytes, std::size_t limit_bytes = megabyte) {
    const ZipArchive archive(bytes, "sample.zip");
    std::vector<std::string> contents;
    for (const ZipEntry& entry : archive.entries()) contents.push_back(archive.unpack(entry, limit_bytes));
    return contents;
}

const std::vector<std::string> packed_contents{"stored as it is", std::string(70'000, 'z'), ""};

} // namespace

TEST_CASE("a zip archive lists its files without folders and macOS's litter, and unpacks each") {
    const std::string bytes = zip_sample("three-files.zip");
    const ZipArchive archive(bytes, "sample.zip");
    std::vector<std::string> names;
    for (const ZipEntry& entry : archive.entries()) names.push_back(entry.name);
    CHECK(names == std::vector<std::string>{"plain.txt", "maps/Zürich.txt", "maps/empty.txt"});
    CHECK(unpack_all(bytes) == packed_contents);
}

TEST_CASE("a file in a zip archive never unpacks past the limit, even if the archive lies about its size") {
    std::string bytes = zip_sample("three-files.zip");
    CHECK_THAT(test::input_error_of([&] { return unpack_all(bytes, 69'999); }), Catch::Contains("the limit is"));
    const std::string true_size("\x70\x11\x01\0", 4);
    for (std::size_t at = bytes.find(true_size); at != std::string::npos; at = bytes.find(true_size)) bytes[at + 2] = 0;
    CHECK_THAT(test::input_error_of([&] { return unpack_all(bytes, 69'999); }), Catch::Contains("damaged"));
}

TEST_CASE("a zip archive that is cut, altered or locked is refused with the cause") {
    std::string bytes = zip_sample("three-files.zip");
    for (std::size_t length = 0; length < bytes.size(); ++length) {
        CHECK_THAT(test::input_error_of([&] { return unpack_all(bytes.substr(0, length)); }),
                   Catch::Contains(length < 4 ? "no zip archive" : "cut short"));
    }
    bytes[bytes.find("as it is")] = 'A';
    CHECK_THAT(test::input_error_of([&] { return unpack_all(bytes); }),
               Catch::Contains("plain.txt") && Catch::Contains("damaged"));
    CHECK_THAT(test::input_error_of([&] { return unpack_all(zip_sample("locked.zip")); }), Catch::Contains("password"));
}

} // namespace ts::formats
