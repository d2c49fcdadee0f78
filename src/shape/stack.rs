//! The solid as a plan: which runs of the section are swept between which levels, and the flat faces there.

use super::runs::Run;
use super::section::Section;
use super::tolerance::Body;

/// A height along the axis, and how far a section has turned there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Level {
    /// Counted from z = 0.
    pub number: usize,
    pub z: f64,
    pub turn: f64,
}

/// A run with the metal on its left, swept upward through one stage after another.
#[derive(Clone, Debug)]
pub(super) struct Sheet {
    pub run: Run,
    /// Whether that is against the run's own direction.
    pub is_reversed: bool,
    pub stages: Vec<[Level; 2]>,
}

/// A flat face.
#[derive(Clone, Debug)]
pub(crate) struct Flat {
    pub level: Level,
    pub faces_up: bool,
    /// The outer one comes first. Seen from above, each has the face on its left.
    pub loops: Vec<Vec<Border>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Border {
    /// The place of its sheet in the plan.
    pub sheet: usize,
    pub is_forward: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Stack {
    /// The teeth come first.
    pub sheets: Vec<Sheet>,
    pub flats: Vec<Flat>,
    /// Whether the teeth end somewhere, as on a sector or a rack.
    pub is_open: bool,
}

impl Stack {
    pub fn new<E>(body: &Body<'_>, section: &Section<E>) -> Self {
        let (levels, is_open) = (levels(body), section.has(Run::Back));
        let (bottom, top) = (levels[0], levels[levels.len() - 1]);
        let all: Vec<[Level; 2]> = levels.windows(2).map(|ends| [ends[0], ends[1]]).collect();
        let groove = section.has(Run::Floor).then(|| all[1]);
        let helices = if groove.is_some() { vec![all[0], all[2]] } else { all.clone() };
        let through = vec![[bottom, Level { turn: 0.0, ..top }]];
        // The teeth of a whole ring are the edge of a hole.
        let is_hole = section.has(Run::Outside);

        let sheets = [
            Sheet { run: Run::Teeth, is_reversed: is_hole, stages: helices },
            Sheet { run: Run::Back, is_reversed: false, stages: all },
            Sheet { run: Run::Floor, is_reversed: is_hole, stages: groove.into_iter().collect() },
            Sheet { run: Run::Bore, is_reversed: true, stages: through.clone() },
            Sheet { run: Run::Outside, is_reversed: false, stages: through },
        ];
        let sheets: Vec<Sheet> = sheets.into_iter().filter(|sheet| section.has(sheet.run)).collect();
        let flat = |level: Level, faces_up: bool, others: &[Run]| {
            let borders = sheets.iter().enumerate().filter(|(_, it)| it.run == Run::Teeth || others.contains(&it.run));
            let borders = borders.map(|(sheet, it)| Border { sheet, is_forward: it.run != Run::Floor });
            let mut loops: Vec<_> =
                if is_open { vec![borders.collect()] } else { borders.map(|it| vec![it]).collect() };
            if is_hole {
                loops.reverse();
            }
            Flat { level, faces_up, loops }
        };
        let of_ends = [Run::Back, Run::Bore, Run::Outside];
        let mut flats = vec![flat(bottom, false, &of_ends), flat(top, true, &of_ends)];
        if let Some([below, above]) = groove {
            flats.extend([flat(below, true, &[Run::Floor]), flat(above, false, &[Run::Floor])]);
        }
        Self { sheets, flats, is_open }
    }
}

fn levels(body: &Body<'_>) -> Vec<Level> {
    let face = body.geometry.face;
    let places = match (face.is_herringbone, face.groove) {
        (false, _) => vec![(0.0, 0.0), (face.width, face.twist)],
        (true, None) => vec![(0.0, 0.0), (face.helix_width, face.twist), (face.width, 0.0)],
        (true, Some(_)) => {
            let inner = [face.helix_width, face.width - face.helix_width];
            vec![(0.0, 0.0), (inner[0], face.twist), (inner[1], face.twist), (face.width, 0.0)]
        }
    };
    places.into_iter().enumerate().map(|(number, (z, turn))| Level { number, z: body.length(z), turn }).collect()
}
