#include "study/ssq.hpp"

#include <fmt/core.h>

namespace ts::study {
namespace {

enum Subscale : unsigned { nausea = 1, oculomotor = 2, disorientation = 4 };

struct Symptom {
    std::string_view id;
    std::string_view words;
    unsigned subscales = 0;
};

constexpr std::array<Symptom, ssq_item_count> symptoms{{
    {"general_discomfort", "General discomfort", nausea | oculomotor},
    {"fatigue", "Fatigue", oculomotor},
    {"headache", "Headache", oculomotor},
    {"eye_strain", "Eye strain", oculomotor},
    {"difficulty_focusing", "Difficulty focusing", oculomotor | disorientation},
    {"increased_salivation", "Increased salivation", nausea},
    {"sweating", "Sweating", nausea},
    {"nausea", "Nausea", nausea | disorientation},
    {"difficulty_concentrating", "Difficulty concentrating", nausea | oculomotor},
    {"fullness_of_head", "Fullness of head", disorientation},
    {"blurred_vision", "Blurred vision", oculomotor | disorientation},
    {"dizzy_eyes_open", "Dizzy (eyes open)", disorientation},
    {"dizzy_eyes_closed", "Dizzy (eyes closed)", disorientation},
    {"vertigo", "Vertigo", disorientation},
    {"stomach_awareness", "Stomach awareness", nausea},
    {"burping", "Burping", nausea},
}};

scene::Questionnaire make_ssq() {
    scene::Questionnaire ssq{std::string(ssq_name), {}};
    for (const Symptom& symptom : symptoms) {
        ssq.slides.push_back({.id = std::string(symptom.id),
                              .text = fmt::format("{}: how much do you feel this right now?", symptom.words),
                              .scale = ssq_scale,
                              .labels = {"None", "Slight", "Moderate", "Severe"}});
    }
    return ssq;
}

} // namespace

const scene::Questionnaire& ssq_questionnaire() {
    static const scene::Questionnaire ssq = make_ssq();
    return ssq;
}

std::array<std::string_view, ssq_item_count> ssq_ids() {
    std::array<std::string_view, ssq_item_count> ids;
    for (std::size_t item = 0; item < ids.size(); ++item) ids[item] = symptoms[item].id;
    return ids;
}

SsqScores score_ssq(const std::array<int, ssq_item_count>& answers) {
    const auto raw_sum = [&](Subscale subscale) {
        int sum = 0;
        for (std::size_t item = 0; item < answers.size(); ++item)
            if ((symptoms[item].subscales & subscale) != 0) sum += answers[item];
        return sum;
    };
    const int n = raw_sum(nausea);
    const int o = raw_sum(oculomotor);
    const int d = raw_sum(disorientation);
    return {9.54 * n, 7.58 * o, 13.92 * d, 3.74 * (n + o + d)};
}

} // namespace ts::study
