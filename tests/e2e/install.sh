#!/usr/bin/env bash
# `cmake --install` and the Debian package each give a program that works outside the checkout.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

# expect_copy NAME FOLDER: whatever the checkout has under that name is in the folder too.
expect_copy() {
    [[ ! -e $SOURCE_DIR/$1 ]] || diff -r "$SOURCE_DIR/$1" "$2/$1" || fail "$1 is not in $2"
}

check_tree() {
    local program=$1/bin/mariogen share=$1/share
    expect_status 0 env -i "$program" --version
    expect_stdout "$(mariogen --version)"
    "$program" completion bash | cmp - "$share/bash-completion/completions/mariogen"
    "$program" completion fish | cmp - "$share/fish/vendor_completions.d/mariogen.fish"
    expect_copy levels "$share/mariogen"
    expect_copy structures "$share/mariogen"
    expect_copy README.md "$share/doc/mariogen"
    expect_copy docs "$share/doc/mariogen"

    expect_status 0 env -i "$program" generate --seed 1
    expect_stdout "$(mariogen generate --seed 1)"
    [[ ! -f $BUILD_DIR/src/play/player.wasm ]] ||
        cmp <(env -i "$program" play --seed 1 -o -) <(mariogen play --seed 1 -o -)
}

expect_status 0 cmake --install "$BUILD_DIR" --prefix "$PWD/prefix"
mariogen manual | cmp - prefix/share/man/man1/mariogen.1
mariogen completion zsh | cmp - prefix/share/zsh/site-functions/_mariogen
cmp "$SOURCE_DIR/LICENSE" prefix/share/doc/mariogen/LICENSE
check_tree prefix

need_program dpkg-deb dpkg-shlibdeps file
expect_status 0 cpack --config "$BUILD_DIR/CPackConfig.cmake" -B "$PWD/package"
expect_status 0 dpkg-deb --field package/mariogen_*.deb Depends
expect_stdout libc6
expect_stdout libcjson1
expect_stdout libpng16
dpkg-deb --extract package/mariogen_*.deb root
mariogen manual | cmp - <(gzip -dc root/usr/share/man/man1/mariogen.1.gz)
mariogen completion zsh | cmp - root/usr/share/zsh/vendor-completions/_mariogen
cmp "$SOURCE_DIR/LICENSE" root/usr/share/doc/mariogen/copyright
check_tree root/usr

# Both also work on what scripts/run builds. A stand-in for the program keeps that build short.
mkdir -p small/{docs,levels,structures} stubs
cp -r "$SOURCE_DIR"/{cmake,scripts,LICENSE,*.md,CITATION.cff} small
printf '#include <stdio.h>\nint main(void) { return puts("text") < 0; }\n' >small/main.c
cat >small/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.19)
project(mariogen VERSION 1 LANGUAGES C)
add_executable(mariogen main.c)
include(cmake/Packaging.cmake)
END
# Every package seems to be there, so that the test installs none.
printf '#!/bin/sh\nprintf "installed:%%s\\n" "$@"\n' >stubs/dpkg-query
chmod +x stubs/dpkg-query
expect_status 0 env -u MARIOGEN_BUILD_DIR PATH="$PWD/stubs:$PATH" small/scripts/run --version
expect_status 0 cmake --install small/build-run --prefix "$PWD/after-run"
expect_file after-run/share/man/man1/mariogen.1
expect_status 0 env -C small/build-run cpack
expect_file small/build-run/mariogen_*.deb

expect_status 1 env PATH="$PWD/stubs" "$(command -v cmake)" -DCPACK_GENERATOR=DEB \
    -P small/cmake/DebianLayout.cmake
expect_stderr "sudo apt-get install dpkg-dev file"
