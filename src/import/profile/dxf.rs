//! The curves of a DXF's model space, with its blocks unfolded.

use std::collections::HashMap;
use std::f64::consts::TAU;

use dxf::entities::{Entity, EntityType, Insert};
use dxf::{Block, Drawing, Vector};
use kurbo::{Affine, Point, Vec2};

use super::{Profile, Strands, flatten};
use crate::import::contain::contained;

const KEPT: &str = "LINE ARC CIRCLE ELLIPSE LWPOLYLINE POLYLINE VERTEX SEQEND SPLINE INSERT POINT BLOCK ENDBLK";

/// The crate refuses a whole file over one odd table or object, so it is shown only the curves.
pub(super) fn parse(text: &str) -> Result<Profile, String> {
    let (mut lines, mut kept) =
        (text.trim_start().lines().map(str::trim), String::from("0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1021\n"));
    let (mut section, mut last, mut is_kept, mut is_whole) = ("", "", false, false);
    while let (Some(code), Some(value)) = (lines.next(), lines.next()) {
        let has_curves = |section: &str| matches!(section, "BLOCKS" | "ENTITIES");
        match (code, value) {
            ("0", "EOF") => is_whole = true,
            ("2", _) if last == "SECTION" => {
                section = value;
                kept.extend(has_curves(section).then(|| format!("0\nENDSEC\n0\nSECTION\n2\n{section}\n")));
            }
            ("70", _) if last == "$INSUNITS" => kept += &format!("9\n$INSUNITS\n70\n{value}\n"),
            ("0", _) => is_kept = has_curves(section) && KEPT.split(' ').any(|kind| kind == value),
            _ => {}
        }
        // Handles, colours and attached data are of no use here, and are where files go wrong.
        let is_wanted =
            matches!(code.parse::<u16>(), Ok(0 | 2 | 8 | 10..=48 | 50..=59 | 66 | 67 | 70..=75 | 90 | 100 | 210..=239))
                && value != "EOF";
        if is_kept && is_wanted && !is_whole {
            kept.extend([code, "\n", value, "\n"]);
        }
        last = value;
    }
    if !is_whole {
        return Err("this DXF is cut short or damaged; save it again".to_owned());
    }
    load((kept + "0\nENDSEC\n0\nEOF\n").as_bytes())
}

pub(super) fn load(bytes: &[u8]) -> Result<Profile, String> {
    let damaged = |why: String| format!("this DXF is damaged ({why}); save it again");
    let drawing =
        contained(|| Drawing::load(&mut { bytes })).ok_or_else(|| damaged("its reader gave up".to_owned()))?;
    let drawing =
        drawing.map_err(|error| damaged(error.to_string().split(" at line").next().unwrap_or_default().to_owned()))?;
    let blocks = drawing.blocks().map(|block| (block.name.to_uppercase(), block)).collect();
    let mut reader = Reader { blocks, strands: Strands::default(), cloud: Vec::new() };
    drawing
        .entities()
        .filter(|entity| !entity.common.is_in_paper_space)
        .try_for_each(|entity| reader.entity(entity, Affine::IDENTITY, 0))?;
    let units = [(1, 25.4), (2, 304.8), (4, 1.0), (5, 10.0), (6, 1e3), (13, 1e-3)];
    let unit =
        units.into_iter().find(|&(code, _)| code == drawing.header.default_drawing_units as i32).map(|(_, size)| size);
    super::check_numbers(reader.cloud.iter())?;
    Ok(Profile { cloud: reader.cloud, ..reader.strands.joined(unit)? })
}

struct Reader<'a> {
    blocks: HashMap<String, &'a Block>,
    strands: Strands,
    cloud: Vec<Point>,
}

fn flat(point: &dxf::Point) -> Point {
    Point::new(point.x, point.y)
}

/// An entity whose normal points down has its own x axis reversed.
fn plane(normal: &Vector) -> Affine {
    if normal.z < 0.0 { Affine::FLIP_X } else { Affine::IDENTITY }
}

fn sweep(start: f64, end: f64) -> f64 {
    Some((end - start).rem_euclid(TAU)).filter(|&sweep| sweep > 1e-12).unwrap_or(TAU)
}

fn polyline(vertices: &[(Point, f64)], is_closed: bool) -> Vec<Point> {
    let next = vertices.iter().skip(1).chain(vertices.first().filter(|_| is_closed));
    vertices.iter().zip(next).flat_map(|(&(from, bulge), &(to, _))| flatten::bulged(from, to, bulge)).collect()
}

impl Reader<'_> {
    fn entity(&mut self, entity: &Entity, place: Affine, depth: usize) -> Result<(), String> {
        let round = |center, radius: f64, start: f64, sweep| {
            flatten::ellipse(flat(center), Vec2::new(radius, 0.0), Vec2::new(0.0, radius), start, sweep)
        };
        let (own, points) = match &entity.specific {
            EntityType::Line(line) => (Affine::IDENTITY, vec![flat(&line.p1), flat(&line.p2)]),
            EntityType::Circle(circle) => (plane(&circle.normal), round(&circle.center, circle.radius, 0.0, TAU)),
            EntityType::Arc(arc) => {
                let [start, end] = [arc.start_angle, arc.end_angle].map(f64::to_radians);
                (plane(&arc.normal), round(&arc.center, arc.radius, start, sweep(start, end)))
            }
            EntityType::Ellipse(ellipse) => {
                let (major, start) = (Vec2::new(ellipse.major_axis.x, ellipse.major_axis.y), ellipse.start_parameter);
                let minor = major.turn_90() * ellipse.minor_axis_ratio.copysign(ellipse.normal.z);
                (
                    Affine::IDENTITY,
                    flatten::ellipse(flat(&ellipse.center), major, minor, start, sweep(start, ellipse.end_parameter)),
                )
            }
            EntityType::LwPolyline(line) => {
                let vertices: Vec<_> =
                    line.vertices.iter().map(|vertex| (Point::new(vertex.x, vertex.y), vertex.bulge)).collect();
                (plane(&line.extrusion_direction), polyline(&vertices, line.is_closed()))
            }
            EntityType::Polyline(line) => {
                // Flag 16 marks the frame of a smoothed polyline, which is not on it.
                let vertices: Vec<_> = line
                    .vertices()
                    .filter(|vertex| vertex.flags & 16 == 0)
                    .map(|vertex| (flat(&vertex.location), vertex.bulge))
                    .collect();
                (plane(&line.normal), polyline(&vertices, line.is_closed()))
            }
            EntityType::Spline(spline) if spline.control_points.is_empty() => {
                let points = spline
                    .fit_points
                    .iter()
                    .chain(spline.fit_points.first().filter(|_| spline.is_closed()))
                    .map(flat)
                    .collect();
                (
                    Affine::IDENTITY,
                    flatten::through(
                        points,
                        [&spline.start_tangent, &spline.end_tangent].map(|tangent| flat(tangent).to_vec2()),
                    ),
                )
            }
            EntityType::Spline(spline) => {
                let controls: Vec<Point> = spline.control_points.iter().map(flat).collect();
                let points = flatten::nurbs(
                    spline.degree_of_curve as usize,
                    &spline.knot_values,
                    &controls,
                    &spline.weight_values,
                );
                (
                    Affine::IDENTITY,
                    points.ok_or("a spline's knots do not suit its points; save the file again, or with polylines")?,
                )
            }
            EntityType::Insert(insert) => return self.insert(insert, place, depth),
            EntityType::ModelPoint(point) => {
                return self.strands.spend(1).map(|()| self.cloud.push(place * flat(&point.location)));
            }
            _ => return Ok(()),
        };
        self.strands.add(&entity.common.layer, points.into_iter().map(|point| place * own * point).collect())
    }

    fn insert(&mut self, insert: &Insert, place: Affine, depth: usize) -> Result<(), String> {
        self.strands.spend(40)?;
        let Some(&block) = self.blocks.get(&insert.name.to_uppercase()) else { return Ok(()) };
        if depth > 40 {
            return Err("a block holds itself; explode the blocks, or save the outline alone".to_owned());
        }
        let placed = place
            * plane(&insert.extrusion_direction)
            * Affine::translate(flat(&insert.location).to_vec2())
            * Affine::rotate(insert.rotation.to_radians());
        let own = Affine::scale_non_uniform(insert.x_scale_factor, insert.y_scale_factor)
            * Affine::translate(-flat(&block.base_point).to_vec2());
        block.entities.iter().try_for_each(|entity| self.entity(entity, placed * own, depth + 1))
    }
}
