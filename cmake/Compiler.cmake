set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)

# Fused multiply-adds round differently, and a seed must give the same level on every machine.
add_compile_options(-ffp-contract=off -Wall -Wextra)

set(MARIOGEN_STRICT_WARNINGS
    -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wcast-qual
    -Wwrite-strings -Wformat=2 -Wundef -Wvla -Wdouble-promotion -Wimplicit-fallthrough)

if(MARIOGEN_WERROR)
  add_compile_options(-Werror)
endif()

if(MARIOGEN_SANITIZE)
  add_compile_options(-fsanitize=${MARIOGEN_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${MARIOGEN_SANITIZE})
endif()
