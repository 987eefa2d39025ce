//! `Tree.hs`, which `build.rs` translates.

#![recursion_limit = "8192"]

include!(concat!(env!("OUT_DIR"), "/hs-to-rust/lib.rs"));
