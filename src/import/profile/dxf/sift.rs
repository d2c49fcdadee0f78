//! The crate refuses a whole file over one odd table or object, and passes over entities that it does not know.
//! So it is shown only the curves, and a TEXT that names each other thing which could be part of an outline.

use std::collections::HashMap;

use crate::text;

const CURVES: &str = "LINE ARC CIRCLE ELLIPSE LWPOLYLINE POLYLINE VERTEX SEQEND SPLINE INSERT POINT BLOCK ENDBLK";
const NO_OUTLINE: &str = "ENDSEC TEXT MTEXT RTEXT ATTRIB ATTDEF DIMENSION ARC_DIMENSION LARGE_RADIAL_DIMENSION LEADER \
    MLEADER MULTILEADER TOLERANCE ACAD_TABLE VIEWPORT XLINE RAY LIGHT";
/// The codes of `$INSUNITS`, with their sizes in mm.
const UNITS: [(i64, f64); 6] = [(1, 25.4), (2, 304.8), (4, 1.0), (5, 10.0), (6, 1e3), (13, 1e-3)];

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Layer {
    pub is_frozen: bool,
    pub is_off: bool,
}

#[derive(Debug, Default)]
pub(super) struct Sifted {
    /// A DXF.
    pub curves: String,
    /// By their names in upper case.
    pub layers: HashMap<String, Layer>,
    pub unit: Option<f64>,
    pub has_clipped_block: bool,
}

/// From one code 0 to the next.
struct Record<'a> {
    kind: String,
    pairs: Vec<(u16, &'a str)>,
}

impl Record<'_> {
    fn value(&self, code: u16) -> &str {
        self.pairs.iter().find(|pair| pair.0 == code).map_or("", |pair| pair.1)
    }

    fn is_among(&self, kinds: &str) -> bool {
        kinds.split_whitespace().any(|kind| kind == self.kind)
    }
}

/// A script may write decimal commas.
fn number(value: &str) -> Option<f64> {
    value.parse().or_else(|_| value.replace(',', ".").parse()).ok()
}

fn whole(value: &str) -> Option<i64> {
    number(value).map(|number| number as i64)
}

/// The crate takes a caret for an escape.
fn name(value: &str) -> String {
    value.replace('^', "_")
}

impl Sifted {
    pub fn new(text: &str) -> Result<Self, String> {
        let mut sifted =
            Self { curves: "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1021\n".to_owned(), ..Self::default() };
        let (mut lines, mut section) = (text.trim_start().lines().map(str::trim), String::new());
        let mut record = Record { kind: String::new(), pairs: Vec::new() };
        while let (Some(Ok(code)), Some(value)) = (lines.next().map(str::parse::<i32>), lines.next()) {
            if code != 0 {
                record.pairs.extend(u16::try_from(code).ok().map(|code| (code, value)));
                continue;
            }
            if record.kind == "SECTION" {
                section = record.value(2).to_uppercase();
            }
            sifted.take(&record, &section)?;
            record = Record { kind: value.trim_end_matches('\u{1a}').to_uppercase(), pairs: Vec::new() };
            if record.kind == "EOF" {
                sifted.curves += "0\nENDSEC\n0\nEOF\n";
                return Ok(sifted);
            }
        }
        Err("this DXF is cut short or damaged; save it again".to_owned())
    }

    fn take(&mut self, record: &Record<'_>, section: &str) -> Result<(), String> {
        match (section, record.kind.as_str()) {
            ("HEADER", "SECTION") => {
                let code =
                    record.pairs.iter().skip_while(|pair| pair.1 != "$INSUNITS").nth(1).and_then(|pair| whole(pair.1));
                self.unit = UNITS.into_iter().find(|unit| Some(unit.0) == code).map(|unit| unit.1);
            }
            ("TABLES", "LAYER") => {
                let [flags, color] = [70, 62].map(|code| whole(record.value(code)).unwrap_or(0));
                let layer = Layer { is_frozen: flags & 1 != 0, is_off: color < 0 };
                self.layers.insert(name(record.value(2)).to_uppercase(), layer);
            }
            ("OBJECTS", "SPATIAL_FILTER") => self.has_clipped_block = true,
            ("BLOCKS" | "ENTITIES", "SECTION") => self.curves += &format!("0\nENDSEC\n0\nSECTION\n2\n{section}\n"),
            ("BLOCKS" | "ENTITIES", kind) if record.is_among(CURVES) => {
                self.curves += &format!("0\n{kind}\n");
                // Handles, colours and attached data are of no use here, and are where files go wrong.
                self.keep(
                    record,
                    |code| matches!(code, 2 | 8 | 10..=48 | 50..=60 | 66 | 67 | 70..=75 | 90 | 210..=239),
                )?;
            }
            ("BLOCKS" | "ENTITIES", kind) if !record.is_among(NO_OUTLINE) => {
                self.curves += &format!("0\nTEXT\n1\n{}\n", name(kind));
                self.keep(record, |code| matches!(code, 8 | 60 | 67))?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Scripts write decimals where none belong. At a value that is no number the crate would drop the entity.
    fn keep(&mut self, record: &Record<'_>, is_wanted: fn(u16) -> bool) -> Result<(), String> {
        for &(code, value) in record.pairs.iter().filter(|pair| is_wanted(pair.0)) {
            let sound = match code {
                2 | 8 => Some(name(value)),
                60..=89 => whole(value).and_then(|number| i16::try_from(number).ok()).map(|number| number.to_string()),
                90 => whole(value).map(|number| number.to_string()),
                _ => number(value).map(|number| format!("{number:e}")),
            };
            let sound = sound.ok_or_else(|| {
                let value = text::shortened(value, 30);
                format!(
                    "this DXF is damaged (a {} has \"{value}\" for a number); save it again",
                    text::shortened(&record.kind, 30)
                )
            })?;
            self.curves.extend([&code.to_string(), "\n", &sound, "\n"]);
        }
        Ok(())
    }
}
