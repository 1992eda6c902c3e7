cmake_minimum_required(VERSION 3.22)
project(uses_gnomon LANGUAGES CXX)

find_package(gnomon 0.1 REQUIRED)
add_executable(long_run long_run.cpp)
target_link_libraries(long_run PRIVATE gnomon::gnomon)
