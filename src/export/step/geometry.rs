//! Numbered entities, and the points, curves and surfaces among them.

use std::collections::HashMap;
use std::fmt::{self, Display, Write as _};
use std::io::{Result, Write};
use std::rc::Rc;

use kurbo::{Point, Vec2};
use nalgebra::Vector3;

use crate::number::Decimal;
use crate::tooth::Arc;

#[derive(Clone, Copy, Debug)]
pub(super) struct Id(usize);

impl Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("#").and_then(|()| f.write_str(itoa::Buffer::new().format(self.0)))
    }
}

pub(super) struct Entities<'a> {
    out: &'a mut dyn Write,
    next: usize,
    decimals: usize,
    /// Most faces and edges share a few.
    directions: HashMap<[u64; 3], Id>,
    /// Every tooth repeats the same few.
    knots: Vec<(Vec<f64>, usize, Rc<Knots>)>,
    line: String,
}

pub(super) fn logical(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

/// In brackets, and broken into lines that old readers can take.
pub(super) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let (mut text, mut line) = (String::with_capacity(128) + "(", 0);
    for (i, item) in items.into_iter().enumerate() {
        if i > 0 {
            text.push(',');
        }
        if text.len() - line > 100 {
            text.push('\n');
            line = text.len();
        }
        // Writing to a string cannot fail.
        let _ = write!(text, "{item}");
    }
    text + ")"
}

/// Of a clamped B-spline with simple inner knots, as text.
struct Knots {
    degree: usize,
    multiplicities: String,
    values: String,
}

impl<'a> Entities<'a> {
    pub fn new(out: &'a mut dyn Write, first: usize, decimals: usize) -> Self {
        Self { out, next: first, decimals, directions: HashMap::new(), knots: Vec::new(), line: String::new() }
    }

    pub fn add(&mut self, entity: fmt::Arguments<'_>) -> Result<Id> {
        let id = Id(self.next);
        self.next += 1;
        self.line.clear();
        let _ = writeln!(self.line, "{id}={entity};");
        self.out.write_all(self.line.as_bytes())?;
        Ok(id)
    }

    pub fn point(&mut self, point: Point, z: f64) -> Result<Id> {
        let [x, y, z] = [point.x, point.y, z].map(|value| Decimal::real(value, self.decimals));
        self.add(format_args!("CARTESIAN_POINT('',({x},{y},{z}))"))
    }

    fn direction(&mut self, direction: Vector3<f64>) -> Result<Id> {
        let parts = <[f64; 3]>::from(direction.normalize());
        if let Some(&known) = self.directions.get(&parts.map(f64::to_bits)) {
            return Ok(known);
        }
        let [x, y, z] = parts.map(|value| Decimal::real(value, 15));
        let id = self.add(format_args!("DIRECTION('',({x},{y},{z}))"))?;
        self.directions.insert(parts.map(f64::to_bits), id);
        Ok(id)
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
        let radius = Decimal::real(arc.radius, self.decimals);
        self.add(format_args!("{kind}('',{placement},{radius})"))
    }

    fn knots(&mut self, control_points: usize, breaks: &[f64]) -> Rc<Knots> {
        if let Some((.., known)) = self.knots.iter().find(|known| known.0 == breaks && known.1 == control_points) {
            return Rc::clone(known);
        }
        let degree = control_points + 1 - breaks.len();
        let multiplicities =
            list((0..breaks.len()).map(|i| if i == 0 || i + 1 == breaks.len() { degree + 1 } else { 1 }));
        let knots =
            Rc::new(Knots { degree, multiplicities, values: list(breaks.iter().map(|&knot| Decimal::real(knot, 12))) });
        self.knots.push((breaks.to_vec(), control_points, Rc::clone(&knots)));
        knots
    }

    pub fn spline(&mut self, control_points: &[Id], breaks: &[f64]) -> Result<Id> {
        let (Knots { degree, multiplicities, values }, points) =
            (&*self.knots(control_points.len(), breaks), list(control_points));
        self.add(format_args!(
            "B_SPLINE_CURVE_WITH_KNOTS('',{degree},\n{points},\n.UNSPECIFIED.,.F.,.F.,{multiplicities},\n\
             {values},.UNSPECIFIED.)"
        ))
    }

    /// `columns` run along v, and follow each other along u.
    pub fn spline_surface(&mut self, columns: &[Vec<Id>], u_breaks: &[f64], v_breaks: &[f64]) -> Result<Id> {
        let (u, v, net) = (
            self.knots(columns.len(), u_breaks),
            self.knots(columns[0].len(), v_breaks),
            list(columns.iter().map(list)),
        );
        self.add(format_args!(
            "B_SPLINE_SURFACE_WITH_KNOTS('',{},{},\n{net},\n.UNSPECIFIED.,.F.,.F.,.F.,{},{},\n{},\n{},.UNSPECIFIED.)",
            u.degree, v.degree, u.multiplicities, v.multiplicities, u.values, v.values
        ))
    }
}

pub(super) fn level(direction: Vec2) -> Vector3<f64> {
    Vector3::new(direction.x, direction.y, 0.0)
}
