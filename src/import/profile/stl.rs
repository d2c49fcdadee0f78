//! A section through an STL, square to its axis.

use std::collections::BTreeMap;

use super::contents::{Profile, check_numbers};
use super::cut::Cut;
use super::plane::{ALIGNED, Plane, Vector};
use super::strands::Strands;

/// In bytes, of a binary file. The header ends with the count of facets.
const HEADER: usize = 84;
const FACET: usize = 50;

/// Facets' own normals are often wrong or no numbers, and are not read.
#[derive(Debug)]
pub(super) struct Solid {
    triangles: Vec<[Vector; 3]>,
    /// Bytes after the last facet.
    spare: usize,
}

pub(super) fn is_text(start: &str) -> bool {
    let start = start.to_lowercase();
    (start.starts_with("solid") || start.starts_with("facet")) && start.contains("facet") && start.contains("loop")
}

impl Solid {
    pub fn exactly_binary(bytes: &[u8]) -> Option<Self> {
        let count = stated_count(bytes)?;
        (bytes.len() - HEADER == count.checked_mul(FACET)?).then(|| Self::binary(bytes, count))?
    }

    /// With some bytes to spare, or with no count, which a writer that streams cannot go back to.
    pub fn loosely_binary(bytes: &[u8]) -> Option<Self> {
        let count = match stated_count(bytes)? {
            0 if (bytes.len() - HEADER).is_multiple_of(FACET) => (bytes.len() - HEADER) / FACET,
            count => count,
        };
        Self::binary(bytes, count).filter(|solid| solid.spare < bytes.len() / 2)
    }

    fn binary(bytes: &[u8], count: usize) -> Option<Self> {
        let (facets, spare) = bytes[HEADER..].split_at_checked(count.checked_mul(FACET)?)?;
        let corners = |facet: &[u8]| {
            let numbers = facet.as_chunks::<4>().0;
            [3, 6, 9].map(|first| Vector::from_fn(|axis, _| f32::from_le_bytes(numbers[first + axis]).into()))
        };
        Some(Self { triangles: facets.chunks_exact(FACET).map(corners).collect(), spare: spare.len() })
    }

    /// All the solids in it, whatever their names.
    pub fn from_text(text: &str) -> Result<Self, String> {
        let damaged = |why: String| format!("this STL is cut short or damaged ({why}); save it again");
        let (mut triangles, mut is_closed, mut words) = (Vec::new(), false, text.split_whitespace());
        while let Some(word) = words.next() {
            if word.eq_ignore_ascii_case("endsolid") || word.eq_ignore_ascii_case("end") {
                is_closed = true;
            } else if word.eq_ignore_ascii_case("outer") && next_is(&mut words, "loop") {
                let triangle = triangle(&mut words);
                triangles.push(triangle.ok_or_else(|| damaged(format!("at facet {}", triangles.len() + 1)))?);
                is_closed = false;
            } else if word.eq_ignore_ascii_case("endloop") {
                return Err(damaged(format!("at facet {}", triangles.len() + 1)));
            }
        }
        if is_closed { Ok(Self { triangles, spare: 0 }) } else { Err(damaged("it has no endsolid".to_owned())) }
    }

    pub fn section(&self, cut: Cut) -> Result<Profile, String> {
        check_numbers(self.triangles.iter().flatten().flatten().copied())?;
        let (plane, mut strands) = (self.plane(cut), Strands::default());
        let level = self.level(&plane, cut)?;
        let above = |corner: Vector| corner.dot(&plane.normal) - level;
        for &[a, b, c] in &self.triangles {
            let crossing = |(p, q): (Vector, Vector)| {
                // From the lower end, so that both facets of an edge get the very same point.
                let (low, high) = if above(p) < 0.0 { (p, q) } else { (q, p) };
                let at = || plane.project(low.lerp(&high, above(low) / (above(low) - above(high))));
                (above(low) < 0.0 && above(high) >= 0.0).then(at)
            };
            let ends: Vec<_> = [(a, b), (b, c), (c, a)].into_iter().filter_map(crossing).collect();
            if ends.len() == 2 {
                strands.add("", ends);
            }
        }
        let mut profile = strands.joined()?;
        profile.warnings.extend(plane.warning().filter(|_| plane.normal.amax() < 1.0));
        if self.spare >= FACET {
            profile
                .warnings
                .push(format!("{} bytes follow the last facet that it counts, and are not read", self.spare));
        }
        Ok(profile)
    }

    fn level(&self, plane: &Plane, cut: Cut) -> Result<f64, String> {
        let heights = || self.triangles.iter().flatten().map(|corner| corner.dot(&plane.normal));
        let (low, high) = (heights().fold(f64::MAX, f64::min), heights().fold(f64::MIN, f64::max));
        let (level, hair) = (cut.height.unwrap_or(low * (1.0 - cut.share) + high * cut.share), 1e-6 * (high - low));
        if low >= high || !hair.is_normal() {
            Err("it has no solid".to_owned())
        } else if (low - hair..=high + hair).contains(&level) {
            Ok(level.max(low + hair).min(high - hair))
        } else {
            Err(format!("the solid runs from {low} to {high}; give a --height between them"))
        }
    }

    /// Square to the axis, which is Y in some programs and anywhere in an assembly.
    fn plane(&self, cut: Cut) -> Plane {
        let areas: Vec<Vector> = self.triangles.iter().map(|[a, b, c]| (b - a).cross(&(c - a))).collect();
        let area_where = |holds: &dyn Fn(Vector) -> bool| -> f64 {
            areas.iter().filter(|area| holds(area.normalize())).map(Vector::norm).sum()
        };
        let ends = |plane: &Plane| area_where(&|normal| normal.cross(&plane.normal).norm() < ALIGNED);
        let walls = |plane: &Plane| area_where(&|normal| normal.dot(&plane.normal).abs() < ALIGNED);
        let [x, y, z] = [Vector::x(), Vector::y(), Vector::z()];
        let square = [Plane::XY, Plane { x: z, y: x, normal: y }, Plane { x: y, y: z, normal: x }];
        let commonest = commonest_normals(&areas);
        let planes = || square.into_iter().chain(commonest.first().copied().map(Plane::with_normal));
        if cut.is_bar {
            let slanting = commonest.iter().filter(|normal| normal.normalize().amax() < 1.0 - ALIGNED * ALIGNED / 2.0);
            let planes = square.into_iter().chain(slanting.copied().map(Plane::with_normal));
            if let Some(side) = side_of_bar(planes, &areas) {
                return side;
            }
        }

        // A spur gear is all ends and walls. Of any other, the flat ends tell, unless they are small beside a flat.
        let whole = area_where(&|normal| normal.x.is_finite());
        let largest_ends = planes().map(|plane| ends(&plane)).fold(0.0, f64::max);
        let has_ends = |plane: &Plane| ends(plane) >= if *plane == Plane::XY { 0.3 } else { 0.99 } * largest_ends;
        let prism = planes().find(|plane| ends(plane) + walls(plane) > 0.98 * whole);
        prism.or_else(|| planes().find(has_ends)).unwrap_or(Plane::XY)
    }
}

fn stated_count(bytes: &[u8]) -> Option<usize> {
    usize::try_from(u32::from_le_bytes(bytes.get(HEADER - 4..HEADER)?.try_into().ok()?)).ok()
}

fn next_is<'a>(words: &mut impl Iterator<Item = &'a str>, keyword: &str) -> bool {
    words.next().is_some_and(|word| word.eq_ignore_ascii_case(keyword))
}

/// Up to its `endloop`.
fn triangle<'a>(words: &mut impl Iterator<Item = &'a str>) -> Option<[Vector; 3]> {
    let mut corners = [Vector::zeros(); 3];
    for corner in &mut corners {
        next_is(words, "vertex").then_some(())?;
        for coordinate in corner.iter_mut() {
            let word = words.next()?;
            *coordinate = word.parse().or_else(|_| word.replace(',', ".").parse()).ok()?;
        }
    }
    next_is(words, "endloop").then_some(corners)
}

/// A rack's two sides are alike, as its back and its tips are not, and its flanks face them less than they do its ends.
fn side_of_bar(planes: impl Iterator<Item = Plane>, areas: &[Vector]) -> Option<Plane> {
    let whole: f64 = areas.iter().map(Vector::norm).sum();
    let is_flat = |area: &Vector, plane: &Plane| area.cross(&plane.normal).norm() <= ALIGNED * area.norm();
    let has_like_faces = |plane: &Plane| {
        let flats = || areas.iter().filter(|area| is_flat(area, plane)).map(|area| area.dot(&plane.normal));
        let (both, difference) = (flats().map(f64::abs).sum::<f64>(), flats().sum::<f64>().abs());
        both > 0.01 * whole && difference < 0.1 * both
    };
    let facing = |plane: &Plane| {
        let slopes = || areas.iter().filter(|area| !is_flat(area, plane));
        slopes().map(|area| area.dot(&plane.normal).abs()).sum::<f64>() / slopes().map(Vector::norm).sum::<f64>()
    };
    planes.filter(has_like_faces).min_by(|a, b| facing(a).total_cmp(&facing(b)))
}

/// The few directions, either way, that the most area faces.
fn commonest_normals(areas: &[Vector]) -> Vec<Vector> {
    let mut sums = BTreeMap::<[i32; 3], Vector>::new();
    for area in areas {
        let area = area * area[area.iamax()].signum();
        *sums.entry(area.normalize().map(|part| (part / ALIGNED).round() as i32).into()).or_default() += area;
    }
    let mut normals: Vec<Vector> = sums.into_values().collect();
    normals.sort_by(|a, b| a.norm().total_cmp(&b.norm()));
    normals.into_iter().rev().take(8).collect()
}
