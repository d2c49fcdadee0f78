//! A section through an STL, square to its axis.

use std::io::Cursor;

use kurbo::Point;
use nalgebra::Vector3;

use super::{Profile, Strands};

pub(super) fn is_stl(bytes: &[u8]) -> bool {
    let count = bytes.get(80..84).and_then(|count| count.try_into().ok()).map(u32::from_le_bytes);
    count.is_some_and(|count| bytes.len() as u64 == 84 + 50 * u64::from(count))
        || bytes.trim_ascii_start().starts_with(b"solid")
}

pub(super) fn section(bytes: &[u8], height: Option<f64>) -> Result<Profile, String> {
    let damaged = |error: std::io::Error| format!("this STL is cut short or damaged ({error}); save it again");
    // A binary file's header may start with the word that marks a text one.
    let is_text = !bytes.iter().take(4096).any(|&byte| byte == 0);
    let bytes = if is_text { bytes.trim_ascii_start().to_vec() } else { [&[0], &bytes[1..]].concat() };
    let mut source = Cursor::new(bytes);
    let corners = |facet: stl_io::Triangle| facet.vertices.map(|vertex| Vector3::from(vertex.0).cast::<f64>());
    let triangles = stl_io::create_stl_reader(&mut source)
        .map_err(damaged)?
        .map(|facet| facet.map(corners))
        .collect::<Result<Vec<_>, _>>()
        .map_err(damaged)?;

    // The flat ends tell the axis, which is Y in some programs.
    let areas = triangles.iter().map(|[a, b, c]| (b - a).cross(&(c - a)).abs());
    let flat: Vector3<f64> = areas.filter(|area| area.max() > 0.99999 * area.norm()).sum();
    let axis = if flat.z >= 0.3 * flat.max() { 2 } else { flat.imax() };
    let (low, high) = triangles
        .iter()
        .flatten()
        .fold((f64::MAX, f64::MIN), |(low, high), corner| (low.min(corner[axis]), high.max(corner[axis])));
    let (level, hair) = (height.unwrap_or(low.midpoint(high)), 1e-6 * (high - low));
    if !(low - hair..=high + hair).contains(&level) || !hair.is_normal() {
        return Err(if low < high {
            format!("the solid runs from {low} to {high}; give a --height between them")
        } else {
            "it has no solid".to_owned()
        });
    }
    let (level, mut strands) = (level.max(low + hair).min(high - hair), Strands::default());
    for [a, b, c] in triangles {
        let crossings = [(a, b), (b, c), (c, a)]
            .into_iter()
            .filter(|(p, q)| (p[axis] < level) != (q[axis] < level))
            .map(|(p, q)| {
                // From the lower end, so that both facets of an edge get the very same point.
                let (p, q) = if p[axis] < level { (p, q) } else { (q, p) };
                let at = p.lerp(&q, (level - p[axis]) / (q[axis] - p[axis]));
                Point::new(at[(axis + 1) % 3], at[(axis + 2) % 3])
            });
        strands.lines.extend(Some(crossings.collect::<Vec<_>>()).filter(|ends| ends.len() == 2).map(|ends| (0, ends)));
    }
    strands.joined(None)
}
