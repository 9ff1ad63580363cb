ts_library(scene LINKS ts_text_files)
