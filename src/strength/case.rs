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
    pub(super) fn not_rack_cut(&self) -> Option<Caveat> {
        let is_rack_cut = matches!(self.geometry.tooth.fillet, Fillet::Trochoid(_));
        (!is_rack_cut).then(|| Caveat::extension("made for rack-cut fillets"))
    }

    pub(super) fn asymmetric(&self) -> Option<Caveat> {
        (!self.geometry.tooth.is_symmetric()).then(|| Caveat::extension("made for symmetric teeth"))
    }

    /// For a method that has no factor for the rim.
    pub(super) fn thin_rim(&self) -> Option<Caveat> {
        self.geometry.thin_rim.map(|_| Caveat::extension("made for a solid gear, and blind to this thin rim"))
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
