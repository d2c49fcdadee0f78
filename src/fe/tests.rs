//! The solver against problems whose answers are known.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Line, Point, Vec2};

use super::element::Material;
use super::mesh::{Border, Mesh};
use super::mesher::{self, Sizing};
use super::{recovery, solver};
use crate::tooth::{Blank, Curve, Part, Piece};

const STEEL: Material = Material { youngs_modulus: 200e3, poisson_ratio: 0.3, plane_strain: false };

fn line(from: (f64, f64), to: (f64, f64)) -> Border {
    Border::new(Piece::new(Part::Cut, Curve::Line(Line::new(from, to))))
}

/// A quarter of a ring. Its borders are the x axis, the outer arc, the y axis and the inner arc.
fn quarter_ring(inner: f64, outer: f64, size: f64) -> Mesh {
    let arc =
        |radius, from, to| Border::new(Piece::new(Part::Rim, Curve::level(Blank { curvature: 1.0 }, radius, from, to)));
    let borders = [
        line((inner, 0.0), (outer, 0.0)),
        arc(outer, FRAC_PI_2, 0.0),
        line((0.0, outer), (0.0, inner)),
        arc(inner, 0.0, FRAC_PI_2),
    ];
    let sources = (0..=20).map(|i| (borders[3].at(f64::from(i) / 20.0), size)).collect();
    mesher::mesh(&borders, &Sizing { sources, growth: 0.1, largest: outer / 16.0 }).unwrap()
}

/// With the axes as planes of symmetry, and the tractions of `stress` on one border.
fn solve(mesh: &Mesh, material: Material, border: usize, stress: impl Fn(Point) -> [f64; 3]) -> Vec<Vec2> {
    let held: Vec<[bool; 2]> = mesh.nodes.iter().map(|node| [node.x.abs() < 1e-12, node.y.abs() < 1e-12]).collect();
    let mut forces = Vec::new();
    for side in mesh.along[border].windows(3).step_by(2) {
        let [a, b, c] = [0, 1, 2].map(|i| mesh.nodes[side[i].0]);
        // Simpson's rule, with the side's derivative at each of its nodes.
        for (i, tangent) in [(4.0 * (b - a) - (c - a)) / 6.0, 4.0 * (c - a) / 6.0, (4.0 * (c - b) - (c - a)) / 6.0]
            .into_iter()
            .enumerate()
        {
            let ([xx, yy, xy], normal) = (stress(mesh.nodes[side[i].0]), -tangent.turn_90());
            forces.push((side[i].0, Vec2::new(xx * normal.x + xy * normal.y, xy * normal.x + yy * normal.y)));
        }
    }
    solver::solve(mesh, material, &held, &forces).unwrap()
}

#[test]
fn an_irregular_patch_carries_a_uniform_stress_exactly() {
    let borders = [line((0.0, 0.0), (3.0, 0.0)), line((3.0, 0.0), (0.0, 2.0)), line((0.0, 2.0), (0.0, 0.0))];
    let mesh =
        mesher::mesh(&borders, &Sizing { sources: vec![(Point::new(0.7, 0.4), 0.05)], growth: 0.4, largest: 1.0 })
            .unwrap();
    let displacements = solve(&mesh, STEEL, 1, |_| [100.0, -40.0, 0.0]);
    for stress in recovery::field(&mesh, STEEL, &displacements) {
        assert!((stress.xx - 100.0).abs().max((stress.yy + 40.0).abs()).max(stress.xy.abs()) < 1e-8, "{stress:?}");
    }
    let moved = recovery::displacement_at(&mesh, &displacements, Point::new(1.0, 0.5));
    assert!((moved * 200e3 - Vec2::new(112.0, -70.0 * 0.5)).length() < 1e-9);
}

#[test]
fn a_hole_in_a_plate_trebles_the_stress() {
    let kirsch = |point: Point| {
        let (q, angle) = (point.to_vec2().hypot2().recip(), point.to_vec2().angle());
        let ((sin2, cos2), (sin4, cos4)) = ((2.0 * angle).sin_cos(), (4.0 * angle).sin_cos());
        [
            1.0 - q * (1.5 * cos2 + cos4) + 1.5 * q * q * cos4,
            -q * (0.5 * cos2 - cos4) - 1.5 * q * q * cos4,
            -q * (0.5 * sin2 + sin4) + 1.5 * q * q * sin4,
        ]
    };
    let mesh = quarter_ring(1.0, 5.0, 0.05);
    let surface = recovery::along_border(&mesh, 3, STEEL, &solve(&mesh, STEEL, 1, kirsch));
    for sample in &surface {
        assert!(
            (sample.stress - (1.0 - 2.0 * (2.0 * sample.point.to_vec2().angle()).cos())).abs() < 3e-3,
            "{sample:?}"
        );
    }
    assert!((recovery::peak(&surface, 1.0).unwrap().stress - 3.0).abs() < 3e-3);
}

#[test]
fn a_thick_tube_in_plane_strain_follows_lame() {
    let (material, mesh) = (Material { plane_strain: true, ..STEEL }, quarter_ring(1.0, 2.0, 0.03));
    let displacements = solve(&mesh, material, 3, |_| [-30.0, -30.0, 0.0]);
    // With A = p a² / (b² − a²) and B = A b²: u = (1 + ν) ((1 − 2ν) A r + B / r) / E, and σz = 2 ν A.
    for ((node, moved), stress) in
        mesh.nodes.iter().zip(&displacements).zip(recovery::field(&mesh, material, &displacements))
    {
        let radius = node.to_vec2().length();
        assert!((moved.length() * 200e3 / (1.3 * (4.0 * radius + 40.0 / radius)) - 1.0).abs() < 1e-4);
        assert!(
            (stress.zz - 6.0).abs() < 0.1 && (stress.principal()[1] - 10.0 - 40.0 / radius.powi(2)).abs() < 0.3,
            "{stress:?}"
        );
    }
}
