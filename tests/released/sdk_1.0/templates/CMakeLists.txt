cmake_minimum_required(VERSION 3.22)
project(my_plugin LANGUAGES CXX)

find_package(Plenum 1.0 REQUIRED)
plenum_add_plugin(my_kind my_plugin SOURCES my_plugin.cpp)

enable_testing()
add_test(NAME laws COMMAND Plenum::plenum check $<TARGET_FILE:plenum_my_kind_my_plugin>)
add_test(NAME case COMMAND Plenum::plenum run "${PROJECT_SOURCE_DIR}/case.json"
                           --plugin-path $<TARGET_FILE_DIR:plenum_my_kind_my_plugin>)
