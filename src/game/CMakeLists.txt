ts_library(game_common LINKS ts_world)
ts_library(treadmill_game FOLDERS treadmill LINKS ts_game_common ts_treadmill)
ts_library(swim_game FOLDERS swim LINKS ts_game_common ts_swim)
ts_library(walk_game FOLDERS walk LINKS ts_game_common ts_walk)
# A study wraps any mode in questionnaires and logs.
ts_library(game FOLDERS study LINKS ts_treadmill_game ts_swim_game ts_walk_game ts_study)
