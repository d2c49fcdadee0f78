//! A gear that can exist.

use super::remedy::refusal;
use crate::design::{Design, DesignError, Hand, Key, Setting, Settings};
use crate::pair::{Pair, fillet_clearance, place_mate};
use crate::tooth::{Fault, Fillet, Hub, Proportions, SLIVER, Tooth, choose_fillet, mates_fillet, rim_thickness};

/// In tooth heights. A thinner rim bends with the tooth.
pub(super) const THIN_RIM: f64 = 1.2;

#[derive(Clone, Debug)]
pub(crate) struct Geometry {
    pub tooth: Tooth,
    pub pair: Option<Pair>,
    /// With a mate: the least signed distance between its tip corner's path and the fillet.
    pub fillet_clearance: Option<f64>,
    pub hub: Option<Hub>,
    /// Below the root circle, for a sector.
    pub rim_thickness: f64,
    /// The rim in tooth heights, where a bore or a given rim makes it thin.
    pub thin_rim: Option<f64>,
    pub teeth: u32,
    pub face_width: f64,
    /// How far the section turns counter-clockwise from z = 0 to the face width.
    pub twist: f64,
}

impl Geometry {
    pub fn new(design: &Design) -> Result<Self, DesignError> {
        let (tooth, pair) = mesh(design).map_err(|fault| refusal(design, fault, |changed| mesh(changed).map(drop)))?;
        let twist = design.face_width * design.helix_angle.tan() / tooth.proportions.reference_radius();
        let hub = Hub::new(design, tooth.proportions.root_radius())?;
        let rim_thickness = rim_thickness(design, tooth.proportions.root_radius(), hub)?;
        let real_rim = design.rim_thickness.or(hub.map(|hub| tooth.proportions.root_radius() - hub.reach()));
        Ok(Self {
            hub,
            thin_rim: real_rim.map(|rim| rim / tooth.proportions.height()).filter(|&ratio| ratio < THIN_RIM),
            rim_thickness,
            fillet_clearance: pair.map(|pair| fillet_clearance(&tooth, &pair.mate)),
            tooth,
            pair,
            teeth: design.teeth,
            face_width: design.face_width,
            twist: if design.hand == Hand::Left { -twist } else { twist },
        })
    }

    /// The thinnest metal below the flanks: the tooth's neck, or the rim.
    pub fn thinnest_wall(&self) -> f64 {
        self.tooth.neck().min(self.rim_thickness)
    }

    /// This gear with another fillet, if that makes a tooth. Its clearance is not worked out.
    pub fn with_fillet(&self, fillet: Fillet) -> Option<Self> {
        Some(Self { tooth: Tooth::new(self.tooth.proportions, fillet).ok()?, fillet_clearance: None, ..self.clone() })
    }

    /// The design's keys, with all that the geometry chose filled in.
    pub fn settings(&self, design: &Design) -> Settings {
        let mut settings = design.settings.clone();
        // A word such as `full` stays as it was typed.
        let mut fill = |key: Key, value: f64| {
            if !matches!(settings.get(key.name()), Some(Setting::Text(_))) {
                settings.set_number(key, value);
            }
        };
        fill(Key::TipDiameter, 2.0 * self.tooth.proportions.tip_radius);
        let of_starts = [Key::FilletStartDiameter, Key::CoastFilletStartDiameter];
        let (keys, values) = match self.tooth.fillet {
            Fillet::Trochoid(radii) | Fillet::Circular(radii) => ([Key::FilletRadius, Key::CoastFilletRadius], radii),
            Fillet::Elliptical(starts) => (of_starts, starts.map(|start| 2.0 * start)),
            Fillet::Spline(splines) => (of_starts, splines.map(|spline| 2.0 * spline.start)),
        };
        fill(keys[0], values.drive);
        fill(keys[1], values.coast);
        if let Some(Pair { mate, .. }) = self.pair {
            fill(Key::MateProfileShift, mate.proportions.shift.drive);
            fill(Key::MateTipDiameter, 2.0 * mate.proportions.tip_radius);
            fill(Key::CenterDistance, mate.center_distance);
        }
        // A thin default rim is only a model's. Typed back in, it would be the gear's, and weaken it.
        let ratio = self.rim_thickness / self.tooth.proportions.height();
        if ratio >= THIN_RIM || self.thin_rim == Some(ratio) {
            fill(Key::RimThickness, self.rim_thickness);
        }
        settings
    }
}

/// The tooth's own faults come before the mate's, which often only follow from them.
fn mesh(design: &Design) -> Result<(Tooth, Option<Pair>), Fault> {
    let proportions = Proportions::of(design);
    if proportions.root_radius() < SLIVER * design.module {
        return Err(Fault::NoRoot);
    }
    let mate = design.mate.map(|wanted| place_mate(design, wanted, &proportions)).transpose();
    let fillet = choose_fillet(design, &proportions, mate.as_ref().ok().and_then(Option::as_ref))?;
    let tooth = Tooth::new(proportions, fillet)?;
    let Some(mate) = mate? else { return Ok((tooth, None)) };
    let mate_tooth = Tooth::trace(mate.proportions, mates_fillet(design, fillet, &mate.proportions))?;
    let pair = Pair::new(&tooth, mate, &mate_tooth, design.face_width)?;
    Ok((tooth, Some(pair)))
}
