ts_library(study LINKS ts_text_files)
