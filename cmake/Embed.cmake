# cmake -DFOLDER=dir -DNAME=symbol -DOUTPUT=file.c -P Embed.cmake
# Writes the folder's .json and .txt files as the mg_memory_file array NAME, and NAME_count.
# -DFILES=a,b names other files of the folder to take in their place.
if(DEFINED FILES)
  string(REPLACE "," ";" names "${FILES}")
else()
  file(GLOB names RELATIVE "${FOLDER}" "${FOLDER}/*.json" "${FOLDER}/*.txt")
  list(REMOVE_ITEM names grammar.json)
endif()
set(arrays "")
set(table "")
set(count 0)
foreach(name IN LISTS names)
  file(READ "${FOLDER}/${name}" hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND arrays "static const unsigned char file${count}[] = {${bytes}0};\n")
  string(APPEND table "{\"${name}\", (const char *)file${count}, sizeof file${count} - 1},\n")
  math(EXPR count "${count} + 1")
endforeach()
file(WRITE "${OUTPUT}"
     "/* Written by Embed.cmake. */\n#include \"mariogen/base/source.h\"\n${arrays}"
     "const mg_memory_file ${NAME}[] = {\n${table}{0}};\nconst size_t ${NAME}_count = ${count};\n")
