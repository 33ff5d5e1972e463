# cmake -DFOLDER=dir -DOUTPUT=file.html -P InlinePage.cmake
# Writes the folder's page.html with its style sheet and its script inside it. A page on disk may not
# import modules, so main.js and all that it imports become one script, with a scope for each.
# Only two forms are understood: `import { a, b } from './name.js';` and `export` before a declaration.
cmake_minimum_required(VERSION 3.19)

set(import_pattern "\nimport ({[^}]*}) from '\\./([a-z_]+)\\.js';")

# Adds a module after those that it imports, unless it is there already.
function(add_module name)
  get_property(is_added GLOBAL PROPERTY added_${name})
  if(is_added)
    return()
  endif()
  set_property(GLOBAL PROPERTY added_${name} ON)
  file(READ ${FOLDER}/${name}.js text)
  string(REGEX MATCHALL "} from '\\./[a-z_]+" imports "${text}")
  list(TRANSFORM imports REPLACE ".*/" "")
  foreach(import IN LISTS imports)
    add_module(${import})
  endforeach()
  string(REGEX MATCHALL "\nexport (async )?[a-z]+ [A-Za-z_]+" exports "${text}")
  list(TRANSFORM exports REPLACE ".* " "")
  list(JOIN exports ", " exports)
  string(REGEX REPLACE "${import_pattern}" "\nconst \\1 = ${import_prefix}\\2;" text "${text}")
  string(REPLACE "\nexport " "\n" text "${text}")
  set_property(GLOBAL APPEND_STRING PROPERTY script
               "const ${import_prefix}${name} = (() => {\n${text}return { ${exports} };\n})();\n")
endfunction()

set(import_prefix module_)
add_module(main)
get_property(script GLOBAL PROPERTY script)
file(READ ${FOLDER}/page.css style)
file(READ ${FOLDER}/page.html page)
string(REPLACE "<link rel=\"stylesheet\" href=\"page.css\" />" "<style>\n${style}</style>" page "${page}")
string(REPLACE " src=\"main.js\">" ">\n${script}" page "${page}")
file(WRITE ${OUTPUT} "${page}")
