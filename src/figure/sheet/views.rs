//! The face view and the axial section, dimensioned, by the conventions of ISO 2203.

use std::f64::consts::TAU;

use kurbo::{Affine, Point, Rect, Vec2};

use super::{CHAIN, THICK, THIN, paper};
use crate::design::Hand;
use crate::figure::pen::Pen;
use crate::figure::scene::{Align, Label, Mark, Scene, TEXT, text_width};
use crate::gear::Gear;
use crate::shape::{Body, Contour, Section, ShapeError};
use crate::tooth::Arc;

/// Room on paper for dimensions: left of the face view, between the views, and right of the section.
const GAPS: [f64; 3] = [16.0, 22.0, 34.0];

struct Views<'a> {
    scene: &'a mut Scene,
    gear: &'a Gear,
    zoom: f64,
    center: Point,
    /// Of the tip circle, on paper.
    radius: f64,
}

/// Returns the scale.
pub(super) fn draw(scene: &mut Scene, gear: &Gear, area: Rect) -> Result<f64, ShapeError> {
    let (diameter, width) = (2.0 * gear.geometry.tooth.proportions.tip_radius, gear.geometry.face.width);
    let (across, up) = (area.width() - GAPS.iter().sum::<f64>() - 6.0, area.height() - 40.0);
    let zoom = paper::standard((up / diameter).min(across / (diameter + width)));
    let (radius, spare) = (zoom * diameter / 2.0, across - zoom * (diameter + width));
    let center = Point::new(area.x0 + GAPS[0] + 3.0 + spare / 3.0 + radius, area.center().y - 3.0);
    let mut views = Views { scene, gear, zoom, center, radius };
    views.face()?;
    let left = center.x + radius + GAPS[1] + spare / 3.0;
    views.section(left, left + zoom * width);
    Ok(zoom)
}

impl Views<'_> {
    fn face(&mut self) -> Result<(), ShapeError> {
        let (geometry, scale, center) = (&self.gear.geometry, self.gear.design.scale(), self.center);
        let (proportions, reach) = (&geometry.tooth.proportions, self.radius + 3.0);
        let view = Affine::translate(center.to_vec2()) * Affine::scale(self.zoom * scale.unit.size);
        let tolerance =
            (0.01 / self.zoom).clamp(1e-4 * proportions.module, 1e-2 * proportions.module) / scale.unit.size;
        let section = Section::fitted(&Body { geometry, scale, sector: None, tolerance: Some(tolerance) })?;
        // Teeth too small to see are shown by their circles alone.
        let has_teeth = self.zoom * proportions.module >= 0.8;
        for contour in section.contours().filter(|&contour| has_teeth || contour == Contour::Bore) {
            section.strokes(contour).for_each(|stroke| self.scene.add(THICK, Mark::Stroke(stroke.moved(view))));
        }
        let circles = [
            (CHAIN, proportions.reference_radius()),
            (THICK, proportions.tip_radius),
            (THIN, proportions.root_radius()),
        ];
        for &(pen, radius) in &circles[..if has_teeth { 1 } else { 3 }] {
            self.scene.arc(pen, Arc { center, radius: self.zoom * radius, start: 0.0, sweep: TAU });
        }
        self.scene.line(CHAIN, (center.x - reach, center.y), (center.x + reach, center.y));
        self.scene.line(CHAIN, (center.x, center.y - reach), (center.x, center.y + reach));

        let Some((hub, keyway)) = geometry.hub.and_then(|hub| Some((hub, hub.keyway?))) else { return Ok(()) };
        let (half, floor, above) =
            (self.zoom * keyway.width / 2.0, self.zoom * (hub.bore_radius + keyway.depth), center.y + reach + 4.0);
        self.level_dimension([center.x - half, center.x + half], center.y + floor, above, self.gear.size(keyway.width));
        let heights = [center.y - self.zoom * hub.bore_radius, center.y + floor];
        self.upright_dimension(
            heights,
            center.x - half,
            center.x - reach - 5.0,
            self.gear.size(2.0 * hub.bore_radius + keyway.depth),
        );
        Ok(())
    }

    /// Through the middle of tooth 0 and the keyway. Teeth are never hatched.
    fn section(&mut self, left: f64, right: f64) {
        let (geometry, axis, zoom) = (&self.gear.geometry, self.center.y, self.zoom);
        let proportions = &geometry.tooth.proportions;
        let (tip, reference, root) =
            (self.radius, zoom * proportions.reference_radius(), zoom * proportions.root_radius());
        let bore = geometry.hub.map_or(0.0, |hub| zoom * hub.bore_radius);
        let floor = bore + geometry.hub.and_then(|hub| hub.keyway).map_or(0.0, |keyway| zoom * keyway.depth);
        self.scene.rectangle(THICK, Rect::new(left, axis - tip, right, axis + tip));
        // The keyway's side meets the bore a little below the bore's top.
        let edge = geometry
            .hub
            .and_then(|hub| hub.keyway)
            .map_or(bore, |keyway| (bore * bore - (zoom * keyway.width / 2.0).powi(2)).sqrt());
        for height in [root, -root].into_iter().chain([-bore, edge, floor].into_iter().filter(|_| bore > 0.0)) {
            self.scene.line(THICK, (left, axis + height), (right, axis + height));
        }
        for height in [reference, 0.0, -reference] {
            self.scene.line(CHAIN, (left - 2.5, axis + height), (right + 2.5, axis + height));
        }
        for window in
            [Rect::new(left, axis + floor, right, axis + root), Rect::new(left, axis - root, right, axis - bore)]
        {
            for step in 0..=((right - left + 2.0 * root) / 3.5) as u32 {
                let foot = Point::new(right - 3.5 * f64::from(step), axis - root);
                self.scene.clipped(
                    Pen { layer: "HATCH", ..THIN },
                    &[foot, foot + Vec2::new(2.0 * root, 2.0 * root)],
                    window,
                );
            }
        }

        let mut diameters = vec![
            (right + 28.0, proportions.tip_radius),
            (right + 19.0, proportions.reference_radius()),
            (right + 10.0, proportions.root_radius()),
        ];
        diameters.extend(geometry.hub.map(|hub| (left - 9.0, hub.bore_radius)));
        for (x, radius) in diameters {
            self.upright_dimension(
                [axis - zoom * radius, axis + zoom * radius],
                x.clamp(left, right),
                x,
                format!("Ø{}", self.gear.size(2.0 * radius)),
            );
        }
        self.level_dimension([left, right], axis - tip, axis - tip - 8.0, self.gear.size(geometry.face.width));
        if self.gear.design.helix_angle != 0.0 {
            self.hand(Point::new(left.midpoint(right), axis + tip + 9.0));
        }
    }

    /// Three thin lines that slant as the near teeth do.
    fn hand(&mut self, at: Point) {
        let is_right = self.gear.design.hand == Hand::Right;
        let slant = 5.0 * Vec2::from_angle(if is_right { -0.5 } else { 0.5 });
        for rise in [-1.6, 0.0, 1.6] {
            self.scene.line(THIN, at + Vec2::new(0.0, rise) - slant, at + Vec2::new(0.0, rise) + slant);
        }
        self.scene.label(
            Pen::TEXT,
            at + Vec2::new(0.0, 7.5),
            Align::Middle,
            if is_right { "right hand" } else { "left hand" },
        );
    }

    /// Between two x, from the height `from` out to `at`, with its text on the far side.
    fn level_dimension(&mut self, ends: [f64; 2], from: f64, at: f64, text: String) {
        let outward = (at - from).signum();
        ends.into_iter().for_each(|x| self.scene.line(Pen::DIMENSION, (x, from), (x, at + outward)));
        self.scene.dimension(Point::new(ends[0], at), Point::new(ends[1], at));
        self.scene.label(Pen::TEXT, (ends[0].midpoint(ends[1]), at + 3.2 * outward), Align::Middle, text);
    }

    /// Between two heights, from `from` out to the x `at`. Text that is too long stands above it.
    fn upright_dimension(&mut self, ends: [f64; 2], from: f64, at: f64, text: String) {
        ends.into_iter().for_each(|y| self.scene.line(Pen::DIMENSION, (from, y), (at + 1.5 * (at - from).signum(), y)));
        self.scene.dimension(Point::new(at, ends[0]), Point::new(at, ends[1]));
        let (width, above) = (text_width(&text, TEXT), ends[1] + 5.0);
        let (height, align) = if width + 3.0 < ends[1] - ends[0] {
            (ends[0].midpoint(ends[1]), Align::Middle)
        } else {
            (above, Align::Start)
        };
        if align == Align::Start {
            self.scene.line(Pen::DIMENSION, (at, ends[1]), (at, above + width));
        }
        self.scene.add(
            Pen::TEXT,
            Mark::Label(Label { text, at: Point::new(at - 1.2, height), size: TEXT, align, is_upright: true }),
        );
    }
}
