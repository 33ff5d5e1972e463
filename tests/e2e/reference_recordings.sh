#!/usr/bin/env bash
# All the recordings of the real framework, of which the fixtures are a sample.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_reference_data engine/recordings.tar.xz
need_program xz

tar -xf "$MARIOGEN_REFERENCE_DATA/engine/recordings.tar.xz" --no-same-owner
check_recordings recordings 340
