#include "desktop/document/scene_writing.hpp"

#include <nlohmann/json.hpp>

#include "core/text.hpp"
#include "scene/keys.hpp"
#include "scene/scene_file.hpp"

namespace ts::desktop {
namespace {

/// Something at a dotted key, such as "study.stops.2.tile"; the key is empty for the file as a whole.
struct Anchored {
    std::string key;
    std::string_view text;
};

/// Finds the keys and comments of JSON. It judges nothing, so it also gets through a broken file.
class JsonOutline {
public:
    std::vector<Anchored> keys;
    std::vector<Anchored> comments;

    explicit JsonOutline(std::string_view text) {
        while (!text.empty()) text.remove_prefix(take(text));
    }

private:
    struct Level {
        bool is_list = false;
        int index = 0;
        std::string key;
    };

    std::size_t take(std::string_view rest) {
        if (rest.starts_with("//")) return take_comment(rest.substr(0, rest.find('\n')));
        if (rest.starts_with("/*")) {
            const std::size_t end = rest.find("*/", 2);
            return end == std::string_view::npos ? rest.size() : take_comment(rest.substr(0, end + 2));
        }
        switch (rest.front()) {
        case '"': return take_string(rest);
        case '\n': key_on_this_line_ = false; break;
        case '{':
        case '[':
            if (levels_.empty()) settled_ = comments.size();
            if (std::ssize(levels_) > formats::max_json_depth) return rest.size();
            levels_.push_back({rest.front() == '['});
            break;
        case '}':
        case ']':
            if (!levels_.empty()) levels_.pop_back();
            break;
        case ',':
            if (!levels_.empty()) ++levels_.back().index;
            break;
        case ':': take_key(); break;
        default: break;
        }
        return 1;
    }

    std::size_t take_string(std::string_view rest) {
        std::size_t end = 1;
        while (end < rest.size() && rest[end] != '"' && rest[end] != '\n') end += rest[end] == '\\' ? 2 : 1;
        last_string_ = rest.substr(1, std::min(end - 1, std::size_t{100}));
        return std::min(end + 1, rest.size());
    }

    /// A comment belongs to the key before it on its line, or else to the next key.
    std::size_t take_comment(std::string_view comment) {
        comments.push_back({levels_.empty() || keys.empty() ? "" : keys.back().key, comment});
        if (key_on_this_line_) settled_ = comments.size();
        return comment.size();
    }

    void take_key() {
        if (levels_.empty()) return;
        levels_.back().key = last_string_;
        std::string key;
        for (const Level& level : levels_) {
            key += (key.empty() ? "" : ".") + (level.is_list ? std::to_string(level.index) : level.key);
        }
        for (; settled_ < comments.size(); ++settled_) comments[settled_].key = key;
        keys.push_back({key, last_string_});
        key_on_this_line_ = true;
    }

    std::vector<Level> levels_;
    std::string_view last_string_;
    std::size_t settled_ = 0;
    bool key_on_this_line_ = false;
};

const formats::Json* find_dotted(const formats::Json& root, std::string_view key) {
    const formats::Json* value = &root;
    for (const std::string_view part : split(key, '.')) {
        const auto member = value->find(std::string(part));
        if (member == value->end()) return nullptr;
        value = &*member;
    }
    return value;
}

std::string with_comments(const std::string& text, const std::vector<Anchored>& comments) {
    std::unordered_map<std::string, std::size_t> line_starts{{"", 0}};
    for (const Anchored& key : JsonOutline(text).keys) {
        line_starts.emplace(key.key, text.rfind('\n', static_cast<std::size_t>(key.text.data() - text.data())) + 1);
    }
    std::map<std::size_t, std::string> above_lines;
    for (auto [key, comment] : comments) {
        while (!line_starts.contains(key)) key.resize(key.find('.') == std::string::npos ? 0 : key.rfind('.'));
        const std::size_t start = line_starts[key];
        above_lines[start].append(text.find_first_not_of(' ', start) - start, ' ').append(comment).append("\n");
    }
    std::string result;
    std::size_t copied = 0;
    for (const auto& [start, lines] : above_lines) {
        result.append(text, copied, start - copied).append(lines);
        copied = start;
    }
    return result.append(text, copied);
}

} // namespace

std::string rewritten_scene_text(const scene::Scene& scene, const Path& folder, std::string_view earlier_text) {
    const formats::Json every = formats::Json::parse(scene::scene_text(scene, scene::SceneDetail::every_key, folder));
    const formats::Json changed =
        formats::Json::parse(scene::scene_text(scene, scene::SceneDetail::changed_keys, folder));
    scene::Scene blank;
    const std::vector<scene::SceneKey> known = scene::scene_keys(blank);
    const JsonOutline earlier(earlier_text);

    formats::Json document = formats::Json::object();
    for (const Anchored& key : earlier.keys) {
        if (key.key == "$schema" && formats::Json::accept(earlier_text, true)) {
            document[key.key] = formats::Json::parse(earlier_text, nullptr, true, true)[key.key];
        }
        if (std::ranges::find(known, key.key, &scene::SceneKey::name) == known.end()) continue;
        const formats::Json* value = find_dotted(every, key.key);
        if (value != nullptr && !value->is_null()) formats::nested(document, key.key) = *value;
    }
    for (const scene::SceneKey& key : known) {
        if (const formats::Json* value = find_dotted(changed, key.name)) formats::nested(document, key.name) = *value;
    }
    return with_comments(formats::json_text(document), earlier.comments);
}

} // namespace ts::desktop
