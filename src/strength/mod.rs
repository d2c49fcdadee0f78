//! Root stress: where the load acts, which section carries it, and what each method makes of that.
//!
//! Nothing here traces a fillet. A section is found from any fillet's points and tangents.

mod agma_908;
mod analysis;
mod beam;
mod case;
mod contact;
mod dolan_broghamer;
mod iso_6336;
mod lewis;
mod load;
mod method;
mod obstacle;
mod outcome;
mod section;

pub(crate) use analysis::Analysis;
pub(crate) use beam::Beam;
pub(crate) use case::Case;
pub(crate) use load::Loading;
pub use method::{Method, StressKind};
pub(crate) use obstacle::Obstacle;
pub(crate) use outcome::{Caveat, Outcome, Weight};
pub(crate) use section::Section;
