//! An element that is a shape, as points in its own numbers.

use std::f64::consts::TAU;

use kurbo::{Point, Size, Vec2};
use roxmltree::Node;
use svgtypes::NumberListParser;

use super::path::{self, Stroke};
use super::viewport::length;
use crate::import::profile::flatten;
use crate::import::profile::strands::Budget;

/// None if it is no shape. A percentage is one of `view`.
pub(super) fn strokes(node: Node<'_, '_>, view: Size, budget: &mut Budget) -> Result<Vec<Stroke>, String> {
    let across = |name: &str| length(node, name, view.width);
    let down = |name: &str| length(node, name, view.height);
    let point = |x: &str, y: &str| Point::new(across(x).unwrap_or(0.0), down(y).unwrap_or(0.0));
    let oval =
        |radii: Vec2| flatten::ellipse(point("cx", "cy"), Vec2::new(radii.x, 0.0), Vec2::new(0.0, radii.y), 0.0, TAU);
    let radii = || Vec2::new(across("rx").or(down("ry")).unwrap_or(0.0), down("ry").or(across("rx")).unwrap_or(0.0));
    let points = match node.tag_name().name() {
        "path" => return path::strokes(node.attribute("d").unwrap_or_default(), budget),
        "rect" => {
            return path::strokes(&rectangle(point("x", "y"), point("width", "height").to_vec2(), radii()), budget);
        }
        "line" => vec![point("x1", "y1"), point("x2", "y2")],
        "circle" => oval(Vec2::splat(length(node, "r", view.to_vec2().hypot() / 2f64.sqrt()).unwrap_or(0.0))),
        "ellipse" => oval(radii()),
        kind @ ("polyline" | "polygon") => {
            let mut points = vertices(node.attribute("points").unwrap_or_default())?;
            points.extend(points.first().copied().filter(|_| kind == "polygon"));
            points
        }
        _ => return Ok(Vec::new()),
    };
    budget.spend(points.len())?;
    Ok(vec![vec![points]])
}

fn vertices(list: &str) -> Result<Vec<Point>, String> {
    let numbers: Result<Vec<f64>, _> = NumberListParser::from(list.trim()).collect();
    let numbers = numbers.map_err(|error| format!("a polyline's points are damaged ({error}); save the file again"))?;
    Ok(numbers.chunks_exact(2).map(|pair| Point::new(pair[0], pair[1])).collect())
}

/// As a path's data.
fn rectangle(corner: Point, size: Vec2, radii: Vec2) -> String {
    if size.x <= 0.0 || size.y <= 0.0 {
        return String::new();
    }
    let (rx, ry) = (radii.x.min(size.x / 2.0).max(0.0), radii.y.min(size.y / 2.0).max(0.0));
    let (width, height, turn) = (size.x - 2.0 * rx, size.y - 2.0 * ry, format!("a{rx} {ry} 0 0 1"));
    format!(
        "M{} {} h{width} {turn} {rx} {ry} v{height} {turn} -{rx} {ry} h-{width} {turn} -{rx} -{ry} v-{height} {turn} {rx} -{ry}z",
        corner.x + rx,
        corner.y
    )
}
