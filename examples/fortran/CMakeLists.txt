# cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(fiveparton_examples Fortran)

find_package(fiveparton 0.1 REQUIRED)

# The module is compiled with the program, since module files differ between compilers.
add_executable(hard hard.f90 ${fiveparton_FORTRAN_MODULE})
target_link_libraries(hard fiveparton::fiveparton)
