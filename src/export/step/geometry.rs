//! Numbered entities, and the points, curves and surfaces among them.

use std::fmt::{self, Display};
use std::io::{Result, Write};

use kurbo::{Point, Vec2};
use nalgebra::Vector3;

use crate::number;
use crate::tooth::Arc;

#[derive(Clone, Copy, Debug)]
pub(super) struct Id(usize);

impl Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

pub(super) struct Entities<'a> {
    out: &'a mut dyn Write,
    next: usize,
    decimals: usize,
}

/// A real always has its decimal point.
pub(super) fn real(value: f64, decimals: usize) -> String {
    let text = number::trimmed(value, decimals);
    if text.contains('.') { text } else { text + "." }
}

pub(super) fn logical(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

/// In brackets, and broken into lines that old readers can take.
pub(super) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let (mut text, mut line) = (String::from("("), 0);
    for (i, item) in items.into_iter().enumerate() {
        if i > 0 {
            text.push(',');
        }
        if text.len() - line > 100 {
            text.push('\n');
            line = text.len();
        }
        text += &item.to_string();
    }
    text + ")"
}

/// The degree, the knots' multiplicities and the knots of a clamped B-spline with simple inner knots.
fn knots(control_points: usize, breaks: &[f64]) -> (usize, String, String) {
    let degree = control_points + 1 - breaks.len();
    let multiplicities = (0..breaks.len()).map(|i| if i == 0 || i + 1 == breaks.len() { degree + 1 } else { 1 });
    (degree, list(multiplicities), list(breaks.iter().map(|&knot| real(knot, 12))))
}

impl<'a> Entities<'a> {
    pub fn new(out: &'a mut dyn Write, first: usize, decimals: usize) -> Self {
        Self { out, next: first, decimals }
    }

    pub fn add(&mut self, entity: fmt::Arguments<'_>) -> Result<Id> {
        let id = Id(self.next);
        self.next += 1;
        writeln!(self.out, "{id}={entity};")?;
        Ok(id)
    }

    pub fn point(&mut self, point: Point, z: f64) -> Result<Id> {
        let [x, y, z] = [point.x, point.y, z].map(|value| real(value, self.decimals));
        self.add(format_args!("CARTESIAN_POINT('',({x},{y},{z}))"))
    }

    fn direction(&mut self, direction: Vector3<f64>) -> Result<Id> {
        let [x, y, z] = <[f64; 3]>::from(direction.normalize()).map(|value| real(value, 15));
        self.add(format_args!("DIRECTION('',({x},{y},{z}))"))
    }

    fn placement(&mut self, origin: Id, axis: Vector3<f64>, reference: Vec2) -> Result<Id> {
        let (axis, reference) = (self.direction(axis)?, self.direction(level(reference))?);
        self.add(format_args!("AXIS2_PLACEMENT_3D('',{origin},{axis},{reference})"))
    }

    pub fn line(&mut self, from: Id, along: Vector3<f64>) -> Result<Id> {
        let direction = self.direction(along)?;
        let vector = self.add(format_args!("VECTOR('',{direction},1.)"))?;
        self.add(format_args!("LINE('',{from},{vector})"))
    }

    pub fn plane(&mut self, origin: Id, normal: Vector3<f64>, reference: Vec2) -> Result<Id> {
        let placement = self.placement(origin, normal, reference)?;
        self.add(format_args!("PLANE('',{placement})"))
    }

    /// A `CIRCLE` or a `CYLINDRICAL_SURFACE` about +Z, with its seam opposite the arc's middle.
    pub fn round(&mut self, kind: &str, arc: Arc, z: f64) -> Result<Id> {
        let center = self.point(arc.center, z)?;
        let placement = self.placement(center, Vector3::z(), -Vec2::from_angle(arc.start + arc.sweep / 2.0))?;
        let radius = real(arc.radius, self.decimals);
        self.add(format_args!("{kind}('',{placement},{radius})"))
    }

    pub fn spline(&mut self, control_points: &[Id], breaks: &[f64]) -> Result<Id> {
        let ((degree, multiplicities, knots), points) = (knots(control_points.len(), breaks), list(control_points));
        self.add(format_args!(
            "B_SPLINE_CURVE_WITH_KNOTS('',{degree},\n{points},\n\
             .UNSPECIFIED.,.F.,.F.,{multiplicities},\n{knots},.UNSPECIFIED.)"
        ))
    }

    /// `columns` run along v, and follow each other along u.
    pub fn spline_surface(&mut self, columns: &[Vec<Id>], u_breaks: &[f64], v_breaks: &[f64]) -> Result<Id> {
        let ((u_degree, u_counts, u_knots), (v_degree, v_counts, v_knots)) =
            (knots(columns.len(), u_breaks), knots(columns[0].len(), v_breaks));
        let net = list(columns.iter().map(list));
        self.add(format_args!(
            "B_SPLINE_SURFACE_WITH_KNOTS('',{u_degree},{v_degree},\n{net},\n\
             .UNSPECIFIED.,.F.,.F.,.F.,{u_counts},{v_counts},\n{u_knots},\n{v_knots},.UNSPECIFIED.)"
        ))
    }
}

pub(super) fn level(direction: Vec2) -> Vector3<f64> {
    Vector3::new(direction.x, direction.y, 0.0)
}
