# Gives spflow::cddlib where cddlib is installed. The installed package runs this too, so that it names no path
# of the machine that built it.
find_library(SPFLOW_CDD_LIBRARY cddgmp)
if(SPFLOW_CDD_LIBRARY AND NOT TARGET spflow::cddlib)
  add_library(spflow::cddlib UNKNOWN IMPORTED)
  set_target_properties(spflow::cddlib PROPERTIES IMPORTED_LOCATION ${SPFLOW_CDD_LIBRARY}
                                                  INTERFACE_LINK_LIBRARIES PkgConfig::SPFLOW_GMP)
endif()
