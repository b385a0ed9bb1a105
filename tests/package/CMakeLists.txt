# A project outside whilec that uses its libraries: installed, or fetched from WHILEC_URL.
cmake_minimum_required(VERSION 3.25)
project(outside LANGUAGES CXX)

if(WHILEC_URL)
  include(FetchContent)
  FetchContent_Declare(whilec GIT_REPOSITORY ${WHILEC_URL} GIT_TAG main)
  FetchContent_MakeAvailable(whilec)
else()
  find_package(whilec 0.1 REQUIRED)
endif()

add_executable(count count.cpp)
target_link_libraries(count PRIVATE whilec::parser)

# whilec's own unit tests, on the libraries as this project has built them.
if(WITH_UNIT_TESTS)
  add_subdirectory(${whilec_SOURCE_DIR}/tests/unit unit)
endif()
