#include "formats/text/known_formats.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <span>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"

namespace ts::formats {
namespace {

using namespace std::string_view_literals;
using Use = KnownFormat::Use;

constexpr std::size_t format_head_bytes = 65'536;

constexpr std::string_view as_workout = "Name it in a scene's route.workout";
constexpr std::string_view as_map = "Name it in a scene: a route in route.workout, or land in sea.coast";
constexpr std::string_view as_picture = "Name it in a scene's terrain.file, sea.coast or city.layers";
constexpr std::string_view as_model = "Name it in a scene's city.tile_kinds";
constexpr std::string_view write_steps = "Write the steps as CSV, with the headings duration_s,speed_kmh,incline_pct";
constexpr std::string_view no_watts =
    "Power gives a treadmill no speed or incline, so write the steps as CSV (duration_s,speed_kmh,incline_pct)";
constexpr std::string_view export_route = "Export or convert it to GPX, TCX or FIT";
constexpr std::string_view save_sheet = "Save the sheet as CSV";
constexpr std::string_view unpack_it = "Unpack it first";
constexpr std::string_view save_picture = "Save it as PNG";
constexpr std::string_view save_greys = "Save it as PNG, in 16-bit grey if it holds heights";
constexpr std::string_view export_heights = "Export its heights as GeoTIFF, with QGIS or gdal_translate";
constexpr std::string_view export_land = "Export it as GeoJSON";
constexpr std::string_view export_model = "Export it as glTF";

/// A file is in the format if it has both marks. What `first` is matched against depends on the table.
struct FormatMarks {
    std::string_view first;
    std::string_view anywhere;
    KnownFormat format;
};

/// By the first bytes, in which a "?" stands for any. The first match counts.
constexpr FormatMarks binary_formats[] = {
    {"????????.FIT", "\0"sv, {"a FIT recording", as_workout, Use::workout}},
    {"%PDF-", "", {"a PDF document", "Write a workout's steps as CSV, or save a picture as PNG"}},
    {"PK\x03\x04", "xl/workbook", {"an Excel spreadsheet (XLSX)", save_sheet}},
    {"PK\x03\x04", "xl/worksheets", {"an Excel spreadsheet (XLSX)", save_sheet}},
    {"PK\x03\x04", "word/document", {"a Word document (DOCX)", write_steps}},
    {"PK\x03\x04", "opendocument.spreadsheet", {"an OpenDocument spreadsheet (ODS)", save_sheet}},
    {"PK\x03\x04", "opendocument.text", {"an OpenDocument text (ODT)", write_steps}},
    {"PK\x03\x04", "Index/Document.iwa", {"an Apple Numbers or Pages document", save_sheet}},
    {"PK\x03\x04", "application/x-krita", {"a Krita picture (KRA)", save_picture}},
    {"PK\x03\x04", ".kml", {"a KMZ map", as_workout, Use::workout}},
    {"PK\x03\x04", "", {"a zip archive, or a spreadsheet", "Save the sheet as CSV, or unpack it"}},
    {"\xd0\xcf\x11\xe0", "", {"an older Excel spreadsheet (XLS) or Word document (DOC)", save_sheet}},
    {"{\\rtf", "", {"an RTF document", write_steps}},
    {"\x1f\x8b", "", {"a gzip archive", unpack_it}},
    {"7z\xbc\xaf", "", {"a 7z archive", unpack_it}},
    {"Rar!\x1a", "", {"a RAR archive", unpack_it}},
    {"BZh?1AY", "", {"a bzip2 archive", unpack_it}},
    {"\3757zXZ", "", {"an xz archive", unpack_it}},
    {"SQLite format 3", "", {"an SQLite database, such as a GeoPackage", "Export it as CSV, GPX, GeoJSON or GeoTIFF"}},
    {"\0\0\x27\x0a"sv, "", {"an ESRI shapefile", export_land}},
    {"LASF", "\0"sv, {"a LAS point cloud", "Export its ground as GeoTIFF"}},
    {"MsRc", "\0"sv, {"a Garmin GDB map", export_route}},
    {"SRM", "\0\0"sv, {"an SRM power recording", export_route}},
    {"WKO\x1a", "", {"a TrainingPeaks WKO recording", export_route}},
    {"\x89PNG", "", {"a PNG picture", as_picture, Use::elsewhere}},
    {"\xff\xd8\xff", "", {"a JPEG picture", as_picture, Use::elsewhere}},
    {"GIF8?a", "", {"a GIF picture", as_picture, Use::elsewhere}},
    {"BM????\0\0\0\0"sv, "", {"a BMP picture", as_picture, Use::elsewhere}},
    {"II*\0"sv, "", {"a TIFF picture", as_picture, Use::elsewhere}},
    {"MM\0*"sv, "", {"a TIFF picture", as_picture, Use::elsewhere}},
    {"II+\0"sv, "", {"a TIFF picture", as_picture, Use::elsewhere}},
    {"MM\0+"sv, "", {"a TIFF picture", as_picture, Use::elsewhere}},
    {"????ftypavif", "", {"an AVIF picture", save_picture}},
    {"gimp xcf", "", {"a GIMP picture (XCF)", save_picture}},
    {"PDN3", "", {"a Paint.NET picture (PDN)", save_picture}},
    {"%!PS-", "", {"a PostScript drawing", save_picture}},
    {"DDS |", "", {"a DDS texture", save_greys}},
    {"\xabKTX", "", {"a KTX texture", save_greys}},
    {"v/1\x01", "", {"an OpenEXR picture", "Export it as RAW of 32-bit floats (.r32), as TIFF, or as 16-bit PNG"}},
    {"#?RADIANCE", "", {"a Radiance HDR picture", save_greys}},
    {"TERRAGEN", "", {"a Terragen terrain", save_greys}},
    {"????jP  \r\n", "", {"a JPEG 2000 picture", export_heights}},
    {"EHFA_HEADER_TAG", "", {"an ERDAS Imagine raster (IMG)", export_heights}},
    {"UHL1", "", {"a DTED elevation tile", export_heights}},
    {"binterr", "", {"a Binary Terrain file (BT)", export_heights}},
    {"CDF?\0"sv, "", {"a NetCDF file", export_heights}},
    {"\x89HDF", "", {"an HDF5 or NetCDF file", export_heights}},
    {"RIFF????WEBP", "", {"a WebP picture", save_picture}},
    {"????ftyphei", "", {"a HEIC picture", save_picture}},
    {"8BPS", "\0"sv, {"a Photoshop picture (PSD)", save_picture}},
    {"glTF", "\0"sv, {"a glTF model", as_model, Use::elsewhere}},
    {"Kaydara FBX", "", {"an FBX model", export_model}},
    {"BLENDER", "\0"sv, {"a Blender file", export_model}},
};

constexpr KnownFormat erg_format{"an ERG workout in watts for a bike trainer", no_watts};
constexpr KnownFormat mrc_format{"an MRC workout for a bike trainer", no_watts};
constexpr KnownFormat crs_format{"a CRS course for a bike trainer", export_route};
constexpr KnownFormat pwx_format{"a TrainingPeaks PWX recording", export_route};
constexpr KnownFormat fitlog_format{"a SportTracks FITLOG recording", export_route};
constexpr KnownFormat hrm_format{"a Polar HRM recording", export_route};

/// These share a header, and differ in their columns.
constexpr FormatMarks trainer_formats[] = {
    {"", "minutes watts", erg_format},
    {"", "minutes percent", mrc_format},
    {"", "distance grade", crs_format},
    {"", "", {"an ERG or MRC workout for a bike trainer", no_watts}},
};

/// By how the text starts, in lower case.
constexpr FormatMarks started_formats[] = {
    {"[params]", "", hrm_format},
    {"=header=", "", {"a Wahoo PLAN workout", write_steps}},
    {"$gp", "*", {"an NMEA log of a GPS receiver", export_route}},
    {"$gn", "*", {"an NMEA log of a GPS receiver", export_route}},
    {"oziexplorer", "", {"an OziExplorer track", export_route}},
    {"begin:vcalendar", "", {"an iCalendar file (ICS)", write_steps}},
};

/// By the name of the root element, in lower case.
constexpr FormatMarks xml_formats[] = {
    {"gpx", "", {"a GPX route", as_workout, Use::workout}},
    {"trainingcenterdatabase", "", {"a TCX recording", as_workout, Use::workout}},
    {"kml", "", {"a KML map", as_workout, Use::workout}},
    {"workout_file", "", {"a Zwift workout (ZWO)", as_workout, Use::workout}},
    {"rows", "", {"a QZ program", as_workout, Use::workout}},
    {"pwx", "", pwx_format},
    {"fitnessworkbook", "", fitlog_format},
    {"logbook", "", {"a SportTracks logbook", export_route}},
    {"sml", "", {"a Suunto SML recording", export_route}},
    {"activity", "<computer", {"a Sigma SLF recording", export_route}},
    {"polar-exercise-data", "", {"a Polar XML export", export_route}},
    {"healthdata", "", {"an Apple Health export", "Use a GPX file from its folder workout-routes"}},
    {"osm", "", {"an OpenStreetMap extract (OSM)", "Export a route as GPX, or a coast as GeoJSON"}},
    {"workbook", "", {"an Excel XML spreadsheet", save_sheet}},
    {"html", "", {"a web page (\"html\")", "Download the file itself, not the page that shows it"}},
    {"vrtdataset", "", {"a GDAL virtual raster (VRT)", export_heights}},
    {"featurecollection", "", {"a GML map", export_land}},
    {"collada", "", {"a COLLADA model", export_model}},
    {"svg", "", {"an SVG drawing", save_picture}},
};
/// The workout reader names the root.
constexpr KnownFormat other_xml{"XML", "Give a scene, which is JSON", Use::workout};

/// By the extension, where the content tells nothing.
constexpr FormatMarks named_formats[] = {
    {".erg", "", erg_format},
    {".mrc", "", mrc_format},
    {".crs", "", crs_format},
    {".pwx", "", pwx_format},
    {".fitlog", "", fitlog_format},
    {".hrm", "", hrm_format},
    {".igc", "", {"an IGC flight log", export_route}},
    {".wko", "", {"a TrainingPeaks WKO recording", export_route}},
    {".tts", "", {"a Tacx TTS course", export_route}},
    {".pgmf", "", {"a Tacx PGMF course", export_route}},
    {".rlv", "", {"a Tacx RLV course", export_route}},
    {".yaml", "", {"YAML", "Write a scene as JSON"}},
    {".yml", "", {"YAML", "Write a scene as JSON"}},
    {".toml", "", {"TOML", "Write a scene as JSON"}},
};

/// Maps and pictures by any of their extensions. Some are text that would pass for a table.
constexpr FormatMarks named_maps[] = {
    {".bil .bip .bsq .flt .hdr .adf", "", {"an ESRI or ENVI binary grid (BIL, FLT)", export_heights}},
    {".dem", "", {"a USGS DEM", export_heights}},
    {".grd .sdat .sgrd", "", {"a Surfer, GMT or SAGA grid", export_heights}},
    {".ecw .sid .j2k", "", {"an ECW, MrSID or JPEG 2000 picture", export_heights}},
    {".xyz", "", {"an XYZ list of points", export_heights}},
    {".shp .shx .dbf", "", {"an ESRI shapefile", export_land}},
    {".fgb .pbf", "", {"a FlatGeobuf or OpenStreetMap file", export_land}},
    {".dxf .dwg", "", {"an AutoCAD drawing", export_land}},
    {".tfw .tifw .tiffw .pgw .pngw .jgw .wld", "", {"a world file by itself", "Name its map, and keep this beside it"}},
    {".jxl", "", {"a JPEG XL picture", save_picture}},
    {".ase .aseprite", "", {"an Aseprite picture", save_picture}},
    {".pbm .pfm", "", {"a Netpbm picture", save_greys}},
    {".stl .ply .usd .skp", "", {"an STL, PLY, USD or SketchUp model", export_model}},
};

bool holds(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

template <typename Matches>
std::optional<KnownFormat> first_format(std::span<const FormatMarks> table, std::string_view head, Matches matches) {
    for (const FormatMarks& marks : table) {
        if (matches(marks.first) && holds(head, marks.anywhere)) return marks.format;
    }
    return {};
}

/// The ASCII of a text in any of its encodings, in lower case, with one space for each run of blanks in a line.
std::string plain_ascii(std::string_view head) {
    std::string text;
    for (const char byte : lower_case(head)) {
        const bool is_blank = byte == ' ' || byte == '\t';
        const bool is_ascii = byte != 0 && static_cast<unsigned char>(byte) < 0x80;
        if (is_ascii && !(is_blank && text.ends_with(' '))) text += is_blank ? ' ' : byte;
    }
    return std::string(trim(text));
}

/// Without its namespace. Empty if the text ends first.
std::string_view root_name(std::string_view xml) {
    while (xml.starts_with("<?") || xml.starts_with("<!")) {
        const std::size_t end = xml.find(xml.starts_with("<!--") ? "-->" : ">");
        xml.remove_prefix(std::min(xml.find('<', end), xml.size()));
    }
    if (xml.empty()) return {};
    const std::string_view name = xml.substr(1, xml.find_first_of(" \r\n/>") - 1);
    return name.substr(name.find(':') + 1);
}

std::optional<KnownFormat> json_format(std::string_view text) {
    if (holds(text, "\"version\"") && holds(text, "\"mode\"")) return {};
    if (holds(text, "\"topology\"") && holds(text, "\"arcs\""))
        return KnownFormat{"a TopoJSON map", "Convert it to GeoJSON"};
    if (holds(text, "\"coordinates\"") || holds(text, "\"featurecollection\""))
        return KnownFormat{"a GeoJSON map", as_map, Use::workout};
    if (holds(text, "\"asset\"") && holds(text, "\"nodes\""))
        return KnownFormat{"a glTF model", as_model, Use::elsewhere};
    return {};
}

/// Two lines in a row have the same number of separators, and more than one.
bool is_table(std::string_view head) {
    if (holds(head, "\":")) return false; // a scene that lacks its first bracket
    std::array<std::ptrdiff_t, 4> before{};
    for (const std::string_view line : split(head, holds(head, "\n") ? '\n' : '\r')) {
        for (std::size_t kind = 0; kind < before.size(); ++kind) {
            const std::ptrdiff_t count = std::ranges::count(line, ",;\t|"[kind]);
            if (count >= 2 && count == before[kind]) return true;
            before[kind] = count;
        }
    }
    return false;
}

} // namespace

std::optional<KnownFormat> known_format(std::string_view bytes, const Path& file) {
    const std::string_view head = bytes.substr(0, format_head_bytes);
    const auto has_signature = [&](std::string_view signature) {
        return std::ranges::equal(signature, head.substr(0, signature.size()),
                                  [](char wanted, char byte) { return wanted == '?' || wanted == byte; });
    };
    if (const auto format = first_format(binary_formats, head, has_signature)) return format;

    const std::string text = plain_ascii(head);
    const auto starts_text = [&](std::string_view start) { return text.starts_with(start); };
    if (starts_text("{") || starts_text("//") || starts_text("/*")) return json_format(text);
    if (starts_text("<")) {
        const std::string_view root = root_name(text);
        return first_format(xml_formats, text, [&](std::string_view name) { return name == root; }).value_or(other_xml);
    }
    if (holds(text, "[course header]") || holds(text, "[course data]"))
        return first_format(trainer_formats, text, starts_text);
    if (const auto format = first_format(started_formats, text, starts_text)) return format;

    const std::string extension = extension_of(file);
    const auto lists_extension = [&](std::string_view all) {
        return std::ranges::count(split(all, ' '), extension) > 0;
    };
    if (const auto format = first_format(named_maps, head, lists_extension)) return format;
    const bool may_be_table = !holds(head, "\0\0"sv) && !starts_text("[") && extension != ".obj";
    if (extension == ".csv" || extension == ".tsv" || (may_be_table && is_table(head)))
        return KnownFormat{"a table (CSV)", as_workout, Use::workout};
    return first_format(named_formats, head, lists_extension);
}

std::optional<KnownFormat> known_format_of(const Path& file) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(file, error)) return {};
    std::string head(format_head_bytes, '\0');
    std::ifstream stream(file, std::ios::binary);
    if (!stream) return {};
    stream.read(head.data(), std::ssize(head));
    head.resize(static_cast<std::size_t>(stream.gcount()));
    return known_format(head, file);
}

void refuse_format(const std::string& file, const KnownFormat& format, std::string_view wanted) {
    const std::string cause = format.use == Use::none
                                  ? fmt::format("this is {}, which Terrastride does not read", format.name)
                                  : fmt::format("this is {}, not {}", format.name, wanted);
    throw InputError(file, "", cause, std::string(format.advice));
}

} // namespace ts::formats
