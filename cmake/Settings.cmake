set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# -O2 keeps a first build short.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# ARM would otherwise read bytes above 127 differently.
add_compile_options(-fsigned-char)
add_compile_options(-Wall -Wextra -Wconversion)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # g++ 12 sees an overlapping copy in `"x" + std::string` (GCC bug 105329).
    add_compile_options(-Wno-restrict)
endif()
if(FOCAL_WERROR)
    add_compile_options(-Werror)
endif()
if(FOCAL_SANITIZE OR FOCAL_FUZZ)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=address,undefined)
endif()
if(FOCAL_FUZZ)
    add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link)
endif()
