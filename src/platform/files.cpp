#include "platform/files.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <random>
#include <system_error>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"

namespace ts::platform {
namespace {

namespace fs = std::filesystem;

struct CloseFile {
    void operator()(std::FILE* stream) const { std::fclose(stream); }
};
using OpenFile = std::unique_ptr<std::FILE, CloseFile>;

std::string last_system_error() { return std::generic_category().message(errno); }

/// `folder / name`, or the one entry of the folder that differs from it only in letter case.
Path child_in_any_case(const Path& folder, const Path& name) {
    std::error_code error;
    if (fs::exists(folder / name, error)) return folder / name;
    const std::string wanted = lower_case(name.string());
    std::vector<Path> matches;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
        if (lower_case(entry->path().filename().string()) == wanted) matches.push_back(entry->path());
    }
    return matches.size() == 1 ? matches.front() : folder / name;
}

} // namespace

std::string read_bytes(const Path& file, std::size_t limit_bytes) {
    const auto refuse = [&](const std::string& cause, const std::string& fix) {
        return InputError(file.string(), "", cause, fix);
    };
    std::error_code error;
    const fs::file_status status = fs::status(file, error);
    if (status.type() == fs::file_type::not_found) {
        throw refuse("there is no such file", "Check the name; in a scene, paths start from the scene file's folder");
    }
    if (error) throw refuse("cannot be opened: " + error.message(), "Check the path and its permissions");
    if (fs::is_directory(status)) throw refuse("this is a folder", "Name a file");
    if (!fs::is_regular_file(status)) throw refuse("this is a pipe or a device", "Save its contents as a file first");
    const std::uintmax_t size = fs::file_size(file);
    if (size > limit_bytes) {
        throw refuse(fmt::format("it has {:.1f} MB, and the limit for such a file is {:g} MB",
                                 static_cast<double>(size) / megabyte, static_cast<double>(limit_bytes) / megabyte),
                     "Check that it is the right file, or make it smaller");
    }
    const OpenFile stream(std::fopen(file.string().c_str(), "rb"));
    if (!stream) throw refuse("cannot be opened: " + last_system_error(), "Check its permissions");
    std::string bytes(size, '\0');
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stream.get()));
    if (std::ferror(stream.get()) != 0) throw refuse("cannot be read: " + last_system_error(), "Check the disk");
    return bytes;
}

void write_atomically(const Path& file, std::string_view bytes) {
    std::error_code error;
    // Writing through a link keeps the link.
    const Path target = fs::is_symlink(file, error) ? fs::weakly_canonical(file) : file;
    const Path draft = target.parent_path() / fmt::format(".draft-{:08x}", std::random_device{}());
    const auto give_up = [&](const std::string& cause) {
        std::error_code ignored;
        fs::remove(draft, ignored);
        return std::runtime_error(fmt::format("{}: cannot be written: {}.", file.string(), cause));
    };
    const fs::file_status earlier = fs::status(target, error);
    if (fs::exists(earlier) && !fs::is_regular_file(earlier)) throw give_up("it is a folder, a pipe or a device");
    if (target.has_parent_path()) {
        fs::create_directories(target.parent_path(), error);
        if (error) throw give_up(error.message());
    }
    {
        const OpenFile stream(std::fopen(draft.string().c_str(), "wb"));
        if (!stream || (!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, stream.get()) != 1) ||
            !flush_to_disk(stream.get())) {
            throw give_up(last_system_error());
        }
    }
    if (fs::exists(earlier)) fs::permissions(draft, earlier.permissions(), error);
    fs::rename(draft, target, error);
    if (error) throw give_up(error.message());
}

Path resolve_path(const Path& folder, std::string_view typed) {
    std::string portable(typed);
    std::ranges::replace(portable, '\\', '/');
    const Path whole = folder / portable;
    Path found;
    for (const Path& name : fs::absolute(whole.empty() ? "." : whole)) {
        std::error_code error;
        // Out of a linked folder, ".." leads to the parent of its target.
        if (name == ".." && fs::is_symlink(found, error)) found = fs::weakly_canonical(found, error);
        found = found.empty() ? name : child_in_any_case(found, name).lexically_normal();
    }
    return found;
}

} // namespace ts::platform
