//! Reads an STL back, and checks that it is one closed surface.

use std::collections::HashMap;

use nalgebra::Vector3;
use toothform::{ExportOptions, Format, Gear};

use crate::support::bytes;

pub struct Solid {
    pub triangles: Vec<[Vector3<f64>; 3]>,
    pub holes: i64,
    pub volume: f64,
}

impl Solid {
    /// Panics unless each edge is run along exactly once each way, and normals agree with the winding.
    pub fn of(gear: &Gear, options: &ExportOptions) -> Self {
        let stl = bytes(gear, Format::Stl, options);
        let count = u32::from_le_bytes(stl[80..84].try_into().unwrap()) as usize;
        assert_eq!(stl.len(), 84 + 50 * count);
        let (mut numbers, mut edges, mut triangles) = (HashMap::new(), Vec::new(), Vec::new());
        for facet in stl[84..].chunks(50) {
            let vector = |i: usize| {
                Vector3::from_fn(|axis, _| {
                    f64::from(f32::from_le_bytes(facet[12 * i + 4 * axis..][..4].try_into().unwrap()))
                })
            };
            let [a, b, c] = [1, 2, 3].map(vector);
            assert!(
                (b - a).cross(&(c - a)).normalize().dot(&vector(0)) > 0.999,
                "a facet has no area, or a wrong normal"
            );
            let corners = [1, 2, 3].map(|i| {
                let next = numbers.len() as u32;
                *numbers.entry(&facet[12 * i..][..12]).or_insert(next)
            });
            edges.extend([0, 1, 2].map(|i| (corners[i], corners[(i + 1) % 3])));
            triangles.push([a, b, c]);
        }
        let mut reversed: Vec<_> = edges.iter().map(|&(from, to)| (to, from)).collect();
        edges.sort_unstable();
        reversed.sort_unstable();
        assert!(edges == reversed && edges.windows(2).all(|pair| pair[0] != pair[1]), "the mesh is not watertight");
        let volume = triangles.iter().map(|[a, b, c]| a.dot(&b.cross(c)) / 6.0).sum();
        Self { holes: 1 - (numbers.len() as i64 - count as i64 / 2) / 2, volume, triangles }
    }
}
