foreach(part treadmill swim walk)
    add_subdirectory(${part})
endforeach()
