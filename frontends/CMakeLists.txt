find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

# Loading shared libraries would be a third of a short run, so archives are used where the system has them.
set(line_editor PkgConfig::libedit)
if(FOCAL_STATIC_LIBRARIES AND LINUX AND NOT FOCAL_SANITIZE AND NOT FOCAL_FUZZ)
    include(CheckCXXSymbolExists)
    list(TRANSFORM libedit_STATIC_LIBRARIES PREPEND -l OUTPUT_VARIABLE archives)
    # libbsd needs libmd, and Debian's pkg-config file does not say so.
    list(TRANSFORM archives REPLACE "^-lbsd$" "-lbsd;-lmd")
    set(archives -static-libstdc++ -static-libgcc -Wl,-Bstatic ${archives} -Wl,-Bdynamic)
    block()
        set(CMAKE_REQUIRED_LIBRARIES ${archives})
        check_cxx_symbol_exists(el_init histedit.h FOCAL_LINKS_WITH_ARCHIVES)
    endblock()
    if(FOCAL_LINKS_WITH_ARCHIVES)
        set(line_editor ${archives})
    endif()
endif()

file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp engine/*.cpp repl/*.cpp)
add_library(focal_frontends STATIC ${sources})
target_link_libraries(focal_frontends
    PUBLIC focal_backends focal_dialects
    PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json ${line_editor})
target_include_directories(focal_frontends SYSTEM PRIVATE ${libedit_INCLUDE_DIRS})
focal_group_by_folder(focal_frontends)
target_compile_definitions(focal_frontends PRIVATE FOCAL_VERSION="${PROJECT_VERSION}")

add_executable(focal main.cpp)
target_link_libraries(focal PRIVATE focal_frontends)
set_target_properties(focal PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# A short run spends most of its time on page faults, so code that is never used is left out.
include(CheckLinkerFlag)
check_linker_flag(CXX "LINKER:--gc-sections" FOCAL_LINKER_DROPS_UNUSED)
if(FOCAL_LINKER_DROPS_UNUSED)
    target_link_options(focal PRIVATE "LINKER:--gc-sections")
endif()
