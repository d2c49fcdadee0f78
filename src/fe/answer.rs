//! What a solved model says about the root.

use kurbo::Vec2;

use super::error::FeError;
use super::model::Model;
use super::recovery::{self, Stress, SurfaceStress};
use super::sector::Duty;
use super::solver;
use crate::design::{Flank, Sides};

#[derive(Clone, Debug)]
pub(crate) struct Answer {
    pub model: Model,
    pub displacements: Vec<Vec2>,
    /// Along the middle tooth's root on each side, counter-clockwise.
    pub surface: Sides<Vec<SurfaceStress>>,
}

impl Answer {
    pub fn new(model: Model) -> Result<Self, FeError> {
        let mut held = vec![[false; 2]; model.mesh.nodes.len()];
        model.held_nodes().into_iter().for_each(|node| held[node] = [true; 2]);
        let forces = [(model.load_node(), model.force / model.thickness)];
        let displacements = solver::solve(&model.mesh, model.material, &held, &forces)?;
        // The stress under a point load has no limit, and must never be taken for the root's.
        let singular = 4.0 * model.sector.size_at_load(model.refinement);
        let surface = Sides::each(|flank| {
            let borders =
                (0..model.sector.duties.len()).filter(|&border| model.sector.duties[border] == Duty::Root(flank));
            let samples =
                borders.flat_map(|border| recovery::along_border(&model.mesh, border, model.material, &displacements));
            samples
                .filter(|sample| flank == Flank::Coast || sample.point.distance(model.load_point()) > singular)
                .collect()
        });
        Ok(Self { model, displacements, surface })
    }

    /// The largest tension on the drive side, or the largest compression on the coast side.
    pub fn peak(&self, flank: Flank) -> Option<SurfaceStress> {
        recovery::peak(&self.surface[flank], if flank == Flank::Drive { 1.0 } else { -1.0 })
    }

    pub fn field(&self) -> Vec<Stress> {
        recovery::field(&self.model.mesh, self.model.material, &self.displacements)
    }
}
