//! Keyway sizes.

/// A keyway on +Y, in mm. The depth is from the top of the bore circle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Keyway {
    pub width: f64,
    pub depth: f64,
}

/// DIN 6885-1, parallel keys with top clearance: bores up to and including the first figure take
/// a key of this width b and height h, and this hub depth t2.
const DIN_6885: [(f64, f64, f64, f64); 26] = [
    (8.0, 2.0, 2.0, 1.0),
    (10.0, 3.0, 3.0, 1.4),
    (12.0, 4.0, 4.0, 1.8),
    (17.0, 5.0, 5.0, 2.3),
    (22.0, 6.0, 6.0, 2.8),
    (30.0, 8.0, 7.0, 3.3),
    (38.0, 10.0, 8.0, 3.3),
    (44.0, 12.0, 8.0, 3.3),
    (50.0, 14.0, 9.0, 3.8),
    (58.0, 16.0, 10.0, 4.3),
    (65.0, 18.0, 11.0, 4.4),
    (75.0, 20.0, 12.0, 4.9),
    (85.0, 22.0, 14.0, 5.4),
    (95.0, 25.0, 14.0, 5.4),
    (110.0, 28.0, 16.0, 6.4),
    (130.0, 32.0, 18.0, 7.4),
    (150.0, 36.0, 20.0, 8.4),
    (170.0, 40.0, 22.0, 9.4),
    (200.0, 45.0, 25.0, 10.4),
    (230.0, 50.0, 28.0, 11.4),
    (260.0, 56.0, 32.0, 12.4),
    (290.0, 63.0, 32.0, 12.4),
    (330.0, 70.0, 36.0, 14.4),
    (380.0, 80.0, 40.0, 15.4),
    (440.0, 90.0, 45.0, 17.4),
    (500.0, 100.0, 50.0, 19.5),
];

impl Keyway {
    /// The standard keyway for a bore of 6 to 500 mm.
    pub fn din_6885(bore: f64) -> Option<Self> {
        // A bore converted from inches may miss a row's limit by its last bit.
        const SLACK: f64 = 1e-9;
        let &(_, width, _, depth) = DIN_6885.iter().find(|row| bore <= row.0 + SLACK)?;
        (bore >= 6.0 - SLACK).then_some(Self { width, depth })
    }

    /// If these are the width and height of a standard key, the depth that its hub takes.
    pub(super) fn depth_for_din_key(self) -> Option<f64> {
        let is_near = |size: f64, other: f64| (size - other).abs() < 0.01;
        let is_it =
            |&&(_, width, height, _): &&(f64, f64, f64, f64)| is_near(width, self.width) && is_near(height, self.depth);
        DIN_6885.iter().find(is_it).map(|&(.., depth)| depth)
    }
}
