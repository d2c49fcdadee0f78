//! The import forms that are plain text: ASCII, CRLF, fixed notation, and none of the user's words.

use kurbo::Point;

use crate::export::file::Parts;
use crate::shape::Curves;

fn file(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\r\n").collect()
}

/// Curve Through XYZ Points takes one curve a file. Bare numbers are in the document's unit.
pub(in crate::export) fn solidworks(curves: &Curves, suffix: &str) -> Parts {
    let line = |&point: &Point| curves.coordinates(point).map(|value| value + suffix).join("\t");
    curves.in_folder("sldcrv").map(|(name, points)| (name, file(points.iter().map(line)).into())).collect()
}

/// `curves` are in cm. The script stops at an empty line, so the last has no line end.
pub(in crate::export) fn fusion(curves: &Curves) -> Parts {
    let lines = |points: &[Point]| points.iter().map(|&point| curves.coordinates(point).join(",")).collect::<Vec<_>>();
    curves.in_folder("csv").map(|(name, points)| (name, lines(points).join("\r\n").into())).collect()
}

pub(in crate::export) fn nx(curves: &Curves, unit: &str) -> Parts {
    let lines = |points: &[Point]| file(points.iter().map(|&point| curves.coordinates(point).join(" ")));
    curves
        .in_folder("dat")
        .map(|(name, points)| (name, format!("# x y z in {unit}\r\n{}", lines(points)).into()))
        .collect()
}

pub(in crate::export) fn creo(curves: &Curves) -> String {
    let mut lines = vec!["open".to_owned(), "arclength".to_owned()];
    for (section, (_, points)) in (1..).zip(&curves.curves) {
        lines.extend([format!("begin section ! {section}"), "begin curve ! 1".to_owned()]);
        lines.extend(
            (1..).zip(points).map(|(number, &point)| format!("{number} {}", curves.coordinates(point).join(" "))),
        );
    }
    file(lines)
}

pub(in crate::export) fn design_modeler(curves: &Curves, unit: &str) -> String {
    let mut lines = vec![format!("# group point x y z, in {unit}")];
    for (group, (part, points)) in (1..).zip(&curves.curves) {
        lines.push(format!("# {}", part.name()));
        lines.extend(
            (1..)
                .zip(points)
                .map(|(number, &point)| format!("{group} {number} {}", curves.coordinates(point).join(" "))),
        );
    }
    file(lines)
}

/// `curves` are in mm. The height comes first.
pub(in crate::export) fn space_claim(curves: &Curves) -> String {
    let mut lines = ["3d=true", "polyline=false", "fit=false"].map(str::to_owned).to_vec();
    for (_, points) in &curves.curves {
        lines.push(String::new());
        lines.extend(points.iter().map(|&point| curves.coordinates(point)).map(|[x, y, z]| format!("{z} {x} {y}")));
    }
    file(lines)
}
