//! The resultant in single precision, from a tape that the build script has checked.

#![no_std]
#![no_main]

firmware::tape_image!(built_in eliminant::ring::F32);
