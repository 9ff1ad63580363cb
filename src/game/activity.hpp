// The rules of one activity: Input in, Wishes and a Frame out, with no GPU, window or device.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "core/event_sink.hpp"
#include "core/frame.hpp"
#include "core/input.hpp"
#include "core/path.hpp"
#include "core/wishes.hpp"

namespace ts::world {
struct World;
}

namespace ts::game {

/// The base of what an activity works out from its world beforehand, where that is too slow for the frame's thread.
struct Preparation {
    virtual ~Preparation() = default;
};

/// What the command line or the launcher chose for a run.
struct ActivityOptions {
    bool autopilot = false;
    Path participant_folder;                     ///< holds this participant's earlier runs; may be empty or not exist
    std::shared_ptr<const Preparation> prepared; ///< by its row of the table; if null, the activity does that itself
};

struct StudyContext;

/// What every activity is made from. All that it names must outlive the activity.
struct ActivityContext {
    const world::World& world;
    const ActivityOptions& options;
    EventSink& events;
    const StudyContext* study =
        nullptr; ///< a session always gives one; a test of an activity that asks nothing need not
};

class Activity {
public:
    virtual ~Activity() = default;

    /// Where the room stands now. Before the first tick it is the start, where questionnaires are held.
    [[nodiscard]] virtual Rig rig() const = 0;
    /// The first half of a tick: what it asks of the devices. They answer between the halves, so a stop leaves in the
    /// tick of its cause, and the frame shows the newest reading. Here `input` has no belt or pulse yet.
    [[nodiscard]] virtual Wishes decide(const Input& /*input*/) { return {}; }
    /// The second half. Advances by `input.dt_s`, sets `frame.rig` and adds to the frame. The caller has cleared the
    /// frame and set its time and head, and adds the hands. A steady tick allocates nothing and touches no file.
    virtual void tick(const Input& input, Frame& frame) = 0;
    /// Plays the participant, by changing the input that `decide` and `tick` are about to get.
    virtual void autopilot(Input& input) = 0;
    [[nodiscard]] virtual bool finished() const = 0;
    /// Whether the goal is reached and only a summary is left, so that an end now cuts nothing short.
    [[nodiscard]] virtual bool is_past_goal() const { return false; }

    /// The researcher's pause. Ticks go on, so that warnings still show.
    virtual void set_paused(bool paused) = 0;
    /// The researcher's end: wind down safely, and then be `finished`.
    virtual void request_end() = 0;
    /// Called instead of `decide` while a questionnaire is due.
    [[nodiscard]] virtual Wishes wishes_at_rest() { return {}; }
    /// Called instead of `tick` while a questionnaire is due. False while a belt moves, which holds the questionnaire
    /// back; the activity then says so in the frame.
    [[nodiscard]] virtual bool at_rest(const Input& /*input*/, Frame& /*frame*/) { return true; }

    /// The columns that the activity adds to track.csv, and their values now. NaN leaves a field empty.
    [[nodiscard]] virtual std::span<const std::string_view> track_columns() const { return {}; }
    virtual void track_values(std::span<double> /*values*/) const {}
    /// One line of progress for the researcher's window.
    virtual void describe(std::string& status) const = 0;
    /// Called when the activity has finished and questionnaires follow, so that a crash during them loses none of the
    /// activity's own files. `at_rest` and `close` are still to come.
    virtual void save(const Path& /*run_folder*/) {}
    /// Called once however the run ends, after the devices are safe, to write the activity's own files. The folder is
    /// empty when no logs are kept.
    virtual void close(const Path& /*run_folder*/) {}
};

} // namespace ts::game
