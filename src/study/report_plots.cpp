#include <cmath>

#include <fmt/format.h>

#include "core/round_step.hpp"
#include "core/text.hpp"
#include "study/report_figures.hpp"

namespace ts::study {
namespace {

constexpr std::size_t condition_color_count = 8; // the classes c0 to c7 of the page's style
constexpr int most_ticks = 11;

struct PlotAxis {
    double low = 0;
    double high = 1;
    double step = 1;

    [[nodiscard]] std::string at(double value) const {
        return fmt::format("{:.2f}%", 100 * std::clamp((value - low) / (high - low), 0.0, 1.0));
    }
    [[nodiscard]] std::vector<double> ticks() const {
        std::vector<double> values;
        for (int tick = 0; low + tick * step <= high + step * 1e-6; ++tick) values.push_back(low + tick * step);
        return values;
    }
};

/// A question's own scale, or else round numbers from zero past the greatest value.
PlotAxis axis_for(const Measure& measure) {
    const std::optional<scene::Scale>& scale = measure.slide.scale;
    double low = scale ? scale->low : 0;
    double high = scale ? std::max(scale->high, scale->low + 1) : 1;
    for (const Sample& sample : measure.samples) {
        for (const auto& [participant, value] : sample.by_participant) {
            low = std::min(low, value);
            high = std::max(high, value);
        }
    }
    const double step = std::max(1.0f, round_step(static_cast<float>(high - low), scale ? most_ticks - 1 : 6));
    if (scale) return {low, high, step};
    return {std::floor(low / step) * step, std::ceil(high / step) * step, step};
}

std::string color_class(const StudyAnalysis& study, const std::string& condition) {
    const auto place = std::lower_bound(study.conditions.begin(), study.conditions.end(), condition);
    return fmt::format("c{}", static_cast<std::size_t>(place - study.conditions.begin()) % condition_color_count);
}

/// Equal values share one bubble, whose area is their number.
std::string bubbles_svg(const std::vector<double>& values, const PlotAxis& axis, bool counted) {
    std::map<double, int> counts;
    int most = 4;
    for (const double value : values) most = std::max(most, ++counts[std::round(value * 100) / 100]);
    std::string svg;
    for (const auto& [value, count] : counts) {
        const double radius =
            counted ? std::max(3.0, 13 * std::sqrt(1.0 * count / most)) : std::min(13.0, 4.5 * std::sqrt(count));
        svg += fmt::format(R"(<circle cx="{}" cy="17" r="{:.1f}"><title>{} at {:g}</title></circle>)", axis.at(value),
                           radius, count, value);
        if (counted && radius >= 6) svg += fmt::format(R"(<text x="{}" y="20.5">{}</text>)", axis.at(value), count);
    }
    return svg;
}

std::string sample_row(const StudyAnalysis& study, const Measure& measure, const Sample& sample, const PlotAxis& axis) {
    std::vector<double> values;
    values.reserve(sample.by_participant.size());
    for (const auto& [participant, value] : sample.by_participant) values.push_back(value);
    const Summary summary = summarise(values);

    std::string svg;
    for (const double tick : axis.ticks())
        svg += fmt::format(R"(<line class="grid" x1="{0}" x2="{0}" y2="42"/>)", axis.at(tick));
    svg += bubbles_svg(values, axis, measure.slide.scale && measure.slide.scale->count() <= most_ticks);
    if (summary.count > 1)
        svg += fmt::format(R"(<line class="interval" x1="{}" x2="{}" y1="35" y2="35"/>)",
                           axis.at(summary.mean - summary.margin), axis.at(summary.mean + summary.margin));
    svg += fmt::format(R"(<circle class="mean" cx="{}" cy="35" r="3.5"/>)", axis.at(summary.mean));

    return fmt::format(R"(<div class="who">{}<small>{}</small></div><svg class="{}" height="42">{}</svg>)"
                       R"(<div class="mean-of"><b>{}</b><small>SD {}, n {}</small></div>)"
                       "\n",
                       occasion_label(measure, sample), condition_label(study, sample.condition),
                       color_class(study, sample.condition), svg, html_figure(summary.mean), html_figure(summary.sd),
                       summary.count);
}

std::string axis_row(const scene::Slide& slide, const PlotAxis& axis) {
    std::string ticks;
    for (const double tick : axis.ticks())
        ticks += fmt::format(R"(<text x="{}" y="14">{}</text>)", axis.at(tick), html_figure(tick, 0));
    const bool labelled = !slide.labels.empty();
    return fmt::format(R"(<div></div><div><svg class="axis" height="18">{}</svg>)"
                       R"(<div class="ends"><span>{}</span><span>{}</span></div></div><div></div>)",
                       ticks, html_text(slide.low.empty() && labelled ? slide.labels.front() : slide.low),
                       html_text(slide.high.empty() && labelled ? slide.labels.back() : slide.high));
}

} // namespace

std::string html_text(std::string_view text) {
    std::string html;
    while (!text.empty()) {
        const char32_t character = take_character(text);
        switch (character) {
        case U'&': html += "&amp;"; break;
        case U'<': html += "&lt;"; break;
        case U'>': html += "&gt;"; break;
        case U'"': html += "&quot;"; break;
        case U'\'': html += "&#39;"; break;
        default: append_character(html, character < U' ' ? U' ' : character);
        }
    }
    return html;
}

std::string html_figure(double figure, int decimals) {
    if (!std::isfinite(figure)) return "–";
    const std::string digits = fmt::format("{:.{}f}", std::abs(figure), decimals);
    return figure < 0 && digits.find_first_not_of("0.") != std::string::npos ? "−" + digits : digits;
}

std::string condition_label(const StudyAnalysis& study, const std::string& condition) {
    if (condition.empty()) return "";
    return fmt::format(R"(<span class="dot {}"></span>{})", color_class(study, condition), html_text(condition));
}

std::string occasion_label(const Measure& measure, const Sample& sample) {
    if (!measure.questionnaire.empty()) return html_text(sample.occasion);
    if (sample.occasion.empty()) return "all stops";
    return (parse_number(sample.occasion) ? "stop " : "") + html_text(sample.occasion);
}

std::string measure_figure(const StudyAnalysis& study, const Measure& measure) {
    const PlotAxis axis = axis_for(measure);
    std::string rows;
    for (const Sample& sample : measure.samples) rows += sample_row(study, measure, sample, axis);
    const bool is_mean = measure.kind == MeasureKind::score && !measure.scales.empty();
    const std::string about = is_mean ? "The mean of answers from " + measure.scales : measure.slide.text;
    const bool timed = measure.kind == MeasureKind::stop_time;
    return fmt::format(
        R"(<figure><figcaption><b>{}</b><span>{}</span></figcaption><div class="plot">{}{}</div></figure>)"
        "\n",
        timed ? "Seconds at each stop" : html_text(measure.name),
        timed ? "From arriving until the next jump, without pauses." : html_text(about), rows,
        axis_row(measure.slide, axis));
}

} // namespace ts::study
