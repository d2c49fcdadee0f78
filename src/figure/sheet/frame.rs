//! The frame and title block, from a template. `templates/sheet.txt` explains its commands.

use kurbo::{Insets, Point, Rect, Size};

use super::paper::Paper;
use super::words;
use crate::design::Key;
use crate::figure::pen::{BLACK, Pen};
use crate::figure::scene::{Mark, Scene};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Frame {
    margins: Insets,
    pub(super) block: Size,
    items: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq)]
enum Item {
    Line(f64, Vec<Point>),
    Fill(Vec<Point>),
    Text([Point; 2], f64, String),
}

/// `words` with each `{field}` replaced. What is put in is never read again.
fn filled(words: &str, mut field: impl FnMut(&str) -> String) -> String {
    let mut parts = words.split('{');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| match part.split_once('}') {
        Some((name, rest)) => text + &field(name) + rest,
        None => text + "{" + part,
    })
}

impl Frame {
    pub const BUILT_IN: &str = include_str!("../../../templates/sheet.txt");

    /// The error names the line.
    pub fn parse(template: &str) -> Result<Self, String> {
        let mut frame = Self { margins: Insets::uniform(10.0), block: Size::new(180.0, 0.0), items: Vec::new() };
        for (number, line) in
            (1..).zip(template.lines()).filter(|(_, line)| !line.trim().is_empty() && !line.trim().starts_with('#'))
        {
            frame.read(line).map_err(|why| format!("line {number}: {why}"))?;
        }
        Ok(frame)
    }

    fn read(&mut self, line: &str) -> Result<(), String> {
        let words: Vec<&str> = line.split_whitespace().collect();
        let (numbers, text) = words[1..].split_at(if words[0] == "text" { 5 } else { usize::MAX }.min(words.len() - 1));
        let number = |word: &&str| {
            word.parse()
                .ok()
                .filter(|value: &f64| value.abs() <= 1000.0)
                .ok_or(format!("`{word}` is no length on a sheet, in mm"))
        };
        let numbers = numbers.iter().map(number).collect::<Result<Vec<f64>, _>>()?;
        let points =
            |numbers: &[f64]| numbers.chunks_exact(2).map(|pair| Point::new(pair[0], pair[1])).collect::<Vec<_>>();
        match (words[0], &numbers[..]) {
            ("frame", &[left, bottom, right, top]) if numbers.iter().all(|margin| (0.0..=30.0).contains(margin)) => {
                self.margins = Insets::new(left, bottom, right, top);
            }
            ("frame", _) => return Err("frame takes four margins of 0 to 30 mm".to_owned()),
            ("block", &[width @ 0.0..=190.0, height @ 0.0..=70.0]) => self.block = Size::new(width, height),
            ("block", _) => {
                return Err("block takes a width of at most 190 mm and a height of at most 70 mm".to_owned());
            }
            ("line", [pen @ 0.0..=9.0, rest @ ..]) if rest.len() >= 4 && rest.len() % 2 == 0 => {
                self.items.push(Item::Line(*pen, points(rest)))
            }
            ("box", &[pen @ 0.0..=9.0, x0, y0, x1, y1]) => {
                self.items.push(Item::Line(pen, points(&[x0, y0, x1, y0, x1, y1, x0, y1, x0, y0])))
            }
            ("fill", _) if matches!(numbers.len(), 6 | 8) => self.items.push(Item::Fill(points(&numbers))),
            ("text", &[x0, y0, x1, y1, size @ 0.5..=50.0]) => {
                let mut unknown = None;
                filled(&text.join(" "), |name| {
                    let is_known = Key::named(name).is_some() || ["scale", "paper", "heading"].contains(&name);
                    unknown = unknown
                        .take()
                        .or((!is_known).then(|| format!("{{{name}}} is no design key, nor scale, paper or heading")));
                    String::new()
                });
                unknown.map_or(Ok(()), Err)?;
                self.items.push(Item::Text([Point::new(x0, y0), Point::new(x1, y1)], size, text.join(" ")));
            }
            _ => {
                return Err(
                    "this is no frame, block, line, box, fill or text; `toothform init sheet` shows their forms"
                        .to_owned(),
                );
            }
        }
        Ok(())
    }

    pub(super) fn inside(&self, paper: Paper) -> Rect {
        paper.size().to_rect() - self.margins
    }

    /// Returns the texts that had to be cut short.
    pub(super) fn draw(&self, scene: &mut Scene, paper: Paper, field: &dyn Fn(&str) -> String) -> Vec<String> {
        let inside = self.inside(paper);
        let from = |value: f64, low: f64, high: f64| value + if value.is_sign_negative() { high } else { low };
        let place =
            |point: &Point| Point::new(from(point.x, inside.x0, inside.x1), from(point.y, inside.y0, inside.y1));
        let mut cut = Vec::new();
        for item in &self.items {
            match item {
                Item::Line(width, points) => {
                    scene.add(Pen::new("FRAME", BLACK, *width), Mark::Polyline(points.iter().map(place).collect()))
                }
                Item::Fill(points) => {
                    scene.add(Pen::new("FRAME", BLACK, 0.0), Mark::Solid(points.iter().map(place).collect()))
                }
                Item::Text([a, b], size, text) => {
                    let is_whole = words::fit(
                        scene,
                        Pen::WORDS,
                        &filled(text, field),
                        Rect::from_points(place(a), place(b)),
                        *size,
                    );
                    cut.extend((!is_whole).then(|| text.clone()));
                }
            }
        }
        cut
    }
}
