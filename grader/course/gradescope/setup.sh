#!/bin/sh
# Gradescope runs this once, when it builds the image. Add the compilers that your students may use.
set -eu
apt-get update
apt-get install --yes python3
chmod +x /autograder/source/simplc
