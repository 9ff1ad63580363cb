// Picks a file or a folder, inside the window, so that it needs no desktop toolkit.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/path.hpp"

namespace ts::desktop {

struct FileRequest {
    enum class Purpose { open, save, folder };

    std::string title;
    Purpose purpose = Purpose::open;
    std::vector<std::string>
        extensions; ///< listed, in lower case with their dots; empty for all. Saving adds the first.
    Path folder;    ///< empty for where the dialog was last
    std::string name;
    std::function<void(const Path&)> then;
};

class FileDialog {
public:
    void ask(FileRequest request);
    [[nodiscard]] bool is_open() const { return request_.has_value(); }
    /// Gives the request's `then`, ready to call, once something is chosen.
    [[nodiscard]] std::function<void()> show(bool escape_pressed);

private:
    struct Entry {
        std::string name;
        bool is_folder = false;
    };

    void enter(const Path& folder);
    void show_places();
    /// True if a file was chosen with a double click.
    bool show_entries();
    /// Nothing if the name led into a folder, or needs another look.
    [[nodiscard]] std::optional<Path> accept();

    std::optional<FileRequest> request_;
    Path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string problem_;
    Path to_replace_;
    bool focus_name_ = false;
};

} // namespace ts::desktop
