//! The basic racks that `rack` names.

/// A basic rack's sizes, in modules.
#[derive(Clone, Copy, Debug)]
pub(super) struct Preset {
    pub addendum: f64,
    pub dedendum: f64,
    pub fillet_radius: f64,
}

pub(super) const NAMES: [&str; 7] =
    ["iso53-a", "iso53-b", "iso53-c", "iso53-d", "full-depth", "full-depth-1157", "stub"];

impl Preset {
    /// `name` is one of [`NAMES`].
    pub fn named(name: &str) -> Self {
        let (addendum, dedendum, fillet_radius) = match name {
            "iso53-b" | "full-depth" => (1.0, 1.25, 0.3),
            "iso53-c" => (1.0, 1.25, 0.25),
            "iso53-d" => (1.0, 1.4, 0.39),
            "full-depth-1157" => (1.0, 1.157, 0.157),
            "stub" => (0.8, 1.0, 0.3),
            _ => (1.0, 1.25, 0.38),
        };
        Self { addendum, dedendum, fillet_radius }
    }
}
