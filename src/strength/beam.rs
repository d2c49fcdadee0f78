//! The tooth as a loaded cantilever.

use super::obstacle::Obstacle;
use crate::design::Sides;
use crate::tooth::Tooth;

/// A spur tooth with a load on it. A helical tooth is judged as a virtual spur tooth.
#[derive(Clone, Debug)]
pub(crate) struct Beam {
    pub tooth: Tooth,
    /// How much larger this tooth's reference radius is than the real one's.
    pub rise: f64,
    pub load_radius: f64,
    /// Between the force and a line square across this spur tooth.
    pub load_angle: f64,
    /// The y at which each flank's line of action, at the load's radius, crosses the tooth's centreline.
    pub apex: Sides<f64>,
}

const BELOW_BASE: Obstacle = Obstacle::new("the load lies below a flank's base circle", Obstacle::RAISE_LOAD);

impl Beam {
    /// The papers' beam: the virtual spur gear has z / cos³β teeth.
    pub fn new(tooth: &Tooth, load_radius: f64) -> Result<Self, Obstacle> {
        Self::with_teeth_times(tooth, tooth.proportions.helix_angle.cos().powi(-3), load_radius)
    }

    /// For finite elements, to which the coast flank's line of action is nothing.
    pub fn drive_only(tooth: &Tooth, load_radius: f64) -> Result<Self, Obstacle> {
        let at_tip = Self::new(tooth, tooth.proportions.tip_radius)?;
        let involute = at_tip.tooth.sides.drive.involute;
        let load_radius = (load_radius + at_tip.rise).max(at_tip.tooth.sides.drive.form_radius());
        let roll = involute.roll_at(load_radius);
        Ok(Self {
            load_radius,
            load_angle: involute.load_angle(roll),
            apex: Sides::each(|_| involute.apex(roll)),
            ..at_tip
        })
    }

    /// On a virtual spur gear with `factor` times the teeth, loaded as high over its reference circle as
    /// `load_radius` is over the real one.
    pub(super) fn with_teeth_times(real: &Tooth, factor: f64, load_radius: f64) -> Result<Self, Obstacle> {
        let no_twin = Obstacle::new(
            "the fillet has no counterpart on the virtual spur tooth",
            "change the fillet's start or its cutter",
        );
        let tooth = real.virtual_spur(factor).ok_or(no_twin)?;
        let rise = tooth.proportions.reference_radius() - real.proportions.reference_radius();
        Self::loaded(tooth, rise, load_radius + rise)
    }

    pub(super) fn loaded_at_roll(self, roll: f64) -> Result<Self, Obstacle> {
        let involute = self.tooth.sides.drive.involute;
        if involute.has_roll(roll) {
            Self::loaded(self.tooth, self.rise, involute.radius_at(roll))
        } else {
            Err(BELOW_BASE)
        }
    }

    fn loaded(tooth: Tooth, rise: f64, load_radius: f64) -> Result<Self, Obstacle> {
        let angles = tooth.sides.map(|side| side.involute.load_angle(side.involute.roll_at(load_radius)));
        let apex = Sides::try_each(|flank| {
            let involute = tooth.sides[flank].involute;
            if !involute.reaches(load_radius) {
                Err(BELOW_BASE)
            } else if angles[flank].cos() <= 0.0 {
                Err(Obstacle::new("the line of action does not cross the tooth's centreline", "lower tip_diameter"))
            } else {
                Ok(involute.apex(involute.roll_at(load_radius)))
            }
        })?;
        Ok(Self { tooth, rise, load_radius, load_angle: angles.drive, apex })
    }

    pub fn load_roll(&self) -> f64 {
        self.tooth.sides.drive.involute.roll_at(self.load_radius)
    }

    pub(super) fn real_load_radius(&self) -> f64 {
        self.load_radius - self.rise
    }

    /// `radius`, if a formula for a notch can take it.
    pub(super) fn notch(&self, radius: f64) -> Result<f64, Obstacle> {
        if radius > 1e-9 * self.tooth.proportions.module { Ok(radius) } else { Err(Obstacle::SHARP_CORNER) }
    }
}
