cmake_minimum_required(VERSION 3.25)
project(focal VERSION 1.0.0 DESCRIPTION "Run, translate and lint programs in the FOCAL language family" LANGUAGES C CXX)

option(FOCAL_WERROR "Treat warnings as errors" OFF)
option(FOCAL_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(FOCAL_FUZZ "Build the libFuzzer targets; needs clang" OFF)
option(FOCAL_STATIC_LIBRARIES "Link libedit and the C++ library statically, for a quicker start" ON)
option(BUILD_TESTING "Build the tests" ON)
option(CMAKE_UNITY_BUILD "Compile a folder at a time, which makes a clean build several times quicker" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(cmake/Settings.cmake)
include(cmake/Targets.cmake)

find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(range-v3 REQUIRED)

add_subdirectory(common)
add_subdirectory(hwprofiles)
add_subdirectory(dialects)
add_subdirectory(backends)
add_subdirectory(frontends)

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()

include(cmake/Install.cmake)
