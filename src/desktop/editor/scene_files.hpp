// New, open, save and close, with the questions that guard unsaved work.
#pragma once

#include "desktop/document/scene_edits.hpp"
#include "desktop/editor/panels/desk.hpp"

namespace ts::desktop {

class SceneFiles {
public:
    /// `opened` is called whenever the desk has another document.
    SceneFiles(Desk& desk, std::function<void()> opened) : desk_(desk), opened_(std::move(opened)) {}

    /// With no document, it offers a new one. Either way it offers work that a crash left behind.
    void start(std::unique_ptr<Document> document);

    void offer_new() { welcome_ = true; }
    void open(const Path& file);
    void ask_to_open();
    void save(const std::function<void()>& then = {});
    void save_as(const std::function<void()>& then = {});
    void quit();
    /// Opens a scene; any other file goes to the key that takes it.
    void take_dropped(const Path& file, bool picture_is_heightmap);
    /// Takes changes that other programs have made. True if there were any.
    bool watch();

    /// Shows the one dialog that is due, and acts on it.
    void show_dialog();
    [[nodiscard]] bool has_dialog() const;
    [[nodiscard]] bool has_quit() const { return quit_; }
    /// The mistake in the file on disk, for as long as it has one.
    [[nodiscard]] const std::string& file_problem() const { return file_problem_; }
    [[nodiscard]] std::string name() const;

private:
    void adopt(std::unique_ptr<Document> document);
    /// Runs `action`, after asking about any unsaved work.
    void guard(std::function<void()> action);
    void write(const Path& file, const std::function<void()>& then);
    [[nodiscard]] std::function<void()> ask_about_unsaved_work();
    [[nodiscard]] std::function<void()> ask_about_abandoned_work();
    [[nodiscard]] std::function<void()> show_welcome();

    Desk& desk_;
    std::function<void()> opened_;
    std::function<void()> guarded_;
    std::vector<AbandonedWork> abandoned_;
    std::vector<Path> recent_;
    std::string file_problem_;
    bool welcome_ = false;
    bool quit_ = false;
};

} // namespace ts::desktop
