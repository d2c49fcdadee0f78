//! Vertices, edges and faces. Each edge is used twice, once each way.

use std::io::Result;

use kurbo::{Point, Vec2};
use nalgebra::Vector3;

use super::geometry::{Entities, Id, level, list, logical};
use crate::shape::{Solid, Stroke, Sweep, Wall};

/// The edge that a corner of the section sweeps out.
struct Upright {
    control_points: Vec<Id>,
    /// At the bottom and the top.
    vertices: [Id; 2],
    edge: Id,
}

/// A face of a wall, and its edges at the bottom and the top.
struct Side {
    face: Id,
    edges: [Id; 2],
}

pub(super) fn shell(step: &mut Entities<'_>, solid: &Solid) -> Result<Id> {
    let walls = solid.walls.iter().map(|wall| sides(step, wall)).collect::<Result<Vec<_>>>()?;
    let mut faces: Vec<Id> = walls.iter().flatten().map(|side| side.face).collect();
    let width = solid.walls[0].sweep.rows.last().map_or(0.0, |row| row.1);
    for (end, z, normal) in [(0, 0.0, -Vector3::z()), (1, width, Vector3::z())] {
        let mut bounds = Vec::new();
        for sides in &walls {
            let mut edges: Vec<(Id, bool)> = sides.iter().map(|side| (side.edges[end], end == 1)).collect();
            if end == 0 {
                edges.reverse();
            }
            bounds.push(bound(step, &edges, bounds.is_empty())?);
        }
        let origin = step.point(Point::ORIGIN, z)?;
        let plane = step.plane(origin, normal, Vec2::new(1.0, 0.0))?;
        faces.push(step.add(format_args!("ADVANCED_FACE('end',{},{plane},.T.)", list(bounds)))?);
    }
    step.add(format_args!("CLOSED_SHELL('',{})", list(faces)))
}

fn sides(step: &mut Entities<'_>, wall: &Wall) -> Result<Vec<Side>> {
    let uprights = wall
        .strokes
        .iter()
        .map(|(_, stroke)| upright(step, stroke.start(), &wall.sweep))
        .collect::<Result<Vec<_>>>()?;
    let ends = uprights.iter().zip(uprights.iter().cycle().skip(1));
    wall.strokes
        .iter()
        .zip(ends)
        .map(|((part, stroke), (from, to))| side(step, part.name(), stroke, &wall.sweep, [from, to]))
        .collect()
}

fn path(step: &mut Entities<'_>, point: Point, sweep: &Sweep) -> Result<Vec<Id>> {
    sweep.rows.iter().map(|&(turn, z)| step.point(turn * point, z)).collect()
}

fn upright(step: &mut Entities<'_>, corner: Point, sweep: &Sweep) -> Result<Upright> {
    let control_points = path(step, corner, sweep)?;
    let (bottom, top) = (control_points[0], control_points[control_points.len() - 1]);
    let curve = if sweep.is_straight() {
        step.line(bottom, Vector3::z())?
    } else {
        step.spline(&control_points, &sweep.breaks)?
    };
    let vertices =
        [step.add(format_args!("VERTEX_POINT('',{bottom})"))?, step.add(format_args!("VERTEX_POINT('',{top})"))?];
    Ok(Upright { control_points, vertices, edge: edge(step, vertices, curve, true)? })
}

fn side(
    step: &mut Entities<'_>,
    name: &str,
    stroke: &Stroke,
    sweep: &Sweep,
    [from, to]: [&Upright; 2],
) -> Result<Side> {
    // The net's first and last columns are the uprights' own points, so faces meet exactly.
    let mut columns = vec![from.control_points.clone()];
    if let Stroke::Spline(spline) = stroke {
        let points = spline.control_points();
        for &point in &points[1..points.len() - 1] {
            columns.push(path(step, point, sweep)?);
        }
    }
    columns.push(to.control_points.clone());

    // A circle and a cylinder run counter-clockwise, whichever way the stroke does.
    let is_forward = !matches!(stroke, Stroke::Arc(arc) if arc.sweep < 0.0);
    let mut level_edge = |end: usize, row: usize| {
        let (turn, z) = sweep.rows[row];
        let curve = match stroke.moved(turn) {
            Stroke::Line(line) => step.line(columns[0][row], level(line.p1 - line.p0))?,
            Stroke::Arc(arc) => step.round("CIRCLE", arc, z)?,
            Stroke::Spline(spline) => {
                step.spline(&columns.iter().map(|column| column[row]).collect::<Vec<_>>(), &spline.breaks)?
            }
        };
        edge(step, [from.vertices[end], to.vertices[end]], curve, is_forward)
    };
    let edges = [level_edge(0, 0)?, level_edge(1, sweep.rows.len() - 1)?];

    let surface = match stroke {
        Stroke::Line(line) if sweep.is_straight() => {
            step.plane(columns[0][0], level((line.p0 - line.p1).turn_90()), line.p1 - line.p0)?
        }
        Stroke::Line(_) => step.spline_surface(&columns, &[0.0, 1.0], &sweep.breaks)?,
        Stroke::Arc(arc) => step.round("CYLINDRICAL_SURFACE", *arc, 0.0)?,
        Stroke::Spline(spline) => step.spline_surface(&columns, &spline.breaks, &sweep.breaks)?,
    };
    let bound = bound(step, &[(edges[0], true), (to.edge, true), (edges[1], false), (from.edge, false)], true)?;
    Ok(Side {
        face: step.add(format_args!("ADVANCED_FACE('{name}',({bound}),{surface},{})", logical(is_forward)))?,
        edges,
    })
}

fn edge(step: &mut Entities<'_>, [from, to]: [Id; 2], curve: Id, is_forward: bool) -> Result<Id> {
    step.add(format_args!("EDGE_CURVE('',{from},{to},{curve},{})", logical(is_forward)))
}

/// Seen from outside, the face lies to the left of these edges.
fn bound(step: &mut Entities<'_>, edges: &[(Id, bool)], is_outer: bool) -> Result<Id> {
    let uses = edges
        .iter()
        .map(|&(edge, is_forward)| step.add(format_args!("ORIENTED_EDGE('',*,*,{edge},{})", logical(is_forward))));
    let uses = list(uses.collect::<Result<Vec<_>>>()?);
    let edge_loop = step.add(format_args!("EDGE_LOOP('',{uses})"))?;
    step.add(format_args!("{}('',{edge_loop},.T.)", if is_outer { "FACE_OUTER_BOUND" } else { "FACE_BOUND" }))
}
