//! What the teeth stand on: the outside of a wheel, the inside of a ring, or a straight bar.

use kurbo::{Affine, Point, Vec2};

/// A blank gives every place a *radius* and an *angle*, so that one formula serves each kind.
///
/// A radius grows from root to tip. A ring's are negative, as in ISO 21771, which puts its tooth
/// below the centre. A rack's is the height over its reference line. An angle grows from the
/// tooth's centreline towards +X, and a rack's is that distance itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Blank {
    /// Of the reference circle: negative for a ring, and zero for a rack.
    pub curvature: f64,
}

impl Blank {
    pub fn is_round(self) -> bool {
        self.curvature != 0.0
    }

    /// Whether the teeth point at the centre.
    pub fn is_hollow(self) -> bool {
        self.curvature < 0.0
    }

    /// Whether a root of this radius would lie on the far side of a wheel's centre.
    pub fn is_past_center(self, radius: f64) -> bool {
        self.curvature > 0.0 && radius <= 0.0
    }

    /// That of its radii.
    pub fn sign(self) -> f64 {
        if self.is_hollow() { -1.0 } else { 1.0 }
    }

    pub fn point(self, radius: f64, angle: f64) -> Point {
        if self.is_round() { (radius * self.up(angle)).to_point() } else { Point::new(angle, radius) }
    }

    pub fn radius(self, point: Point) -> f64 {
        if self.is_round() { self.sign() * point.to_vec2().length() } else { point.y }
    }

    pub fn angle(self, point: Point) -> f64 {
        if self.is_round() { point.x.atan2(self.sign() * point.y) } else { point.x }
    }

    /// The direction in which a tooth at `angle` points.
    pub fn up(self, angle: f64) -> Vec2 {
        let (sin, cos) = if self.is_round() { angle.sin_cos() } else { (0.0, 1.0) };
        Vec2::new(self.sign() * sin, cos)
    }

    /// The length along the circle of `radius` for each unit of angle.
    pub fn arm(self, radius: f64) -> f64 {
        if self.is_round() { radius.abs() } else { 1.0 }
    }

    pub fn curvature_at(self, radius: f64) -> f64 {
        if self.is_round() { radius.recip() } else { 0.0 }
    }

    /// Positive, and infinite on a rack.
    pub fn diameter(self, radius: f64) -> f64 {
        if self.is_round() { 2.0 * radius.abs() } else { f64::INFINITY }
    }

    /// The motion that takes `angle` off every place's angle, and so moves the tooth towards −X.
    pub fn turn(self, angle: f64) -> Affine {
        if self.is_round() { Affine::rotate(self.sign() * angle) } else { Affine::translate((-angle, 0.0)) }
    }

    /// From the tooth's frame to that of the files, and back. There a ring's tooth too is on +Y.
    pub fn to_file(self) -> Affine {
        if self.is_hollow() { Affine::FLIP_Y } else { Affine::IDENTITY }
    }

    /// As [`Blank::turn`], in the frame of the files: counter-clockwise, or along −X.
    pub fn turn_in_file(self, angle: f64) -> Affine {
        self.turn(self.sign() * angle)
    }
}
