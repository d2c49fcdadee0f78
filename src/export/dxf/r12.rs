//! DXF R12 for CAM: one closed polyline of lines and arcs for each contour.

use super::entities::push;
use crate::figure::Pen;
use crate::number::fixed;
use crate::shape::{Bend, Section};

pub(in crate::export) fn outline(section: &Section<Vec<Bend>>, unit: &str) -> String {
    let mut out = String::new();
    let mut write = |pairs: &[(&str, &str)]| pairs.iter().for_each(|(code, value)| push(&mut out, code, value));
    // R12 has no field for the unit.
    write(&[
        ("999", &format!("units: {unit}")),
        ("0", "SECTION"),
        ("2", "HEADER"),
        ("9", "$ACADVER"),
        ("1", "AC1009"),
        ("0", "ENDSEC"),
    ]);
    write(&[("0", "SECTION"), ("2", "TABLES"), ("0", "TABLE"), ("2", "LTYPE"), ("70", "1")]);
    write(&[
        ("0", "LTYPE"),
        ("2", "CONTINUOUS"),
        ("70", "0"),
        ("3", "Solid line"),
        ("72", "65"),
        ("73", "0"),
        ("40", "0.0"),
    ]);
    write(&[("0", "ENDTAB"), ("0", "TABLE"), ("2", "LAYER"), ("70", "2")]);
    for pen in section.contours().map(Pen::of) {
        write(&[
            ("0", "LAYER"),
            ("2", pen.layer),
            ("70", "0"),
            ("62", &pen.color.index.to_string()),
            ("6", "CONTINUOUS"),
        ]);
    }
    write(&[("0", "ENDTAB"), ("0", "ENDSEC"), ("0", "SECTION"), ("2", "ENTITIES")]);
    for contour in section.contours() {
        let layer = ("8", Pen::of(contour).layer);
        write(&[("0", "POLYLINE"), layer, ("66", "1"), ("10", "0.0"), ("20", "0.0"), ("30", "0.0"), ("70", "1")]);
        for (place, bends) in section.edges(contour) {
            for bend in bends {
                let start = place.motion * bend.start;
                let [x, y, bulge] = [start.x, start.y, (bend.turn / 4.0).tan()].map(|value| fixed(value, 12));
                write(&[("0", "VERTEX"), layer, ("10", &x), ("20", &y), ("30", "0.0"), ("42", &bulge)]);
            }
        }
        write(&[("0", "SEQEND"), layer]);
    }
    write(&[("0", "ENDSEC"), ("0", "EOF")]);
    out
}
