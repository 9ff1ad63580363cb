// The App on a display that only takes notes.
#include <catch2/catch.hpp>

#include <atomic>
#include <thread>
#include <utility>

#include "core/stopwatch.hpp"
#include "runtime/app.hpp"
#include "runtime/play.hpp"
#include "scene/scene_file.hpp"
#include "study/run_folders.hpp"
#include "support/test_files.hpp"

namespace ts::runtime {
namespace {

using engine::DisplayKind;
using Lines = std::vector<std::string>;

/// What became of the displays of one App. A test reads the plain members only while none stands by.
struct Stage {
    enum class Fate { works, closed, lost };

    std::atomic<Fate> fate = Fate::works;
    std::atomic<int> open = 0;
    std::atomic<int> waiting_frames = 0; ///< dark, silent and with words, while away from the desktop
    int opened = 0;
    int most_open = 0;
    bool on_desktop = true;
    bool escape_pressed = false;
    Lines statuses; ///< of the frames on the desktop
    std::function<void()> after_frame = [] {};
};

class FakeDisplay final : public engine::Display {
public:
    FakeDisplay(Stage& stage, DisplayKind kind) : stage_(stage), is_headset_(kind != DisplayKind::window) {
        ++stage.opened;
        stage.most_open = std::max(stage.most_open, ++stage.open);
        stage.on_desktop = true;
        stage.fate = Stage::Fate::works;
    }
    ~FakeDisplay() override { --stage_.open; }

    [[nodiscard]] std::string_view name() const override { return is_headset_ ? "xr" : "window"; }
    void load(const Scenery& /*scenery*/) override {}
    bool begin_frame(Input& input) override {
        if (stage_.fate == Stage::Fate::lost) throw std::runtime_error("the cable is out");
        input = {.dt_s = 0.04f};
        input.keys_pressed[static_cast<int>(Key::end)] = stage_.escape_pressed;
        return stage_.fate == Stage::Fate::works;
    }
    void end_frame(const Frame& frame, std::string_view status) override {
        if (stage_.on_desktop) {
            stage_.statuses.emplace_back(status);
            stage_.after_frame();
        } else if (frame.fade == 1 && frame.sounds.empty() && !frame.quads.empty()) {
            ++stage_.waiting_frames;
        }
    }
    bool leave_desktop() override {
        stage_.on_desktop = false;
        return is_headset_;
    }
    void return_to_desktop() override { stage_.on_desktop = true; }

private:
    Stage& stage_;
    bool is_headset_;
};

/// Lasts for some frames, and writes down all that is done to it.
class NotingScreen final : public Screen {
public:
    NotingScreen(Lines& diary, std::string name, int frames, std::unique_ptr<Screen> next)
        : diary_(diary), name_(std::move(name)), frames_left_(frames), next_(std::move(next)) {}
    ~NotingScreen() override {
        if (entered_) diary_.push_back("destroy " + name_);
    }

    void enter(App& /*app*/) override {
        entered_ = true;
        diary_.push_back("enter " + name_);
    }
    [[nodiscard]] bool is_over() const override { return frames_left_ == 0; }
    void tick(const Input& /*input*/, Frame& /*frame*/, std::string& status) override {
        --frames_left_;
        status += name_;
    }
    std::unique_ptr<Screen> leave(Ending ending) override {
        diary_.push_back((ending == Ending::over ? "leave " : "cut short ") + name_);
        return std::move(next_);
    }
    void abandon(std::string_view error) noexcept override {
        diary_.push_back("abandon " + name_ + ": " + std::string(error));
    }

private:
    Lines& diary_;
    std::string name_;
    int frames_left_;
    std::unique_ptr<Screen> next_;
    bool entered_ = false;
};

struct StagedApp {
    Stage stage;
    Lines diary;
    test::TempFolder folder;
    App app{[this](DisplayKind kind) { return std::make_unique<FakeDisplay>(stage, kind); }};

    StagedApp() { app.open_display(DisplayKind::xr); }

    std::unique_ptr<Screen> screen(const char* name, int frames, std::unique_ptr<Screen> next = nullptr) {
        return std::make_unique<NotingScreen>(diary, name, frames, std::move(next));
    }

    game::Sitting two_conditions() const {
        const scene::Scene scene = scene::parse_scene(R"({"version": 1, "mode": "walk",
            "terrain": {"source": "flat", "size_m": 100, "resolution": 33}, "look": {"vegetation": 0, "volume": 0},
            "study": {"conditions": [{"name": "one"}, {"name": "two"}]}})",
                                                      folder.path() / "scene.json");
        return game::plan_sitting(scene, {.out = folder.path(), .seconds = 1, .autopilot = true});
    }
};

template <typename Condition>
bool comes_true(Condition condition) {
    const Stopwatch waited;
    while (!condition() && waited.seconds() < 60) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    return condition();
}

TEST_CASE_METHOD(StagedApp, "Screens follow one another on one display, each gone before the next is entered") {
    CHECK_FALSE(app.is_being_watched());
    CHECK(app.show(screen("a", 2, screen("b", 0, screen("c", 3)))) == Ending::over);
    CHECK(diary == Lines{"enter a", "leave a", "destroy a", "enter b", "leave b", "destroy b", "enter c", "leave c",
                         "destroy c"});
    CHECK(stage.statuses == Lines{"a", "aa", "c", "cc", "ccc"});
    CHECK(stage.opened == 1);
    CHECK(app.is_being_watched());
}

TEST_CASE_METHOD(StagedApp, "A closed display cuts the screen short, shows no other, and does not stand by") {
    stage.after_frame = [&] { stage.fate = Stage::Fate::closed; };
    CHECK(app.show(screen("a", 5, screen("b", 1))) == Ending::display_closed);
    CHECK(diary == Lines{"enter a", "cut short a", "destroy a"});
    stage.fate = Stage::Fate::works;
    app.stand_by();
    CHECK(stage.open == 0);
}

TEST_CASE_METHOD(StagedApp, "A failed frame is thrown after the screen has heard of it") {
    stage.after_frame = [&] { stage.fate = Stage::Fate::lost; };
    CHECK_THROWS_WITH(app.show(screen("a", 5, screen("b", 1))), "the cable is out");
    CHECK(diary == Lines{"enter a", "abandon a: the cable is out", "destroy a"});
    stage.fate = Stage::Fate::works;
    app.stand_by();
    CHECK(stage.open == 0);
}

TEST_CASE_METHOD(StagedApp, "A headset that stands by is fed, and serves the next run") {
    app.stand_by();
    CHECK(comes_true([&] { return stage.waiting_frames > 10; }));
    app.open_display(GENERATE(DisplayKind::xr, DisplayKind::automatic));
    CHECK(app.show(screen("a", 1)) == Ending::over);
    CHECK(stage.statuses == Lines{"a"});
    CHECK(stage.opened == 1);
}

TEST_CASE_METHOD(StagedApp, "A headset that goes while it stands by is let go at once, and opened anew") {
    app.stand_by();
    stage.fate = GENERATE(Stage::Fate::closed, Stage::Fate::lost);
    CHECK(comes_true([&] { return stage.open == 0; }));
    app.open_display(DisplayKind::xr);
    CHECK_FALSE(app.is_being_watched());
    CHECK(app.show(screen("a", 1)) == Ending::over);
    CHECK(stage.opened == 2);
}

TEST_CASE_METHOD(StagedApp, "Choosing a window closes the headset first, and a window does not stand by") {
    app.stand_by();
    app.open_display(DisplayKind::window);
    CHECK(app.display_name() == "window");
    CHECK(stage.most_open == 1);
    app.stand_by();
    CHECK(stage.open == 0);
}

TEST_CASE_METHOD(StagedApp, "A sitting plays each condition into a folder of its own, on one display") {
    const PlayOutcome outcome = play_sitting(app, two_conditions());
    REQUIRE(outcome.folders.size() == 2);
    CHECK(outcome.completed);
    const study::RunInfo first = study::read_run_info(outcome.folders[0]);
    const study::RunInfo second = study::read_run_info(outcome.folders[1]);
    CHECK(first.condition != second.condition);
    CHECK(second.sitting == outcome.folders[0].filename().string());
    // The first world is built before anyone watches, and the second behind the notice.
    const auto notices =
        std::ranges::count_if(stage.statuses, [](const std::string& status) { return status.starts_with("Building"); });
    CHECK(std::cmp_equal(first.frames + second.frames + notices, stage.statuses.size()));
    CHECK(stage.opened == 1);
}

TEST_CASE_METHOD(StagedApp, "A run that loses its display says so in its folder, and ends the sitting") {
    const bool lost = GENERATE(false, true);
    stage.after_frame = [&] { stage.fate = lost ? Stage::Fate::lost : Stage::Fate::closed; };
    if (lost) {
        CHECK_THROWS_WITH(play_sitting(app, two_conditions()), "the cable is out");
    } else {
        CHECK(play_sitting(app, two_conditions()).end == study::RunEnd::display_closed);
    }
    const std::vector<Path> folders = study::find_run_folders(folder.path() / "autopilot", 1);
    REQUIRE(folders.size() == 1);
    const study::RunInfo info = study::read_run_info(folders[0]);
    CHECK(info.ended == (lost ? study::RunEnd::error : study::RunEnd::display_closed));
    CHECK(info.error == (lost ? "the cable is out" : ""));
    CHECK_FALSE(info.completed);
    CHECK(study::read_events(folders[0]).back().name == "run_end");
}

TEST_CASE("a long build shows how far it has come, and Escape gives it up") {
    StagedApp staged;
    static_cast<void>(staged.app.show(staged.screen("menu", 1)));
    staged.stage.statuses.clear();
    // The build stays in its second report until the frame after the key.
    std::atomic<bool> key_taken = false;
    int reports = 0;
    game::Sitting sitting = staged.two_conditions();
    sitting.options.progress.listener = [&](std::string_view, float, std::span<const float>) {
        if (++reports == 2) key_taken.wait(false);
    };
    staged.stage.after_frame = [&] {
        if (staged.stage.escape_pressed) key_taken = true;
        key_taken.notify_all();
        staged.stage.escape_pressed = staged.stage.statuses.back().starts_with("Building the world: route, 0%");
    };
    const PlayOutcome outcome = play_sitting(staged.app, std::move(sitting));
    CHECK(key_taken);
    CHECK(reports == 2);
    CHECK(outcome.end == study::RunEnd::researcher);
    CHECK(outcome.folders.empty());
}

} // namespace
} // namespace ts::runtime
