#include <fmt/format.h>

#include "core/error.hpp"
#include "core/round_step.hpp"
#include "platform/files.hpp"
#include "study/report_figures.hpp"

namespace ts::study {
namespace {

/// These keep the page quick to open.
constexpr std::size_t most_maps = 32;
constexpr std::size_t most_paths_on_map = 200;

struct MapGroup {
    std::string condition;
    std::string png; ///< empty if the runs have none
    std::vector<const GatheredRun*> runs;
};

std::string base64_of(std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
        std::uint32_t bits = 0;
        for (std::size_t byte = 0; byte < 3; ++byte)
            bits = (bits << 8) | (byte < count ? static_cast<unsigned char>(bytes[at + byte]) : 0U);
        for (std::size_t digit = 0; digit < 4; ++digit)
            text += digit <= count ? digits[(bits >> (18 - 6 * digit)) & 63] : '=';
    }
    return text;
}

/// A square that holds every path: the whole map, unless they keep to a small part of it.
MapExtent view_of(const MapGroup& group) {
    Vec2 low(1e9f);
    Vec2 high(-1e9f);
    for (const GatheredRun* run : group.runs) {
        for (const PathPoint& point : run->path) {
            low = glm::min(low, point.at_m);
            high = glm::max(high, point.at_m);
        }
    }
    const std::optional<MapExtent>& map = group.runs.front()->info.map;
    const float side_m = std::max({1.25f * (high.x - low.x), 1.25f * (high.y - low.y), 20.0f});
    const MapExtent around{(low + high - side_m) / 2.0f, Vec2(side_m)};
    if (!map || !(map->size_m.x > 0)) return around;
    const Vec2 south_east_m = map->north_west_m + map->size_m;
    if (glm::min(low, map->north_west_m) != map->north_west_m || glm::max(high, south_east_m) != south_east_m)
        return around;
    constexpr float closest_view_m = 200;
    const Vec2 size_m = glm::min(map->size_m, Vec2(std::max({side_m, closest_view_m, map->size_m.x / 3})));
    return {glm::min(glm::max((low + high - size_m) / 2.0f, map->north_west_m), south_east_m - size_m), size_m};
}

/// Maps are drawn 1000 units across.
Vec2 on_page(const MapExtent& view, Vec2 point_m) { return (point_m - view.north_west_m) * (1000 / view.size_m.x); }

std::string path_svg(const GatheredRun& run, const MapExtent& view) {
    std::string points;
    for (const PathPoint& point : run.path) {
        const Vec2 at = on_page(view, point.at_m);
        points += fmt::format("{:.1f},{:.1f} ", at.x, at.y);
    }
    const Vec2 start = on_page(view, run.path.front().at_m);
    return fmt::format(
        R"(<g class="{}"><title>{}</title><polyline points="{}"/><circle cx="{:.1f}" cy="{:.1f}" r="9"/></g>)"
        "\n",
        run.info.completed ? "path" : "path broken", html_text(run.name), points, start.x, start.y);
}

/// Numbered in the order of the run that reached the most.
std::string stops_svg(const MapGroup& group, const MapExtent& view) {
    const GatheredRun& run = **std::max_element(group.runs.begin(), group.runs.end(), [](const auto* a, const auto* b) {
        return a->visits.size() < b->visits.size();
    });
    std::string svg;
    auto point = run.path.begin();
    for (std::size_t index = 0; index < run.visits.size(); ++index) {
        constexpr double next_row_s = 0.1;
        while (point + 1 != run.path.end() && point[1].time_s <= run.visits[index].arrived_s + next_row_s) ++point;
        const Vec2 at = on_page(view, point->at_m);
        svg += fmt::format(R"svg(<g class="stop" transform="translate({:.1f} {:.1f})"><title>{}</title>)svg"
                           R"(<circle r="21"/><text y="8">{}</text></g>)",
                           at.x, at.y, html_text(run.visits[index].stop), index + 1);
    }
    return svg;
}

std::string scale_bar_svg(const MapExtent& view) {
    const float length_m = round_step(view.size_m.x, 8);
    const float length = 1000 * length_m / view.size_m.x;
    return fmt::format(R"(<g class="bar"><rect x="16" y="924" width="{:.0f}" height="60" rx="10"/>)"
                       R"(<path d="M34 970h{:.1f}"/><text x="34" y="956">{:g} m</text></g>)",
                       length + 36, length, length_m);
}

std::string map_figure(const StudyAnalysis& study, const MapGroup& group) {
    const MapExtent view = view_of(group);
    std::string svg;
    if (!group.png.empty()) {
        const MapExtent& map = *group.runs.front()->info.map;
        const Vec2 corner = on_page(view, map.north_west_m);
        const Vec2 size = on_page(view, map.north_west_m + map.size_m) - corner;
        svg += fmt::format(R"(<image x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" )"
                           R"(href="data:image/png;base64,{}"/>)",
                           corner.x, corner.y, size.x, size.y, base64_of(group.png));
    }
    const std::size_t drawn = std::min(group.runs.size(), most_paths_on_map);
    for (std::size_t index = 0; index < drawn; ++index) svg += path_svg(*group.runs[index], view);
    svg += stops_svg(group, view) + scale_bar_svg(view);
    return fmt::format(R"(<figure><figcaption><b>{}</b><span>{} {}{}</span></figcaption>)"
                       R"(<svg class="map" viewBox="0 0 1000 1000" role="img" aria-label="Paths">{}</svg></figure>)"
                       "\n",
                       condition_label(study, group.condition), drawn, drawn == 1 ? "path" : "paths",
                       drawn < group.runs.size() ? fmt::format(" of {}", group.runs.size()) : "", svg);
}

} // namespace

std::string map_png_of(const GatheredRun& run) {
    try {
        std::string png = run.info.map ? platform::read_bytes(run.folder / "map.png", 4 * megabyte) : "";
        return png.starts_with("\x89PNG") ? png : "";
    } catch (const InputError&) {
        return "";
    }
}

std::string map_figures(const StudyAnalysis& study) {
    std::vector<MapGroup> groups;
    std::size_t left_out = 0;
    for (const GatheredRun* run : study.runs) {
        if (run->path.empty() || run->use == RunUse::simulated) continue;
        std::string png = map_png_of(*run);
        const auto group = std::find_if(groups.begin(), groups.end(), [&](const MapGroup& other) {
            return other.condition == run->info.condition && other.png == png;
        });
        if (group != groups.end()) {
            group->runs.push_back(run);
        } else if (groups.size() < most_maps) {
            groups.push_back({run->info.condition, std::move(png), {run}});
        } else {
            ++left_out;
        }
    }
    std::stable_sort(groups.begin(), groups.end(),
                     [](const auto& a, const auto& b) { return a.condition < b.condition; });
    std::string html;
    for (const MapGroup& group : groups) html += map_figure(study, group);
    if (left_out > 0) html += fmt::format("<p>{} runs in further worlds are not drawn.</p>", left_out);
    return html;
}

} // namespace ts::study
