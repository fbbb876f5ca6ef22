# Compiles a target's sources a folder at a time, when CMAKE_UNITY_BUILD is on. Headers then cost once for each folder,
# which is what keeps a clean build and clang-tidy quick. So a name in an unnamed namespace must be unique in its folder.
function(focal_group_by_folder target)
    get_target_property(sources ${target} SOURCES)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS sources)
        # Grammars import Spirit's names. The machine's loops stay apart so that other code cannot use up their inlining.
        if(NOT source MATCHES "/grammar.cpp$|/engine/loops.cpp$|/main.cpp$")
            cmake_path(GET source PARENT_PATH folder)
            cmake_path(GET folder FILENAME group)
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
        endif()
    endforeach()
endfunction()

# A library of all the sources in and below the current folder, which may use only the libraries named.
function(focal_library name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
    target_link_libraries(${name} PUBLIC ${ARGN})
    focal_group_by_folder(${name})
endfunction()
