# Compiler and linker settings for every target.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
# Building a world takes minutes with no optimisation at all.
set(CMAKE_CXX_FLAGS_DEBUG "-O1 -g1")

# Files that are compiled together share the work on their templates, which halves a cold build.
set(CMAKE_UNITY_BUILD ${TERRASTRIDE_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 8)

# Without fused multiply-adds, a seed gives the same bytes whichever instructions a processor has.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -ffp-contract=off -fno-math-errno -pthread)
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>) # misfires on files compiled as one
# GCC for Windows spills AVX registers as if the stack were aligned for them, which it is not (its bug 54412).
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    add_compile_options(-Wa,-muse-unaligned-vector-move)
endif()
add_link_options(-pthread -Wl,--as-needed)
if(TERRASTRIDE_WERROR)
    add_compile_options(-Werror)
endif()
if(TERRASTRIDE_SANITIZE)
    add_compile_options(-fsanitize=${TERRASTRIDE_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=${TERRASTRIDE_SANITIZE})
endif()
if(TERRASTRIDE_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link -Wno-deprecated-declarations -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # These settings let ccache serve precompiled headers.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${CMAKE_SOURCE_DIR} CCACHE_DEPEND=1 CCACHE_NOHASHDIR=1
        CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE})
endif()

find_program(MOLD mold)
if(MOLD)
    add_link_options(-fuse-ld=mold)
endif()
