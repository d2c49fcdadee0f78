//! The pieces of the outline that are long enough to write.

use kurbo::{Affine, Point, Vec2};

use crate::solve;
use crate::tooth::{Part, Piece, Role, Tooth};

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
    /// At the start and the end.
    tangents: [Vec2; 2],
}

impl Edge {
    pub(super) fn whole(piece: Piece, scale: f64) -> Self {
        let [start, end] = [0.0, 1.0].map(|t| Affine::scale(scale) * piece.at(t).point);
        Self { piece, scale, start, end, tangents: [0.0, 1.0].map(|t| piece.at(t).tangent) }
    }

    /// One pitch of the outline, without the pieces that are shorter than `shortest`.
    pub fn of_pitch(tooth: &Tooth, scale: f64, shortest: f64) -> Vec<Self> {
        let all: Vec<Self> = tooth.pieces().into_iter().map(|piece| Self::whole(piece, scale)).collect();
        let is_kept = |edge: &Self| {
            // A fillet is tangent to these, so it takes in a far longer piece of them unseen.
            let curvature = match edge.part() {
                Part::Root => tooth.sides.map(|side| side.fillet().at(0.0).curvature.abs()).max(),
                Part::Side(flank, Role::Radial) => tooth.sides[flank].fillet().at(1.0).curvature.abs(),
                _ => f64::INFINITY,
            };
            let length = edge.length();
            let is_sliver = length < SHORT_FOR_CAD * scale && length * length * curvature / scale < 16.0 * shortest;
            edge.part().is(Role::Involute) || !(length < shortest || is_sliver)
        };
        let mut edges: Vec<Self> = all.into_iter().filter(is_kept).collect();
        let to_next_tooth = tooth.proportions.blank().turn(tooth.proportions.pitch_angle());
        let to_next_tooth = to_next_tooth.with_translation(scale * to_next_tooth.translation());
        for i in 0..edges.len() {
            let (next, turn) = if i + 1 < edges.len() { (i + 1, Affine::IDENTITY) } else { (0, to_next_tooth) };
            let (end, start) = (edges[i].end, turn * edges[next].start);
            // Tip and root arcs stay as they are, so that they stay centred on the gear.
            let joint = match (edges[i].part(), edges[next].part()) {
                (Part::Tip | Part::Root, _) => end,
                (_, Part::Tip | Part::Root) => start,
                _ => end.midpoint(start),
            };
            // Two fillets that have taken in a root arc share its turn, and meet with no kink.
            let rotation = turn.with_translation(Vec2::ZERO);
            let (arriving, leaving) = (edges[i].tangents[1], (rotation * edges[next].tangents[0].to_point()).to_vec2());
            if end.distance(start) > shortest && edges[i].part().is(Role::Fillet) && edges[next].part().is(Role::Fillet)
            {
                edges[i].tangents[1] = (arriving + leaving).normalize();
                edges[next].tangents[0] = (rotation.inverse() * edges[i].tangents[1].to_point()).to_vec2();
            }
            (edges[i].end, edges[next].start) = (joint, turn.inverse() * joint);
        }
        edges
    }

    /// `mirror` leaves the origin where it is.
    pub(super) fn moved(self, mirror: Affine) -> Self {
        let tangents = self.tangents.map(|tangent| (mirror * tangent.to_point()).to_vec2());
        Self { piece: self.piece.moved(mirror), start: mirror * self.start, end: mirror * self.end, tangents, ..self }
    }

    pub(super) fn reversed(self) -> Self {
        let tangents = [-self.tangents[1], -self.tangents[0]];
        Self { piece: self.piece.reversed(), start: self.end, end: self.start, tangents, ..self }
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

    /// The direction for an approximation to have there.
    pub(super) fn tangent(&self, t: f64) -> Vec2 {
        match t {
            0.0 => self.tangents[0],
            1.0 => self.tangents[1],
            _ => self.piece.at(t).tangent,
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
