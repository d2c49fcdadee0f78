//! Whether a model is within the limit and the machine's memory, told before the work starts.

use std::hint::black_box;

use super::error::FeError;
use super::mesh::Mesh;
use crate::solve;

const MOST_UNKNOWNS: f64 = 5e6;
/// Of mesh, matrix and factor together, as measured from 0.3 to 1.4 million unknowns.
const BYTES_PER_UNKNOWN: f64 = 1500.0;
/// The least refinement.
pub(super) const COARSEST: f64 = 0.5;

/// How many unknowns a model has, as that grows with its refinement.
#[derive(Clone, Copy, Debug)]
pub(super) struct Growth {
    /// At a refinement of 1. A finer mesh has a little fewer than its share, so bounds hold.
    pub unknowns: f64,
    pub dimensions: i32,
}

impl Growth {
    /// From the mesh at a refinement of 1.
    pub fn of_plane(mesh: &Mesh) -> Self {
        Self { unknowns: 2.0 * mesh.nodes.len() as f64, dimensions: 2 }
    }

    pub fn times(self, factor: f64) -> Self {
        Self { unknowns: factor * self.unknowns, ..self }
    }

    pub fn check_limit(self, refinement: f64) -> Result<(), FeError> {
        let what = "the model would have more than the limit of 5 million unknowns";
        self.check(refinement, |unknowns| unknowns <= MOST_UNKNOWNS, what)
    }

    pub fn check_memory(self, refinement: f64) -> Result<(), FeError> {
        self.check(refinement, has_memory_for, "memory would run out in solving this model")
    }

    fn check(self, refinement: f64, fits: impl Fn(f64) -> bool, what: &str) -> Result<(), FeError> {
        let works = |refinement: f64| fits(self.unknowns * refinement.powi(self.dimensions));
        if works(refinement) {
            return Ok(());
        }
        let mend = if works(1.0) {
            let largest = solve::boundary(works, 1.0, refinement.min(1e6), 0.01);
            format!("the largest refinement that works is {}", (10.0 * largest).floor() / 10.0)
        } else {
            "give a smaller face_width or rim_thickness".to_owned()
        };
        Err(FeError::new(format!("{what}; {mend}")))
    }
}

/// Asks for the memory and gives it back, since running out on the way would end the process.
pub(super) fn has_memory_for(unknowns: f64) -> bool {
    let mut room = Vec::<u8>::new();
    let is_granted = room.try_reserve_exact((unknowns * BYTES_PER_UNKNOWN) as usize).is_ok();
    black_box(&room);
    is_granted
}
