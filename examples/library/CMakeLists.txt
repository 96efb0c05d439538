cmake_minimum_required(VERSION 3.25)
project(lightcheck_examples CXX)

find_package(lightcheck REQUIRED)

foreach(example conjecture questions steps)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE lightcheck::lightcheck)
endforeach()
