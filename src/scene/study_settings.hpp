#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/math.hpp"

namespace ts::scene {

/// The whole numbers that a question's slider offers.
struct Scale {
    int low = 1;
    int high = 7;

    [[nodiscard]] int count() const { return high - low + 1; }
    bool operator==(const Scale&) const = default;
};

/// One screen of the podium: a question if it has a scale, else an instruction.
struct Slide {
    std::string id; ///< a question's name in the logs
    std::string text;
    std::optional<Scale> scale;
    std::string low;                 ///< the words at the slider's left end
    std::string high;                ///< and at its right end
    std::vector<std::string> labels; ///< none, or one for each value
    std::string button;              ///< empty for the usual word
    std::string score;               ///< questions that share this name are averaged in scores.csv
    bool reversed = false;           ///< counts from the high end in its score

    bool operator==(const Slide&) const = default;
};

/// With no slides, it stands for the built-in questionnaire or the one in `questionnaires` that has this name.
struct Questionnaire {
    std::string name;
    std::vector<Slide> slides;
};

/// A place on a tour. It has a tile or a point, never both.
struct Stop {
    std::string name;               ///< in the logs; empty for its number, from 1
    std::optional<glm::ivec2> tile; ///< column and row in the town's layers
    std::optional<Vec2> at_m;       ///< x and z on the map
    std::optional<float> yaw_deg;   ///< the way one faces on arrival: 0 is north, 90 west
    std::vector<Slide> slides;
    std::vector<std::string> ask; ///< names of questionnaires, shown after the slides
};

struct Condition {
    std::string name;
    std::string changes_json = "{}"; ///< for `with_changes`
};

/// What the podium and the markers say of their own accord, for studies in other languages.
struct StudyWords {
    std::string next = "Next";
    std::string choose = "Choose an answer first";
    std::string teleport = "Point at the marker and pull the trigger to jump there";
    std::string stay = "Do not walk. Point at the marker and pull the trigger.";
    std::string paused = "Paused";
    std::string wait = "The next part begins in a moment";
    std::string thanks = "That was all. Thank you!";
};

/// Stops, questionnaires and conditions. scene/study_keys.cpp has each key's limits and meaning.
struct StudySettings {
    bool tutorial = false;
    std::vector<Questionnaire> questionnaires;
    std::vector<Questionnaire> before;
    std::vector<Stop> stops;
    std::vector<Questionnaire> after;
    std::vector<Condition> conditions;
    std::optional<float> duration_s;
    float track_hz = 30;
    StudyWords words;
};

} // namespace ts::scene
