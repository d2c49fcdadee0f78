//! The shapes of an SVG, the right way up.

use std::collections::HashMap;
use std::f64::consts::TAU;

use kurbo::{Affine, BezPath, Point, Vec2};
use roxmltree::{Document, Node, ParsingOptions};

use super::{Profile, Strands, flatten};
use crate::import::contain::contained;

const DEEPEST: usize = 100;
/// A pixel is 1/96 inch.
const UNITS: [(&str, f64); 6] =
    [("mm", 1.0), ("cm", 10.0), ("in", 25.4), ("pt", 25.4 / 72.0), ("pc", 25.4 / 6.0), ("px", 25.4 / 96.0)];

fn numbers(text: &str) -> Vec<f64> {
    let spaced = text.replace('-', " -").replace("e -", "e-").replace("E -", "e-");
    spaced.split(|c: char| !c.is_ascii_digit() && !"+-.eE".contains(c)).filter_map(|word| word.parse().ok()).collect()
}

pub(super) fn parse(text: &str) -> Result<Profile, String> {
    // The parser calls itself for each level.
    let mut depth = 0usize;
    for tag in text.split('<').skip(1).filter(|tag| !tag.starts_with(['!', '?'])) {
        depth = if tag.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!tag.trim_end().ends_with("/>"))
        };
        if depth > DEEPEST {
            return Err("its elements are nested too deep; ungroup them".to_owned());
        }
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options)
        .map_err(|error| format!("this SVG is damaged ({error}); save it again"))?;
    let (root, named) = (
        document.root_element(),
        document.descendants().filter_map(|node| Some((node.attribute("id")?, node))).collect(),
    );
    let mut strands = Strands::default();
    shapes(root, Affine::FLIP_Y, 0, &named, &mut strands)?;

    let width = root.attribute("width").unwrap_or_default().trim();
    let on_paper =
        UNITS.into_iter().find_map(|(unit, size)| Some(width.strip_suffix(unit)?.trim().parse::<f64>().ok()? * size));
    let unit = on_paper
        .zip(numbers(root.attribute("viewBox").unwrap_or_default()).get(2))
        .map(|(on_paper, across)| on_paper / across);
    strands.joined(unit.filter(|unit| unit.is_normal() && *unit > 0.0))
}

fn shapes(
    node: Node<'_, '_>,
    place: Affine,
    depth: usize,
    named: &HashMap<&str, Node<'_, '_>>,
    strands: &mut Strands,
) -> Result<(), String> {
    strands.spend(20)?;
    if depth > 2 * DEEPEST {
        return Err("an element uses itself; unlink its clones".to_owned());
    }
    let place = place * transform(node.attribute("transform").unwrap_or_default());
    let number = |name: &str| node.attribute(name).and_then(|text| numbers(text).first().copied()).unwrap_or(0.0);
    let point = |x: &str, y: &str| Point::new(number(x), number(y));
    let mut add = |points: Vec<Point>| {
        strands.add(
            node.attribute("stroke-width").unwrap_or_default(),
            points.into_iter().map(|point| place * point).collect(),
        )
    };
    match node.tag_name().name() {
        _ if node.attribute("display") == Some("none") => Ok(()),
        "path" => {
            // An absurd radius would have the arc split without end.
            let data = node.attribute("d").filter(|data| numbers(data).iter().all(|number| number.abs() < 1e12));
            let path = data
                .and_then(|data| contained(|| BezPath::from_svg(data).ok())?)
                .ok_or("a path's data is damaged; save the file again")?;
            path.segments().map(flatten::segment).try_for_each(add)
        }
        kind @ ("polyline" | "polygon") => {
            let points: Vec<Point> = numbers(node.attribute("points").unwrap_or_default())
                .chunks_exact(2)
                .map(|pair| Point::new(pair[0], pair[1]))
                .collect();
            add(points.iter().chain(points.first().filter(|_| kind == "polygon")).copied().collect())
        }
        "line" => add(vec![point("x1", "y1"), point("x2", "y2")]),
        "circle" => {
            add(flatten::ellipse(point("cx", "cy"), Vec2::new(number("r"), 0.0), Vec2::new(0.0, number("r")), 0.0, TAU))
        }
        "use" => {
            let target = node
                .attributes()
                .find(|attribute| attribute.name() == "href")
                .and_then(|link| named.get(link.value().strip_prefix('#')?));
            let Some(&target) = target else { return Ok(()) };
            let parts = if target.has_tag_name("symbol") { target.children().collect() } else { vec![target] };
            parts.into_iter().try_for_each(|part| {
                shapes(part, place * Affine::translate(point("x", "y").to_vec2()), depth + 1, named, strands)
            })
        }
        "svg" | "g" | "a" | "switch" => node
            .children()
            .filter(Node::is_element)
            .try_for_each(|child| shapes(child, place, depth + 1, named, strands)),
        _ => Ok(()),
    }
}

fn transform(text: &str) -> Affine {
    let steps = text.split(')').filter_map(|step| step.split_once('(')).map(|(name, values)| {
        match (name.trim_matches(|c: char| !c.is_alphabetic()), &numbers(values)[..]) {
            ("matrix", &[a, b, c, d, e, f]) => Affine::new([a, b, c, d, e, f]),
            ("translate", &[x]) => Affine::translate((x, 0.0)),
            ("translate", &[x, y]) => Affine::translate((x, y)),
            ("scale", &[both]) => Affine::scale(both),
            ("scale", &[x, y]) => Affine::scale_non_uniform(x, y),
            ("rotate", &[degrees]) => Affine::rotate(degrees.to_radians()),
            ("rotate", &[degrees, x, y]) => Affine::rotate_about(degrees.to_radians(), Point::new(x, y)),
            ("skewX", &[degrees]) => Affine::skew(degrees.to_radians().tan(), 0.0),
            ("skewY", &[degrees]) => Affine::skew(0.0, degrees.to_radians().tan()),
            _ => Affine::IDENTITY,
        }
    });
    steps.fold(Affine::IDENTITY, |all, step| all * step)
}
