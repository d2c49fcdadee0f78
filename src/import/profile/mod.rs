//! An outline from another program: all the curves or points of a file, in the file's own numbers.

mod chain;
mod dxf;
mod flatten;
mod points;
mod stl;
mod svg;

use std::collections::HashMap;
use std::path::Path;

use kurbo::Point;

use super::ImportError;
use crate::text;

/// The most points that a file may unfold into.
const MOST_POINTS: usize = 20_000_000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Profile {
    /// Polylines that run end to end, in the order of the file.
    pub chains: Vec<Vec<Point>>,
    /// Points in no known order.
    pub cloud: Vec<Point>,
    /// In mm, if the file names one.
    pub unit: Option<f64>,
}

/// Polylines as a reader finds them.
#[derive(Debug, Default)]
struct Strands {
    /// Each with the number of its layer.
    lines: Vec<(usize, Vec<Point>)>,
    layers: HashMap<String, usize>,
    spent: usize,
}

impl Strands {
    /// Counts work against the limit, which stops a few blocks from unfolding into billions.
    fn spend(&mut self, points: usize) -> Result<(), String> {
        self.spent = self.spent.saturating_add(points);
        if self.spent > MOST_POINTS {
            Err("it unfolds into more than 20 million points; save the gear's outline alone".to_owned())
        } else {
            Ok(())
        }
    }

    fn add(&mut self, layer: &str, line: Vec<Point>) -> Result<(), String> {
        self.spend(line.len())?;
        let next = self.layers.len();
        self.lines.push((*self.layers.entry(layer.to_owned()).or_insert(next), line));
        Ok(())
    }

    fn joined(self, unit: Option<f64>) -> Result<Profile, String> {
        check_numbers(self.lines.iter().flat_map(|(_, line)| line))?;
        Ok(Profile { chains: chain::join(self.lines), cloud: Vec::new(), unit })
    }
}

fn check_numbers<'a>(mut points: impl Iterator<Item = &'a Point>) -> Result<(), String> {
    if points.all(|point| point.x.abs() < 1e12 && point.y.abs() < 1e12) {
        Ok(())
    } else {
        Err("it has a coordinate that is huge or no number".to_owned())
    }
}

impl Profile {
    /// A file, or a folder of point files. A solid is cut at `height`, or else half way up.
    pub fn read(path: &Path, height: Option<f64>) -> Result<Self, ImportError> {
        let unreadable = |error| ImportError::new(path, format!("cannot read this profile: {error}"));
        let file = |path: &Path| {
            Self::parse(&text::read(path).map_err(unreadable)?, height).map_err(|why| ImportError::new(path, why))
        };
        let mut profile = Self::default();
        if path.is_dir() {
            let mut paths: Vec<_> = path
                .read_dir()
                .map_err(unreadable)?
                .flatten()
                .map(|entry| entry.path())
                .filter(|path| path.is_file())
                .collect();
            paths.sort();
            for part in paths.iter().map(|path| file(path)) {
                let part = part?;
                profile = Self {
                    cloud: [profile.cloud, part.cloud].concat(),
                    chains: [profile.chains, part.chains].concat(),
                    unit: part.unit,
                };
            }
        } else {
            profile = file(path)?;
        }
        if profile.is_empty() {
            return Err(ImportError::new(
                path,
                "it has no outline: give a DXF, SVG, STL or list of at least 8 points, with one tooth or more",
            ));
        }
        Ok(profile)
    }

    /// Of anything that could be a tooth.
    fn is_empty(&self) -> bool {
        self.cloud.len() + self.chains.iter().map(Vec::len).sum::<usize>() < 8
    }

    /// Goes by what the file holds, since its name often lies.
    fn parse(bytes: &[u8], height: Option<f64>) -> Result<Self, String> {
        if bytes.starts_with(b"AutoCAD Binary DXF") {
            return dxf::load(bytes);
        }
        if stl::is_stl(bytes) {
            return stl::section(bytes, height);
        }
        if let Some(rows) = super::table::workbook_text(bytes) {
            return points::parse(&rows?);
        }
        let text = text::decode(bytes).text;
        let mut head = text.lines().map(str::trim).filter(|line| !line.is_empty()).take(40);
        match head.clone().next() {
            _ if text.chars().take(4096).any(|c| c.is_control() && !c.is_whitespace() && c != '\u{1a}') => {
                Err("it is damaged, or is no DXF, SVG, STL or list of points; a DWG must be saved as DXF".to_owned())
            }
            Some(first) if first.starts_with('<') => svg::parse(&text),
            Some("ISO-10303-21;") => {
                Err("STEP is not read; save an end face as DXF, or the solid as a fine STL".to_owned())
            }
            _ if head.any(|line| line == "SECTION") => dxf::parse(&text),
            _ => points::parse(&text),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::LazyLock;

    use proptest::prelude::*;
    use proptest::sample::Index;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::{Draft, ExportOptions, Format, Gear};

    static FILES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
        let gear = Gear::new(&Draft::from_pairs("module=1,teeth=9").unwrap()).unwrap();
        let bytes = |format| {
            let mut bytes = Vec::new();
            gear.export(format, &ExportOptions::new().sector(1)).unwrap()[0].write_to(&mut bytes).unwrap();
            bytes
        };
        [Format::Dxf, Format::DxfR12, Format::Svg, Format::Stl, Format::Csv, Format::Inventor].map(bytes).into()
    });

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::with_cases(600) })]

        #[test]
        fn a_truncated_drawing_or_solid_is_refused(file in 0..4usize, end: Index) {
            let cut = &FILES[file][..end.index(FILES[file].len() - 8)];
            prop_assert!(Profile::parse(cut, None).map_or(true, |profile| profile.is_empty()));
        }

        #[test]
        fn garbage_is_refused(noise in proptest::collection::vec(any::<u8>(), 0..3000)) {
            prop_assert!(Profile::parse(&noise, None).map_or(true, |profile| profile.is_empty()));
        }

        #[test]
        fn a_damaged_file_gives_numbers_or_a_reason(
            file in 0..6usize,
            changes in proptest::collection::vec((any::<Index>(), "[0-9e.\n -]|e300|nan|\\PC"), 1..6),
        ) {
            let mut bytes = FILES[file].clone();
            for (at, text) in changes {
                let at = at.index(bytes.len());
                bytes.splice(at..=at, text.bytes());
            }
            match Profile::parse(&bytes, None) {
                Ok(profile) => prop_assert!([profile.chains.concat(), profile.cloud].concat().iter().all(|point| point.is_finite())),
                Err(why) => prop_assert!(!why.is_empty()),
            }
        }
    }

    #[test]
    fn a_file_that_refers_to_itself_is_refused() {
        let block = |name: usize, inner: usize, count| {
            format!("0\nBLOCK\n2\nB{name}\n{}0\nENDBLK\n", format!("0\nINSERT\n2\nB{inner}\n").repeat(count))
        };
        let dxf = |blocks: String| {
            format!(
                "0\nSECTION\n2\nBLOCKS\n{blocks}0\nENDSEC\n0\nSECTION\n2\nENTITIES\n0\nINSERT\n2\nB0\n0\nENDSEC\n0\nEOF\n"
            )
        };
        for (text, words) in [
            (dxf(block(0, 1, 1) + &block(1, 0, 1)), "itself"),
            (dxf((0..12).map(|level| block(level, level + 1, 20)).collect()), "20 million"),
            ("<svg><g id='a'><use href='#a'/></g></svg>".to_owned(), "itself"),
            ("<g>".repeat(100_000), "deep"),
        ] {
            assert!(Profile::parse(text.as_bytes(), None).unwrap_err().contains(words), "{words}");
        }
    }
}
