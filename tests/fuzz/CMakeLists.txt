# One libFuzzer program for each name that targets.cpp knows. Any build compiles the targets, so that they cannot rot.
add_library(focal_fuzz_targets OBJECT targets.cpp)
target_link_libraries(focal_fuzz_targets PUBLIC focal_frontends)

if(FOCAL_FUZZ)
    add_custom_target(fuzzers)
    foreach(name IN ITEMS loader image events translate uwf ldf focal10 focal65 focal69)
        add_executable(fuzz_${name})
        target_link_libraries(fuzz_${name} PRIVATE focal_fuzz_targets)
        target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
        set_target_properties(fuzz_${name} PROPERTIES
            OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzzers)
        add_dependencies(fuzzers fuzz_${name})
    endforeach()
endif()
