target_sources(cli_tests PRIVATE cli/pseudo_terminal.cpp)
target_compile_definitions(cli_tests PRIVATE FOCAL_PROGRAM="$<TARGET_FILE:focal>")
add_dependencies(cli_tests focal)
