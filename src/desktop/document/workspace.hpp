// The folder that holds one scene's unsaved work, so that it survives a crash.
//
// Each state of a painted bitmap or an edited workout is a draft: a file here that never changes. The scene names the
// draft, so a copy of the scene is all that undo needs, and the world is built from files just as `build` does it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "platform/folder_lock.hpp"

namespace ts::desktop {

/// Where unsaved work came from.
struct Origin {
    Path file;         ///< empty for a scene that was never saved
    std::string stamp; ///< of that file, when it was last read or written
};

class Workspace {
public:
    /// A new one under `user_state_folder`.
    Workspace();
    /// Takes over one of `abandoned_workspaces`. Throws if another editor has done so.
    explicit Workspace(Path folder);
    /// Removes the folder, unless it holds unsaved work.
    ~Workspace();
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;

    /// An ordinary scene file, with absolute paths; it exists while there is unsaved work.
    [[nodiscard]] Path scene_file() const { return folder_ / "scene.json"; }
    /// As it was found when the workspace was taken over.
    [[nodiscard]] const Origin& origin() const { return origin_; }
    void keep(std::string_view scene_text, const Origin& origin) const;
    void forget() const;

    /// A draft called `name` that follows on from `earlier`: another draft, the file that it will replace, or nothing.
    [[nodiscard]] Path add_draft(const Path& earlier, const std::string& name, std::string_view bytes);
    [[nodiscard]] bool is_draft(const Path& file) const;
    /// The file that a draft, and all that follow on from it, will replace; empty for none.
    [[nodiscard]] Path home_of(const Path& draft) const;
    void set_home(const Path& draft, const Path& home);

private:
    Path folder_;
    platform::FolderLock lock_;
    Origin origin_;
    std::map<std::string, Path> homes_; ///< by the folder that a line of drafts shares
};

struct AbandonedWork {
    Path folder;
    Path file; ///< the scene that was being edited; empty for a new one
};

/// The unsaved work of editors that are no longer running, newest first.
[[nodiscard]] std::vector<AbandonedWork> abandoned_workspaces();

} // namespace ts::desktop
