focal_library(focal_hwprofiles focal_common ${CMAKE_DL_LIBS})
