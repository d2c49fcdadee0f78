//! The report: one value that feeds the terminal, the page and the JSON.

mod build;
mod methods;
mod tables;
mod terminal;
mod value;

pub use value::{GeometryReport, InspectionReport, LoadReport, Location, MethodReport, PairReport, Report};
