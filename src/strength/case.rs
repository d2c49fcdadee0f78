//! What every method may draw on, and the caveats that several of them share.

use super::load::Loading;
use super::outcome::Caveat;
use crate::design::Design;
use crate::geometry::Geometry;
use crate::number;
use crate::tooth::Fillet;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Case<'a> {
    pub design: &'a Design,
    pub geometry: &'a Geometry,
    pub loading: Loading,
}

impl Case<'_> {
    /// The width of teeth that the two gears have in common.
    pub(super) fn common_width(&self) -> f64 {
        self.width_within(0.0)
    }

    /// The width of teeth that bends. Beyond a narrower mate's, ISO 6336-3 counts a module at each end.
    pub fn bearing_width(&self) -> f64 {
        self.width_within(self.design.module)
    }

    fn width_within(&self, overhang: f64) -> f64 {
        let face = self.geometry.face;
        face.toothed_width() * (self.design.covered_width(overhang) / face.helix_width)
    }

    pub fn narrow_mate(&self) -> Option<Caveat> {
        let width = self.bearing_width();
        let text = || format!("the mate is narrower, so only {} of the face counts", self.design.scale().length(width));
        (width < self.geometry.face.toothed_width()).then(|| Caveat::extension(text()))
    }

    pub(super) fn is_ring(&self) -> bool {
        self.geometry.tooth.proportions.blank().is_hollow()
    }

    pub(super) fn not_generated(&self) -> Option<Caveat> {
        let is_generated = matches!(self.geometry.tooth.fillet, Fillet::Trochoid(_));
        let cutter = if self.is_ring() { "shaper" } else { "rack" };
        (!is_generated).then(|| Caveat::extension(format!("made for {cutter}-cut fillets")))
    }

    pub(super) fn not_rack_cut(&self) -> Option<Caveat> {
        let shaped = self.geometry.tooth.proportions.shaper.map(|_| Caveat::extension("made for rack-cut fillets"));
        self.not_generated().or(shaped)
    }

    pub(super) fn asymmetric(&self) -> Option<Caveat> {
        (!self.geometry.tooth.is_symmetric()).then(|| Caveat::extension("made for symmetric teeth"))
    }

    /// For a method that has no factor for the rim.
    pub(super) fn thin_rim(&self) -> Option<Caveat> {
        self.geometry.rim.thin.map(|_| Caveat::extension("made for a solid gear, and blind to this thin rim"))
    }

    /// For a method that holds from `least` to `most` degrees.
    pub(super) fn pressure_angle_outside(&self, least: f64, most: f64) -> Option<Caveat> {
        let angle = self.design.pressure_angle.drive.to_degrees();
        (!(least - 5e-4..=most + 5e-4).contains(&angle)).then(|| {
            Caveat::range(format!(
                "made for pressure angles of {least}° to {most}°, not {}°",
                number::trimmed(angle, 3)
            ))
        })
    }
}

/// For a method that loads a point of single contact.
pub(super) fn contact_ratio_outside(name: &str, ratio: f64) -> Option<Caveat> {
    (!(1.0..2.0).contains(&ratio))
        .then(|| Caveat::range(format!("made for a {name} from 1 to under 2, not {ratio:.3}")))
}
