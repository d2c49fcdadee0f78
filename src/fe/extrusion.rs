//! The real spur or helical sector, in quadratic wedges: the section's mesh, swept along the helix.

use kurbo::Affine;
use nalgebra::Vector3;

use super::budget::{COARSEST, Growth};
use super::error::FeError;
use super::model::Model;
use super::options::FeOptions;
use crate::design::Flank;
use crate::strength::Case;

/// Nodes stand on levels. An even level has every node of the section, an odd one only its corners.
#[derive(Clone, Debug)]
pub(crate) struct Extrusion {
    pub section: Model,
    layers: usize,
    twist: f64,
    /// Signed as the twist is.
    base_helix: f64,
}

impl Extrusion {
    pub fn new(case: &Case<'_>, options: FeOptions) -> Result<Self, FeError> {
        let (geometry, refinement) = (case.geometry, options.checked_refinement()?);
        let modules = geometry.face_width / case.design.module;
        let usual_layers = (1.5 * modules.sqrt() + 2.0).max(geometry.twist.abs() / 0.04);
        // Coarser than in 2D, to keep the solve to seconds.
        let section_at = |refinement: f64| {
            Model::of(case, &geometry.tooth, case.loading.radius, options.refinement((0.5 * refinement).max(COARSEST)))
        };
        let usual = section_at(1.0)?;
        let per_layer = 3 * (usual.mesh.nodes.len() + usual.mesh.corner_count);
        Growth { unknowns: (usual_layers + 2.0) * per_layer as f64, dimensions: 3 }.check_limit(refinement.max(1.0))?;
        let section = if refinement <= 1.0 { usual } else { section_at(refinement)? };
        let layers = (refinement * usual_layers).ceil();
        let base_helix = geometry.tooth.proportions.base_helix_angle(Flank::Drive).copysign(geometry.twist);
        Ok(Self { section, layers: layers as usize, twist: geometry.twist, base_helix })
    }

    /// How far along the face a level lies. Layers are thinner at the ends, where the stress changes.
    fn share(&self, level: usize) -> f64 {
        let even = |level: usize| {
            let t = level as f64 / (2 * self.layers) as f64;
            t - 0.5 * (std::f64::consts::TAU * t).sin() / std::f64::consts::TAU
        };
        even(level - level % 2).midpoint(even(level + level % 2))
    }

    fn node(&self, level: usize, in_section: usize) -> usize {
        let mesh = &self.section.mesh;
        level / 2 * (mesh.nodes.len() + mesh.corner_count) + level % 2 * mesh.nodes.len() + in_section
    }

    /// In the order of their numbers.
    pub fn nodes(&self) -> impl Iterator<Item = Vector3<f64>> {
        (0..=2 * self.layers).flat_map(move |level| {
            let (mesh, share) = (&self.section.mesh, self.share(level));
            let points = mesh.nodes[..if level % 2 == 0 { mesh.nodes.len() } else { mesh.corner_count }].iter();
            points
                .map(move |&point| Affine::rotate(share * self.twist) * point)
                .map(move |point| Vector3::new(point.x, point.y, share * self.section.thickness))
        })
    }

    /// Corners below and above, middles below and above, and then the uprights' middles.
    pub fn elements(&self) -> impl Iterator<Item = Vec<usize>> {
        (0..self.layers).flat_map(move |layer| {
            self.section.mesh.elements.iter().map(move |element| {
                let triples = [(0, 0), (2, 0), (0, 3), (2, 3), (1, 0)];
                triples
                    .into_iter()
                    .flat_map(|(up, first)| {
                        element[first..first + 3].iter().map(move |&node| self.node(2 * layer + up, node))
                    })
                    .collect()
            })
        })
    }

    /// The nodes that these nodes of the section sweep out.
    pub fn swept(&self, in_section: &[usize]) -> Vec<usize> {
        let on_level = |level: usize| {
            let present = in_section
                .iter()
                .filter(move |&&node| level.is_multiple_of(2) || node < self.section.mesh.corner_count);
            present.map(move |&node| self.node(level, node))
        };
        (0..=2 * self.layers).flat_map(on_level).collect()
    }

    /// The normal force, spread evenly along the helix through the load point and square to the flank.
    pub fn forces(&self) -> Vec<(usize, Vector3<f64>)> {
        let (force, last) = (self.section.force, 2 * self.layers);
        let at_level = |level: usize| {
            // Each layer's load goes to its three levels as 1/6, 4/6 and 1/6.
            let reach = 2 - level % 2;
            let span = self.share((level + reach).min(last)) - self.share(level.saturating_sub(reach));
            let across = Affine::rotate(self.share(level) * self.twist) * (force * self.base_helix.cos()).to_point();
            let whole = Vector3::new(across.x, across.y, -force.length() * self.base_helix.sin());
            (self.node(level, self.section.load_node()), whole * span * [1.0, 4.0][level % 2] / 6.0)
        };
        (0..=last).map(at_level).collect()
    }
}
