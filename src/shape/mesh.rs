//! The solid's surface as triangles.

use kurbo::{Affine, Point};

use super::cap;
use super::error::ShapeError;
use super::section::{Contour, Section};
use super::tolerance::{Body, Grade};
use crate::solve;
use crate::tooth::Part;

/// A watertight, outward-facing mesh in single precision.
///
/// The outline is stacked in layers, each turned a little further. The bore runs straight through.
/// Wall triangles are made as they are asked for, so a large mesh takes little memory.
#[derive(Clone, Debug)]
pub(crate) struct Mesh {
    outline: Vec<Point>,
    bore: Vec<Point>,
    /// The height and the turn of each layer.
    layers: Vec<(f32, Affine)>,
    /// Bottom and top, by index into the outline and then the bore.
    caps: [Vec<[u32; 3]>; 2],
}

type Vertex = [f32; 3];

impl Mesh {
    pub fn new(body: &Body<'_>) -> Result<Self, ShapeError> {
        let geometry = body.geometry;
        let (radius, width) = (body.length(geometry.tooth.proportions.tip_radius), body.length(geometry.face_width));
        let rounding = radius.max(width) * f64::from(f32::EPSILON) / 2.0;
        let promised = body.tolerance(Grade::Mesh)?;
        body.check(promised, 3.0 * rounding, "the single precision of a mesh")?;
        let tolerance = promised - rounding;

        // Between layers a turn δ apart, a vertex's straight path sags R δ² / 8 from its helix, and
        // the diagonal over a line of length L stands L δ / 4 off the surface.
        let mend = "give a larger tolerance, or a smaller face_width";
        let steps = (geometry.twist.abs() / (2.0 * tolerance / radius).sqrt()).ceil().max(1.0);
        let step = geometry.twist.abs() / steps;
        let section =
            Section::exact(body, tolerance, (tolerance / 8.0).max(2.0 * rounding)).try_map(|edge| {
                match edge.part() {
                    Part::Bore => edge.polyline(tolerance.min(edge.start.to_vec2().length() / 50.0), 0.0),
                    _ => edge.polyline(tolerance - radius * step * step / 8.0, step / 4.0),
                }
            })?;
        let [outer, inner] = [Contour::Outer, Contour::Bore].map(|contour| section.point_count(contour) as f64);
        ShapeError::check_count(2.0 * outer * (steps + 1.0) + 4.0 * inner, "triangles", mend)?;

        let [outline, bore] =
            [Contour::Outer, Contour::Bore].map(|contour| section.points(contour).map(|(_, point)| point).collect());
        let layer = |z: f64| (z as f32, Affine::rotate(geometry.twist * f64::from(z as f32) / width));
        let layers = solve::steps(0.0, width, steps as usize).map(layer).collect();
        let mut mesh = Self { outline, bore, layers, caps: Default::default() };
        let bottom = mesh.cap(0)?;
        let top = if geometry.twist == 0.0 { bottom.clone() } else { mesh.cap(steps as usize)? };
        mesh.caps = [bottom, top];
        Ok(mesh)
    }

    fn cap(&self, layer: usize) -> Result<Vec<[u32; 3]>, ShapeError> {
        let points = (0..self.outline.len() + self.bore.len()).map(|index| self.vertex(layer, index));
        cap::triangulate(&points.map(|[x, y, _]| [x, y]).collect::<Vec<_>>(), self.outline.len())
    }

    fn vertex(&self, layer: usize, index: usize) -> Vertex {
        let (z, turn) = self.layers[layer];
        let point =
            self.outline.get(index).map_or_else(|| self.bore[index - self.outline.len()], |&point| turn * point);
        [point.x as f32, point.y as f32, z]
    }

    /// Each counter-clockwise, seen from outside.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [Vertex; 3]> {
        let (outer, inner, top) = (self.outline.len(), self.bore.len(), self.layers.len() - 1);
        let (cap, wall) = (self.caps[0].len(), 2 * outer * top);
        let half_of_quad = move |half: usize, [from, to]: [usize; 2], [low, high]: [usize; 2]| {
            let corners =
                if half == 0 { [(low, from), (low, to), (high, to)] } else { [(low, from), (high, to), (high, from)] };
            corners.map(|(layer, index)| self.vertex(layer, index))
        };
        (0..wall + 2 * inner + 2 * cap).map(move |i| {
            let (quad, past_walls) = (i / 2, i.checked_sub(wall + 2 * inner));
            match past_walls {
                None if i < wall => {
                    half_of_quad(i % 2, [quad % outer, (quad + 1) % outer], [quad / outer, quad / outer + 1])
                }
                None => half_of_quad(i % 2, [outer + (quad + 1) % inner, outer + quad % inner], [0, top]),
                Some(i) if i < cap => [0, 2, 1].map(|corner| self.vertex(0, self.caps[0][i][corner] as usize)),
                Some(i) => self.caps[1][i - cap].map(|index| self.vertex(top, index as usize)),
            }
        })
    }
}
