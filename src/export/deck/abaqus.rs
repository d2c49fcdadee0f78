//! The input deck of Abaqus and CalculiX: flat, with no parts or instances.

use std::io::{Result, Write};

use super::{DeckUnits, node_sets, scientific};
use crate::design::Units;
use crate::export::file::Content;
use crate::fe::{Extrusion, Material, Model};

const PLANE_STRESS: &str = "CPS6";

/// CalculiX cuts a longer number than this gives, and may not say so.
fn real(value: f64) -> String {
    scientific(value, 12, 2)
}

/// Numbered from 1, with at most 16 on a line.
fn numbers(out: &mut dyn Write, indices: &[usize]) -> Result<()> {
    indices.chunks(16).try_for_each(|line| {
        writeln!(out, "{}", line.iter().map(|index| (index + 1).to_string()).collect::<Vec<_>>().join(", "))
    })
}

struct Deck<'a> {
    model: &'a Model,
    element_type: &'static str,
    nodes: &'a mut dyn Iterator<Item = Vec<f64>>,
    elements: &'a mut dyn Iterator<Item = Vec<usize>>,
    sets: [(&'static str, Vec<usize>); 4],
    forces: Vec<(usize, Vec<f64>)>,
    dimensions: usize,
}

pub(in crate::export) fn plane(model: Model, name: String, units: Units) -> Content {
    Content::streamed(move |out| {
        let deck = Deck {
            model: &model,
            element_type: if model.material.plane_strain { "CPE6" } else { PLANE_STRESS },
            nodes: &mut model.mesh.nodes.iter().map(|node| vec![node.x, node.y]),
            elements: &mut model.mesh.elements.iter().map(|element| element.to_vec()),
            sets: node_sets(&model),
            forces: vec![(model.load_node(), vec![model.force.x, model.force.y])],
            dimensions: 2,
        };
        deck.write(out, &name, DeckUnits::of(units))
    })
}

pub(in crate::export) fn solid(solid: Extrusion, name: String, units: Units) -> Content {
    Content::streamed(move |out| {
        let deck = Deck {
            model: &solid.section,
            element_type: "C3D15",
            nodes: &mut solid.nodes().map(|node| node.as_slice().to_vec()),
            elements: &mut solid.elements(),
            sets: node_sets(&solid.section).map(|(name, nodes)| (name, solid.swept(&nodes))),
            forces: solid.forces().into_iter().map(|(node, force)| (node, force.as_slice().to_vec())).collect(),
            dimensions: 3,
        };
        deck.write(out, &name, DeckUnits::of(units))
    })
}

impl Deck<'_> {
    fn write(self, out: &mut dyn Write, name: &str, units: DeckUnits) -> Result<()> {
        writeln!(out, "** {}\n*HEADING\nGear tooth root stress\n*NODE, NSET=NALL", units.caption(name))?;
        for (number, node) in (1..).zip(self.nodes) {
            writeln!(
                out,
                "{number}, {}",
                node.iter().map(|value| real(value / units.length)).collect::<Vec<_>>().join(", ")
            )?;
        }
        writeln!(out, "*ELEMENT, TYPE={}, ELSET=EALL", self.element_type)?;
        for (index, element) in self.elements.enumerate() {
            numbers(out, &[&[index][..], &element].concat())?;
        }
        for (name, nodes) in &self.sets {
            writeln!(out, "*NSET, NSET={name}")?;
            numbers(out, nodes)?;
        }
        section(out, self.model.material, self.element_type == PLANE_STRESS, units)?;
        if self.dimensions == 2 {
            writeln!(out, "{}", real(self.model.thickness / units.length))?;
        }
        writeln!(out, "*BOUNDARY\nFIXED, 1, {}\n*STEP\n*STATIC\n*CLOAD", self.dimensions)?;
        for (node, force) in &self.forces {
            (1..)
                .zip(force)
                .try_for_each(|(axis, part)| writeln!(out, "{}, {axis}, {}", node + 1, real(part / units.force)))?;
        }
        writeln!(out, "*NODE FILE\nU, RF\n*EL FILE\nS\n*NODE PRINT, NSET=FIXED, TOTALS=YES\nRF\n*END STEP")
    }
}

fn section(out: &mut dyn Write, material: Material, is_plane_stress: bool, units: DeckUnits) -> Result<()> {
    let modulus = material.youngs_modulus / units.stress;
    let [e, nu, g] = [modulus, material.poisson_ratio, modulus / (2.0 + 2.0 * material.poisson_ratio)].map(real);
    if !is_plane_stress {
        return writeln!(out, "*MATERIAL, NAME=GEAR\n*ELASTIC\n{e}, {nu}\n*SOLID SECTION, ELSET=EALL, MATERIAL=GEAR");
    }
    writeln!(
        out,
        "** Isotropic in the plane, with no contraction across it. That changes nothing in plane stress, but"
    )?;
    writeln!(out, "** CalculiX thickens plane elements into solids, and would else read up to 2 % high.")?;
    writeln!(
        out,
        "*MATERIAL, NAME=GEAR\n*ELASTIC, TYPE=ENGINEERING CONSTANTS\n{e}, {e}, {e}, {nu}, 0., 0., {g}, {g}\n{g}, 0."
    )?;
    writeln!(
        out,
        "*ORIENTATION, NAME=GLOBAL\n1., 0., 0., 0., 1., 0.\n*SOLID SECTION, \
         ELSET=EALL, MATERIAL=GEAR, ORIENTATION=GLOBAL"
    )
}
