//! Binary STL.

use nalgebra::Vector3;
use stl_io::{Triangle, Vector};

use super::file::Content;
use crate::shape::Mesh;

pub(super) fn binary(mesh: Mesh) -> Content {
    Content::streamed(move |mut out| stl_io::write_stl(&mut out, mesh.triangles().map(facet)))
}

fn facet(corners: [[f32; 3]; 3]) -> Triangle {
    let [a, b, c] = corners.map(|corner| Vector3::from(corner).cast::<f64>());
    let normal = (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default();
    Triangle { normal: Vector::new(normal.cast::<f32>().into()), vertices: corners.map(Vector::new) }
}
