//! Fills a boundary with graded triangles whose outer sides lie on the true curves.

use std::collections::{HashMap, HashSet, VecDeque};

use kurbo::{Point, Vec2};
use spade::handles::FixedVertexHandle;
use spade::{
    AngleLimit, ConstrainedDelaunayTriangulation, Point2, PositionInTriangulation, RefinementParameters, Triangulation,
};

use super::mesh::{Border, Mesh};
use crate::solve;

type Delaunay = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// The length that a triangle's sides should have, anywhere.
#[derive(Clone, Debug)]
pub(super) struct Sizing {
    /// Places, and the most that the size may be there.
    pub sources: Vec<(Point, f64)>,
    /// How fast the size may grow with the distance from a source.
    pub growth: f64,
    pub largest: f64,
}

impl Sizing {
    fn at(&self, point: Point) -> f64 {
        self.sources.iter().fold(self.largest, |least, &(source, size)| {
            least.min(size + self.growth * (point - source).hypot2().sqrt())
        })
    }
}

/// `None` if the boundary touches itself at this size.
pub(super) fn mesh(borders: &[Border], sizing: &Sizing) -> Option<Mesh> {
    let places: Vec<Vec<f64>> = borders.iter().map(|border| divide(border, sizing)).collect();
    let corners = borders
        .iter()
        .zip(&places)
        .flat_map(|(border, places)| places[..places.len() - 1].iter().map(|&t| to_spade(border.at(t))));
    let corners: Vec<Point2<f64>> = corners.collect();
    let count = corners.len();
    let mut crosses = false;
    let sides = (0..count).map(|i| [i, (i + 1) % count]).collect();
    let mut delaunay = Delaunay::try_bulk_load_cdt(corners, sides, |_| crosses = true).ok()?;
    if crosses || delaunay.num_vertices() != count {
        return None;
    }

    advance_front(&mut delaunay, sizing);
    let polish = RefinementParameters::new()
        .with_angle_limit(AngleLimit::from_deg(22.0))
        .keep_constraint_edges()
        .exclude_outer_faces(true);
    let polished = delaunay.refine(polish.with_max_additional_vertices(10 * delaunay.num_vertices()));
    let outside: HashSet<_> = polished.excluded_faces.into_iter().collect();
    let inside = delaunay.inner_faces().filter(|face| !outside.contains(&face.fix()));
    let triangles: Vec<[usize; 3]> = inside.map(|face| face.vertices().map(|vertex| vertex.index())).collect();
    let mut nodes: Vec<Point> = delaunay.vertices().map(|vertex| from_spade(vertex.position())).collect();
    // Euler's formula, for a mesh that uses every vertex and has this boundary.
    if !polished.refinement_complete || triangles.len() + count + 2 != 2 * nodes.len() {
        return None;
    }
    smooth(&mut nodes, &triangles, count);
    let mut mesh = with_middles(nodes, &triangles, borders, &places)?;
    mesh.fit_to(borders);
    Some(mesh)
}

/// The parameters of a border's corners, from 0 to 1.
fn divide(border: &Border, sizing: &Sizing) -> Vec<f64> {
    // Steps of under a third of a side, each with the count of sides up to its end.
    let (mut totals, mut step) = (vec![(0.0, 0.0)], 1.0f64 / 16.0);
    let (mut here, mut size) = (border.at(0.0), sizing.at(border.at(0.0)));
    while let Some(&(t, total)) = totals.last().filter(|last| last.0 < 1.0) {
        let next = border.at((t + step).min(1.0));
        if here.distance(next) > size / 3.0 && step > 1e-9 {
            step /= 2.0;
            continue;
        }
        let next_size = sizing.at(next);
        totals.push(((t + step).min(1.0), total + here.distance(next) / size.midpoint(next_size)));
        (here, size, step) = (next, next_size, (1.5 * step).min(1.0 / 16.0));
    }
    let all = totals[totals.len() - 1].1;
    let place = |share: f64| {
        let i = totals.partition_point(|&(_, total)| total < share).clamp(1, totals.len() - 1);
        let ((from, before), (to, after)) = (totals[i - 1], totals[i]);
        from + (to - from) * (share - before) / (after - before)
    };
    solve::steps(0.0, all, all.ceil().max(1.0) as usize).map(place).collect()
}

/// Raises an even-sided triangle on each side of the boundary, then on each side of those, for as
/// long as there is room. Regular layers under a fillet keep its stress free of noise.
fn advance_front(delaunay: &mut Delaunay, sizing: &Sizing) {
    let boundary: Vec<FixedVertexHandle> = delaunay.fixed_vertices().collect();
    let mut front: VecDeque<_> = boundary.iter().copied().zip(boundary.iter().copied().cycle().skip(1)).collect();
    while let Some((from, to)) = front.pop_front() {
        let [a, b] = [from, to].map(|vertex| from_spade(delaunay.vertex(vertex).position()));
        let inward = (b - a).turn_90().normalize();
        let size = sizing.at(a.midpoint(b) + inward * (0.4 * a.distance(b)));
        let apex = a.midpoint(b) + inward * (size * size - (b - a).hypot2() / 4.0).max(0.4 * size * size).sqrt();
        let PositionInTriangulation::OnFace(face) = delaunay.locate_with_hint(to_spade(apex), from) else { continue };
        let sides = delaunay.face(face).adjacent_edges();
        let near = sides.map(|side| [Some(side.from()), side.rev().opposite_vertex()]);
        if near.iter().flatten().flatten().any(|vertex| from_spade(vertex.position()).distance(apex) < 0.68 * size)
            || delaunay
                .intersects_constraint(to_spade(a.midpoint(b).lerp(apex, 1e-3)), to_spade(apex + inward * (0.3 * size)))
        {
            continue;
        }
        if let Ok(new) = delaunay.insert_with_hint(to_spade(apex), from) {
            let sides = delaunay.vertex(new).out_edges().filter(|side| side.length_2() < 3.0 * size * size);
            front.extend(sides.flat_map(|side| [(new, side.to().fix()), (side.to().fix(), new)]));
        }
    }
}

/// Moves each inner corner to the middle of its neighbours, where that makes no triangle thinner.
fn smooth(nodes: &mut [Point], triangles: &[[usize; 3]], on_boundary: usize) {
    let mut opposite: Vec<Vec<[usize; 2]>> = vec![Vec::new(); nodes.len()];
    for &[a, b, c] in triangles {
        for (node, side) in [(a, [b, c]), (b, [c, a]), (c, [a, b])] {
            opposite[node].push(side);
        }
    }
    for _ in 0..3 {
        for (node, sides) in opposite.iter().enumerate().skip(on_boundary) {
            let quality = |at: Point| {
                let each = sides
                    .iter()
                    .map(|side| side.map(|end| nodes[end] - at))
                    .map(|[p, q]| p.cross(q) / (p.hypot2() + q.hypot2() + (p - q).hypot2()));
                each.fold(f64::INFINITY, f64::min)
            };
            let middle =
                nodes[node] + sides.iter().map(|side| nodes[side[0]] - nodes[node]).sum::<Vec2>() / sides.len() as f64;
            if quality(middle) > quality(nodes[node]) {
                nodes[node] = middle;
            }
        }
    }
}

fn with_middles(
    mut nodes: Vec<Point>,
    triangles: &[[usize; 3]],
    borders: &[Border],
    places: &[Vec<f64>],
) -> Option<Mesh> {
    let (corner_count, mut middles) = (nodes.len(), HashMap::with_capacity(2 * triangles.len()));
    let mut middle = |a: usize, b: usize| {
        *middles.entry((a.min(b), a.max(b))).or_insert_with(|| {
            nodes.push(nodes[a].midpoint(nodes[b]));
            nodes.len() - 1
        })
    };
    let elements = triangles.iter().map(|&[a, b, c]| [a, b, c, middle(a, b), middle(b, c), middle(c, a)]).collect();

    let count: usize = places.iter().map(|places| places.len() - 1).sum();
    let (mut along, mut corner) = (Vec::new(), 0);
    for (border, places) in borders.iter().zip(places) {
        let mut line = vec![(corner, 0.0)];
        for ends in places.windows(2) {
            let next = (corner + 1) % count;
            let lopsided = |t: f64| border.at(t).distance(nodes[corner]) - border.at(t).distance(nodes[next]);
            line.extend([
                (*middles.get(&(corner.min(next), corner.max(next)))?, solve::root(lopsided, ends[0], ends[1])),
                (next, ends[1]),
            ]);
            corner = next;
        }
        along.push(line);
    }
    Some(Mesh { nodes, corner_count, elements, along })
}

fn to_spade(point: Point) -> Point2<f64> {
    spade::mitigate_underflow(Point2::new(point.x, point.y))
}

fn from_spade(point: Point2<f64>) -> Point {
    Point::new(point.x, point.y)
}
