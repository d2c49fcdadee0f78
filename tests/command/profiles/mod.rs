//! `check` reads what a file shows, and names what it leaves out.

mod dxf;
mod points;
mod stl;
mod support;
mod svg;
