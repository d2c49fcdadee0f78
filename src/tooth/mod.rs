//! Exact geometry: the rack, the involute, the fillets, the tooth and the pair. No I/O.
//!
//! Everything is in the transverse plane, in mm and radians, with the gear's centre at the origin
//! and the tooth on +Y. Each side of the tooth is worked out as if it were the one on +X, with its
//! curves running from root to tip; [`Tooth::pieces`] mirrors the coast side into place. A
//! *polar angle* here is measured from the tooth's centreline towards that side.

mod arc;
mod bezier;
mod choice;
mod circular;
mod clearance;
mod curve;
mod ellipse;
mod envelope;
mod fault;
mod geometry;
mod hub;
mod inspection;
mod involute;
mod mate;
mod pair;
mod piece;
mod profile;
mod proportions;
mod rack;
mod remedy;
mod side;
mod stock;
mod trochoid;
mod warnings;

#[cfg(test)]
mod tests;

pub(crate) use arc::Arc;
pub(crate) use curve::{Curve, polar, polar_angle};
pub(crate) use envelope::Envelope;
pub(crate) use geometry::Geometry;
pub(crate) use inspection::Inspection;
pub(crate) use pair::Pair;
pub(crate) use piece::{Part, Piece};
pub(crate) use profile::Tooth;
pub(crate) use proportions::Proportions;
pub(crate) use side::{Fillet, Side, Spline};

/// The least flank, neck or rim that counts as being there, in modules. Much less could not be
/// told from nothing in a mesh file; much more would refuse gears that can be made.
const SLIVER: f64 = 0.01;
