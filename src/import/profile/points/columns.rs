//! Tells x and y from the numbering, the height and whatever else a list has.

use kurbo::Point;

use crate::import::profile::contents::{Profile, check_numbers, listed};
use crate::import::profile::plane::{Plane, Vector};

/// A column that ranges over less than this share of another is level.
const LEVEL: f64 = 0.05;
const TWO_SETS: &str = "it has more than one set of coordinates; keep only the measured x, y and z";

pub(super) struct Rows<'a> {
    /// Row after row.
    pub numbers: &'a [f64],
    pub width: usize,
}

fn range(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
}

impl Rows<'_> {
    /// `named` are the columns of x, y and any z, if a header tells them.
    pub fn profile(&self, named: Option<Vec<usize>>) -> Result<Profile, String> {
        let mut warnings = Vec::new();
        let columns = match named {
            Some(columns) if self.has_twin(columns[0]) && self.has_twin(columns[1]) => return Err(TWO_SETS.to_owned()),
            Some(columns) => columns,
            None => self.guessed(&mut warnings)?,
        };
        check_numbers(self.each().flat_map(|row| columns.iter().map(|&column| row[column])))?;
        let cloud = match columns[..] {
            [x, y] => self.points(x, y),
            [x, y, z] => self.flattened([x, y, z], &mut warnings)?,
            _ => {
                let advice = "with decimal commas, set the numbers apart by semicolons";
                return Err(format!("its columns of x and y cannot be told; {advice}"));
            }
        };
        Ok(Profile { cloud, warnings, ..Profile::default() })
    }

    fn each(&self) -> impl ExactSizeIterator<Item = &[f64]> + Clone {
        self.numbers.chunks_exact(self.width)
    }

    fn range(&self, column: usize) -> f64 {
        range(self.each().map(|row| row[column]))
    }

    /// Whether another column follows it closely, as what was measured follows the nominal.
    fn has_twin(&self, column: usize) -> bool {
        let near = LEVEL * self.range(column);
        let follows = |other: usize| self.each().all(|row| (row[other] - row[column]).abs() < near);
        (0..self.width).any(|other| other != column && follows(other))
    }

    fn points(&self, x: usize, y: usize) -> Vec<Point> {
        self.each().map(|row| Point::new(row[x], row[y])).collect()
    }

    /// Numbering is whole. The first of the other columns are the coordinates.
    fn guessed(&self, warnings: &mut Vec<String>) -> Result<Vec<usize>, String> {
        let width = self.width;
        let mut columns: Vec<usize> =
            (0..width).filter(|&column| self.each().any(|row| row[column].fract() != 0.0)).collect();
        if columns.len() < 2 {
            return Ok((0..width).filter(|_| width <= 3).collect());
        }
        let widest = columns.iter().take(3).map(|&column| self.range(column)).fold(0.0, f64::max);
        let is_wide = |column: &usize| self.range(*column) >= LEVEL * widest;
        let further = columns.split_off(columns.len().min(3));
        if !further.is_empty() && columns.iter().all(is_wide) {
            return Err(TWO_SETS.to_owned());
        }
        let unread: Vec<usize> = further.into_iter().filter(is_wide).map(|column| column + 1).collect();
        if !unread.is_empty() {
            warnings.push(format!(
                "of each line's numbers, these are not read: {}; give one point to a line",
                listed(unread)
            ));
        }
        Ok(columns)
    }

    /// Seen along the column that is level, or square on if the points lie in a plane that slants.
    fn flattened(&self, columns: [usize; 3], warnings: &mut Vec<String>) -> Result<Vec<Point>, String> {
        let points = || self.each().map(move |row| Vector::from(columns.map(|column| row[column])));
        let middle = points().sum::<Vector>() / points().len() as f64;
        let plane = Plane::nearest(points().map(|point| point - middle));
        let thickness = range(points().map(|point| point.dot(&plane.normal)));
        let ranges = Vector::from(columns.map(|column| self.range(column)));
        // The last of equals, since a straight piece is level in two columns.
        let level = (0..3).rev().min_by(|&a, &b| ranges[a].total_cmp(&ranges[b])).unwrap_or(2);
        if thickness < LEVEL * ranges[level] && plane.warning().is_some() && points().len() >= 8 {
            warnings.extend(plane.warning());
            return Ok(points().map(|point| plane.project(point)).collect());
        }
        if ranges[level] > 0.0 && ranges[level] >= LEVEL * ranges.max() {
            return Err("its points are not in one plane; give one transverse section".to_owned());
        }
        let others: Vec<usize> = (0..3).filter(|&axis| axis != level).map(|axis| columns[axis]).collect();
        Ok(self.points(others[0], others[1]))
    }
}
