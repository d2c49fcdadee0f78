//! Strokes and marks as DXF entities.

use std::f64::consts::TAU;

use dxf::entities::{self, Entity, EntityType};
use dxf::enums::HorizontalTextJustification as Justification;
use dxf::{Color, Drawing, LwPolylineVertex};
use kurbo::{Affine, Point, Rect};

use crate::figure::{Dash, Label, Mark, Pen};
use crate::shape::{DEGREE, Stroke};
use crate::text;

/// The entities of one file, and the layers that they are on.
pub(super) struct Sheet {
    pub drawing: Drawing,
    /// The first pen on each layer.
    pub layers: Vec<Pen>,
    pub extent: Option<Rect>,
    to_file: Affine,
}

impl Sheet {
    pub fn new(to_file: Affine) -> Self {
        Self { drawing: Drawing::new(), layers: Vec::new(), extent: None, to_file }
    }

    /// File units to a mm on paper.
    pub fn scale(&self) -> f64 {
        self.to_file.determinant().sqrt()
    }

    pub fn stroke(&mut self, pen: Pen, stroke: &Stroke) {
        let stroke = stroke.moved(self.to_file);
        self.cover(stroke.bounds());
        let entity = match stroke {
            Stroke::Line(line) => EntityType::Line(entities::Line::new(point(line.p0), point(line.p1))),
            Stroke::Arc(arc) if arc.sweep.abs() >= TAU => {
                EntityType::Circle(entities::Circle::new(point(arc.center), arc.radius))
            }
            Stroke::Arc(arc) if arc.sweep == 0.0 => return,
            Stroke::Arc(arc) => {
                // DXF has only counter-clockwise arcs.
                let [from, to] = [arc.sweep.min(0.0), arc.sweep.max(0.0)]
                    .map(|turn| (arc.start + turn).rem_euclid(TAU).to_degrees());
                EntityType::Arc(entities::Arc::new(point(arc.center), arc.radius, from, to))
            }
            Stroke::Spline(spline) => {
                let control_points = spline.control_points().into_iter().map(point).collect();
                let mut spline = entities::Spline {
                    degree_of_curve: DEGREE as i32,
                    knot_values: spline.knots(),
                    control_points,
                    ..Default::default()
                };
                (spline.knot_tolerance, spline.control_point_tolerance) = (1e-10, 1e-10);
                spline.set_is_planar(true);
                EntityType::Spline(spline)
            }
        };
        self.add(pen, entity);
    }

    pub fn mark(&mut self, pen: Pen, mark: &Mark) {
        let to_file = self.to_file;
        let entity = match mark {
            Mark::Stroke(stroke) => return self.stroke(pen, stroke),
            Mark::Wash(_) => return,
            Mark::Polyline(points) => {
                let vertex = |at: Point| LwPolylineVertex { x: at.x, y: at.y, ..Default::default() };
                EntityType::LwPolyline(entities::LwPolyline {
                    vertices: points.iter().map(|&at| vertex(to_file * at)).collect(),
                    ..Default::default()
                })
            }
            Mark::Solid(points) => {
                // A SOLID's corners zigzag, and a triangle repeats its last.
                let [a, b, c, d] = [0, 1, points.len() - 1, 2].map(|i| point(to_file * points[i]));
                EntityType::Solid(entities::Solid::new(a, b, c, d))
            }
            Mark::Label(label) => EntityType::Text(entities::Text {
                value: literal(&label.text, pen != Pen::WORDS),
                location: point(to_file * label.at),
                second_alignment_point: point(to_file * label.at),
                text_height: Label::CAPITAL * label.size * self.scale(),
                horizontal_text_justification: [Justification::Left, Justification::Center, Justification::Right]
                    [label.align as usize],
                rotation: if label.is_upright { 90.0 } else { 0.0 },
                text_style_name: "Standard".to_owned(),
                ..Default::default()
            }),
        };
        self.cover(to_file.transform_rect_bbox(mark.bounds()));
        self.add(pen, entity);
    }

    fn cover(&mut self, bounds: Rect) {
        self.extent = Some(self.extent.map_or(bounds, |extent| extent.union(bounds)));
    }

    fn add(&mut self, pen: Pen, specific: EntityType) {
        let known = self.layers.iter().find(|layer| layer.layer == pen.layer).copied();
        self.layers.extend(known.is_none().then_some(pen));
        let (layer, mut entity) = (known.unwrap_or(pen), Entity::new(specific));
        entity.common.layer = pen.layer.to_owned();
        entity.common.lineweight_enum_value = if pen.width == layer.width { BY_LAYER } else { lineweight(pen) };
        if pen.color != layer.color {
            entity.common.color = Color::from_index(pen.color.index);
        }
        if pen.dash != layer.dash {
            entity.common.line_type_name = line_type(pen.dash).to_owned();
        }
        self.drawing.add_entity(entity);
    }
}

const BY_LAYER: i16 = -1;

/// The nearest of the weights that DXF allows, in hundredths of a mm.
pub(super) fn lineweight(pen: Pen) -> i16 {
    [0, 9, 13, 18, 25, 35, 40, 50, 60, 70, 80]
        .into_iter()
        .min_by_key(|weight| (weight - (pen.width * 100.0) as i16).abs())
        .unwrap_or(0)
}

pub(super) fn line_type(dash: Dash) -> &'static str {
    match dash {
        Dash::Solid => "Continuous",
        Dash::Dashed => "DASHED",
        Dash::Chain => "CENTER",
    }
}

fn point(at: Point) -> dxf::Point {
    dxf::Point::new(at.x, at.y, 0.0)
}

/// Text in which no control code is left: `%%` and the backslash would each start one.
/// Our own degree and diameter signs get the codes that every reader knows.
fn literal(text: &str, is_ours: bool) -> String {
    let (text, mut out) = (text::one_line(text), String::new());
    let percent = if text.contains("%%") { "%%%" } else { "%" };
    for unit in text.encode_utf16() {
        match u8::try_from(unit) {
            Ok(b'%') => out += percent,
            Ok(0xb0) if is_ours => out += "%%d",
            Ok(0xd8) if is_ours => out += "%%c",
            Ok(ascii @ ..0x80) if ascii != b'\\' => out.push(ascii.into()),
            _ => out += &format!("\\U+{unit:04X}"),
        }
    }
    out
}
