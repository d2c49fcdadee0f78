//! The solid's surface as triangles.

use kurbo::{Affine, Point};

use super::cap;
use super::error::ShapeError;
use super::runs::Run;
use super::section::Section;
use super::stack::{Flat, Level, Sheet, Stack};
use super::tolerance::{Body, Grade};
use crate::solve;
use crate::tooth::Part;

/// A watertight, outward-facing mesh in single precision.
///
/// Each run of the section is stacked in layers, each turned a little further. Wall triangles are
/// made as they are asked for, so a large mesh takes little memory.
#[derive(Clone, Debug)]
pub(crate) struct Mesh {
    walls: Vec<Wall>,
    caps: Vec<Cap>,
}

#[derive(Clone, Debug)]
struct Wall {
    /// From end to end, with the metal on their left.
    points: Vec<Point>,
    /// The bottom and the top of each band of triangles.
    bands: Vec<[Layer; 2]>,
}

#[derive(Clone, Copy, Debug)]
struct Layer {
    z: f32,
    motion: Affine,
}

#[derive(Clone, Debug)]
struct Cap {
    z: f32,
    faces_up: bool,
    points: Vec<[f32; 2]>,
    triangles: Vec<[u32; 3]>,
}

type Vertex = [f32; 3];

impl Mesh {
    pub fn new(body: &Body<'_>) -> Result<Self, ShapeError> {
        let rounding = body.length(body.geometry.extent()) * f64::from(f32::EPSILON) / 2.0;
        let promised = body.tolerance(Grade::Mesh)?;
        body.check(promised, 3.0 * rounding, "the single precision of a mesh")?;
        let tolerance = promised - rounding;

        // Between layers a turn δ apart, a vertex's straight path sags R δ² / 8 from its helix, and
        // the diagonal over a line of length L stands L δ / 4 off the surface.
        let radius = body.helix_radius();
        let twist = if radius > 0.0 { body.geometry.face.twist.abs() } else { 0.0 };
        let steps = (twist / (2.0 * tolerance / radius).sqrt()).ceil().max(1.0);
        let step = twist / steps;
        let shortest = (tolerance / 8.0).max(2.0 * rounding);
        let section = Section::of_solid(body, tolerance, shortest).try_map(|edge| match edge.part() {
            Part::Bore | Part::Outside | Part::Groove if !edge.piece.is_straight() => {
                edge.polyline(tolerance.min(edge.start.to_vec2().length() / 50.0), 0.0)
            }
            _ => edge.polyline(tolerance - radius * step * step / 8.0, step / 4.0),
        })?;

        let stack = Stack::new(body, &section);
        let layers = |&[from, to]: &[Level; 2]| if from.turn == to.turn { 1.0 } else { steps };
        let count = |sheet: &Sheet| {
            2.0 * section.point_count(sheet.run) as f64 * (sheet.stages.iter().map(layers).sum::<f64>() + 1.0)
        };
        let mend = "give a larger tolerance, or a smaller face_width";
        ShapeError::check_count(stack.sheets.iter().map(count).sum(), "triangles", mend)?;

        let wall = |sheet: &Sheet| Wall {
            points: points(&section, sheet, stack.is_open),
            bands: sheet.stages.iter().flat_map(|stage| bands(body, *stage, layers(stage) as usize)).collect(),
        };
        let mut mesh = Self { walls: stack.sheets.iter().map(wall).collect(), caps: Vec::new() };
        for flat in &stack.flats {
            mesh.caps.push(mesh.cap(flat)?);
        }
        Ok(mesh)
    }

    fn cap(&self, flat: &Flat) -> Result<Cap, ShapeError> {
        let (z, mut points, mut ends) = (flat.level.z as f32, Vec::new(), Vec::new());
        for borders in &flat.loops {
            for border in borders {
                let wall = &self.walls[border.sheet];
                let layer = wall.bands.as_flattened().iter().find(|layer| layer.z == z).ok_or(ShapeError::Blurred)?;
                let last = wall.points.len() - 1;
                let indices = (0..last).map(|i| if border.is_forward { i } else { last - i });
                points.extend(indices.map(|i| layer.vertex(wall.points[i])).map(|[x, y, _]| [x, y]));
            }
            ends.push(points.len());
        }
        let triangles = match self.caps.iter().find(|cap| cap.points == points) {
            Some(twin) => twin.triangles.clone(),
            None => cap::triangulate(&points, ends[0])?,
        };
        Ok(Cap { z, faces_up: flat.faces_up, points, triangles })
    }

    /// Each counter-clockwise, seen from outside.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [Vertex; 3]> {
        let counts = self.walls.iter().map(Wall::count).chain(self.caps.iter().map(|cap| cap.triangles.len()));
        let mut starts = vec![0];
        counts.for_each(|count| starts.push(starts[starts.len() - 1] + count));
        (0..starts[starts.len() - 1]).map(move |i| {
            let part = starts.partition_point(|&start| start <= i) - 1;
            match self.walls.get(part) {
                Some(wall) => wall.triangle(i - starts[part]),
                None => self.caps[part - self.walls.len()].triangle(i - starts[part]),
            }
        })
    }
}

/// Runs that meet get the very same point there.
fn points(section: &Section<Vec<Point>>, sheet: &Sheet, is_open: bool) -> Vec<Point> {
    let start = |run: Run| section.points_of(run).next().map(|(_, point)| point);
    let (first, last) = match sheet.run {
        Run::Teeth | Run::Floor if is_open => (Run::Teeth, Run::Back),
        Run::Back => (Run::Back, Run::Teeth),
        closed => (closed, closed),
    };
    let between = section.points_of(sheet.run).skip(1).map(|(_, point)| point);
    let mut points: Vec<Point> = start(first).into_iter().chain(between).chain(start(last)).collect();
    if sheet.is_reversed {
        points.reverse();
    }
    points
}

/// Each layer is turned as far as suits its height in single precision.
fn bands(body: &Body<'_>, [from, to]: [Level; 2], count: usize) -> Vec<[Layer; 2]> {
    let [low, high] = [from, to].map(|level| f64::from(level.z as f32));
    let layer = |z: f64| {
        let share = (f64::from(z as f32) - low) / (high - low);
        let turn = if share == 1.0 { to.turn } else { from.turn + share * (to.turn - from.turn) };
        Layer { z: z as f32, motion: body.turned(turn) }
    };
    let layers: Vec<Layer> = solve::steps(low, high, count).map(layer).collect();
    layers.windows(2).map(|ends| [ends[0], ends[1]]).collect()
}

impl Layer {
    fn vertex(&self, point: Point) -> Vertex {
        let point = self.motion * point;
        [point.x as f32, point.y as f32, self.z]
    }
}

impl Wall {
    fn count(&self) -> usize {
        2 * (self.points.len() - 1) * self.bands.len()
    }

    fn triangle(&self, index: usize) -> [Vertex; 3] {
        let (quad, across) = (index / 2, self.points.len() - 1);
        let ([low, high], from, to) =
            (&self.bands[quad / across], self.points[quad % across], self.points[quad % across + 1]);
        let corners = if index.is_multiple_of(2) {
            [(low, from), (low, to), (high, to)]
        } else {
            [(low, from), (high, to), (high, from)]
        };
        corners.map(|(layer, point)| layer.vertex(point))
    }
}

impl Cap {
    fn triangle(&self, index: usize) -> [Vertex; 3] {
        let order = if self.faces_up { [0, 1, 2] } else { [0, 2, 1] };
        order.map(|corner| self.points[self.triangles[index][corner] as usize]).map(|[x, y]| [x, y, self.z])
    }
}
