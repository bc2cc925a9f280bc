find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS program_options)

file(GLOB sources CONFIGURE_DEPENDS plenum/*.cpp)
add_executable(plenum ${sources})
target_link_libraries(plenum PRIVATE plenum_core_check plenum_core_kit plenum_core_reproduce
                      Boost::program_options)
