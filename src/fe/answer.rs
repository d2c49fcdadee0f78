//! What a solved model says about the root.

use kurbo::{Point, Vec2};

use super::error::FeError;
use super::model::Model;
use super::options::FeOptions;
use super::recovery::{self, Stress, SurfaceStress};
use super::sector::{Role, SHARP};
use super::solver;
use crate::design::{Flank, Sides};
use crate::strength::{Case, Caveat, Obstacle};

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
        let displacements =
            solver::solve(&model.mesh, model.material, &held, &forces).ok_or_else(FeError::unmeshable)?;
        // The stress under a point load has no limit, and must never be taken for the root's.
        let singular = 4.0 * model.sector.size_at_load(model.refinement);
        let surface = Sides::each(|flank| {
            let borders =
                (0..model.sector.roles.len()).filter(|&border| model.sector.roles[border] == Role::Root(flank));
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

/// A solve, and its check on a finer mesh.
#[derive(Clone, Debug)]
pub(crate) struct FeAnalysis {
    pub options: FeOptions,
    pub answer: Answer,
    pub outcome: Result<FeOutcome, Obstacle>,
}

/// In mm and MPa.
#[derive(Clone, Debug)]
pub(crate) struct FeOutcome {
    pub tension: SurfaceStress,
    /// The radius of that place, on the real gear.
    pub radius: f64,
    pub von_mises: f64,
    pub compression: f64,
    pub deflection: f64,
    pub unknowns: usize,
    /// As a share of the stress.
    pub error_estimate: f64,
    pub caveats: Vec<Caveat>,
}

impl FeAnalysis {
    pub fn new(case: &Case<'_>, options: FeOptions) -> Result<Self, FeError> {
        let model = Model::new(case, options)?;
        FeError::check_unknowns(8.0 * model.mesh.nodes.len() as f64, options.refinement, 2.0)?;
        let finer = || Answer::new(Model::new(case, options.refinement(2.0 * options.refinement))?);
        let (answer, finer) = rayon::join(|| Answer::new(model), finer);
        let (answer, finer) = (answer?, finer?);
        let beam = Model::beam(case, &case.geometry.tooth)?;
        let is_sharp = |flank| beam.tooth.sides[flank].fillet.least_hollow_radius().abs() < SHARP * case.design.module;
        let outcome = if is_sharp(Flank::Drive) {
            Err(Obstacle::SHARP_CORNER)
        } else {
            let no_tension = Obstacle::new("it finds no tension in the fillet under this load", Obstacle::RAISE_LOAD);
            read(case, &answer, &finer, beam.apex.drive, beam.rise).ok_or(no_tension)
        };
        let outcome = outcome.map(|mut outcome| {
            outcome.caveats.extend(
                is_sharp(Flank::Coast)
                    .then(|| Caveat::extension("the coast corner is sharp, so its compression has no limit")),
            );
            outcome
        });
        Ok(Self { options, answer, outcome })
    }
}

fn read(case: &Case<'_>, answer: &Answer, finer: &Answer, apex: f64, rise: f64) -> Option<FeOutcome> {
    let (model, tension) = (&answer.model, answer.peak(Flank::Drive).filter(|peak| peak.stress > 0.0)?);
    // Halving the elements leaves at most a quarter of the error.
    let error_estimate = (tension.stress / finer.peak(Flank::Drive)?.stress - 1.0).abs() * 4.0 / 3.0;
    let caveats = [
        (case.design.helix_angle != 0.0).then(|| Caveat::extension("solved in 2D, on the virtual spur gear")),
        case.geometry
            .thin_rim
            .map(|_| Caveat::extension("the model holds the rim from inside; a free thin rim bends more")),
        (error_estimate > 0.005)
            .then(|| Caveat::range(format!("the mesh may be {:.1} % off; refine it", 100.0 * error_estimate))),
    ];
    // The load point itself sinks without limit as the mesh is refined. The apex does not.
    let moved = recovery::displacement_at(&model.mesh, &answer.displacements, Point::new(0.0, apex));
    Some(FeOutcome {
        tension,
        radius: tension.point.to_vec2().length() - rise,
        von_mises: Stress::new([tension.stress, 0.0, 0.0], model.material).von_mises(),
        compression: answer.peak(Flank::Coast).map_or(0.0, |peak| peak.stress.min(0.0)),
        deflection: moved.dot(model.force.normalize()),
        unknowns: 2 * (model.mesh.nodes.len() - model.held_nodes().len()),
        error_estimate,
        caveats: caveats.into_iter().flatten().collect(),
    })
}
