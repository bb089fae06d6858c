# Two sources are made at build time: the OpenGL loader, and the files compiled into the program.
set(generated ${PROJECT_BINARY_DIR}/generated)

# The system's glad comes first: one on a private Python's path may lack the bundled specification.
find_program(GLAD glad HINTS /usr/bin REQUIRED)
add_custom_command(
    OUTPUT ${generated}/src/gl.c ${generated}/include/glad/gl.h
    COMMAND ${GLAD} --reproducible --quiet --api gl:core=3.3 --extensions= --out-path ${generated} c
    VERBATIM)
add_library(glad STATIC ${generated}/src/gl.c)
target_include_directories(glad SYSTEM PUBLIC ${generated}/include)

find_file(GROOVELIGHT_FONT Inter-SemiBold.otf REQUIRED DOC "The panel's font"
          PATHS /usr/share/fonts /Library/Fonts ~/Library/Fonts C:/Windows/Fonts PATH_SUFFIXES opentype/inter inter)
file(GLOB_RECURSE shipped CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} shaders/* config/*.toml)
add_custom_command(
    OUTPUT ${generated}/embedded.cpp
    COMMAND ${CMAKE_COMMAND} "-Dfiles=${shipped}" -Dfont=${GROOVELIGHT_FONT} -Doutput=${generated}/embedded.cpp
            -P cmake/embed.cmake
    DEPENDS ${shipped} ${GROOVELIGHT_FONT} cmake/embed.cmake
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    VERBATIM)
add_library(embedded STATIC ${generated}/embedded.cpp)
target_include_directories(embedded PRIVATE src)
