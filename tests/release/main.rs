//! What a release has promised: whatever was written against it keeps working.
//!
//! These are the only tests whose expected values are our own output. Each release has a folder,
//! named after its commit, with its users' files in `desk/`, their commands in `script.txt`, and in
//! `record.json` what that release made of them. Nothing in such a folder is ever changed.
#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic, reason = "a test fails by panicking")]

mod library;
mod promise;
mod record;
mod replay;
