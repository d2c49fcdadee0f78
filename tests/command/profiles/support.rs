//! A right gear and a wrong one, to be saved in many ways.

use std::sync::LazyLock;

use kurbo::Point;
use serde_json::Value;

use crate::outlines::{self, check};
use crate::support::Desk;

pub const GEAR: &str = "--module 4 --teeth 28";

fn outline(flags: &str) -> Vec<Point> {
    let desk = Desk::new();
    desk.ok(&format!("generate {GEAR} {flags} --name g -f xyz --tolerance 0.004"));
    let mut points = outlines::read_xyz(&desk.read("out/g.xyz"));
    points.push(points[0]);
    points
}

pub static RIGHT: LazyLock<Vec<Point>> = LazyLock::new(|| outline(""));
pub static WRONG: LazyLock<Vec<Point>> = LazyLock::new(|| outline("--fillet-radius 0.1"));

pub fn verdict(file: impl AsRef<[u8]>) -> Value {
    let desk = Desk::new();
    desk.write("profile", file);
    check(&desk, &format!("profile {GEAR}"))
}

/// All 28 teeth are seen, and some warning has `words`; with none, there is no warning.
#[track_caller]
pub fn assert_verdict(file: impl AsRef<[u8]>, passes: bool, words: &str) {
    let verdict = verdict(&file);
    let warnings = verdict["warnings"].as_array().unwrap();
    let says = |warning: &Value| warning.as_str().unwrap().contains(words);
    let is_warned_so = if words.is_empty() { warnings.is_empty() } else { warnings.iter().any(says) };
    let start = String::from_utf8_lossy(&file.as_ref()[..300]);
    assert!(verdict["pass"] == passes && verdict["measured"]["teeth_seen"] == 28 && is_warned_so, "{start}\n{verdict}");
}

#[track_caller]
pub fn assert_refused(file: impl AsRef<[u8]>, words: &str) {
    let desk = Desk::new();
    desk.write("profile", file);
    desk.refuses(&format!("check profile {GEAR}"), words);
}
