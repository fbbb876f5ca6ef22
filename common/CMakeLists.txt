focal_library(focal_common fmt::fmt-header-only  Boost::headers range-v3::range-v3)
