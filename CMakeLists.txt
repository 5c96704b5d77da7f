# For add_subdirectory and FetchContent. It gives the installed package's two targets,
# roundel::roundel and roundel::roundel_static, and cargo builds them in CMake's own folder.
cmake_minimum_required(VERSION 3.16)
project(roundel LANGUAGES NONE)

if(CMAKE_CROSSCOMPILING OR NOT CMAKE_SYSTEM_NAME MATCHES "^(Linux|Darwin)$")
  message(FATAL_ERROR "CMake builds Roundel only for the Linux or macOS that it runs on. "
    "For another system, unpack that system's download and use find_package.")
endif()
find_program(ROUNDEL_CARGO cargo PATHS ENV CARGO_HOME "$ENV{HOME}/.cargo" PATH_SUFFIXES bin)
if(NOT ROUNDEL_CARGO)
  message(FATAL_ERROR "Building Roundel needs cargo, from Rust 1.89 or later.")
endif()

# As in bindings/c/platform.mk.
if(APPLE)
  set(extension dylib)
  set(file libroundel.1.dylib)
  set(soname @rpath/${file})
  set(naming -Wl,-install_name,${soname})
  set(system_libraries "")
else()
  set(extension so)
  set(file libroundel.so.1)
  set(soname ${file})
  set(naming -Wl,-soname,${soname})
  set(system_libraries pthread dl m rt util)
endif()

set(shared "${PROJECT_BINARY_DIR}/${file}")
set(static "${PROJECT_BINARY_DIR}/libroundel.a")
set(built "${PROJECT_BINARY_DIR}/cargo/release/libroundel")
get_filename_component(rust "${ROUNDEL_CARGO}" DIRECTORY)
set(with_rust "${CMAKE_COMMAND}" -E env "PATH=${rust}:$ENV{PATH}")
file(GLOB_RECURSE sources src/*)
add_custom_command(OUTPUT "${shared}" "${static}"
  COMMAND ${with_rust} "${ROUNDEL_CARGO}" rustc --locked --release --lib
    --crate-type cdylib,staticlib --target-dir "${PROJECT_BINARY_DIR}/cargo" -- -C link-arg=${naming}
  COMMAND ${with_rust} sh bindings/c/seal-archive "${built}.a" "${static}"
  COMMAND "${CMAKE_COMMAND}" -E copy "${built}.${extension}" "${shared}"
  DEPENDS ${sources} Cargo.toml Cargo.lock build.rs bindings/c/seal-archive
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  VERBATIM)
add_custom_target(roundel_libraries ALL DEPENDS "${shared}" "${static}")

add_library(roundel::roundel SHARED IMPORTED GLOBAL)
add_library(roundel::roundel_static STATIC IMPORTED GLOBAL)
set_target_properties(roundel::roundel PROPERTIES
  IMPORTED_LOCATION "${shared}" IMPORTED_SONAME "${soname}")
set_target_properties(roundel::roundel_static PROPERTIES
  IMPORTED_LOCATION "${static}" INTERFACE_LINK_LIBRARIES "${system_libraries}")
foreach(target roundel::roundel roundel::roundel_static)
  target_include_directories(${target} INTERFACE "${PROJECT_SOURCE_DIR}/include")
  add_dependencies(${target} roundel_libraries)
endforeach()
