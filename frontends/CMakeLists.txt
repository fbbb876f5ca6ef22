find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp engine/*.cpp repl/*.cpp)
add_library(focal_frontends STATIC ${sources})
target_link_libraries(focal_frontends
    PUBLIC focal_backends focal_dialects
    PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json PkgConfig::libedit)
focal_group_by_folder(focal_frontends)
target_compile_definitions(focal_frontends PRIVATE FOCAL_VERSION="${PROJECT_VERSION}")

add_executable(focal main.cpp)
target_link_libraries(focal PRIVATE focal_frontends)
set_target_properties(focal PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
