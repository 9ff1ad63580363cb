#include "desktop/document/recent_files.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "desktop/document/scene_paths.hpp"
#include "platform/files.hpp"
#include "platform/folders.hpp"

namespace ts::desktop {
namespace {

constexpr std::size_t max_recent_scenes = 10;
constexpr std::string_view recent_heading = "terrastride recent scenes, version 1";

Path recent_list_file() { return platform::user_state_folder() / "recent.txt"; }

} // namespace

std::vector<Path> recent_scenes() {
    std::string text;
    try {
        text = platform::read_bytes(recent_list_file(), megabyte);
    } catch (const InputError&) {
        return {};
    }
    std::vector<Path> files;
    if (!text.starts_with(recent_heading)) return files;
    std::error_code ignored;
    for (const Path file : split(text, '\n')) {
        if (files.size() == max_recent_scenes) break;
        if (file.is_absolute() && std::filesystem::is_regular_file(file, ignored)) files.push_back(file);
    }
    return files;
}

void remember_scene(const Path& file) {
    if (is_shipped(file)) return;
    const Path newest = std::filesystem::absolute(file).lexically_normal();
    std::string text = fmt::format("{}\n{}\n", recent_heading, newest.string());
    for (const Path& older : recent_scenes()) {
        if (older != newest) text += older.string() + "\n";
    }
    try {
        platform::write_atomically(recent_list_file(), text);
    } catch (const std::exception& error) {
        fmt::print(stderr, "terrastride: {}\n", error.what());
    }
}

} // namespace ts::desktop
