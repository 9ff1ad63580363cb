// Edits that reach beyond one key: new scenes, and the files that a scene names. None of them commits.
#pragma once

#include <string>

#include "core/workout.hpp"
#include "desktop/document/document.hpp"
#include "desktop/document/painting.hpp"

namespace ts::desktop {

inline constexpr int painted_coast_side = 512;

enum class SceneKind { workout, town, island };

/// A small scene that plays as it is.
void fill_new_scene(Document& document, SceneKind kind);
void start_workout(Document& document);
void start_town(Document& document);
void start_island(Document& document);

/// Throws InputError, and changes nothing, for a workout that our own reader would refuse.
void set_workout(Document& document, const Workout& workout);
void set_coast(Document& document, const PaintGrid& land);
void set_city_layer(Document& document, scene::CityLayer layer, const world::CityLayerGrid& grid);

/// Makes a glTF model a kind of tile, with its file's name and a colour that the main layer does not use yet.
void add_tile_kind(scene::Scene& scene, const Path& model);
/// Also erases the tiles that were painted with it.
void remove_tile_kind(Document& document, std::size_t index);

/// Gives a workout, heightmap, coast, floor or model to the key that takes it, and says what it was taken for. A
/// picture is a coast unless `picture_is_heightmap`. Throws InputError for any other file.
std::string use_file(scene::Scene& scene, const Path& file, bool picture_is_heightmap);

} // namespace ts::desktop
