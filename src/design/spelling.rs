//! The keys as people spell them, and as they misspell them.

use std::sync::LazyLock;

use super::key::Key::{self, *};
use super::key::Kind as KeyKind;

/// The keys of version 0.1.0. A table may have been using any later key's name for a column of its
/// own, so this list and the next never change.
const RELEASED: &str = "name units module diametral_pitch teeth pressure_angle helix_angle hand profile_shift \
    tip_diameter tooth_thinning face_width bore keyway rim_thickness rack addendum dedendum fillet fillet_radius \
    fillet_start_diameter fillet_shape coast_pressure_angle coast_profile_shift coast_fillet_radius \
    coast_fillet_start_diameter coast_fillet_shape mate_teeth mate_profile_shift mate_tip_diameter center_distance \
    tip_allowance normal_force tangential_force torque power speed load_at load_factor allowable_stress \
    youngs_modulus poisson_ratio span_teeth ball_diameter title part_number revision material company author date notes";

/// The other headers that version 0.1.0 read.
const ALIASES: &[(Key, &str)] = &[
    (Module, "m mn m_n mod modul normal_module"),
    (DiametralPitch, "dp pd pnd normal_diametral_pitch"),
    (Teeth, "z z1 number_of_teeth no_of_teeth num_teeth tooth_count zähnezahl"),
    (PressureAngle, "α αn alpha alpha_n pa normal_pressure_angle"),
    (HelixAngle, "β beta helix"),
    (Hand, "helix_hand hand_of_helix"),
    (ProfileShift, "x x1 shift profile_shift_coefficient"),
    (FaceWidth, "b facewidth width face"),
    (TipDiameter, "da outside_diameter"),
    (Bore, "bore_diameter bore_dia bore_ø"),
    (MateTeeth, "z2"),
    (MateProfileShift, "x2"),
    (CenterDistance, "centre_distance"),
    (NormalForce, "fn"),
    (TangentialForce, "ft"),
    (Speed, "rpm"),
    (PartNumber, "part_no"),
    (Revision, "rev"),
    (Notes, "note"),
];

/// Names from other tools and textbooks that are not quite the key that does their job.
const FALSE_FRIENDS: &[(Key, &str)] = &[
    (ToothThinning, "backlash"),
    (FaceWidth, "thickness"),
    (DiametralPitch, "pitch"),
    (Dedendum, "clearance"),
    (FilletRadius, "root_radius"),
    (NormalForce, "force load"),
];

fn each(table: &'static [(Key, &str)]) -> impl Iterator<Item = (&'static str, Key)> {
    table.iter().flat_map(|&(key, names)| names.split(' ').map(move |name| (name, key)))
}

fn spellings() -> impl Iterator<Item = (&'static str, Key)> {
    Key::ALL.iter().map(|&key| (key.name(), key)).chain(each(ALIASES))
}

fn released_keys() -> &'static [Key] {
    static KEYS: LazyLock<Vec<Key>> = LazyLock::new(|| RELEASED.split(' ').filter_map(Key::named).collect());
    &KEYS
}

/// In lower case, with one underscore between words.
pub(super) fn plain(name: &str) -> String {
    let name: String = name.chars().take(64).collect();
    name.to_lowercase()
        .split(|c: char| c.is_whitespace() || "_-.:*".contains(c))
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("_")
}

impl Key {
    /// The key that has this name or alias, however its words are set apart.
    pub fn spelled(header: &str) -> Option<Self> {
        let name = plain(header);
        let is_meant = |spelling: &str| {
            spelling.bytes().filter(|&byte| byte != b'_').eq(name.bytes().filter(|&byte| byte != b'_'))
        };
        spellings().find(|(spelling, _)| is_meant(spelling)).map(|(_, key)| key)
    }

    pub fn is_released(self) -> bool {
        released_keys().contains(&self)
    }

    /// The released key that a header is so near to that it is more likely a slip than a column of its own.
    pub fn nearly(header: &str) -> Option<Self> {
        let name = plain(header);
        let is_slip = |&(spelling, key): &(&str, Key)| {
            let slips = match spelling.len() {
                8.. => 2,
                5.. => 1,
                _ => usize::from(spelling == "bore"),
            };
            let is_part = spelling.contains('_') && name.contains(spelling) && !matches!(key.kind(), KeyKind::Text);
            is_part || strsim::damerau_levenshtein(&name, spelling) <= slips
        };
        let slip = || {
            released_keys()
                .iter()
                .map(|&key| (key.name(), key))
                .filter(is_slip)
                .min_by_key(|(spelling, _)| strsim::damerau_levenshtein(&name, spelling))
        };
        each(FALSE_FRIENDS)
            .find(|(spelling, _)| *spelling == name)
            .or_else(slip)
            .map(|(_, key)| key)
            .filter(|_| !name.starts_with('#'))
    }

    /// The key that someone who typed `name`, which is none, most likely meant.
    pub fn nearest(name: &str) -> Option<Self> {
        let name = plain(name);
        let candidates =
            spellings().chain(each(FALSE_FRIENDS)).filter(|(spelling, _)| spelling.len() > 3 || *spelling == name);
        let likenesses = candidates.map(|(spelling, key)| (strsim::jaro_winkler(&name, spelling), key));
        likenesses.filter(|(likeness, _)| *likeness > 0.8).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, key)| key)
    }
}
