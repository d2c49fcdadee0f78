//! The force on a panel's tooth, and the sections that carry it.

use kurbo::{Point, Vec2};

use super::panel::{Panel, place};
use super::pen::{BLACK, Dash, PURPLE, Pen, RED};
use super::scene::{Align, Mark};
use crate::design::{Flank, Sides};
use crate::solve;
use crate::strength::{Beam, Section};
use crate::tooth::Arc;

const FORCE: Pen = Pen::new("LOAD", BLACK, 0.5);
const ACTION: Pen = Pen::new("LINE_OF_ACTION", BLACK, 0.25).dashed(Dash::Dashed);
const PARABOLA: Pen = Pen::new("LEWIS_PARABOLA", RED, 0.25).dashed(Dash::Dashed);
const LEWIS: Pen = Pen::new("LEWIS_SECTION", RED, 0.5);
const THIRTY: Pen = Pen::new("SECTION_30", PURPLE, 0.35);

impl Panel<'_> {
    fn on_flank(&self, radius: f64) -> Point {
        let involute = self.tooth.sides.drive.involute;
        self.view * involute.at(involute.roll_at(radius)).point
    }

    /// A point that was worked out on +X, in its place on paper.
    fn placed(&self, flank: Flank, point: Point) -> Point {
        self.view * if flank == Flank::Drive { point } else { Point::new(-point.x, point.y) }
    }

    pub fn load_point(&mut self, radius: f64) {
        let text = format!("load at {}", place(self.tooth, self.scale, radius));
        self.scene.dot(FORCE, self.on_flank(radius));
        self.right.add(self.on_flank(radius), Pen::TEXT, text);
    }

    pub fn force(&mut self, beam: &Beam, force: String, angle: String) {
        let (point, apex) = (self.on_flank(beam.load_radius), self.view * Point::new(0.0, beam.apex.drive));
        // A ring's tooth hangs down.
        let slope = self.blank().sign() * beam.load_angle;
        let outward = Vec2::from_angle(slope);
        let (tail, arc) = (point + 26.0 * outward, Arc { center: point, radius: 16.0, start: 0.0, sweep: slope });
        self.scene.line(ACTION, point, apex - 8.0 * outward);
        self.scene.line(Pen::DIMENSION, point, point + Vec2::new(19.0, 0.0));
        self.scene.arc(Pen::DIMENSION, arc);
        self.scene.line(FORCE, tail, point + 4.0 * outward);
        self.scene.arrowhead(FORCE, point + 0.6 * outward, -outward, 4.6);
        self.scene.dot(FORCE, point);
        self.right.add(tail, Pen::TEXT, force);
        self.right.add(arc.at(0.5).point, Pen::TEXT, angle);
        self.window = self.window.union_pt(tail).union_pt(point + Vec2::new(19.0, 0.0));
        self.explain(ACTION, "line of action");
    }

    /// With each tangent drawn up to the centreline.
    pub fn tangent_section(&mut self, section: &Section) {
        let degrees = Section::tangent_angle(self.blank());
        let ends = Sides::each(|flank| self.placed(flank, section.ends[flank]));
        self.scene.line(THIRTY, ends.coast, ends.drive);
        for flank in Flank::BOTH {
            let end = section.ends[flank];
            let top = self.view * Point::new(0.0, end.y + end.x / degrees.to_radians().tan());
            self.scene.clipped(Pen { width: 0.13, ..THIRTY }, &[top, top.lerp(ends[flank], 1.1)], self.window);
        }
        self.explain(THIRTY, format!("{degrees}° tangents and section"));
    }

    pub fn lewis_section(&mut self, beam: &Beam, section: &Section) {
        for flank in Flank::BOTH {
            let (end, apex) = (section.ends[flank], beam.apex[flank]);
            let points = solve::steps(0.0, 1.06, 40)
                .map(|s| self.placed(flank, Point::new(s * end.x, apex - s * s * (apex - end.y))));
            let points: Vec<Point> = points.collect();
            self.window = self.window.union_pt(points[0]);
            self.scene.add(PARABOLA, Mark::Polyline(points));
        }
        let (ends, apex) = (
            Sides::each(|flank| self.placed(flank, section.ends[flank])),
            self.view * Point::new(0.0, beam.apex.drive),
        );
        self.scene.line(LEWIS, ends.coast, ends.drive);
        for point in [ends.coast, ends.drive, apex] {
            self.scene.dot(LEWIS, point);
        }
        self.explain(PARABOLA, "Lewis parabola");
        self.explain(LEWIS, "weakest section");

        let down = -self.blank().sign();
        let (below, beside) =
            (if down < 0.0 { self.window.y0 } else { self.window.y1 } + 4.0 * down, self.window.x1 + 3.0);
        for end in [ends.coast, ends.drive] {
            self.scene.line(Pen::LEADER, (end.x, end.y + 1.5 * down), (end.x, below + 1.5 * down));
        }
        self.scene.dimension(Point::new(ends.coast.x, below), Point::new(ends.drive.x, below));
        let thickness = format!("t = {}", self.scale.length(section.thickness));
        self.scene.label(
            Pen::TEXT,
            (ends.coast.x.midpoint(ends.drive.x), below + 4.0 * down),
            Align::Middle,
            thickness,
        );

        for end in [apex, ends.drive] {
            self.scene.line(Pen::LEADER, (end.x + 1.5, end.y), (beside + 1.5, end.y));
        }
        self.scene.dimension(Point::new(beside, ends.drive.y), Point::new(beside, apex.y));
        self.right.add(
            Point::new(beside, apex.y.midpoint(ends.drive.y)),
            Pen::TEXT,
            format!("h = {}", self.scale.length(section.height)),
        );
        self.window.x1 = beside + 1.0;
    }
}
