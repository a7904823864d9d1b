//! Compiling problem files from a build script.
