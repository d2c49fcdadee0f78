//! One entity, as points in the space of its block.

use std::f64::consts::TAU;

use dxf::entities::{Ellipse, Entity, EntityType, Polyline, Spline};
use kurbo::{Point, Vec2};

use crate::import::profile::flatten;
use crate::import::profile::plane::{Plane, Vector};

pub(super) fn point(point: &dxf::Point) -> Vector {
    Vector::new(point.x, point.y, point.z)
}

fn vector(vector: &dxf::Vector) -> Vector {
    Vector::new(vector.x, vector.y, vector.z)
}

/// The plane in whose axes a flat entity gives its numbers.
pub(super) fn plane(normal: &dxf::Vector) -> Plane {
    Plane::with_normal(vector(normal))
}

/// None for an entity that is no curve.
pub(super) fn points(entity: &Entity) -> Result<Vec<Vector>, String> {
    Ok(match &entity.specific {
        EntityType::ModelPoint(single) => vec![point(&single.location)],
        EntityType::Line(line) => vec![point(&line.p1), point(&line.p2)],
        EntityType::Circle(circle) => arc(&circle.normal, &circle.center, circle.radius, [0.0, 360.0]),
        EntityType::Arc(part) => arc(&part.normal, &part.center, part.radius, [part.start_angle, part.end_angle]),
        EntityType::Ellipse(oval) => ellipse(oval),
        EntityType::LwPolyline(line) => {
            let vertices: Vec<_> =
                line.vertices.iter().map(|vertex| (Point::new(vertex.x, vertex.y), vertex.bulge)).collect();
            lifted(bulged(&vertices, line.is_closed()), &plane(&line.extrusion_direction), entity.common.elevation)
        }
        EntityType::Polyline(line) => polyline(line),
        EntityType::Spline(spline) if spline.control_points.is_empty() => through_fit_points(spline),
        EntityType::Spline(spline) => {
            let controls: Vec<Vector> = spline.control_points.iter().map(point).collect();
            flatten::nurbs(spline.degree_of_curve as usize, &spline.knot_values, &controls, &spline.weight_values)
                .ok_or("a spline's knots do not suit its points; save the file again, or with polylines")?
        }
        _ => Vec::new(),
    })
}

fn lifted(points: Vec<Point>, plane: &Plane, height: f64) -> Vec<Vector> {
    points.into_iter().map(|point| plane.lift(point, height)).collect()
}

fn sweep(start: f64, end: f64) -> f64 {
    Some((end - start).rem_euclid(TAU)).filter(|&sweep| sweep > 1e-12).unwrap_or(TAU)
}

fn arc(normal: &dxf::Vector, center: &dxf::Point, radius: f64, degrees: [f64; 2]) -> Vec<Vector> {
    let ([start, end], across) = (degrees.map(f64::to_radians), Vec2::new(radius, 0.0));
    let points = flatten::ellipse(Point::new(center.x, center.y), across, across.turn_90(), start, sweep(start, end));
    lifted(points, &plane(normal), center.z)
}

fn ellipse(ellipse: &Ellipse) -> Vec<Vector> {
    let (plane, center, start) = (plane(&ellipse.normal), point(&ellipse.center), ellipse.start_parameter);
    let major = plane.project(vector(&ellipse.major_axis)).to_vec2();
    let minor = major.turn_90() * ellipse.minor_axis_ratio;
    let points = flatten::ellipse(plane.project(center), major, minor, start, sweep(start, ellipse.end_parameter));
    lifted(points, &plane, center.dot(&plane.normal))
}

/// Each vertex comes with the bulge that follows it.
fn bulged(vertices: &[(Point, f64)], is_closed: bool) -> Vec<Point> {
    let next = vertices.iter().skip(1).chain(vertices.first().filter(|_| is_closed));
    vertices.iter().zip(next).flat_map(|(&(from, bulge), &(to, _))| flatten::bulged(from, to, bulge)).collect()
}

fn polyline(line: &Polyline) -> Vec<Vector> {
    // Flag 16 marks the frame of a smoothed polyline, which is not on it.
    let vertices = || line.vertices().filter(|vertex| vertex.flags & 16 == 0);
    if line.is_3d_polyline() {
        let back = vertices().next().filter(|_| line.is_closed());
        return vertices().chain(back).map(|vertex| point(&vertex.location)).collect();
    }
    let flat: Vec<_> =
        vertices().map(|vertex| (Point::new(vertex.location.x, vertex.location.y), vertex.bulge)).collect();
    lifted(bulged(&flat, line.is_closed()), &plane(&line.normal), line.location.z)
}

fn through_fit_points(spline: &Spline) -> Vec<Vector> {
    let back = spline.fit_points.first().filter(|_| spline.is_closed());
    let points: Vec<Vector> = spline.fit_points.iter().chain(back).map(point).collect();
    let directions = [&spline.start_tangent, &spline.end_tangent].map(point);
    let Some(first) = points.first().filter(|_| points.len() > 2) else { return points };
    let plane = Plane::nearest(points.iter().map(|point| point - first).chain(directions));
    let flat = points.iter().map(|&point| plane.project(point)).collect();
    let curve = flatten::through(flat, directions.map(|direction| plane.project(direction).to_vec2()));
    lifted(curve, &plane, first.dot(&plane.normal))
}
