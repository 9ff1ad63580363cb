#include "study/lookalikes.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>

#include "core/text.hpp"

namespace ts::study {
namespace {

/// Every `stride`th character from `first` to `last` is a capital, and its small letter lies `offset` further on.
struct CapitalRange {
    char32_t first;
    char32_t last;
    int offset;
    unsigned stride = 1;
};

constexpr std::array<CapitalRange, 22> capital_ranges{{
    {U'A', U'Z', 32},   {U'À', U'Ö', 32},   {U'Ø', U'Þ', 32},   {U'Ā', U'Į', 1, 2}, {U'Ĳ', U'Ķ', 1, 2},
    {U'Ĺ', U'Ň', 1, 2}, {U'Ŋ', U'Ŷ', 1, 2}, {U'Ź', U'Ž', 1, 2}, {U'Ș', U'Ț', 1, 2}, {U'Ḁ', U'Ẕ', 1, 2},
    {U'Ạ', U'Ỿ', 1, 2}, {U'Ά', U'Ά', 38},   {U'Έ', U'Ί', 37},   {U'Ό', U'Ό', 64},   {U'Ύ', U'Ώ', 63},
    {U'Α', U'Ϋ', 32},   {U'ς', U'ς', 1},    {U'Ѐ', U'Џ', 80},   {U'А', U'Я', 32},   {U'Ѡ', U'Ҁ', 1, 2},
    {U'Ҋ', U'Ҿ', 1, 2}, {U'Ӑ', U'Ԯ', 1, 2},
}};

char32_t small_letter(char32_t character) {
    for (const CapitalRange& range : capital_ranges) {
        const bool within = character >= range.first && character <= range.last;
        if (within && (character - range.first) % range.stride == 0) return character + range.offset;
    }
    return character;
}

bool is_any_space(char32_t character) {
    const bool is_typographic = character >= 0x2000 && character <= 0x200d;
    return character <= U' ' || is_typographic ||
           std::u32string_view(U"\u00a0\u202f\u205f\u2060\u3000\ufeff").find(character) != std::u32string_view::npos;
}

std::vector<std::string> notes_on_folded(const std::set<std::string>& names, std::string (*fold)(std::string_view),
                                         std::string_view what, std::string_view ways) {
    std::map<std::string, std::vector<std::string>> groups;
    for (const std::string& name : names) groups[fold(name)].push_back(excerpt(name));
    std::vector<std::string> notes;
    for (const auto& [folded, group] : groups) {
        if (group.size() > 1)
            notes.push_back(fmt::format("The {} {} differ only in {}, and are counted apart.", what,
                                        fmt::join(group, " and "), ways));
    }
    return notes;
}

} // namespace

std::string folded_name(std::string_view name) {
    std::string folded;
    while (!name.empty()) {
        const char32_t character = take_character(name);
        if (!is_any_space(character)) append_character(folded, small_letter(character));
    }
    return folded;
}

std::string folded_participant(std::string_view id) {
    const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
    const std::string name = folded_name(id);
    std::string folded;
    for (std::size_t index = 0; index < name.size(); ++index) {
        const bool starts_number = folded.empty() || !is_digit(folded.back());
        const bool is_leading_zero = name[index] == '0' && starts_number && is_digit(name[index + 1]);
        if (!is_leading_zero) folded += name[index];
    }
    return folded;
}

std::vector<std::string> lookalike_notes(const std::set<std::string>& names, std::string_view what) {
    return notes_on_folded(names, folded_name, what, "case or spaces");
}

std::vector<std::string> lookalike_participant_notes(const std::set<std::string>& ids) {
    return notes_on_folded(ids, folded_participant, "participants", "case, spaces or leading zeros");
}

std::vector<std::string> lookalike_question_notes(const std::vector<RecordedQuestion>& questions) {
    // By their kind, and the questionnaire within which they are names.
    std::map<std::pair<std::string_view, std::string>, std::set<std::string>> names;
    for (const auto& [key, slide] : questions) {
        const std::string questionnaire = key.questionnaire.substr(key.questionnaire.find('/') + 1);
        names[{"questionnaires", ""}].insert(questionnaire);
        names[{"stops", ""}].insert(key.stop);
        names[{"question ids", folded_name(questionnaire)}].insert(key.id);
        names[{"scores", folded_name(questionnaire)}].insert(slide.score);
    }
    std::vector<std::string> notes;
    for (const auto& [kind, group] : names) {
        for (std::string& note : lookalike_notes(group, kind.first))
            if (std::ranges::count(notes, note) == 0) notes.push_back(std::move(note));
    }
    return notes;
}

} // namespace ts::study
