#include <catch2/catch.hpp>

#include "core/image.hpp"
#include "core/report.hpp"
#include "formats/pictures/image_file.hpp"
#include "formats/text/json.hpp"
#include "platform/files.hpp"
#include "support/test_files.hpp"

namespace ts::platform {
using Catch::Contains;

TEST_CASE("a file is refused with the cause") {
    const test::TempFolder folder;
    const auto error = [](const Path& file) { return test::input_error_of([&] { return read_bytes(file, 4); }); };
    CHECK_THAT(error(folder.path() / "absent"), Contains("no such file"));
    CHECK_THAT(error(folder.path()), Contains("folder"));
    CHECK_THAT(error("/dev/zero"), Contains("device"));
    CHECK_THAT(error(folder.write("five", "12345")), Contains("limit"));
    CHECK(read_bytes(folder.write("four", "1234"), 4) == "1234");
}

TEST_CASE("a path from Windows finds its file") {
    const test::TempFolder folder;
    const Path file = folder.write("Bær/Main.PNG", "");
    CHECK(resolve_path(folder.path(), "bær\\main.png") == file);
    CHECK(resolve_path(folder.path() / "Bær", "..\\Bær\\.\\Main.PNG") == file);
}

TEST_CASE("writing keeps a link, and leaves no draft behind when it fails") {
    const test::TempFolder folder;
    const Path real = folder.write("real", "old");
    std::filesystem::create_symlink(real, folder.path() / "link");
    write_atomically(folder.path() / "link", "new");
    CHECK(read_bytes(real, 10) == "new");
    CHECK_THROWS_WITH(write_atomically(real / "below", "x"), Contains("cannot be written"));
    CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 2);
}

TEST_CASE("a picture survives PNG, and one that is too large or cut short is refused") {
    const test::TempFolder folder;
    Image image(3, 5, rgb(0x123456));
    image(0, 4) = rgb(0xfedcba, 7);
    const std::string bytes = formats::encode_png(image);
    CHECK(formats::read_image(folder.write("a.png", bytes)) == image);
    CHECK_THAT(test::input_error_of([&] { return formats::read_image(folder.path() / "a.png", 4); }),
               Contains("5 x 3"));
    CHECK_THAT(test::input_error_of([&] { return formats::read_image(folder.write("b.png", bytes.substr(0, 50))); }),
               Contains("b.png"));
}

TEST_CASE("a report nests its keys, and writes floats as they were typed") {
    Report report;
    report.set("seconds.terrain", 0.3f);
    report.set_null("water_level_m");
    report.set("seconds.route", 2);
    CHECK(formats::to_json_text(report) ==
          "{\n  \"seconds\": {\n    \"terrain\": 0.3,\n    \"route\": 2\n  },\n  \"water_level_m\": null\n}\n");
}

} // namespace ts::platform
