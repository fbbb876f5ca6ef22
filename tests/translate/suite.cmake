target_sources(translate_tests PRIVATE translate/corpus.cpp translate/generator.cpp)
