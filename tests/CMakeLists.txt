find_package(Catch2 REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(focal_test_support STATIC ${support})
target_link_libraries(focal_test_support PUBLIC focal_frontends Catch2::Catch2)
target_compile_definitions(focal_test_support PRIVATE FOCAL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
focal_group_by_folder(focal_test_support)
# Tests spend their time in the product, so optimising them only slows the build.
target_compile_options(focal_test_support PUBLIC -O0)

# One program for each folder of tests, and for each folder below unit/.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
foreach(test IN LISTS tests)
    cmake_path(GET test PARENT_PATH folder)
    cmake_path(GET folder FILENAME suite)
    if(NOT TARGET ${suite}_tests)
        add_executable(${suite}_tests)
        target_link_libraries(${suite}_tests PRIVATE focal_test_support)
        add_test(NAME ${suite} COMMAND ${suite}_tests)
        # A dialect's tests may need more than the library: its folder can say so in a file of this name.
        include(${CMAKE_CURRENT_SOURCE_DIR}/${folder}/suite.cmake OPTIONAL)
    endif()
    target_sources(${suite}_tests PRIVATE ${test})
endforeach()

add_executable(focal_bench bench/bench.cpp bench/process.cpp)
target_link_libraries(focal_bench PRIVATE focal_hwprofiles)
target_include_directories(focal_bench PRIVATE ${PROJECT_SOURCE_DIR})

add_subdirectory(fuzz)
