//! The library's own times, without the start of a process.
#![allow(missing_docs, clippy::unwrap_used, reason = "a benchmark has no users, and fails by panicking")]

use std::io;

use criterion::{Criterion, criterion_group, criterion_main};
use toothform::{Draft, ExportOptions, Format, Gear};

const SPUR: &str = "module = 4\nteeth = 28\nmate_teeth = 28";
const HELICAL: &str = "module = 7\nteeth = 18\nhelix_angle = 22.5\nface_width = 60";

fn gear(design: &str) -> Gear {
    Gear::new(&Draft::from_toml(design).unwrap()).unwrap()
}

fn trace(criterion: &mut Criterion) {
    for (name, design) in [("spur with a mate", SPUR), ("helical", HELICAL)] {
        let draft = Draft::from_toml(design).unwrap();
        criterion.bench_function(&format!("gear/{name}"), |bencher| bencher.iter(|| Gear::new(&draft).unwrap()));
    }
}

fn export(criterion: &mut Criterion) {
    let (gear, options) = (gear(HELICAL), ExportOptions::new());
    for format in [Format::Dxf, Format::DxfR12, Format::Step, Format::Stl, Format::Html, Format::DrawingPdf] {
        let write = || gear.export(format, &options).unwrap().iter().try_for_each(|file| file.write_to(io::sink()));
        criterion.bench_function(&format!("export/{format}"), |bencher| bencher.iter(write));
    }
}

/// Exporting the field meshes and solves once. Its text is made only when it is written.
fn solve(criterion: &mut Criterion) {
    let (gear, options) = (gear(SPUR), ExportOptions::new());
    criterion
        .bench_function("fe/mesh and solve", |bencher| bencher.iter(|| gear.export(Format::Vtu, &options).unwrap()));
}

criterion_group!(benches, trace, export, solve);
criterion_main!(benches);
