find_package(nlohmann_json REQUIRED)
target_link_libraries(lint_tests PRIVATE nlohmann_json::nlohmann_json)
