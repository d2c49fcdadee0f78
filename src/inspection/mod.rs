//! The sizes that a shop measures, on the tooth as it is cut.

mod stock;

use std::f64::consts::{FRAC_PI_2, PI};

use crate::design::{Design, Flank, Sides};
use crate::solve;
use crate::tooth::{Involute, Side, Tooth};
use crate::warning::{Warning, WarningCode as Code};

#[derive(Clone, Debug, Default)]
pub(crate) struct Inspection {
    pub span: Option<Span>,
    pub balls: Option<Balls>,
    pub chord: Option<Chord>,
    /// Why a size is missing.
    pub notes: Vec<&'static str>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub teeth: u32,
    pub length: f64,
    contact_radius: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Balls {
    pub diameter: f64,
    pub over: f64,
    center_radius: f64,
    contact_radius: f64,
}

/// In the normal plane, at the reference circle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chord {
    pub thickness: f64,
    pub height: f64,
}

impl Inspection {
    pub fn new(design: &Design, tooth: &Tooth) -> Self {
        let gauge = Gauge::new(design, tooth);
        let mut inspection = Self { chord: gauge.chord(), ..Self::default() };
        if inspection.chord.is_none() {
            inspection.notes.push("no chordal sizes: the reference circle does not cross the involute");
        }
        if tooth.sides.drive.involute != tooth.sides.coast.involute {
            inspection.notes.push("no span or size over balls: their formulas need two flanks that are alike");
            return inspection;
        }
        let (span, ball) = (
            gauge.span(design.span_teeth.unwrap_or_else(|| gauge.best_span())),
            design.ball_diameter.unwrap_or_else(|| gauge.best_ball()),
        );
        (inspection.span, inspection.balls) = (Some(span), gauge.balls(ball));
        inspection.warnings = gauge.span_faults(span).into_iter().chain(gauge.ball_fault(ball)).collect();
        inspection
    }
}

struct Gauge<'a> {
    design: &'a Design,
    tooth: &'a Tooth,
    involute: Involute,
    base_helix: f64,
    form_radius: f64,
    /// The roll length at diameter d + 2xm, which is about half way up the flank.
    best_roll: f64,
}

impl<'a> Gauge<'a> {
    fn new(design: &'a Design, tooth: &'a Tooth) -> Self {
        let (proportions, involute) = (&tooth.proportions, tooth.sides.drive.involute);
        let form_radius = tooth.sides.map(Side::form_radius).max();
        let margin = 0.15 * (proportions.tip_radius - form_radius);
        let best = proportions.reference_radius() + proportions.shift.drive * design.module;
        let best_roll = involute.roll_at(best.clamp(form_radius + margin, proportions.tip_radius - margin));
        Self { design, tooth, involute, base_helix: proportions.base_helix_angle(Flank::Drive), form_radius, best_roll }
    }

    fn is_on_involute(&self, radius: f64) -> bool {
        (self.form_radius..=self.tooth.proportions.tip_radius).contains(&radius)
    }

    /// On the virtual spur gear of z / cos³β teeth.
    fn chord(&self) -> Option<Chord> {
        let proportions = &self.tooth.proportions;
        let radius = proportions.reference_radius() / proportions.helix_angle.cos().powi(2);
        let (sin, cos) = (Sides::each(|flank| proportions.half_thickness(flank)).sum() / (2.0 * radius)).sin_cos();
        let height = proportions.tip_radius - proportions.reference_radius() + radius * (1.0 - cos);
        self.is_on_involute(proportions.reference_radius()).then_some(Chord { thickness: 2.0 * radius * sin, height })
    }

    /// The base pitches between the anvils and one base thickness, in the normal plane.
    fn span(&self, teeth: u32) -> Span {
        let angle = f64::from(teeth - 1) * self.tooth.proportions.pitch_angle() + 2.0 * self.involute.angle_at(0.0);
        let length = self.involute.base_radius() * angle * self.base_helix.cos();
        Span { teeth, length, contact_radius: self.involute.radius_at(length * self.base_helix.cos() / 2.0) }
    }

    fn best_span(&self) -> u32 {
        let half_angle = self.best_roll / self.involute.base_radius() / self.base_helix.cos().powi(2);
        // The nudge settles the tie at 18 teeth as the tables do.
        let ideal = 1.0 + 1e-9 + (half_angle - self.involute.angle_at(0.0)) * f64::from(self.design.teeth) / PI;
        let counts = [ideal.round().max(2.0), ideal.floor(), ideal.ceil()]
            .map(|count| (count as u32).clamp(1, self.design.teeth - 1));
        counts.into_iter().find(|&count| self.is_on_involute(self.span(count).contact_radius)).unwrap_or(counts[0])
    }

    /// `None` for a ball so small that it drops below the base circle.
    fn balls(&self, diameter: f64) -> Option<Balls> {
        let (base_radius, teeth) = (self.involute.base_radius(), f64::from(self.design.teeth));
        let center_radius =
            self.involute.radius_with(PI / teeth - diameter / (2.0 * base_radius * self.base_helix.cos()))?;
        let roll = self.involute.roll_at(center_radius) - diameter * self.base_helix.cos() / 2.0;
        let across = if self.design.teeth.is_multiple_of(2) { 1.0 } else { (FRAC_PI_2 / teeth).cos() };
        let over = 2.0 * center_radius * across + diameter;
        (roll >= 0.0).then(|| Balls { diameter, over, center_radius, contact_radius: self.involute.radius_at(roll) })
    }

    fn best_ball(&self) -> f64 {
        let (base_radius, half_pitch) = (self.involute.base_radius(), self.tooth.proportions.pitch_angle() / 2.0);
        let excess = |diameter: f64| {
            let tan = (self.best_roll + diameter * self.base_helix.cos() / 2.0) / base_radius;
            self.involute.angle_at(0.0) + diameter / (2.0 * base_radius * self.base_helix.cos())
                - half_pitch
                - (tan - tan.atan())
        };
        let sizes = stock::sizes_near(solve::root(excess, 0.0, 10.0 * self.design.module), self.design.units);
        sizes.iter().copied().find(|&size| self.ball_fault(size).is_none()).unwrap_or(sizes[0])
    }

    fn span_faults(&self, span: Span) -> Vec<Warning> {
        let (scale, width) = (self.design.scale(), span.length * self.base_helix.sin());
        let missed =
            self.miss("the anvils", span.contact_radius, "span_teeth").map(|why| Code::SpanOffInvolute.saying(why));
        let narrow = (self.design.face_width <= width).then(|| {
            let (teeth, width) = (span.teeth, scale.at_least(width));
            Code::FaceTooNarrow.saying(format!(
                "a span over {teeth} teeth needs a face_width over {width}; lower span_teeth, or measure over balls"
            ))
        });
        missed.into_iter().chain(narrow).collect()
    }

    fn ball_fault(&self, diameter: f64) -> Option<Warning> {
        let proportions = &self.tooth.proportions;
        let seated =
            self.balls(diameter).filter(|balls| balls.center_radius - diameter / 2.0 > proportions.root_radius());
        let Some(balls) = seated else {
            return Some(
                Code::BallOffInvolute.saying("the balls drop past the involute to the root; raise ball_diameter"),
            );
        };
        let sunk = balls.center_radius + diameter / 2.0 < proportions.tip_radius;
        (self.miss("the balls", balls.contact_radius, "ball_diameter").map(|why| Code::BallOffInvolute.saying(why)))
            .or_else(|| {
                sunk.then(|| {
                    Code::BallBelowTips
                        .saying("the balls lie below the tips, out of a flat anvil's reach; raise ball_diameter")
                })
            })
    }

    fn miss(&self, what: &str, radius: f64, key: &str) -> Option<String> {
        (!self.is_on_involute(radius)).then(|| {
            let [at, form, tip] = [radius, self.form_radius, self.tooth.proportions.tip_radius]
                .map(|radius| self.design.scale().length(2.0 * radius));
            let change = if radius < self.form_radius { "raise" } else { "lower" };
            format!("{what} would touch at diameter {at}, but the involute runs from {form} to {tip}; {change} {key}")
        })
    }
}
