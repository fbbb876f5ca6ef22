focal_library(focal_dialects focal_common focal_hwprofiles)
# g++ takes a source in a unity build for a header, and then objects to the local types that a coroutine holds.
target_compile_options(focal_dialects PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
# clang 14 cannot assemble a coroutine under this one check of UBSan's.
target_compile_options(focal_dialects PRIVATE $<$<CXX_COMPILER_ID:Clang>:-fno-sanitize=function>)
