# cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(fiveparton_examples CXX)
set(CMAKE_CXX_STANDARD 11)

find_package(fiveparton 0.1 REQUIRED)
find_package(Threads REQUIRED)

add_executable(hard hard.cpp)
target_link_libraries(hard fiveparton::fiveparton)

add_executable(triple_correlator triple_correlator.cpp)
target_link_libraries(triple_correlator fiveparton::fiveparton)

add_executable(orderings orderings.cpp)
target_link_libraries(orderings fiveparton::static)

add_executable(threaded_monte_carlo threaded_monte_carlo.cpp)
target_link_libraries(threaded_monte_carlo fiveparton::fiveparton Threads::Threads)
