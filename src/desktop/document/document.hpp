// A scene while it is edited: its history, its file, and what is not saved yet. It knows nothing of windows.
#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "desktop/document/workspace.hpp"
#include "scene/scene.hpp"

namespace ts::desktop {

class Document {
public:
    static constexpr std::size_t max_undo_steps = 500;

    /// A scene that has no file yet. `fill` may add drafts; what it makes does not count as unsaved work.
    explicit Document(const std::function<void(Document&)>& fill);
    /// Throws InputError. The overrides are those of `--set`, and count as unsaved work.
    explicit Document(const Path& file, std::span<const std::string> overrides = {});
    explicit Document(const AbandonedWork& work);

    /// Change it, then `commit`. It keeps its address for as long as the document lives.
    scene::Scene scene;

    /// Makes all changes since the last commit one step of undo. If the scene would no longer read back, it takes
    /// them back and throws the reader's InputError.
    void commit(const std::string& label);
    /// Gives `field`, a path in the scene, new content. Saving writes it over the file that the field names now if
    /// `replace_file` allows it, and else as `name` in a folder beside the scene.
    void write_file(Path& field, const std::string& name, std::string_view bytes, bool replace_file);
    [[nodiscard]] bool is_unsaved_file(const Path& file) const { return workspace_.is_draft(file); }

    /// Empty where there is no such step.
    [[nodiscard]] std::string undo_label() const;
    [[nodiscard]] std::string redo_label() const;
    void undo();
    void redo();

    /// Empty until it is first saved.
    [[nodiscard]] const Path& file() const { return origin_.file; }
    [[nodiscard]] bool has_unsaved_work() const { return text_ != saved_text_; }
    /// False for a new or a shipped scene, which needs a new place.
    [[nodiscard]] bool can_save_in_place() const;
    /// Under another name the scene gets its own copies of the files that the editor changes, and of shipped ones.
    /// Gives anything that the person should know, as a sentence. If it throws, no work is lost.
    std::string save(const Path& file);
    /// Lets the unsaved work go when the document closes.
    void discard() { workspace_.forget(); }

    /// If the file was changed by another program, takes it as a step of undo and says true. Throws InputError, once,
    /// if it now has a mistake; the scene then stays.
    bool reload_if_changed();

private:
    struct Step {
        std::string label;
        scene::Scene scene;
        std::size_t bytes = 0;
    };

    void start_history();
    void restore(std::size_t step);
    void keep_against_crash() const;
    /// Gives the file that now holds what `source` holds. It writes over none of `in_use`.
    Path store_file(const Path& source, const Path& scene_file, const std::set<Path>& in_use);
    void rename_in_history(const Path& from, const Path& to);

    Workspace workspace_;
    Origin origin_;
    std::string seen_stamp_;
    std::vector<Step> steps_;
    std::size_t current_ = 0;
    std::string text_;
    std::string saved_text_;
};

} // namespace ts::desktop
