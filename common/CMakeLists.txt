focal_library(focal_common fmt::fmt Boost::headers range-v3::range-v3)
