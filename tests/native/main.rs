//! The header and the built libraries, as a C or C++ compiler meets them.

mod abi;
mod cpp;
mod examples;
mod header;
mod settings;
mod toolchain;
mod zone_files;
