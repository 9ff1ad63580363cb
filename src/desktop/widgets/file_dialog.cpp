#include "desktop/widgets/file_dialog.hpp"

#include <utility>

#include "core/text.hpp"
#include "desktop/widgets/controls.hpp"
#include "platform/files.hpp"
#include "platform/folders.hpp"

namespace ts::desktop {
namespace {

constexpr std::size_t max_listed_files = 20'000;

bool is_folder(const Path& path) {
    std::error_code ignored;
    return std::filesystem::is_directory(path, ignored);
}

} // namespace

void FileDialog::ask(FileRequest request) {
    request_ = std::move(request);
    name_ = request_->name;
    focus_name_ = true;
    if (is_folder(request_->folder)) folder_ = request_->folder;
    std::error_code ignored;
    enter(is_folder(folder_) ? folder_ : std::filesystem::current_path(ignored));
}

void FileDialog::enter(const Path& folder) {
    folder_ = (folder / "").lexically_normal().parent_path();
    entries_.clear();
    to_replace_.clear();
    const std::vector<std::string>& wanted = request_->extensions;
    std::error_code failure;
    for (std::filesystem::directory_iterator next(folder_, failure), end;
         !failure && next != end && entries_.size() < max_listed_files; next.increment(failure)) {
        const Entry entry{next->path().filename().string(), is_folder(next->path())};
        const bool matches = wanted.empty() || std::ranges::find(wanted, extension_of(entry.name)) != wanted.end();
        if (!entry.name.starts_with('.') && (entry.is_folder || matches)) entries_.push_back(entry);
    }
    std::ranges::sort(entries_, {},
                      [](const Entry& entry) { return std::pair(!entry.is_folder, lower_case(entry.name)); });
    problem_ = failure ? "This folder cannot be read: " + failure.message() + "." : "";
}

void FileDialog::show_places() {
    if (ui::button("Up")) enter(folder_.parent_path());
    ImGui::SameLine();
    if (ui::button("Home")) enter(platform::home_folder());
    ImGui::SameLine();
    if (request_->purpose == FileRequest::Purpose::open) {
        if (ui::button("Examples")) enter(platform::data_folder() / "config");
        ImGui::SameLine();
    }
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (const auto typed = ui::text_box("folder", folder_.string())) enter(platform::resolve_path(folder_, *typed));
}

bool FileDialog::show_entries() {
    bool chosen = false;
    std::optional<Path> entered;
    ImGui::PushStyleColor(ImGuiCol_ChildBg, ui::packed(ui::backdrop));
    ImGui::BeginChild("files", {0, std::min(ui::px(320), ImGui::GetIO().DisplaySize.y * 0.4f)}, true);
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(entries_.size()));
    while (clipper.Step()) {
        for (int index = clipper.DisplayStart; index < clipper.DisplayEnd; ++index) {
            const Entry& entry = entries_[index];
            const ImVec2 at = ImGui::GetCursorScreenPos();
            ImGui::PushID(index);
            if (ImGui::Selectable("##entry", entry.name == name_, ImGuiSelectableFlags_AllowDoubleClick)) {
                if (entry.is_folder) entered = folder_ / entry.name;
                if (!entry.is_folder) chosen = std::exchange(name_, entry.name) == entry.name;
            }
            ImGui::PopID();
            ui::expose("file " + entry.name);
            ImGui::GetWindowDrawList()->AddText(at, ui::packed(entry.is_folder ? palette::cool : palette::text),
                                                (entry.name + (entry.is_folder ? "/" : "")).c_str());
        }
    }
    if (entries_.empty()) ui::note("Nothing of this kind is here.");
    ImGui::EndChild();
    ImGui::PopStyleColor();
    if (entered) enter(*entered);
    return chosen && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
}

std::optional<Path> FileDialog::accept() {
    const std::string_view typed = trim(name_);
    Path path = typed.starts_with("~/") ? platform::resolve_path(platform::home_folder(), typed.substr(2))
                                        : platform::resolve_path(folder_, typed);
    if (typed.empty()) path = folder_;
    if (request_->purpose == FileRequest::Purpose::folder) return path;
    focus_name_ = true;
    if (is_folder(path)) {
        enter(path);
        name_.clear();
        return std::nullopt;
    }
    const bool saves = request_->purpose == FileRequest::Purpose::save;
    if (saves && extension_of(path) != request_->extensions.front()) path += request_->extensions.front();
    std::error_code ignored;
    const bool exists = std::filesystem::exists(path, ignored);
    if (saves && exists && std::exchange(to_replace_, path) != path) {
        problem_ = excerpt(path.filename().string()) + " exists. Press Save again to replace it.";
        return std::nullopt;
    }
    if (saves || exists) return path;
    problem_ = is_folder(path.parent_path())
                   ? "There is no file called " + excerpt(path.filename().string()) + "."
                   : "There is no such folder as " + excerpt(path.parent_path().filename().string()) + ".";
    return std::nullopt;
}

std::function<void()> FileDialog::show(bool escape_pressed) {
    if (!request_) return {};
    const bool wants_folder = request_->purpose == FileRequest::Purpose::folder;
    ui::begin_dialog("file dialog", request_->title, ui::px(680));
    show_places();
    bool confirmed = show_entries();
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left) && !ImGui::IsWindowAppearing() &&
        std::exchange(focus_name_, false)) {
        ImGui::SetKeyboardFocusHere();
    }
    ImGui::SetNextItemWidth(-ui::px(216));
    confirmed |= ui::live_text_box("file name", name_, wants_folder ? "This folder, or a new one" : "A name or a path");
    ImGui::SameLine();
    const bool cancelled = ui::button("Cancel", ui::Tone::plain, {ui::px(100), 0}) || escape_pressed;
    ImGui::SameLine();
    const std::array verbs{"Open##accept", "Save##accept", "Choose##accept"};
    confirmed |= ui::button(verbs.at(static_cast<int>(request_->purpose)), ui::Tone::primary, {ui::px(100), 0});
    if (!problem_.empty()) ui::text(problem_, palette::accent);
    ui::expose_fact("file problem", problem_);

    const std::optional<Path> chosen = confirmed ? accept() : std::nullopt;
    ui::end_dialog(chosen || cancelled);
    std::function<void()> result;
    if (chosen) result = [then = request_->then, path = *chosen] { then(path); };
    if (chosen || cancelled) request_.reset();
    return result;
}

} // namespace ts::desktop
