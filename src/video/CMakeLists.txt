mariogen_module(video
  SOURCES atlas.c bars.c camera.c characters.c decoder.c enemies.c geometry.c observe.c palette.c
          phase.c picture.c report.c scene.c sprites.c tiles.c
  USES mg_solve PNG::PNG)
