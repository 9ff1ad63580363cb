#include <catch2/catch.hpp>

#include "platform/append_only_file.hpp"
#include "platform/child_process.hpp"
#include "platform/files.hpp"
#include "platform/folder_lock.hpp"
#include "platform/library.hpp"
#include "platform/process.hpp"
#include "platform/short_uuid.hpp"
#include "support/test_files.hpp"

namespace ts::platform {

TEST_CASE("a file that grows has one writer at a time, and goes on from where it was cut") {
    const test::TempFolder folder;
    const Path file = folder.write("rows", "one\ntw");
    {
        AppendOnlyFile first(file);
        CHECK(first.claim());
        CHECK_FALSE(AppendOnlyFile(file).claim());
        first.cut_to(4);
        first.append("two\n");
        CHECK(read_bytes(file, megabyte) == "one\ntwo\n");
    }
    CHECK(AppendOnlyFile(file).claim());
}

TEST_CASE("a folder has one holder at a time") {
    const test::TempFolder folder;
    FolderLock lock = lock_folder(folder.path());
    CHECK(lock != nullptr);
    CHECK(lock_folder(folder.path()) == nullptr);
    lock.reset();
    CHECK(lock_folder(folder.path()) != nullptr);
}

TEST_CASE("a child gets its settings over ours, and its status and errors come back") {
    const test::TempFolder folder;
    const Path errors = folder.path() / "errors";
    set_environment_default("TS_TEST_KEPT", "ours");
    set_environment_default("TS_TEST_KEPT", "too late");
    set_environment_default("TS_TEST_REPLACED", "ours");
    const ChildEnding ending = run_child({{"/bin/sh", "-c", "echo $TS_TEST_KEPT $TS_TEST_REPLACED >&2; exit 3"},
                                          {{"TS_TEST_REPLACED", "theirs"}},
                                          errors});
    CHECK(ending.status == 3);
    CHECK(ending.peak_bytes > 0);
    CHECK(read_bytes(errors, megabyte) == "ours theirs\n");
    CHECK_FALSE(run_child({{"/bin/sh", "-c", "kill -9 $$"}, {}, errors}).status.has_value());
}

TEST_CASE("a file that is no library is refused by name") {
    const test::TempFolder folder;
    const LibrarySymbol symbol = load_symbol(folder.write(library_file_name("damaged"), "text"), "entry");
    CHECK(symbol.address == nullptr);
    CHECK_THAT(symbol.failure, Catch::Contains("damaged"));
}

TEST_CASE("only a standard Bluetooth UUID has a short form") {
    for (const char* text : {"0000180D-0000-1000-8000-00805F9B34FB", "0x180D", " 180d"})
        CHECK(short_uuid(text) == 0x180d);
    for (const char* text : {"0000180d-0000-1000-8000-00805f9b34fc", "180", "18zd", ""}) CHECK(short_uuid(text) == 0);
}

} // namespace ts::platform
