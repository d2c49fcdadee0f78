//! The pieces of the outline that are long enough to write.

use kurbo::{Affine, Point};

use crate::solve;
use crate::tooth::{Part, Piece, Tooth};

/// CAD programs merge points 0.001 mm apart, and stumble over edges not much longer.
const SHORT_FOR_CAD: f64 = 0.01;

/// An exact piece in the file's unit. Its ends reach over any piece too short to keep.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(super) piece: Piece,
    /// File units to the mm.
    pub(super) scale: f64,
    pub start: Point,
    pub end: Point,
}

impl Edge {
    pub(super) fn whole(piece: Piece, scale: f64) -> Self {
        let [start, end] = [0.0, 1.0].map(|t| Affine::scale(scale) * piece.at(t).point);
        Self { piece, scale, start, end }
    }

    /// One pitch of the outline, without the pieces that are shorter than `shortest`.
    pub fn of_pitch(tooth: &Tooth, scale: f64, shortest: f64) -> Vec<Self> {
        let all: Vec<Self> = tooth.pieces().into_iter().map(|piece| Self::whole(piece, scale)).collect();
        let foot_curvature = tooth.sides.map(|side| side.fillet.at(0.0).curvature.abs()).max() / scale;
        let is_kept = |edge: &Self| {
            // The fillets are tangent to the root, so they take in a far longer piece of it unseen.
            let length = edge.length();
            let is_sliver = edge.part() == Part::Root
                && length < SHORT_FOR_CAD * scale
                && length * length * foot_curvature < 16.0 * shortest;
            matches!(edge.part(), Part::Involute(_)) || !(length < shortest || is_sliver)
        };
        let mut edges: Vec<Self> = all.into_iter().filter(is_kept).collect();
        let to_next_tooth = Affine::rotate(tooth.proportions.pitch_angle());
        for i in 0..edges.len() {
            let (next, turn) = if i + 1 < edges.len() { (i + 1, Affine::IDENTITY) } else { (0, to_next_tooth) };
            let (end, start) = (edges[i].end, turn * edges[next].start);
            // Tip and root arcs stay as they are, so that they stay centred on the gear.
            let joint = match (edges[i].part(), edges[next].part()) {
                (Part::Tip | Part::Root, _) => end,
                (_, Part::Tip | Part::Root) => start,
                _ => end.midpoint(start),
            };
            (edges[i].end, edges[next].start) = (joint, turn.inverse() * joint);
        }
        edges
    }

    pub fn part(&self) -> Part {
        self.piece.part
    }

    /// A point of the true curve.
    pub(super) fn exact(&self, t: f64) -> Point {
        Affine::scale(self.scale) * self.piece.at(t).point
    }

    /// A point for an approximation to pass through.
    pub(super) fn vertex(&self, t: f64) -> Point {
        match t {
            0.0 => self.start,
            1.0 => self.end,
            _ => self.exact(t),
        }
    }

    /// The farthest that the true curve between `from` and `to` is from something.
    ///
    /// An error that vanishes at both ends has one hump or two, and these samples come within a
    /// twentieth of their top. Callers keep more than that in hand.
    pub(super) fn farthest(&self, from: f64, to: f64, distance: impl Fn(Point) -> f64) -> f64 {
        solve::steps(from, to, 10).map(|t| distance(self.exact(t))).max_by(f64::total_cmp).unwrap_or(0.0)
    }

    fn length(&self) -> f64 {
        let middle = self.exact(0.5);
        self.start.distance(middle) + middle.distance(self.end)
    }
}
