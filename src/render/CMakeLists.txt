mariogen_module(render
  SOURCES art_blocks.c art_creatures.c art_kinds.c art_machines.c art_markers.c art_terrain.c backdrop.c
          film.c font.c gif.c
          image.c overlay.c palette.c png.c scene.c sheet.c sketch.c sprite.c stack.c terminal.c tile.c
  USES mg_sim PNG::PNG)
